// Package family says how the instances of each family are drawn, and which
// draws are too trivial to keep.
package family

import (
	"fmt"
	"maps"
	"slices"

	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/internal/random"
	"tardy/schedule"
)

// A Draw is the random part of an instance, by ascending release. Lengths are
// empty where all are H, and weights where all are 1.
type Draw struct {
	Shifts  []int64 `csv:"shifts"`
	Lengths []int64 `csv:"lengths"`
	Weights []int64 `csv:"weights"`
}

// maxWeight is the top of the range of weights.
const maxWeight = 10

// families draw n jobs of mean length h.
var families = map[string]func(r *random.Stream, n, h int, spread float64) Draw{
	design.Equal: func(r *random.Stream, n, h int, spread float64) Draw {
		return Draw{Shifts: shifts(r, repeat(h, n), spread)}
	},
	design.Unequal: func(r *random.Stream, n, h int, spread float64) Draw {
		lengths := uniform(r, n, 2*h-1)
		return Draw{Shifts: shifts(r, lengths, spread), Lengths: lengths}
	},
	design.Weighted: func(r *random.Stream, n, h int, spread float64) Draw {
		weights := uniform(r, n, maxWeight)
		return Draw{Shifts: shifts(r, repeat(h, n), spread), Weights: weights}
	},
	// Every draw is the instance that the paper times in this cell.
	design.Example: func(_ *random.Stream, n, h int, _ float64) Draw {
		var d Draw
		for _, j := range example(n, h) {
			d.Shifts = append(d.Shifts, j.Due-j.Release-j.Length)
		}
		return d
	},
}

// Names lists the families.
func Names() []string { return append(slices.Sorted(maps.Keys(families)), design.Census) }

// shifts is Eq. (8), each shift scaled by its job's length and the spread. The conversion is ψ:
// it cuts toward zero.
func shifts(r *random.Stream, lengths []int64, spread float64) []int64 {
	b := make([]int64, len(lengths))
	for i, length := range lengths {
		b[i] = int64(spread * float64(length) * r.NormFloat64())
	}
	return b
}

func uniform(r *random.Stream, n, top int) []int64 {
	values := make([]int64, n)
	for i := range values {
		values[i] = 1 + r.Int63n(int64(top))
	}
	return values
}

func repeat(value, n int) []int64 { return slices.Repeat([]int64{int64(value)}, n) }

func example(n, h int) []schedule.Job {
	for _, e := range paper.Examples {
		if e.AscSeconds > 0 && len(e.Due) == n && e.H == int64(h) {
			return e.Jobs()
		}
	}
	return nil
}

// Covers reports whether the family has instances in a cell.
func Covers(name string, n, h int) error {
	if name == design.Census && n != 2 {
		return fmt.Errorf(`family "census" has cells of two jobs only, not (%d, %d)`, n, h)
	}
	if name == design.Example && example(n, h) == nil {
		return fmt.Errorf(`family "example" has the cells (5, 2) and (7, 3) only, not (%d, %d)`, n, h)
	}
	return nil
}

// Largest returns jobs whose model is as large as any in the family's cell.
func Largest(name string, n, h int) []schedule.Job {
	d := Draw{Shifts: repeat(0, n)}
	switch name {
	case design.Unequal:
		d.Lengths = repeat(2*h-1, n)
		d.Lengths[n-1]-- // Lengths with no common factor need the most rows.
	case design.Weighted:
		d.Weights = repeat(maxWeight, n)
	}
	return d.Jobs(h)
}

// Jobs lists the draw's jobs by ascending release.
func (d Draw) Jobs(h int) []schedule.Job {
	jobs := make([]schedule.Job, len(d.Shifts))
	for i, dueShift := range d.Shifts {
		j := schedule.Job{Release: int64(i), Length: int64(h), Weight: 1} // Eq. (4), with time from 0.
		if len(d.Lengths) > 0 {
			j.Length = d.Lengths[i]
		}
		if len(d.Weights) > 0 {
			j.Weight = d.Weights[i]
		}
		j.Due = j.Release + j.Length + dueShift // Eq. (6).
		jobs[i] = j
	}
	return jobs
}
