package solve

import (
	"cmp"
	"maps"
	"slices"

	"tardy/internal/random"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// A queue is what a run does with its units, once the sources have settled what they can.
type queue struct {
	todo       []sitting // in the order in which they run
	journalled int       // tasks that were found in a journal

	// By solver that is not installed:
	skipped map[string]int // solves that the run goes on without
	stoodIn map[string]int // live solves that come from the recording
}

// newQueue returns an error if the run cannot go on without a solver that is missing.
func newQueue(r *pipeline.Run, cells []*cell, units []*unit) (*queue, error) {
	q := &queue{skipped: map[string]int{}, stoodIn: map[string]int{}}
	scheduler, own := newScheduler(r), map[*unit]bool{}
	for _, u := range interleave(units, r.Profile.Seed) {
		own[u] = true
		if s := scheduler.sittingOf(u); len(s.tasks) > 0 {
			q.todo = append(q.todo, s)
		}
	}
	for _, t := range tasksIn(q.todo) {
		t.finished = nil // It may be one that is made again.
	}
	q.journalled = len(data.Where(tasksOf(units), func(t *task) bool { return !t.isOpen() && !t.isRecorded() }))
	for _, c := range cells {
		for i, solve := range c.solves() {
			switch t := c.tasks[i]; {
			case t.build.missing == nil || !own[t.unit]:
			case solve != nil && solve.recorded && !t.long:
				q.stoodIn[t.Solver]++
			case solve != nil || t.long && !r.Long:
			case t.Solver == requiredSolver, t.long && r.Force: // Under --force, going on would drop the recorded solves for nothing.
				return nil, t.build.missing
			default:
				q.skipped[t.Solver]++
			}
		}
	}
	return q, nil
}

// announce says what the run is about to do, and what it does for want of a solver.
func (q *queue) announce(r *pipeline.Run, builds map[string]solverBuild) {
	for _, solver := range slices.Sorted(maps.Keys(builds)) {
		if n := q.stoodIn[solver]; n > 0 {
			r.Logf("solve: the recording stands in for %d solves, which are not timed here: %v", n, builds[solver].missing)
		}
		if n := q.skipped[solver]; n > 0 {
			r.Logf("solve: going on without %d solves: %v", n, builds[solver].missing)
		}
	}
	r.Logf("solve: %d to solve, %d in the journal", len(tasksIn(q.todo)), q.journalled)
}

// interleave orders units so that all cells advance together. The cost of each cell is then soon
// known, and the last units are from the large samples of cheap cells, which keep every worker busy.
func interleave(units []*unit, seed uint64) []*unit {
	// In a strict order, odd and even instances would follow different neighbours, whose
	// effect on the caches would then pass for an effect of which order goes first.
	const jitter = 0.02 // of a cell's sample
	stream := random.New(seed, "turns")
	place := map[*unit]float64{}
	for _, u := range units {
		place[u] = u.rank + jitter*stream.Float64()
	}
	return slices.SortedStableFunc(slices.Values(units), func(a, b *unit) int { return cmp.Compare(place[a], place[b]) })
}

func tasksIn(sittings []sitting) (tasks []*task) {
	for _, s := range sittings {
		tasks = append(tasks, s.tasks...)
	}
	return tasks
}
