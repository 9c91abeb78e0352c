// Package machine holds what the methods of package schedule share: jobs and runs, the
// makespan of a changing set, a piece under attack, and a budget of work.
//
// Unless a function says otherwise, its jobs are valid and sorted by release.
package machine

import (
	"cmp"
	"slices"
)

// A Job is as in package schedule.
type Job struct{ Release, Length, Due, Weight int64 }

// Tardiness is how long after its due date the job is if it completes at the given time.
func (j Job) Tardiness(completion int64) int64 { return max(0, completion-j.Due) }

// Cost is one weighted term of Eq. (15).
func (j Job) Cost(completion int64) int64 { return j.Weight * j.Tardiness(completion) }

// Plain is the clock of jobs that have the machine to themselves. A clock turns the time of
// releases and lengths into that of due dates, and never runs backwards.
func Plain(time int64) int64 { return time }

// TotalCost adds up the jobs' costs.
func TotalCost(jobs []Job, completions []int64) (total int64) {
	for i, j := range jobs {
		total += j.Cost(completions[i])
	}
	return total
}

// TotalWeight is in floating point, since it may not fit an int64.
func TotalWeight(jobs []Job) (total float64) {
	for _, j := range jobs {
		total += float64(j.Weight)
	}
	return total
}

// ByRelease lists the indices of any jobs by release time, ties in the order given.
func ByRelease(jobs []Job) []int {
	return SortedBy(len(jobs), func(j int) int64 { return jobs[j].Release })
}

// ByDue lists them by due date.
func ByDue(jobs []Job) []int { return SortedBy(len(jobs), func(j int) int64 { return jobs[j].Due }) }

// Completed extends the start of an order by all the other jobs, by due date.
func Completed(jobs []Job, start []int) []int {
	if len(start) == len(jobs) {
		return start
	}
	listed := make([]bool, len(jobs))
	for _, j := range start {
		listed[j] = true
	}
	return append(start, slices.DeleteFunc(ByDue(jobs), func(j int) bool { return listed[j] })...)
}

// SortedBy lists the numbers below n by a key, ties in rising order.
func SortedBy(n int, key func(int) int64) []int {
	order := Identity(n)
	if n > 16 {
		entries := make([]Entry, n)
		for j := range entries {
			entries[j] = Entry{key(j), j}
		}
		slices.SortFunc(entries, func(a, b Entry) int {
			if a.Key != b.Key {
				return cmp.Compare(a.Key, b.Key)
			}
			return a.Job - b.Job
		})
		for k, e := range entries {
			order[k] = e.Job
		}
		return order
	}
	for j := 1; j < n; j++ { // For a few jobs, this is quicker than the library's sort.
		k, own := j, key(j)
		for ; k > 0 && key(order[k-1]) > own; k-- {
			order[k] = order[k-1]
		}
		order[k] = j
	}
	return order
}

// Identity lists the numbers below n.
func Identity(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return order
}

// Pick returns the items at the given indices.
func Pick[T any](items []T, indices []int) []T {
	picked := make([]T, len(indices))
	for k, i := range indices {
		picked[k] = items[i]
	}
	return picked
}

// FirstBlock counts the leading jobs that are all released before the machine runs out of work.
// No later job can delay them or be delayed by them, so each such block is a problem of its own.
func FirstBlock(jobs []Job) int {
	end := jobs[0].Release + jobs[0].Length
	n := 1
	for ; n < len(jobs) && jobs[n].Release < end; n++ {
		end += jobs[n].Length
	}
	return n
}

// EndOf is the time at which a block is done.
func EndOf(block []Job) int64 {
	end := block[0].Release
	for _, j := range block {
		end += j.Length
	}
	return end
}

// Uniform reports whether all jobs have one length and one weight.
func Uniform(jobs []Job) bool {
	return !slices.ContainsFunc(jobs, func(j Job) bool { return j.Length != jobs[0].Length || j.Weight != jobs[0].Weight })
}
