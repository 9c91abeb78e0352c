package pipeline

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"tardy/internal/design"
	"tardy/internal/family"
	"tardy/milp"
	"tardy/schedule"
)

// Limits on a profile. It is refused before any work if it passes one.
const (
	maxJobs        = 20 // every optimum is confirmed over all 2^N subsets
	maxLength      = 50
	maxCount       = 100_000 // instances in a cell
	maxInstances   = 1_000_000
	maxSolves      = 1_000_000
	maxExperiments = 200
	maxNameLength  = 40 // as written; the values of lists are added to that
	maxSolverSeed  = 2_000_000_000
)

var (
	formats = []string{"svg", "pdf", "png"}

	// A plain name needs no escaping in CSV, Markdown, SVG or a file name.
	plainName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9._-]*$`)
)

// A fault is an impossible value, at a key such as "experiment.2.solver".
type fault struct{ key, cause string }

func faultf(key, format string, args ...any) *fault { return &fault{key, fmt.Sprintf(format, args...)} }

func (f *fault) under(key string, index int) *fault {
	f.key = fmt.Sprintf("%s.%d.%s", key, index, f.key)
	return f
}

func oneOf(key string, allowed []string, values ...string) *fault {
	for i, v := range values {
		switch {
		case v == "" && !slices.Contains(allowed, v):
			return faultf(key, "%s: a value is required, one of %q", key, allowed)
		case !slices.Contains(allowed, v):
			return faultf(key, "%s: %q is not one of %q", key, v, allowed)
		case slices.Contains(values[:i], v):
			return faultf(key, "%s: %q is listed twice", key, v)
		}
	}
	return nil
}

func badName(name string) *fault {
	return faultf("name", "name %q must start with a letter and have at most %d letters, digits, dots, hyphens or underscores",
		name, maxNameLength)
}

func (p *Profile) check() *fault { return p.checkAs(func(experiment int) int { return experiment }) }

// checkAs puts an experiment's fault under the entry that stands for it. It also makes the profile's
// text safe to print, so that one from a manifest is as safe as one from TOML.
func (p *Profile) checkAs(entryOf func(experiment int) int) *fault {
	p.spellOutControls()
	if f := cmp.Or(oneOf("formats", formats, p.Formats...), p.checkFamilies()); f != nil {
		return f
	}
	if len(p.Samples)+len(p.Experiments) == 0 {
		return faultf("", "the profile has no [[experiment]] and no [[sample]]")
	}
	for i, s := range p.Samples {
		if f := p.checkCells(s.Family, s.Cells); f != nil {
			return f.under("sample", i)
		}
		if steersSolves(s.Cells) {
			return faultf("cells", "a sample is not solved, so its cells take no node_limit or long").under("sample", i)
		}
		if f := (Profile{Samples: p.Samples[:i+1]}).checkSize(); f != nil {
			return f.under("sample", i)
		}
	}
	for i, e := range p.Experiments {
		f := p.checkExperiment(e)
		if f == nil && !plainName.MatchString(e.Name) { // After the rest, since a bad value in a list spoils the name too.
			f = badName(e.Name)
		}
		if f == nil && slices.ContainsFunc(p.Experiments[:i], func(o Experiment) bool { return o.Name == e.Name }) {
			f = faultf("name", "name %q is taken by an earlier experiment", e.Name)
		}
		if f == nil {
			f = Profile{Samples: p.Samples, Experiments: p.Experiments[:i+1]}.checkSize()
		}
		if f != nil {
			return f.under("experiment", entryOf(i))
		}
	}
	return cmp.Or(p.checkCompares(), p.checkYields())
}

func (p Profile) checkSize() *fault {
	instances, solves := 0, 0
	for _, q := range p.Quotas() {
		instances += q.Count
	}
	for _, e := range p.Experiments {
		for _, q := range e.Quotas() {
			solves += q.Count * len(e.Orders)
		}
	}
	switch {
	case len(p.Samples)+len(p.Experiments) > maxExperiments:
		return faultf("", "the profile is past the limit of %d samples and experiments", maxExperiments)
	case instances > maxInstances:
		return faultf("cells", "these cells bring the profile to %d instances, past the limit of %d", instances, maxInstances)
	case solves > maxSolves:
		return faultf("cells", "these cells bring the profile to %d solves, past the limit of %d", solves, maxSolves)
	}
	return nil
}

func (p Profile) checkExperiment(e Experiment) *fault {
	if f := cmp.Or(
		oneOf("study", design.Studies, e.Study),
		oneOf("model", append(milp.Models(), design.Exact), e.Model),
		oneOf("orders", design.Orders, e.Orders...),
		oneOf("protocol", []string{design.Balanced, design.Naive}, cmp.Or(e.Protocol, design.Balanced)),
		p.checkCells(e.Family, e.Cells),
	); f != nil {
		return f
	}
	if !slices.Contains(e.Orders, design.Asc) {
		return faultf("orders", `orders must include "asc", with which the others are compared`)
	}
	if limit, err := time.ParseDuration(e.TimeLimit); err != nil || limit <= 0 || limit > 1000*time.Hour {
		return faultf("time_limit", `time_limit %q must be a positive time of at most 1000h, such as "90s" or "2h"`, e.TimeLimit)
	}
	if strings.ContainsFunc(e.Options, isControl) {
		return faultf("options", "options: %q has a control character", e.Options)
	}
	if e.Model != design.Exact {
		return e.checkModel(family.Find(p.Families, e.Family))
	}
	if e.Solver != design.Builtin || e.Layout != "" || e.Alpha != "" ||
		e.PivotLimit != 0 || e.NodeLimit != 0 || steersSolves(e.Cells) || e.Long {
		return faultf("model", `model "exact" takes no solver, layout, alpha, pivot_limit, node_limit or long`)
	}
	if e.Options != "" {
		return faultf("options", `model "exact" takes no options`)
	}
	if e.SettingsOf(1, design.Asc) != (milp.Settings{}) || e.Reverse != "" || slices.Contains(e.Orders, design.Reseeded) {
		return faultf("model", `model "exact" takes no branch, pick, reverse, solver_seed, reseed or order "reseeded"`)
	}
	return nil
}

// checkModel tries each setting in turn, so that a fault gets its own line.
func (e Experiment) checkModel(of family.Family) *fault {
	build := func(jobs []schedule.Job, f milp.Formulation) error {
		_, err := milp.Build(jobs, f)
		return err
	}
	needsSeed := func(does bool) error {
		if !does {
			return nil
		}
		return milp.Settings{Seed: 1}.Validate(e.Solver)
	}
	if f := oneOf("reverse", []string{design.Both, design.Columns, design.Rows}, cmp.Or(e.Reverse, design.Both)); f != nil {
		return f
	}
	if e.SolverSeed < 0 || e.SolverSeed > maxSolverSeed {
		return faultf("solver_seed", "solver_seed must be from 0 to the limit of %d", maxSolverSeed)
	}
	tiny := []schedule.Job{{Length: 1, Weight: 1}}
	for _, try := range []struct {
		key string
		err error
	}{
		{"solver", milp.Limits{}.Validate(e.Solver)},
		{"pivot_limit", milp.Limits{Pivots: e.PivotLimit}.Validate(e.Solver)},
		{"node_limit", milp.Limits{Nodes: e.NodeLimit}.Validate(e.Solver)},
		{"branch", milp.Settings{Branch: e.Branch}.Validate(e.Solver)},
		{"pick", milp.Settings{Pick: e.Pick}.Validate(e.Solver)},
		{"options", milp.Settings{Branch: e.Branch, Pick: e.Pick, Options: e.Options}.Validate(e.Solver)},
		{"solver_seed", needsSeed(e.SolverSeed != 0)},
		{"reseed", needsSeed(e.Reseed)},
		{"orders", needsSeed(slices.Contains(e.Orders, design.Reseeded))},
		{"layout", build(tiny, milp.Formulation{Model: e.Model, Layout: e.Layout})},
		{"alpha", build(tiny, e.Formulation())},
	} {
		if try.err != nil {
			return faultf(try.key, "%s: %v", try.key, try.err)
		}
	}
	for i, b := range e.Cells {
		if err := (milp.Limits{Nodes: b.NodeLimit}).Validate(e.Solver); err != nil {
			return faultf("node_limit", "node_limit: %v", err).under("cells", i)
		}
		if of.File == "" {
			if err := build(family.Largest(of.Like, b.N.to, b.H.to), e.Formulation()); err != nil {
				return faultf("", "cell %v: %v", Cell{b.N.to, b.H.to}, err).under("cells", i)
			}
			continue
		}
		_, members := of.CellOf(b.N.to)
		for _, k := range members[b.skip():][:b.Count] {
			if in := of.Instances[k]; in.Line > 0 { // A manifest's were tried when their file was read.
				if err := build(in.Jobs, e.Formulation()); err != nil {
					return instanceFault("model", of, k, err)
				}
			}
		}
	}
	return nil
}

func steersSolves(blocks []block) bool {
	return slices.ContainsFunc(blocks, func(b block) bool { return b.NodeLimit != 0 || b.Long })
}

func (p Profile) checkCells(name string, blocks []block) *fault {
	names := family.Names()
	for _, own := range p.Families {
		names = append(names, own.Name)
	}
	if f := oneOf("family", names, name); f != nil {
		return f
	}
	if len(blocks) == 0 {
		return faultf("cells", "cells is missing or empty; write for instance cells = [{ n = 3, h = 2, count = 20 }]")
	}
	own, seen := family.Find(p.Families, name), map[Cell]bool{}
	for i, b := range blocks {
		switch {
		case own.File != "":
			if f := checkFileCell(own, b); f != nil {
				return f.under("cells", i)
			}
		case b.N.from < 2 || b.N.to > maxJobs:
			return faultf("n", "n, the number of jobs, must be from 2 to the limit of %d", maxJobs).under("cells", i)
		case b.H.from < 2 || b.H.to > maxLength:
			return faultf("h", "h, the length of a job, must be from 2 to the limit of %d", maxLength).under("cells", i)
		case name == design.Census:
			if b.Count != 0 || b.First != nil {
				return faultf("", `family "census" has each distinct model once, and takes no count or first`).under("cells", i)
			}
		case b.Count < 1 || b.Count > maxCount:
			return faultf("count", "count, the sample size, must be from 1 to the limit of %d", maxCount).under("cells", i)
		case b.First != nil && (*b.First < 1 || *b.First > maxCount-b.Count+1):
			return faultf("first", "first must be at least 1, and the last instance within the limit of %d", maxCount).under("cells", i)
		}
		for _, q := range quotas(name, blocks[i:i+1]) {
			if seen[q.Cell] {
				return faultf("", "cell %v is listed twice", q.Cell).under("cells", i)
			}
			if err := family.Covers(name, q.N, q.H); err != nil {
				return faultf("", "%v", err).under("cells", i)
			}
			seen[q.Cell] = true
		}
	}
	return nil
}
