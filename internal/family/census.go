package family

import (
	"iter"
	"math"
	"slices"

	"tardy/internal/design"
	"tardy/schedule"
)

// census lists one draw for each distinct model of two jobs of length h that the filter keeps.
// A due date at or past the last slot prices nothing, so all those count as one.
func census(h int) []Draw {
	var all []Draw
	due := func(first, second int) Draw { return Draw{Shifts: []int64{int64(first - h), int64(second - h - 1)}} }
	for first := 2; first <= 2*h; first++ {
		for second := 1; second < first; second++ {
			all = append(all, due(first, second))
		}
	}
	return append(all, due(2*h+1, 2*h))
}

// Size is the number of instances that a family has in a cell, or 0 if they never end.
func Size(name string, h int) int {
	if name != design.Census {
		return 0
	}
	return h*(2*h-1) + 1
}

// CensusChances gives, for each instance of the census at length h, the chance that an
// instance of the paper's kind has its model.
func CensusChances(h int) []float64 {
	priced := func(jobs []schedule.Job) [2]int64 {
		return [2]int64{min(jobs[0].Due, int64(2*h)), min(jobs[1].Due, int64(2*h))}
	}
	index := map[[2]int64]int{}
	for i, d := range census(h) {
		index[priced(d.Jobs(h))] = i
	}
	chances, kept := make([]float64, len(index)), 0.0
	for d, chance := range Distribution(2, h) {
		if jobs := d.Jobs(h); Screen(jobs) == Kept {
			chances[index[priced(jobs)]] += chance
			kept += chance
		}
	}
	for i := range chances {
		chances[i] /= kept
	}
	return chances
}

// Distribution yields each draw of Eq. (8) for a few jobs, with its chance. It leaves out
// shifts beyond seven standard deviations.
func Distribution(n, h int) iter.Seq2[Draw, float64] {
	chance := func(shift int64) float64 { // that ψ(h·ξ) is this shift
		size, scale := math.Abs(float64(shift)), float64(h)*math.Sqrt2
		if shift == 0 {
			return math.Erf(1 / scale)
		}
		return (math.Erfc(size/scale) - math.Erfc((size+1)/scale)) / 2
	}
	return func(yield func(Draw, float64) bool) {
		var extend func(shifts []int64, p float64) bool
		extend = func(shifts []int64, p float64) bool {
			if len(shifts) == n {
				return yield(Draw{Shifts: slices.Clone(shifts)}, p)
			}
			for shift := int64(-7 * h); shift <= int64(7*h); shift++ {
				if !extend(append(shifts, shift), p*chance(shift)) {
					return false
				}
			}
			return true
		}
		extend(nil, 1)
	}
}
