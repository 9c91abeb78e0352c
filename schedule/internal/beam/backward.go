package beam

import (
	"math/bits"
	"slices"

	"tardy/schedule/internal/lagrange"
	"tardy/schedule/internal/machine"
)

// A backward is the expander that goes from the end of the order to its start. The jobs that a state
// has done are the last in the order, and its time is the makespan of those that are left. They run
// as if there were no others, so a state needs no stack.
//
// Its jobs are known by their index in the piece, which lists them by release.
type backward struct {
	jobs      []machine.Job
	ranks     []int32 // of each job
	byRank    []int
	rules     rules
	deadlines *lagrange.Deadlines

	done  jobSet  // of the successor that is being bounded
	block []int32 // the jobs of the last block that bound has seen
}

func newBackward(s *Search) *backward {
	in := s.Instance
	return &backward{
		jobs: s.Piece.Jobs, ranks: in.arrivals, byRank: in.inPiece, rules: rules{instance: in, off: s.off},
		deadlines: s.Deadlines, done: make(jobSet, in.words),
	}
}

func (e *backward) expand(l *layer, index int32, out *output) {
	s, done := &l.pool.states[index], l.done(index)
	putLast := func(job int32, bound int64) {
		cost := s.cost + e.jobs[job].Cost(s.time)
		out.add(state{cost: cost, bound: bound, hash: s.hash ^ scatter(uint64(job)), parent: index, last: job}, nil, nil)
	}
	if job := e.freeJob(done, s.time); job != noJob {
		putLast(job, s.bound)
		if e.rules.off&freeLast == 0 {
			return
		}
	}

	// Otherwise the last job is late, so it is of the last block. The quick bound takes its bill for completing just then.
	bound, _ := e.bound(s.cost, done)
	by, at := e.deadlines.By(s.time), e.deadlines.At(s.time)
	for i, job := range e.block {
		if quick := bound - by[job] + at[job]; quick <= out.wanted && !e.dominatesAny(job, e.block[i+1:]) {
			putLast(job, quick)
		}
	}
}

// freeJob is rule 5. It returns the job of highest rank that is left if that is on time at their
// makespan, and otherwise noJob.
func (e *backward) freeJob(done jobSet, makespan int64) int32 {
	for rank := len(e.byRank) - 1; rank >= 0; rank-- {
		job := int32(e.byRank[rank])
		if e.jobs[job].Due < makespan {
			break
		}
		if !done.has(job) {
			return job
		}
	}
	return noJob
}

// dominatesAny is rule 3 for a job that would complete last: it would wait while each of some jobs,
// which are released no earlier, begins. Case (i) is enough: every due date can be met, so a job that
// is due before another's earliest completion has the lower rank.
func (e *backward) dominatesAny(job int32, later []int32) bool {
	own := task{e.ranks[job], e.jobs[job].Length}
	return slices.ContainsFunc(later, func(other int32) bool {
		return own.job < e.ranks[other] && e.rules.noLongerNorLighter(own, task{e.ranks[other], e.jobs[other].Length})
	})
}

func (e *backward) tighten(_ *pool, s *state, parentDone jobSet, _ int64) {
	copy(e.done, parentDone)
	e.done.add(s.last)
	var bound int64
	bound, s.time = e.bound(s.cost, e.done)
	s.bound = max(s.bound, bound)
}

// bound returns the Lagrangian bound of a state, and the makespan of the jobs that are left. They
// fall into blocks, each of which keeps the machine busy over a span of its own.
func (e *backward) bound(cost int64, done jobSet) (bound, makespan int64) {
	bound = cost * e.deadlines.Scale()
	block, start, end := e.block[:0], int64(0), int64(0)
	for w, word := range done {
		for left := ^word; left != 0; left &= left - 1 {
			job := 64*w + bits.TrailingZeros64(left)
			if job >= len(e.jobs) {
				break
			}
			j := &e.jobs[job]
			if j.Release >= end {
				bound += e.deadlines.Bound(block, start, end)
				block, start, end = block[:0], j.Release, j.Release
			}
			block = append(block, int32(job))
			end += j.Length
		}
	}
	e.block = block
	return bound + e.deadlines.Bound(block, start, end), end
}
