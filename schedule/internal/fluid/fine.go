package fluid

import (
	"context"
	"math"
	"slices"

	"tardy/schedule/internal/lagrange"
	"tardy/schedule/internal/machine"
)

const (
	// An interval that is booked twice over gets dearer by the pace. That starts at pricePace times the mean weight,
	// and has halved after priceHalving steps. The heading takes in headingShare of each subgradient.
	pricePace, priceHalving, headingShare = 0.27, 10, 0.3
	// The mean leans to the latest 1 / meanDivisor of the steps. Its bound is worked out every trySteps, up to priceSteps.
	meanDivisor, trySteps, priceSteps = 4, 5, 80
)

// A fineGrid has a few intervals for each job.
type fineGrid struct {
	edges                 []int64 // nil until the first step
	prices, heading, mean []float64
	steps                 int
}

// raisePrices takes every subgradient step, for better or worse, and tries the mean of the prices so far. Among so many
// prices some always get worse, so the volume algorithm, which keeps only a step that gains in all, takes eight times as many.
func (a *Ascent) raisePrices(ctx context.Context, effort int64) (more bool) {
	f, jobs := a.fine, a.piece.Jobs
	weight := machine.TotalWeight(jobs) / float64(len(jobs))
	if f.edges == nil {
		f.edges, f.prices = a.firstPrices(weight)
		f.heading, f.mean = make([]float64, len(f.prices)), make([]float64, len(f.prices))
	}
	dual := lagrange.NewDual(a.piece, lagrange.GridAt(jobs, f.edges), nil) // It is too large to keep between rounds.
	evaluate := dual.Evaluator(ctx)
	for ; effort > 0 && f.steps < priceSteps && ctx.Err() == nil; effort -= dual.ScanWork() {
		_, excess := evaluate(f.prices)
		f.steps++
		pace, share := pricePace*weight*priceHalving/float64(priceHalving+f.steps), min(1, meanDivisor/float64(f.steps))
		for k := range excess {
			f.heading[k] += float64(headingShare * (excess[k] - f.heading[k]))
			f.prices[k] += float64(pace * f.heading[k])
			f.mean[k] += float64(share * (f.prices[k] - f.mean[k]))
		}
		if f.steps%trySteps == 0 {
			evaluate(f.mean)
		}
	}
	return f.steps < priceSteps
}

// firstPrices cuts the runs of the present rates into intervals, and prices them so that each job would choose its own. A job
// offers a price that falls at its rate, and the highest offer wins. Its last offer is that of the best job that waits, or 0.
func (a *Ascent) firstPrices(meanWeight float64) (edges []int64, prices []float64) {
	jobs := a.piece.Jobs
	runs, priority := a.schedule()
	completions, lastOffers := runs.Completions(len(jobs)), make([]float64, len(jobs))
	rate := func(j int) float64 { return -float64(priority[j]) / float64(a.scale) }
	offer := func(j int, time int64) float64 { return lastOffers[j] + float64(rate(j)*float64(completions[j]-time)) }
	edges = []int64{machine.EndOf(jobs)}
	meanLength := float64(edges[0]) / float64(len(jobs))
	var later []int // the jobs of later runs. Of those that wait now, the best runs first.
	for _, r := range slices.Backward(runs) {
		for len(later) > 0 && jobs[later[len(later)-1]].Release >= r.End {
			later = later[:len(later)-1]
		}
		if r.End == completions[r.Job] && len(later) > 0 {
			lastOffers[r.Job] = offer(later[len(later)-1], r.End)
		}
		later = append(later, r.Job)
		// One price for an interval loses the rate times the square of its length. A mean job gets two or three.
		length := r.End - r.Start
		parts := min(1+int64(2*float64(length)*math.Sqrt(rate(r.Job)/meanWeight/meanLength)), length)
		for part := parts - 1; part >= 0; part-- {
			from, to := r.Start+part*(length/parts), edges[len(edges)-1]
			edges, prices = append(edges, from), append(prices, (offer(r.Job, from)+offer(r.Job, to))/2)
		}
	}
	slices.Reverse(prices) // The grid sorts the edges.
	return edges, prices
}
