package contrast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"tardy/stages/internal/data"
)

// An Estimate is a figure from a sample, with the variance of its error and the degrees of
// freedom of that variance. What is unknown is NaN.
type Estimate struct {
	Value, Variance, Freedom float64
	unseen                   float64 // how far one pair that was not drawn might move it; see [LogRatio]
}

// Unknown is the estimate of which nothing is known.
var Unknown = Estimate{Value: math.NaN(), Variance: math.NaN()}

// jackknife gives a figure its variance, from the values that it takes as each instance in turn is left out.
func jackknife(value float64, leftOut []float64) Estimate {
	e := Mean(leftOut)
	return Estimate{Value: value, Variance: e.Freedom * e.Freedom * e.Variance, Freedom: e.Freedom}
}

// Mean estimates the mean of what the values were drawn from.
func Mean(values []float64) Estimate {
	n := float64(len(values))
	mean, variance := stat.MeanVariance(values, nil)
	return Estimate{Value: mean, Variance: max(0, variance/n), Freedom: n - 1}
}

// Sum adds up independent estimates, each times its weight. The degrees of freedom are Welch and Satterthwaite's.
func Sum(terms []Estimate, weights []float64) (sum Estimate) {
	var spread float64
	for i, e := range terms {
		w := weights[i]
		variance := w * w * e.Variance
		sum.Value += w * e.Value
		sum.Variance += variance
		sum.unseen = max(sum.unseen, math.Abs(w)*e.unseen)
		sum.Freedom += e.Freedom // It stands only if no term varies.
		spread += variance * variance / e.Freedom
	}
	if spread > 0 {
		sum.Freedom = sum.Variance * sum.Variance / spread
	}
	return sum
}

// Average gives each cell's estimate the same weight. If one has no variance, as a cell of one
// pair has none, the spread between the cells stands in for their noise, which it overstates.
func Average(cells []Estimate) Estimate {
	average := Sum(cells, slices.Repeat([]float64{1 / float64(len(cells))}, len(cells)))
	if len(cells) > 0 && !math.IsNaN(average.Variance) {
		return average
	}
	var values []float64
	for _, e := range cells {
		values = append(values, e.Value)
	}
	return Mean(values)
}

// Known reports whether there is a figure.
func (e Estimate) Known() bool { return !math.IsNaN(e.Value) }

// Sound reports whether it has an interval. That takes the degrees of freedom of [FewestInACell] pairs.
func (e Estimate) Sound() bool {
	return !math.IsNaN(e.Value+e.Variance) && math.Round(e.Freedom) >= FewestInACell-1
}

func (e Estimate) standardError() float64    { return math.Sqrt(e.Variance + e.unseen*e.unseen) }
func (e Estimate) student() distuv.StudentsT { return distuv.StudentsT{Sigma: 1, Nu: e.Freedom} }

// Interval is the 95 % interval by Student's t, after a rising or falling change of scale.
func (e Estimate) Interval(scale func(float64) float64) data.Interval {
	half := math.NaN()
	if e.Sound() {
		half = e.student().Quantile(1-Level/2) * e.standardError()
	}
	a, b := scale(e.Value-half), scale(e.Value+half)
	return data.Interval{Value: scale(e.Value), Low: min(a, b), High: max(a, b)}
}

// P is the two-sided p-value of "the figure is 0". It is below [Level] just if the interval excludes 0.
func (e Estimate) P() float64 {
	switch {
	case !e.Sound():
		return math.NaN()
	case e.Value == 0:
		return 1
	case e.standardError() == 0:
		return 0
	}
	return 2 * e.student().Survival(math.Abs(e.Value)/e.standardError())
}

// Sign is that of the figure if its interval excludes 0, and else 0.
func (e Estimate) Sign() float64 {
	if e.P() < Level {
		return math.Copysign(1, e.Value)
	}
	return 0
}

// MeanOver estimates the mean of a function of each pair's two efforts. Each cell weighs the same.
func MeanOver(cells []Cell, f func(base, variant float64) float64) Estimate {
	var means []Estimate
	for _, c := range cells {
		values := make([]float64, len(c.Base))
		for i := range values {
			values[i] = f(c.Base[i], c.Variant[i])
		}
		means = append(means, Mean(values))
	}
	return Average(means)
}

// Together estimates a function of the log ratios of several pools of the same instances. Its
// jackknife leaves each instance out of all the pools at once.
func Together(pools []Pool, f func(logs []float64) float64) Estimate {
	logs := make([]float64, len(pools))
	var strata []Estimate
	for j, first := range pools[0].Cells {
		var without [][]float64 // for each pool, as each pair of this cell is left out
		for _, p := range pools {
			base, variant := make([]float64, len(first.Pairs)), make([]float64, len(first.Pairs))
			for i, pair := range p.Cells[j].Pairs {
				if !pair.Failed() {
					base[i], variant[i] = pair.Base.Spent(first.Measure), pair.Variant.Spent(first.Measure)
				}
			}
			without = append(without, leftOut(base, variant))
		}
		values := make([]float64, len(first.Pairs))
		for i := range values {
			for k, p := range pools {
				logs[k] = p.Log.Value + (without[k][i]-p.Cells[j].Log.Value)/float64(len(p.Cells))
			}
			values[i] = f(logs)
		}
		strata = append(strata, jackknife(0, values))
	}
	for k, p := range pools {
		logs[k] = p.Log.Value
	}
	e := Sum(strata, slices.Repeat([]float64{1}, len(strata)))
	e.Value = f(logs)
	return e
}
