// Package recurrence finds the optimum of a few jobs over all their subsets, with no pruning.
// It is the reference for every other method.
package recurrence

import (
	"math"
	"math/bits"

	"tardy/schedule/internal/machine"
)

// MaxJobs is the largest block for which the recurrence's 2^n table is built.
const MaxJobs = 20

// A Table holds, for every set S of a block's jobs as a bit mask, the
// least cost f(S) of completing them first, and their makespan M(S).
type Table struct {
	jobs           []machine.Job
	clock          func(int64) int64
	cost, makespan []int64
}

// New computes f(S) = min over j in S of f(S − j) + cost of j at M(S).
// The jobs are sorted by release.
func New(jobs []machine.Job) Table { return OnClock(jobs, machine.Plain) }

// OnClock is [New] for jobs whose costs go by a clock.
func OnClock(jobs []machine.Job, clock func(int64) int64) Table {
	size := uint(1) << len(jobs)
	cells := make([]int64, 2*size)
	t := Table{jobs, clock, cells[:size], cells[size:]}
	t.makespan[0] = jobs[0].Release
	for set := uint(1); set < size; set++ {
		newest := bits.Len(set) - 1
		end := max(t.makespan[set^1<<newest], jobs[newest].Release) + jobs[newest].Length
		completion, best := clock(end), int64(math.MaxInt64)
		for rest := set; rest != 0; rest &= rest - 1 {
			best = min(best, t.cost[set^rest&-rest]+jobs[bits.TrailingZeros(rest)].Cost(completion))
		}
		t.makespan[set], t.cost[set] = end, best
	}
	return t
}

// Optimum is that of all the jobs.
func (t Table) Optimum() int64 { return t.cost[len(t.cost)-1] }

// CanEnd reports whether some best order of the set ends with job j.
func (t Table) CanEnd(set uint, j int) bool {
	return set&(1<<j) != 0 && t.cost[set^1<<j]+t.jobs[j].Cost(t.clock(t.makespan[set])) == t.cost[set]
}

// Order returns a best completion order.
func (t Table) Order() []int {
	order := make([]int, len(t.jobs))
	set := uint(len(t.cost) - 1)
	for k := len(order) - 1; k >= 0; k-- {
		j := len(order) - 1
		for !t.CanEnd(set, j) {
			j--
		}
		order[k], set = j, set^1<<j
	}
	return order
}

// Makespan is M of a set.
func (t Table) Makespan(set uint) int64 { return t.makespan[set] }
