package solve

import (
	"context"
	"slices"

	"tardy/pipeline"
)

// A cell is one experiment's solves of its instances of one size, in all its orders.
//
// Part of a cell is no fair sample: on another seed, the recording has only the commonest draws.
// And builds of a solver differ in their pivots. So a long cell is used whole or not at all, as is
// the recording where it stands in for a missing solver, and all of a cell comes from one build.
type cell struct {
	experiment *pipeline.Experiment
	long       bool
	tasks      []*task // one for each row of solves.csv
	// borrowed holds a solve for each task, if the cell comes from the recording on another build than the run's.
	borrowed []*finished
}

// solves returns the solve that the cell uses for each of its tasks, or nil where it has none.
func (c *cell) solves() []*finished {
	if c.borrowed != nil {
		return c.borrowed
	}
	whole, solves := c.isWhole(), make([]*finished, len(c.tasks))
	for i, t := range c.tasks {
		if whole || !c.long && t.finished != nil && !t.finished.recorded {
			solves[i] = t.finished
		}
	}
	return solves
}

// isWhole reports whether all of the cell is solved on the run's build.
func (c *cell) isWhole() bool { return !slices.ContainsFunc(c.tasks, (*task).isOpen) }

// borrow finds another build for each cell that may be recorded, and is not whole on the run's.
// The tasks of all other cells are then wanted.
func (m *memory) borrow(ctx context.Context, cells []*cell, workers int) error {
	err := inParallel(ctx, len(cells), workers, func(_ context.Context, i int) (err error) {
		if c := cells[i]; m.mayBeRecorded(c.tasks[0]) && !c.isWhole() {
			c.borrowed, err = m.recordedWhole(c)
		}
		return err
	})
	for _, c := range cells {
		for _, t := range c.tasks {
			t.wanted = t.wanted || c.borrowed == nil
		}
	}
	return err
}

// recordedWhole returns all the solves of a cell on one build, or nil. Of the builds that have
// them all, it takes that which the recording lists last, since that is the newest.
func (m *memory) recordedWhole(c *cell) ([]*finished, error) {
	for _, build := range slices.Backward(m.recording.Builds(c.experiment.Solver)) {
		var solves []*finished
		for _, t := range c.tasks {
			found, err := m.recordedOn(build, t)
			if err != nil {
				return nil, err
			} else if found == nil {
				break
			}
			solves = append(solves, found)
		}
		if len(solves) == len(c.tasks) {
			return solves, nil
		}
	}
	return nil, nil
}
