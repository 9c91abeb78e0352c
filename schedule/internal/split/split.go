// Package split cuts an instance into pieces, each a problem of its own.
package split

import (
	"context"
	"slices"

	"tardy/schedule/internal/machine"
)

// A Part is a set of jobs that keep the machine busy without a break.
type Part struct {
	// Jobs are sorted by release. A due date that cannot be met is moved up to the job's
	// earliest completion, which lowers the cost of every order by the same amount.
	Jobs  []machine.Job
	Index []int // of each job, in the whole sorted instance
	Place int   // of the part's first completion, in the whole order
}

// Few is the size up to which a part is left as it is. Any larger one whose jobs differ in
// length or weight has no job that could complete last for free, and so none of weight 0.
const Few = 11

// Parts cuts jobs, sorted by release. A job that needs no part gets its place in the whole
// completion order in priority. If ctx ends, so may some jobs of a large block that do need one.
func Parts(ctx context.Context, sorted []machine.Job, priority []int64) (parts []Part) {
	jobs, index := slices.Clone(sorted), machine.Identity(len(sorted))
	for i, j := range jobs {
		jobs[i].Due = max(j.Due, j.Release+j.Length)
		if j.Weight == 0 {
			jobs[i].Due = -machine.Never / 4
		}
	}
	for first := 0; first < len(jobs); {
		n := machine.FirstBlock(jobs[first:])
		block, end := jobs[first:first+n], machine.EndOf(jobs[first:first+n])
		switch {
		case n == 1:
			priority[first] = int64(first)
		case n > Few && !machine.Uniform(block) && slices.ContainsFunc(block, func(j machine.Job) bool { return j.Due >= end }):
			parts = peel(ctx, parts, block, first, priority)
		default:
			parts = append(parts, Part{block, index[first : first+n], first})
		}
		first += n
	}
	return parts
}

// peel uses this: a job that is on time even when it completes last in its block may as
// well do so. Without it the block may fall apart, and more jobs become such. It works
// from the back, and appends the parts in which no job can be last for free.
func peel(ctx context.Context, parts []Part, block []machine.Job, first int, priority []int64) []Part {
	load, placed := machine.NewLoad(block), make([]bool, len(block))
	for j := range block {
		load.Add(j)
	}
	left, limit := len(block), len(block) // So many jobs are left, all before this index.
	overdue := false                      // From then on, the jobs just go by due date.
	for step, latest := range machine.SortedBy(len(block), func(j int) int64 { return -block[j].Due }) {
		overdue = overdue || machine.Overdue(ctx, step)
		// While even the job that is due last would be late at the end, the last block is a part.
		for !overdue && !placed[latest] && block[latest].Due < load.Makespan() {
			var part Part
			from := load.LastBlock()
			for j := from; j < limit; j++ {
				if !placed[j] {
					part.Jobs, part.Index, placed[j] = append(part.Jobs, block[j]), append(part.Index, first+j), true
					load.Remove(j)
				}
			}
			left, limit = left-len(part.Jobs), from
			part.Place = first + left
			parts = append(parts, part)
		}
		if placed[latest] {
			continue
		}
		left--
		priority[first+latest], placed[latest] = int64(first+left), true
		if !overdue {
			load.Remove(latest)
		}
	}
	return parts
}
