package aggregate

import (
	"time"

	"tardy/internal/design"
	"tardy/internal/tick"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// coarseClocks lists the experiments with a cell whose solves were too short for the solver's clock.
// It takes each experiment alone: a solve that two of them share would look like a reading that repeats.
func coarseClocks(p pipeline.Profile, trials []data.Trial) (all []data.CoarseClock) {
	for _, e := range p.Experiments {
		var readings []time.Duration
		byCell := map[pipeline.Cell][]time.Duration{}
		for i := range trials {
			// A solve that was cut off may report just its limit, and a failed one has no time.
			// The exact solver is timed by tardy itself.
			if t := &trials[i]; t.Experiment == e.Name && t.Status == data.Optimal && t.Model != design.Exact {
				reading := time.Duration(t.Inner * float64(time.Second))
				readings = append(readings, reading)
				byCell[t.Cell] = append(byCell[t.Cell], reading)
			}
		}
		step, seen := tick.Of(readings)
		if !seen {
			continue
		}
		row := data.CoarseClock{Experiment: e.Name, Solver: e.Solver, Tick: step.Seconds(), Cells: len(byCell)}
		for _, cell := range byCell {
			if tick.TooCoarse(step, cell) {
				row.Coarse++
			}
		}
		if row.Coarse > 0 {
			all = append(all, row)
		}
	}
	return all
}
