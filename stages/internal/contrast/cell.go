package contrast

import (
	"cmp"
	"fmt"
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
	Pairs []Pair
	// Base and Variant are what the arms spent, in each pair that did not fail. A solve that a limit cut short counts as far as it got.
	Base, Variant []float64
	// Log is the logarithm of the variant's mean over the base's.
	Log Estimate
	// P has Holm's correction over the contrast's cells. It is NaN if the cell is not tested.
	P                 float64
	Unfinished, Apart int

	measure data.Measure
	barred  string // why it can have no verdict, however many pairs it has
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
	c := Cell{Cell: base.Cell, Pairs: pairs, measure: m, Log: Estimate{Value: math.NaN()}, P: math.NaN()}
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
	if c.Usable() {
		c.Log = logRatio(c.Base, c.Variant)
	}
	switch {
	case !c.Usable():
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

// Usable reports whether at least half of the pairs finished.
func (c Cell) Usable() bool { return 2*c.Unfinished <= len(c.Pairs) }

// LeftOut lists the logarithm of the ratio of two lists' sums, as each pair in turn is left out.
func LeftOut(base, variant []float64) []float64 {
	sumBase, sumVariant := floats.Sum(base), floats.Sum(variant)
	logs := make([]float64, len(base))
	for i := range logs {
		logs[i] = math.Log(sumVariant-variant[i]) - math.Log(sumBase-base[i])
	}
	return logs
}

// logRatio estimates the logarithm of the ratio of the means.
func logRatio(base, variant []float64) Estimate {
	sumBase, sumVariant := floats.Sum(base), floats.Sum(variant)
	if sumBase == 0 || sumVariant == 0 {
		return Estimate{Value: math.NaN()}
	}
	return Jackknife(math.Log(sumVariant)-math.Log(sumBase), LeftOut(base, variant))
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

// tooFew says why a cell that is not barred has no interval.
func (c Cell) tooFew() string {
	if len(c.Base) < FewestInACell {
		return fmt.Sprintf("a cell needs %d pairs", FewestInACell)
	}
	return "all that an arm spent is in one pair"
}

// Poolable returns the cells that have an interval, or else those that have a ratio.
func Poolable(cells []Cell) []Cell {
	if sound := data.Where(cells, func(c Cell) bool { return c.Log.Sound() }); sound != nil {
		return sound
	}
	return data.Where(cells, func(c Cell) bool { return c.Log.Known() })
}
