package render

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"tardy/internal/tick"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
	"tardy/stages/internal/released"
)

// warnings say, in bold, what the run lacks. They are empty if it lacks nothing.
func (v *view) warnings() filling {
	if v.run == nil {
		return ""
	}
	all := slices.Concat(v.missingSolvers(), v.coarseClocks(), released.Warnings(v.run.Manifest))
	if failed := v.tallies[""].Failed; failed > 0 {
		all = append(all, plural(failed, "solve")+" failed; running the solve stage by name tries again.")
	}
	leftOut := 0
	for _, n := range v.run.Manifest.LeftOut {
		leftOut += n
	}
	if leftOut > 0 {
		all = append(all, fmt.Sprintf("The run leaves out %s that tardy has no recording of; tardy run --long makes them.", plural(leftOut, "slow solve")))
	}
	if all == nil {
		return ""
	}
	return filling("**" + plainText(strings.Join(all, " ")) + "**")
}

// missingSolvers has a warning for each solver that the run needed and did not find.
func (v *view) missingSolvers() (warnings []string) {
	stoodIn := map[string]bool{} // The recording serves a cell that is not long only for want of its solver.
	for _, e := range v.Profile.Experiments {
		stoodIn[e.Solver] = stoodIn[e.Solver] || slices.ContainsFunc(e.Quotas(), func(q pipeline.Quota) bool {
			return !e.LongAt(q.Cell) && v.solved[placeInExperiment{e.Name, q.Cell}].recorded > 0
		})
	}
	for _, solver := range slices.Sorted(maps.Keys(stoodIn)) {
		missing := label.Solver(solver) + " was not installed"
		switch skipped := v.run.Manifest.Solvers[solver] == data.Absent; {
		case stoodIn[solver] && skipped:
			warnings = append(warnings, missing+". The recording stood in for some of its solves, with the times "+
				"of the recording's machine, and the run went on without the others.")
		case stoodIn[solver]:
			warnings = append(warnings, missing+". The recording stood in for it, with the times of the recording's machine.")
		case skipped:
			warnings = append(warnings, missing+", and the run went on without its solves.")
		}
	}
	return warnings
}

// coarseClocks has a warning for each solver whose clock was too coarse for some of its solves.
func (v *view) coarseClocks() (warnings []string) {
	for _, solver := range slices.Sorted(maps.Keys(v.run.Manifest.Solvers)) {
		coarse := data.Where(v.clocks, func(c data.CoarseClock) bool { return c.Solver == solver })
		if coarse != nil {
			warnings = append(warnings, fmt.Sprintf("The clock of %s %s, which is too coarse for the shortest solves of %s. "+
				"Do not rely on their times, or on a verdict that rests on them.",
				label.Solver(solver), tick.Describe(shortestTick(coarse)), plural(len(coarse), "experiment")))
		}
	}
	return warnings
}

// shortestTick is the least that any experiment shows. One with few solves may show a multiple of the true tick, or none.
func shortestTick(clocks []data.CoarseClock) time.Duration {
	shown := func(c data.CoarseClock) float64 { return cmp.Or(c.Tick, math.Inf(1)) }
	finest := slices.MinFunc(clocks, func(a, b data.CoarseClock) int { return cmp.Compare(shown(a), shown(b)) })
	return time.Duration(finest.Tick * float64(time.Second))
}
