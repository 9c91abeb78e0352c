package aggregate

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tardy/internal/paper"
	"tardy/internal/random"
	"tardy/pipeline"
	"tardy/stages/aggregate/internal/paired"
	"tardy/stages/internal/data"
)

// A dimension gives each cell's size in one respect.
type dimension func([]cell) []float64

func jobsOf(cells []cell) (sizes []float64) {
	for _, c := range cells {
		sizes = append(sizes, float64(c.N))
	}
	return sizes
}

func partsOf(cells []cell) (sizes []float64) {
	for _, c := range cells {
		sizes = append(sizes, float64(c.H))
	}
	return sizes
}

// ascendingGains judges whether μ falls along one dimension while the other is held.
func ascendingGains(along, held dimension) func(subject) data.ClaimResult {
	return func(s subject) data.ClaimResult {
		p, r := s.within(paper.Lattice)
		if p.cells == nil {
			return r
		}
		f := s.newFit(p.cells, along, held)
		perStep, sign := f.slope(p.cells)
		overall := overAllSteps(perStep, along(p.cells))
		r.Ours, r.Detail = perStep, fmt.Sprintf("for each step, over %d cells", len(p.cells))
		switch {
		case !perStep.Known():
			r.Detail = "too few sizes"
		case f.slopesDisagree(p.cells):
			r.Verdict = data.Mixed
		case narrow(perStep, soundPairs(p.cells)) && withinMargin(overall):
			r.Verdict = data.NoEffect
		case sign == 0 || !f.slopeIsBroad(p.cells, sign):
			r.Verdict = data.Inconclusive
		case sign < 0:
			r.Verdict = data.Agrees
		default:
			r.Verdict = data.Opposite
		}
		return r
	}
}

// A fit finds slopes along one dimension, with the other held, over any of an experiment's cells.
type fit struct {
	along, held dimension
	means       map[pipeline.Cell]paired.Means // resampled once, for all slopes
}

func (s subject) newFit(cells []cell, along, held dimension) fit {
	f := fit{along, held, map[pipeline.Cell]paired.Means{}}
	for i, means := range paired.Resample(random.New(s.Profile.Seed, "trend"), samples(cells, s.metric)) {
		f.means[cells[i].Cell] = means
	}
	return f
}

// overAllSteps compounds the μ of one step from the least of some sizes to the greatest.
func overAllSteps(perStep data.Interval, sizes []float64) data.Interval {
	compound := func(mu float64) float64 {
		return paper.Mu(1, math.Pow(paper.Ratio(mu), slices.Max(sizes)-slices.Min(sizes)))
	}
	return data.Interval{Value: compound(perStep.Value), Low: compound(perStep.Low), High: compound(perStep.High)}
}

// atSize parts the cells that have one size in a dimension from the rest.
func atSize(cells []cell, d dimension, size float64) (at, rest []cell) {
	for i, own := range d(cells) {
		if own == size {
			at = append(at, cells[i])
		} else {
			rest = append(rest, cells[i])
		}
	}
	return at, rest
}

func distinct(sizes []float64) []float64 { return slices.Compact(slices.Sorted(slices.Values(sizes))) }

// slopesDisagree reports whether μ clearly rises in one line of the lattice, and falls in another.
func (f fit) slopesDisagree(cells []cell) bool {
	rises, falls := false, false
	for _, size := range distinct(f.held(cells)) {
		line, _ := atSize(cells, f.held, size)
		perStep, sign := f.slope(line)
		if sign != 0 {
			overall := overAllSteps(perStep, f.along(line))
			rises = rises || overall.Low > margin
			falls = falls || overall.High < -margin
		}
	}
	return rises && falls
}

// slopeIsBroad reports whether a slope stays real without any one size, so that it is not one step.
func (f fit) slopeIsBroad(cells []cell, sign float64) bool {
	for _, size := range distinct(f.along(cells)) {
		_, rest := atSize(cells, f.along, size)
		if _, own := f.slope(rest); own != sign {
			return false
		}
	}
	return true
}

// slope fits a plane to the cells' log ratios over N and H. It returns the μ that a step along
// one dimension adds, and the sign of that, or 0 unless its interval excludes 0.
func (f fit) slope(cells []cell) (perStep data.Interval, sign float64) {
	sizes := beyond(f.along(cells), f.held(cells))
	const rounding = 1e-9
	if len(cells) < 3 || slices.Max(sizes)-slices.Min(sizes) < rounding {
		return data.Unknown(), 0
	}
	var means []paired.Means
	for _, c := range cells {
		means = append(means, f.means[c.Cell])
	}
	perStep = paired.Trend(means, sizes)
	if countPairs(cells) == len(cells) { // Cells of one pair each give no interval.
		perStep.Low, perStep.High = math.NaN(), math.NaN()
	}
	if narrow(perStep, soundPairs(cells)) && perStep.Low*perStep.High > 0 {
		sign = math.Copysign(1, perStep.Value)
	}
	return perStep, sign
}

// beyond takes from y what a line over x explains. The slope over what is left is that of y in
// a fit to both, by the theorem of Frisch and Waugh.
func beyond(y, x []float64) []float64 {
	if len(x) == 0 || slices.Min(x) == slices.Max(x) {
		return y
	}
	_, slope := stat.LinearRegression(x, y, nil, false)
	rest := make([]float64, len(y))
	for i := range y {
		rest[i] = y[i] - slope*x[i]
	}
	return rest
}
