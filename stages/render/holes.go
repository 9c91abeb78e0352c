package render

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"text/template"

	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/exhibit"
	"tardy/stages/internal/label"
)

// holes are all that a manuscript can ask for. docs/manuscripts.md describes them.
func (p *page) holes() template.FuncMap {
	return template.FuncMap{
		"ratio":    p.ofContrast(func(r data.Ratio) string { return measured(r, r.Value, exhibit.Number(r.Value)) }),
		"interval": p.ofContrast(func(r data.Ratio) string { return measured(r, r.Low+r.High, exhibit.Interval(r.Low, r.High)) }),
		"mu":       p.ofContrast(func(r data.Ratio) string { return measured(r, r.Value, fixed(1, paper.Mu(1, r.Value))) }),
		"median":   p.ofContrast(func(r data.Ratio) string { return measured(r, r.Median, exhibit.Number(r.Median)) }),
		"verdict":  p.ofContrast(func(r data.Ratio) string { return string(r.Verdict) }),
		"cells":    p.ofContrast(func(r data.Ratio) string { return label.Count(r.Cells) }),
		"pairs":    p.ofContrast(func(r data.Ratio) string { return label.Count(r.Pairs) }),
		"cheaper":  p.ofContrast(func(r data.Ratio) string { return label.Count(r.Cheaper) }),
		"dearer":   p.ofContrast(func(r data.Ratio) string { return label.Count(r.Dearer) }),
		"claim":    p.claim,
		"expect":   p.expect,
		"value":    p.value,
		"round":    round,
		"rows":     p.rows,
		"table":    p.table,
		"figure":   p.figure,
		"scatter":  p.scatter,
		"profile":  func() filling { return filling(plainText(p.Profile.Name)) },
		"notice":   func() filling { return filling(plainText(p.Profile.Notice)) },
		"seed":     func() filling { return filling(fmt.Sprint(p.Profile.Seed)) },
		"warnings": p.warnings,
		atLine:     p.at,
	}
}

func (p *page) holeNames() string {
	return strings.Join(data.Where(slices.Sorted(maps.Keys(p.holes())), func(name string) bool { return name != atLine }), ", ")
}

// timedApart follows a ratio of times that did not take turns on one machine.
const timedApart = " (timed apart)"

// measured returns the text of a row's number, or nothing if the row has no such number.
func measured(r data.Ratio, number float64, text string) string {
	switch {
	case math.IsNaN(number):
		return ""
	case r.Apart > 0:
		return text + timedApart
	}
	return text
}

// measures are the words by which a hole asks for one.
var measures = map[string]data.Measure{"pivots": data.Pivots, "time": data.InnerTime, "inner": data.InnerTime, "outer": data.OuterTime}

// A subject is the row of a contrast that a hole is about.
type subject struct {
	contrast pipeline.Contrast
	cell     *pipeline.Cell // nil for the pooled row
	measure  data.Measure
}

func (s subject) String() string {
	if s.cell == nil {
		return fmt.Sprintf("%s in %s", s.contrast.Name, label.Measure(s.measure))
	}
	return fmt.Sprintf("%s at %v in %s", s.contrast.Name, *s.cell, label.Measure(s.measure))
}

// readSubject reads NAME, then N and H if they are given, and a measure before or after those. It returns the arguments that are left.
func (p *page) readSubject(name string, args []any) (s subject, rest []any, err error) {
	if s.contrast, err = p.contrastNamed(name); err != nil {
		return s, nil, err
	}
	s.measure = data.Pivots
	for len(args) > 0 {
		if word, _ := args[0].(string); measures[word] != "" {
			s.measure, args = measures[word], args[1:]
			continue
		}
		n, isN := args[0].(int)
		h, isH := args[min(1, len(args)-1)].(int)
		if !isN || !isH || len(args) < 2 || s.cell != nil {
			break
		}
		s.cell, args = &pipeline.Cell{N: n, H: h}, args[2:]
		if !slices.Contains(p.plannedCells(s.contrast), *s.cell) {
			return s, nil, fmt.Errorf("the contrast %s has no cell %v", name, *s.cell)
		}
	}
	return s, args, nil
}

func (p *page) contrastNamed(name string) (pipeline.Contrast, error) {
	const most = 12 // names in a message
	var names []string
	for _, c := range p.Profile.Contrasts() {
		if c.Name == name {
			return c, nil
		}
		names = append(names, c.Name)
	}
	if len(names) > most {
		names = append(names[:most], "…")
	}
	return pipeline.Contrast{}, fmt.Errorf("the profile has no contrast %q; it has %s", name, cmp.Or(strings.Join(names, ", "), "none"))
}

// plannedCells lists those that the profile gives to both arms of a contrast.
func (v *view) plannedCells(c pipeline.Contrast) (cells []pipeline.Cell) {
	variant := v.Experiment(c.Variant.Experiment).Quotas()
	for _, q := range v.Experiment(c.Base.Experiment).Quotas() {
		if c.Covers(q.Cell) && slices.ContainsFunc(variant, func(o pipeline.Quota) bool { return o.Cell == q.Cell }) {
			cells = append(cells, q.Cell)
		}
	}
	return cells
}

// leftOut returns a mark if the run lacks the solves of some of a subject's cells.
func (p *page) leftOut(s subject) filling {
	cells := p.plannedCells(s.contrast)
	if s.cell != nil {
		cells = []pipeline.Cell{*s.cell}
	}
	lacking := data.Where(cells, func(cell pipeline.Cell) bool {
		lacks := func(a pipeline.Arm) bool { return p.solved[placeInExperiment{a.Experiment, cell}].all == 0 }
		return lacks(s.contrast.Base) || lacks(s.contrast.Variant)
	})
	if lacking == nil || p.plain { // The plain page promises no cell, and has a warning of its own.
		return ""
	}
	return p.mark("not measured: this run left out %d of the %s of %s", len(lacking), plural(len(cells), "cell"), s.contrast.Name)
}

// about writes something of a subject's row, or gives a mark if the run cannot.
func (p *page) about(s subject, write func(data.Ratio) string) filling {
	if mark := p.leftOut(s); mark != "" {
		return mark
	}
	row, found := data.First(p.RatiosOf(s.contrast.Name, s.measure), func(r data.Ratio) bool {
		cell, isCell := r.Cell()
		return isCell == (s.cell != nil) && (!isCell || cell == *s.cell)
	})
	if !found || write(row) == "" {
		return p.mark("not measured: this run has no such figure for %v", s)
	}
	return filling(write(row))
}

// ofContrast makes a hole that takes a subject, and writes something of its row.
func (p *page) ofContrast(write func(data.Ratio) string) func(string, ...any) (filling, error) {
	return func(name string, args ...any) (filling, error) {
		s, rest, err := p.readSubject(name, args)
		if err == nil && len(rest) > 0 {
			err = fmt.Errorf(`after the name come only N and H, and "pivots", "time" or "outer"; not %#v`, rest[0])
		}
		if err != nil {
			return "", err
		}
		return p.about(s, write), nil
	}
}
