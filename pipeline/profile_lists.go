package pipeline

import (
	"io/fs"
	"slices"
	"strings"

	"tardy/internal/family"
)

// A profileFile is a profile as it is written, before its lists are expanded and its files are read.
// The keys below hide the profile's own.
type profileFile struct {
	Profile
	Entries    []entry `toml:"experiment"`
	Manuscript string  `toml:"manuscript"`
	Appendix   string  `toml:"appendix"`
}

// An entry is an [[experiment]]. The keys below hide the experiment's own, and each holds a
// string or a list of strings. The entry stands for every combination of their values.
type entry struct {
	Experiment
	Solver   any `toml:"solver"`
	Family   any `toml:"family"`
	Layout   any `toml:"layout"`
	Branch   any `toml:"branch"`
	Pick     any `toml:"pick"`
	Reverse  any `toml:"reverse"`
	Alpha    any `toml:"alpha"`
	Protocol any `toml:"protocol"`
}

// A factor is a key that may be a list.
type factor struct {
	key     string
	written any
	set     func(*Experiment, string)
}

// factors are in the order in which their values enter a name.
func (e entry) factors() []factor {
	return []factor{
		{"solver", e.Solver, func(e *Experiment, v string) { e.Solver = v }},
		{"family", e.Family, func(e *Experiment, v string) { e.Family = v }},
		{"layout", e.Layout, func(e *Experiment, v string) { e.Layout = v }},
		{"branch", e.Branch, func(e *Experiment, v string) { e.Branch = v }},
		{"pick", e.Pick, func(e *Experiment, v string) { e.Pick = v }},
		{"reverse", e.Reverse, func(e *Experiment, v string) { e.Reverse = v }},
		{"alpha", e.Alpha, func(e *Experiment, v string) { e.Alpha = v }},
		{"protocol", e.Protocol, func(e *Experiment, v string) { e.Protocol = v }},
	}
}

// values returns what the key holds, and whether that was written as a list.
func (f factor) values() (values []string, isList bool, _ *fault) {
	wrongType := faultf(f.key, "%s: the value has the wrong type; write a text in quotes, or a list of such texts", f.key)
	switch written := f.written.(type) {
	case nil:
		return []string{""}, false, nil
	case string:
		return []string{written}, false, nil
	case []any:
		if len(written) == 0 || len(written) > maxExperiments {
			return nil, true, faultf(f.key, "%s: a list must have from 1 to %d values", f.key, maxExperiments)
		}
		for _, item := range written {
			text, ok := item.(string)
			if !ok || text == "" {
				return nil, true, wrongType
			}
			if slices.Contains(values, text) {
				return nil, true, faultf(f.key, "%s: %q is listed twice", f.key, text)
			}
			values = append(values, text)
		}
		return values, true, nil
	}
	return nil, false, wrongType
}

// inName makes a value fit for a name. Only a rule for α, such as "5 * max", needs it.
var inName = strings.NewReplacer("*", "", " ", "", "+", "")

// expand returns the entry's experiments, with the last factor running fastest.
func (e entry) expand() ([]Experiment, *fault) {
	if len(e.Name) > maxNameLength || !plainName.MatchString(e.Name) {
		return nil, badName(e.Name)
	}
	all := []Experiment{e.Experiment}
	for _, factor := range e.factors() {
		values, isList, f := factor.values()
		if f != nil {
			return nil, f
		}
		if len(all)*len(values) > maxExperiments {
			return nil, faultf(factor.key, "these lists are past the limit of %d samples and experiments", maxExperiments)
		}
		var combined []Experiment
		for _, partial := range all {
			for _, value := range values {
				next := partial
				factor.set(&next, value)
				if isList {
					next.Name += "-" + inName.Replace(value)
				}
				combined = append(combined, next)
			}
		}
		all = combined
	}
	return all, nil
}

// profile expands the entries, fills in the defaults and checks the result. A fault is that of an entry.
// The files that the profile names are read from folder.
func (file profileFile) profile(folder fs.FS) (Profile, *fault) {
	p := file.Profile
	var f *fault
	if p.Manuscript, f = readManuscript(folder, "manuscript", file.Manuscript); f != nil {
		return Profile{}, f
	}
	if p.Appendix, f = readManuscript(folder, "appendix", file.Appendix); f != nil {
		return Profile{}, f
	}
	for i := range min(len(p.Families), maxExperiments) { // The check refuses more.
		if f = p.readInstances(folder, &p.Families[i]); f != nil {
			return Profile{}, f.under("family", i)
		}
	}
	if f = p.checkFamilies(); f != nil { // before their cells are looked at
		return Profile{}, f
	}
	for i, s := range p.Samples {
		if p.Samples[i].Cells, f = cellsOfFile(family.Find(p.Families, s.Family), s.Cells); f != nil {
			return Profile{}, f.under("sample", i)
		}
	}
	var entryOf []int
	for i, e := range file.Entries {
		experiments, f := e.expand()
		for k := 0; k < len(experiments) && f == nil; k++ {
			experiments[k].Cells, f = cellsOfFile(family.Find(p.Families, experiments[k].Family), e.Cells)
		}
		if f != nil {
			return Profile{}, f.under("experiment", i)
		}
		p.Experiments = append(p.Experiments, experiments...)
		entryOf = append(entryOf, slices.Repeat([]int{i}, len(experiments))...)
		if len(p.Experiments) > maxExperiments {
			break // The check refuses it.
		}
	}
	p.setDefaults()
	f = p.checkAs(func(experiment int) int { return entryOf[experiment] })
	return p, f
}
