// Package local gives any piece a good order and a first bound, quickly and at any size.
package local

import (
	"context"
	"math"
	"slices"

	"tardy/schedule/internal/machine"
)

// simulate runs jobs, sorted by release, as a rule decides at each release and completion. The
// rule is told of each job that arrives or is interrupted, and must then give one of those back.
// It returns the completion order, and the times of those completions: only the first of them, if it is overdue.
func simulate(
	ctx context.Context, jobs []machine.Job, wait func(job int, left int64), choose func(now int64) int,
) (order []int, ends []int64) {
	left := make([]int64, len(jobs))
	for now, next := int64(machine.Never), 0; len(order) < len(jobs); {
		if len(order) == next {
			now = max(now, jobs[next].Release)
		}
		for ; next < len(jobs) && jobs[next].Release <= now; next++ {
			left[next] = jobs[next].Length
			wait(next, left[next])
		}
		j := choose(now)
		if next < len(jobs) && jobs[next].Release < now+left[j] {
			left[j], now = left[j]-(jobs[next].Release-now), jobs[next].Release
			wait(j, left[j])
		} else {
			now += left[j]
			order, ends = append(order, j), append(ends, now)
			if machine.Overdue(ctx, len(order)) {
				break
			}
		}
	}
	return order, ends
}

// Dispatch orders jobs by the least max(work left, time to due date) for their weight. To take
// O(n log n), it compares only the best job that has no slack with the one that has least.
// If ctx ends, the later jobs of a large block go by due date.
func Dispatch(ctx context.Context, jobs []machine.Job) []int {
	var early, late machine.Heap
	left := make([]int64, len(jobs))
	index := func(j int, now int64) float64 {
		return float64(max(left[j], jobs[j].Due-now)) / float64(jobs[j].Weight)
	}
	order, _ := simulate(ctx, jobs, func(j int, work int64) {
		left[j] = work
		early.Push(machine.Entry{Key: jobs[j].Due - work, Job: j})
	}, func(now int64) int {
		for len(early) > 0 && early[0].Key <= now {
			j := early.Pop().Job
			late.Push(machine.Entry{Key: int64(math.Float64bits(index(j, now))), Job: j}) // Positive floats sort as their bits do.
		}
		if len(late) == 0 || len(early) > 0 && index(early[0].Job, now) < index(late[0].Job, now) {
			return early.Pop().Job
		}
		return late.Pop().Job
	})
	return machine.Completed(jobs, order)
}

// weightLayers is the most layers into which [PairingBound] cuts the weights.
const weightLayers = 8

// PairingBound uses that running the shortest remaining work first gives the earliest
// possible k-th completion for every k. Paired with the due dates in rising order, those
// bound the plain tardiness. Weights are taken in layers, each over the jobs that reach it.
// If ctx ends, it returns the bound of the layers so far.
func PairingBound(ctx context.Context, jobs []machine.Job, clock func(int64) int64) (bound int64) {
	weights := make([]int64, len(jobs))
	for i, j := range jobs {
		weights[i] = j.Weight
	}
	slices.Sort(weights)
	layers := min(weightLayers, max(1, 400_000/len(jobs)))
	var below int64
	for layer := range layers {
		weight := weights[layer*len(weights)/layers]
		if weight == below {
			continue
		}
		heavy := slices.DeleteFunc(slices.Clone(jobs), func(j machine.Job) bool { return j.Weight < weight })
		var waiting machine.Heap
		wait := func(j int, left int64) { waiting.Push(machine.Entry{Key: left, Job: j}) }
		_, ends := simulate(ctx, heavy, wait, func(int64) int { return waiting.Pop().Job })
		if ctx.Err() != nil {
			break
		}
		for k, j := range machine.ByDue(heavy) {
			bound += (weight - below) * heavy[j].Tardiness(clock(ends[k]))
		}
		below = weight
	}
	return bound
}
