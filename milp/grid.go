package milp

import (
	"slices"
	"sort"

	"tardy/internal/arith"
	"tardy/schedule"
)

// A grid cuts the machine's busy time into equal slots, numbered from 1. Some
// optimal schedule idles only when there is no work, so idle time needs no slots.
// For the paper's instances slot t is simply the interval from t−1 to t.
type grid struct {
	jobs    []schedule.Job
	unit    int64   // the length of a slot
	slots   int     // T, the number of slots
	release []int   // for each job, the slots before its release
	length  []int   // for each job, the slots that it needs
	starts  []start // the jobs' releases, ascending
}

// A start ties a number of elapsed slots to the clock.
type start struct {
	slots int
	time  int64
}

func newGrid(jobs []schedule.Job) *grid {
	g := &grid{jobs: jobs, release: make([]int, len(jobs)), length: make([]int, len(jobs))}
	order := make([]int, len(jobs))
	for i, j := range jobs {
		order[i] = i
		g.unit = arith.GCD(arith.GCD(g.unit, j.Length), j.Release-jobs[0].Release)
	}
	sort.SliceStable(order, func(a, b int) bool { return jobs[order[a]].Release < jobs[order[b]].Release })
	busyUntil := jobs[order[0]].Release
	for _, i := range order {
		busyUntil = max(busyUntil, jobs[i].Release)
		g.release[i] = g.slots - int((busyUntil-jobs[i].Release)/g.unit)
		g.length[i] = int(jobs[i].Length / g.unit)
		g.starts = append(g.starts, start{g.release[i], jobs[i].Release})
		g.slots += g.length[i]
		busyUntil += jobs[i].Length
	}
	g.starts = slices.Compact(g.starts)
	return g
}

// end is the time at which a slot ends.
func (g *grid) end(slot int) int64 {
	s := g.starts[sort.Search(len(g.starts), func(i int) bool { return g.starts[i].slots >= slot })-1]
	return s.time + int64(slot-s.slots)*g.unit
}

// price is the weighted tardiness of a job that completes with a slot.
func (g *grid) price(job, slot int) int64 {
	return g.jobs[job].Weight * g.jobs[job].Tardiness(g.end(slot))
}
