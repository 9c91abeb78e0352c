package render

import (
	"fmt"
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

// An origin says which build of a solver made some solves, and where.
type origin struct{ solver, build, where string }

// origins counts the solves of each origin, in one experiment or, given "", in all.
func (v *view) origins(experiment string) map[origin]int {
	counts, here := map[origin]int{}, v.machines()
	for _, t := range v.Trials {
		if t.Solver == design.Builtin || experiment != "" && t.Experiment != experiment {
			continue
		}
		o := origin{t.Solver, v.run.Manifest.Solvers[t.Solver], here}
		if 0 < t.Source && t.Source <= len(v.Recorded) {
			o.build, o.where = v.Recorded[t.Source-1].Build, "recorded on "+v.Recorded[t.Source-1].Machine.String()
		}
		counts[o]++
	}
	return counts
}

// buildsTable says which build of each solver made how many solves, and where.
func (v *view) buildsTable() filling {
	cells := [][]string{{"Solver", "Build", "Where", "Solves"}}
	for o, solves := range v.origins("") {
		cells = append(cells, []string{label.Solver(o.solver), o.build, o.where, label.Count(solves)})
	}
	slices.SortFunc(cells[1:], slices.Compare)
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
