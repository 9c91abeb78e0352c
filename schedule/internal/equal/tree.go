package equal

import (
	"math/bits"

	"tardy/schedule/internal/machine"
)

// A tree is complete and binary, with its root at 1 and a leaf for each job.
type tree []node

// A node describes the jobs that are left under it, as if there were no others.
type node struct {
	work, end int64 // their total length, and their makespan
	due       int64 // the latest
	// A job's shortfall is the makespan of those after it, less its due date. This is the
	// least of any job under the left child.
	shortfall int64
}

const never, noShortfall = machine.Never, -machine.Never

var empty = node{0, never, never, noShortfall}

func newTree(jobs []machine.Job) tree {
	t := make(tree, 2<<bits.Len(uint(len(jobs)-1)))
	for i := len(t) - 1; i > 0; i-- {
		if j := i - len(t)/2; j < 0 {
			t.join(i)
		} else if t[i] = empty; j < len(jobs) {
			t[i] = node{jobs[j].Length, jobs[j].Release + jobs[j].Length, jobs[j].Due, noShortfall}
		}
	}
	return t
}

func (t tree) join(i int) {
	a, b := &t[2*i], &t[2*i+1]
	t[i] = node{a.work + b.work, max(a.end+b.work, b.end), max(a.due, b.due), t.leastShortfall(2*i, b.work, b.end)}
}

// leastShortfall is that under a node, when jobs of so much work and that makespan follow.
func (t tree) leastShortfall(i int, work, end int64) int64 {
	least := int64(noShortfall)
	for t[i].work > 0 {
		if i >= len(t)/2 || end >= t[i].end+work {
			return min(least, end-t[i].due)
		}
		if right := &t[2*i+1]; right.work > 0 && right.end+work >= end { // What follows adds only work to the left child's.
			least, i = min(least, t[i].shortfall+work), 2*i+1
		} else {
			if right.work > 0 {
				least = min(least, end-right.due)
			}
			work, i = work+right.work, 2*i
		}
	}
	return least
}

// firstCandidate returns the leaf of the first job that has no shortfall.
func (t tree) firstCandidate() int {
	i, work, end := 1, int64(0), int64(never)
	for i < len(t)/2 {
		right, least := &t[2*i+1], t[i].shortfall+work
		allWork, allEnd := work+right.work, max(end, right.end+work)
		if end > right.end+work || right.work == 0 && work > 0 {
			least = t.leastShortfall(2*i, allWork, allEnd)
		}
		if i *= 2; least <= 0 {
			work, end = allWork, allEnd
		} else {
			i++
		}
	}
	return i
}

// dueLastFrom returns the last of the jobs that are due last, from a leaf on.
func (t tree) dueLastFrom(leaf int) int {
	best := leaf
	for i := leaf; i > 1; i /= 2 {
		if i%2 == 0 && t[i+1].due >= t[best].due {
			best = i + 1
		}
	}
	for best < len(t)/2 {
		if best *= 2; t[best+1].due >= t[best].due {
			best++
		}
	}
	return best - len(t)/2
}

func (t tree) remove(job int) {
	i := len(t)/2 + job
	for t[i], i = empty, i/2; i > 0; i /= 2 {
		t.join(i)
	}
}

func (t tree) removed(job int) bool { return t[len(t)/2+job].work == 0 }
