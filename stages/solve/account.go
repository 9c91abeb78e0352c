package solve

import (
	"cmp"
	"maps"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/recording"
)

// account enters in the manifest where the run's solves came from, and what long experiments lack.
func (p *plan) account(r *pipeline.Run, q *queue) {
	var sources []pipeline.Source
	leftOut := map[string]int{}
	for _, c := range p.cells {
		for _, solve := range c.solves() {
			switch {
			case solve != nil && solve.recorded:
				sources = recording.Count(sources, solve.Record)
			case solve == nil && c.long:
				leftOut[c.experiment.Name]++
			}
		}
	}
	r.Manifest.Recorded = sources
	r.Manifest.LeftOut = leftOut
	r.Manifest.Solvers = p.namedBuilds(q)
	r.Manifest.SolvedBy = pipeline.Version
	for _, e := range r.Profile.Experiments {
		if n := leftOut[e.Name]; n > 0 {
			r.Logf("solve: experiment %s is long, and %d solves that the recording lacks are left out; "+
				"tardy run --long solves them (a cell counts only if it is whole)", e.Name, n)
		}
	}
	for _, source := range sources {
		r.Logf("solve: %d from the recording, made on %v with %s %s", source.Solves, source.Machine, source.Solver, source.Build)
	}
}

// namedBuilds gives the manifest's name for each solver's build. It is [data.Absent] if the run went on
// without some of its solves. A solver that is not installed, and that the recording replaced in full, has none.
func (p *plan) namedBuilds(q *queue) map[string]string {
	names := map[string]string{}
	for solver, build := range p.builds {
		if build.name != data.Absent {
			names[solver] = build.name
		}
	}
	for _, t := range tasksOf(p.units) {
		if t.finished != nil && t.finished.Build == t.build.formerName {
			names[t.Solver] = t.build.formerName // No more than this is known of all its solves.
		}
	}
	for solver := range q.skipped {
		names[solver] = data.Absent
	}
	return names
}

// allFailed returns, for each solver whose solves all failed, the cause of one. Recorded solves do not count.
func allFailed(units []*unit) map[string]string {
	causes, worked := map[string]string{}, map[string]bool{}
	for _, t := range tasksOf(units) {
		if t.finished == nil || t.finished.recorded {
			continue
		}
		causes[t.Solver] = cmp.Or(causes[t.Solver], t.finished.Cause)
		worked[t.Solver] = worked[t.Solver] || t.finished.Status != data.Failed
	}
	maps.DeleteFunc(causes, func(solver, _ string) bool { return worked[solver] })
	return causes
}
