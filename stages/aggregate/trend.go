package aggregate

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tardy/internal/paper"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
)

// A dimension is a cell's size in one respect.
type dimension func(contrast.Cell) float64

func jobsOf(c contrast.Cell) float64  { return float64(c.N) }
func partsOf(c contrast.Cell) float64 { return float64(c.H) }

func (d dimension) of(cells []contrast.Cell) (sizes []float64) {
	for _, c := range cells {
		sizes = append(sizes, d(c))
	}
	return sizes
}

// A trend is the change of the log ratio along one dimension, while the other is held.
type trend struct{ along, held dimension }

// ascendingGains judges whether μ falls. A trend must hold without the cells of few pairs, which
// are the largest, and so weigh most in a slope.
func (t trend) ascendingGains(s subject) data.ClaimResult {
	p, r := s.within(paper.Lattice)
	if p.Cells == nil {
		return r
	}
	thick := data.Where(p.Cells, func(c contrast.Cell) bool { return len(c.Base) >= contrast.FewestPairs })
	perStep, overall := t.slope(p.Cells)
	r.Ours, r.Detail = perStep.Interval(mu), fmt.Sprintf("for each step, over %d cells", len(p.Cells))
	switch sign := perStep.Sign(); {
	case !perStep.Known():
		r.Detail = "too few sizes"
	case p.Verdict == data.NotTested:
		r.Detail += "; " + p.Reason
	case t.slopesDisagree(thick):
		r.Verdict = data.Mixed
	case contrast.WithinMargin(overall):
		r.Verdict = data.NoEffect
	case sign == 0 || !t.isBroad(p.Cells, sign):
		r.Verdict = data.Inconclusive
	case t.sign(thick) != sign:
		r.Verdict = data.Inconclusive
		r.Detail += fmt.Sprintf("; it rests on cells of under %d pairs", contrast.FewestPairs)
	case sign > 0:
		r.Verdict = data.Agrees
	default:
		r.Verdict = data.Opposite
	}
	return r
}

// slopesDisagree reports whether μ clearly rises in one line of the lattice, and falls in another.
func (t trend) slopesDisagree(cells []contrast.Cell) bool {
	rises, falls := false, false
	for _, size := range t.held.of(cells) {
		_, overall := t.slope(data.Where(cells, func(c contrast.Cell) bool { return t.held(c) == size }))
		change := overall.Interval(mu)
		rises, falls = rises || change.Low > contrast.Margin, falls || change.High < -contrast.Margin
	}
	return rises && falls
}

// isBroad reports whether a slope stays real without any one size, so that it is not one step.
func (t trend) isBroad(cells []contrast.Cell, sign float64) bool {
	return !slices.ContainsFunc(t.along.of(cells), func(size float64) bool {
		return t.sign(data.Where(cells, func(c contrast.Cell) bool { return t.along(c) != size })) != sign
	})
}

func (t trend) sign(cells []contrast.Cell) float64 {
	perStep, _ := t.slope(cells)
	return perStep.Sign()
}

// slope fits a plane to the cells' log ratios over N and H. It returns what one step adds, and
// what all the steps from the least size to the greatest add.
func (t trend) slope(cells []contrast.Cell) (perStep, overall contrast.Estimate) {
	if len(cells) < 3 {
		return contrast.Unknown, contrast.Unknown
	}
	// By the theorem of Frisch and Waugh, the slope is that over what the held size leaves unexplained of the other.
	weights, held := t.along.of(cells), t.held.of(cells)
	steps := floats.Max(weights) - floats.Min(weights)
	if floats.Min(held) < floats.Max(held) {
		_, explained := stat.LinearRegression(held, weights, nil, false)
		floats.AddScaled(weights, -explained, held)
	}
	// A least-squares slope is a weighted sum, with the weights (x − mean x) / Σ (x − mean x)².
	floats.AddConst(-stat.Mean(weights, nil), weights)
	const rounding = 1e-9
	if floats.Norm(weights, math.Inf(1)) < rounding {
		return contrast.Unknown, contrast.Unknown
	}
	floats.Scale(1/floats.Dot(weights, weights), weights)
	perStep = contrast.Sum(contrast.Logs(cells), weights)
	return perStep, contrast.Sum([]contrast.Estimate{perStep}, []float64{steps})
}
