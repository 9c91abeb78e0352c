package contrast

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// A Cell is the pairs of one size, in one measure.
type Cell struct {
	pipeline.Cell
	Measure data.Measure
	Pairs   []Pair
	// Base and Variant are what the arms spent, in each pair that did not fail. A solve that a limit cut short counts as far as it got.
	Base, Variant []float64
	// Log is the logarithm of the variant's mean over the base's.
	Log Estimate
	// P has Holm's correction over the contrast's cells. It is NaN if the cell is not tested.
	P                 float64
	Unfinished, Apart int

	barred string // why it can have no verdict, however many pairs it has
}

// Cells measures the pairs of one contrast, as [Arms.Pairs] lists them.
func Cells(pairs []Pair, m data.Measure) (cells []Cell) {
	start := 0
	for i := range pairs {
		if i+1 == len(pairs) || pairs[i+1].Base.Cell != pairs[i].Base.Cell {
			cells, start = append(cells, newCell(pairs[start:i+1], m)), i+1
		}
	}
	holm(cells)
	return cells
}

func newCell(pairs []Pair, m data.Measure) Cell {
	base, variant := pairs[0].Base, pairs[0].Variant
	c := Cell{Cell: base.Cell, Pairs: pairs, Measure: m, Log: Unknown, P: math.NaN()}
	for _, p := range pairs {
		if !p.Finished() {
			c.Unfinished++
		}
		if p.Failed() {
			continue
		}
		c.Base, c.Variant = append(c.Base, p.Base.Spent(m)), append(c.Variant, p.Variant.Spent(m))
		if m.IsTime() && !p.Base.TimedWith(*p.Variant) {
			c.Apart++
		}
	}
	usable := 2*c.Unfinished <= len(pairs)
	if usable {
		c.Log = LogRatio(c.Base, c.Variant)
	}
	if base.Family == design.Example {
		c.Log.unseen = 0 // Its pairs repeat one instance.
	}
	switch {
	case !usable:
		c.barred = "most pairs are unfinished"
	case m == data.Pivots && base.Solver != variant.Solver:
		c.barred = "two solvers do not count pivots alike"
	case m == data.Pivots && !data.CountsAllPivots(base.Solver):
		c.barred = "this solver's pivots do not tell its work"
	case !c.Log.Known():
		c.barred = "an arm spent nothing that was measured"
	case c.Apart > 0:
		c.barred = "the arms were timed apart"
	case base.Family == design.Census:
		c.barred = "a census is no sample"
	default:
		c.P = c.Log.P()
	}
	return c
}

// LogRatio estimates the logarithm of the ratio of two paired lists' means.
//
// A few pairs from a heavy tail tend to miss the instances that decide a mean, and may all be one
// model. The jackknife cannot see that, so the interval also allows for one pair that was not drawn:
// one whose ratio is off by the whole range of those seen, and by [surprise] beyond it.
// Arms that tie in every pair are taken to be the same.
func LogRatio(base, variant []float64) Estimate {
	sumBase, sumVariant := floats.Sum(base), floats.Sum(variant)
	if sumBase == 0 || sumVariant == 0 {
		return Unknown
	}
	e := jackknife(math.Log(sumVariant)-math.Log(sumBase), leftOut(base, variant))
	least, most := sumVariant/sumBase, sumVariant/sumBase
	for i := range base {
		if base[i] > 0 && variant[i] > 0 {
			least, most = min(least, variant[i]/base[i]), max(most, variant[i]/base[i])
		}
	}
	if !slices.Equal(base, variant) {
		e.unseen = math.Log(surprise*most/least) / float64(len(base))
	}
	return e
}

// surprise is enough for the interval to cover 90 % of the time in the reference run's worst cells, from 4 pairs up.
const surprise = 1.5

// leftOut lists the logarithm of the ratio of two lists' sums, as each pair in turn is left out.
func leftOut(base, variant []float64) []float64 {
	sumBase, sumVariant := floats.Sum(base), floats.Sum(variant)
	logs := make([]float64, len(base))
	for i := range logs {
		logs[i] = math.Log((sumVariant - variant[i]) / (sumBase - base[i]))
	}
	return logs
}

// holm corrects the cells' p-values for being tested together.
func holm(cells []Cell) {
	var ps []*float64
	for i := range cells {
		if !math.IsNaN(cells[i].P) {
			ps = append(ps, &cells[i].P)
		}
	}
	slices.SortStableFunc(ps, func(a, b *float64) int { return cmp.Compare(*a, *b) })
	floor := 0.0
	for i, p := range ps {
		floor = max(floor, min(1, *p*float64(len(ps)-i)))
		*p = floor
	}
}

// Won reports whether the cell's own test finds a difference.
func (c Cell) Won() bool { return c.P < Level }

// Poolable returns the cells that have an interval, or else those that have a ratio.
func Poolable(cells []Cell) []Cell {
	if sound := data.Where(cells, func(c Cell) bool { return c.Log.Sound() }); sound != nil {
		return sound
	}
	return data.Where(cells, func(c Cell) bool { return c.Log.Known() })
}
