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

// Step tries one set of multipliers, in search of a bound as high as target.
func (a *Ascent) Step(target float64, evaluate Evaluate) {
	own := a.dot(a.heading, a.heading)
	stride := a.pace * (target - a.Bound) / (own + 1e-9)
	for k := range a.trial {
		a.trial[k] = a.Best[k] + float64(stride*a.heading[k])
	}
	bound, slope := evaluate(a.trial)
	if slope == nil {
		return
	}
	across := a.dot(a.heading, slope)
	if bound > a.Bound {
		if a.Best, a.trial, a.Bound, a.stalled = a.trial, a.Best, bound, 0; across > 0 {
			a.pace = min(2, 1.1*a.pace)
		}
	} else if a.stalled++; a.stalled%10 == 0 {
		a.pace *= 0.66
	}
	// The mix that makes the heading shortest, within limits.
	mix := min(max((own-across)/(own-across-across+a.dot(slope, slope)+1e-9), 0.01), 0.1)
	for k := range slope {
		a.heading[k] += float64(mix * (slope[k] - a.heading[k]))
	}
}
