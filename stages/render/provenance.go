package render

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

// tallyOf counts an experiment's solves.
func (v *view) tallyOf(experiment string) (sum tally) {
	for place, n := range v.solved {
		if place.experiment == experiment {
			sum.all, sum.recorded = sum.all+n.all, sum.recorded+n.recorded
		}
	}
	return sum
}

// buildOf names the build of the solver that made a solve.
func (v *view) buildOf(t data.Trial) string {
	if t.Source > 0 && t.Source <= len(v.Recorded) {
		return v.Recorded[t.Source-1].Build
	}
	return v.run.Manifest.Solvers[t.Solver]
}

// buildsOf lists the builds behind an experiment.
func (v *view) buildsOf(experiment string) (builds []string) {
	for _, t := range v.Trials {
		if t.Experiment == experiment && !slices.Contains(builds, v.buildOf(t)) {
			builds = append(builds, v.buildOf(t))
		}
	}
	return builds
}

// buildsTable says which build of each solver made how many solves, and where.
func (v *view) buildsTable() filling {
	type origin struct {
		solver string
		source int
	}
	counts, example := map[origin]int{}, map[origin]data.Trial{}
	for _, t := range v.Trials {
		if o := (origin{t.Solver, t.Source}); t.Solver != design.Builtin {
			counts[o], example[o] = counts[o]+1, t
		}
	}
	cells := [][]string{{"Solver", "Build", "Solves", "Where"}}
	inOrder := func(a, b origin) int { return cmp.Or(cmp.Compare(a.solver, b.solver), a.source-b.source) }
	for _, o := range slices.SortedFunc(maps.Keys(counts), inOrder) {
		where := v.machines()
		if o.source > 0 && o.source <= len(v.Recorded) {
			where = "recorded on " + v.Recorded[o.source-1].Machine.String()
		}
		cells = append(cells, []string{label.Solver(o.solver), v.buildOf(example[o]), label.Count(counts[o]), where})
	}
	return markdownTable(cells, []string{"A solve that experiments share counts in each."}, data.Timings)
}

func (v *view) machines() string {
	if len(v.run.Manifest.Shards) == 0 {
		return "in this run, on " + v.run.Manifest.Machine.String()
	}
	var kinds []string
	for _, s := range v.run.Manifest.Shards {
		kinds = append(kinds, s.Machine.String())
	}
	slices.Sort(kinds)
	return "solved in shards, on " + strings.Join(slices.Compact(kinds), "; ")
}

// experimentsTable says what was run, and how the solves ended.
func (v *view) experimentsTable() filling {
	cells := [][]string{{"Experiment", "What", "Cells", "Solves", "Recorded", "At a limit", "Wrong", "Failed"}}
	for _, e := range v.Profile.Experiments {
		n := v.tallies[e.Name]
		solved := data.Where(e.Quotas(), func(q pipeline.Quota) bool { return v.solved[placeInExperiment{e.Name, q.Cell}].all > 0 })
		cells = append(cells, []string{e.Name, label.Experiment(e), fmt.Sprint(len(solved)),
			label.Count(n.Solves), label.Count(n.Recorded), label.Count(n.Limited), label.Count(n.Wrong), label.Count(n.Failed)})
	}
	return markdownTable(cells, nil, data.Tallies)
}
