// Package volume raises a Lagrangian bound by the volume algorithm: it steps from the best
// multipliers so far, along a running mean of the subgradients.
//
// Products are converted before they are added, which keeps a processor from fusing the two,
// so that all take the same steps.
package volume

import "slices"

// An Evaluate returns the bound of some multipliers, which it may first move into their range,
// and a subgradient. That is nil if it was cut short.
type Evaluate func(multipliers []float64) (bound float64, slope []float64)

// An Ascent holds the best multipliers, and how to go on from them.
type Ascent struct {
	Best  []float64
	Bound float64
	// Sizes, if set, weigh the multipliers against each other.
	Sizes []float64
	// Smooth, if set, turns a slope into the way to move, so that some multipliers move together.
	// It must be linear, symmetric and positive definite.
	Smooth func(slope []float64) []float64

	trial, heading []float64
	pace           float64
	stalled        int
}

// Restart takes up some multipliers, unless the present ones are better.
func (a *Ascent) Restart(multipliers []float64, evaluate Evaluate) {
	if bound, slope := evaluate(multipliers); slope != nil && (a.Best == nil || bound > a.Bound) {
		a.Best, a.Bound, a.trial, a.heading, a.pace = slices.Clone(multipliers), bound, slices.Clone(multipliers), slope, 0.1
	}
}

// Settled reports whether more steps would gain next to nothing.
func (a *Ascent) Settled() bool { return a.pace < 1e-3 }

func (a *Ascent) dot(x, y []float64) (sum float64) {
	for k := range x {
		if a.Sizes == nil {
			sum += float64(x[k] * y[k])
		} else {
			sum += float64(x[k] * y[k] * a.Sizes[k])
		}
	}
	return sum
}

func (a *Ascent) way(slope []float64) []float64 {
	if a.Smooth == nil {
		return slope
	}
	return a.Smooth(slope)
}

// Step tries one set of multipliers, in search of a bound as high as target.
func (a *Ascent) Step(target float64, evaluate Evaluate) {
	way := a.way(a.heading)
	own := a.dot(a.heading, way)
	stride := a.pace * (target - a.Bound) / (own + 1e-9)
	for k := range a.trial {
		a.trial[k] = a.Best[k] + float64(stride*way[k])
	}
	bound, slope := evaluate(a.trial)
	if slope == nil {
		return
	}
	across := a.dot(way, slope)
	if bound > a.Bound {
		if a.Best, a.trial, a.Bound, a.stalled = a.trial, a.Best, bound, 0; across > 0 {
			a.pace = min(2, 1.1*a.pace)
		}
	} else if a.stalled++; a.stalled%10 == 0 {
		a.pace *= 0.66
	}
	// The mix that makes the heading shortest, within limits.
	mix := min(max((own-across)/(own-across-across+a.dot(slope, a.way(slope))+1e-9), 0.01), 0.1)
	for k := range slope {
		a.heading[k] += float64(mix * (slope[k] - a.heading[k]))
	}
}
