package machine

import "math/bits"

// A Load is a changing set of jobs, from a list sorted by release, that knows its
// makespan M(S). Each change takes O(log n), or O(1) if all releases are the same.
type Load struct {
	jobs []Job
	// tree is a complete binary tree with its root at 1 and a leaf for each job. If all
	// releases are the same, it is only the root.
	tree []stretch
}

// A stretch is the total work and the makespan of the set's jobs under one node.
type stretch struct{ work, end int64 }

const Never = -1 << 62 // the makespan of nothing

func NewLoad(jobs []Job) *Load {
	if jobs[0].Release == jobs[len(jobs)-1].Release {
		return &Load{jobs, []stretch{{}, {0, jobs[0].Release}}}
	}
	l := &Load{jobs, make([]stretch, 2<<bits.Len(uint(len(jobs)-1)))}
	for i := range l.tree {
		l.tree[i].end = Never
	}
	return l
}

func (l *Load) Add(j int)    { l.Change(j, l.jobs[j].Length) }
func (l *Load) Remove(j int) { l.Change(j, -l.jobs[j].Length) }

// Change adds work to a job's share of the set, or takes it away.
func (l *Load) Change(j int, work int64) {
	if len(l.tree) == 2 {
		l.tree[1].end += work
		return
	}
	l.update(j, work)
}

func (l *Load) update(j int, work int64) {
	i := len(l.tree)/2 + j
	work += l.tree[i].work
	if l.tree[i] = (stretch{0, Never}); work > 0 {
		l.tree[i] = stretch{work, l.jobs[j].Release + work}
	}
	for i /= 2; i > 0; i /= 2 {
		a, b := l.tree[2*i], l.tree[2*i+1]
		l.tree[i] = stretch{a.work + b.work, max(a.end+b.work, b.end)}
	}
}

// Steps is the work that one change takes from a [Budget].
func (l *Load) Steps() int { return bits.Len(uint(len(l.tree))) - 1 }

func (l *Load) Makespan() int64 { return l.tree[1].end }

// LastBlock returns the index from which on the set's jobs form its last block.
func (l *Load) LastBlock() int {
	i := 1
	for i < len(l.tree)/2 {
		a, b := l.tree[2*i], l.tree[2*i+1]
		if i *= 2; b.work > 0 && b.end >= a.end+b.work {
			i++
		}
	}
	return i - len(l.tree)/2
}
