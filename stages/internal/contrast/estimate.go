package contrast

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"tardy/stages/internal/data"
)

// An Estimate is a figure from a sample, with the variance of its error and the degrees of
// freedom of that variance. What is unknown is NaN.
type Estimate struct{ Value, Variance, Freedom float64 }

// Jackknife gives a figure its variance, from the values that it takes as each instance in turn is left out.
func Jackknife(value float64, leftOut []float64) Estimate {
	n := float64(len(leftOut))
	if n < 2 {
		return Estimate{value, math.NaN(), 0}
	}
	return Estimate{value, max(0, (n-1)*stat.PopVariance(leftOut, nil)), n - 1}
}

// Mean estimates the mean of what the values were drawn from.
func Mean(values []float64) Estimate {
	n := float64(len(values))
	mean, variance := stat.MeanVariance(values, nil)
	return Estimate{mean, max(0, variance/n), n - 1}
}

// Sum adds up independent estimates, each times its weight. The degrees of freedom are Welch and Satterthwaite's.
func Sum(terms []Estimate, weight func(i int) float64) (sum Estimate) {
	var spread float64
	for i, e := range terms {
		w := weight(i)
		variance := w * w * e.Variance
		sum.Value += w * e.Value
		sum.Variance += variance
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
	average := Sum(cells, func(int) float64 { return 1 / float64(len(cells)) })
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

func (e Estimate) student() distuv.StudentsT { return distuv.StudentsT{Sigma: 1, Nu: e.Freedom} }

// Interval is the 95 % interval by Student's t, after a rising or falling change of scale.
func (e Estimate) Interval(scale func(float64) float64) data.Interval {
	half := math.NaN()
	if e.Sound() {
		half = e.student().Quantile(1-Level/2) * math.Sqrt(e.Variance)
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
	case e.Variance == 0:
		return 0
	}
	return 2 * e.student().Survival(math.Abs(e.Value)/math.Sqrt(e.Variance))
}

// Sign is that of the figure if its interval excludes 0, and else 0.
func (e Estimate) Sign() float64 {
	if e.P() < Level {
		return math.Copysign(1, e.Value)
	}
	return 0
}
