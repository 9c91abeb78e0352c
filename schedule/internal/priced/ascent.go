package priced

import (
	"context"
	"math"
	"slices"

	"tardy/schedule/internal/machine"
)

// An ascent moves prices toward those that give the best bound, by the volume algorithm: it
// steps from the best prices so far, along a running mean of the jobs' excess demand.
type ascent struct {
	*machine.Piece
	tariff  *tariff
	ceiling float64

	best, trial []float64
	value       int64 // the bound of the best prices, in the tariff's units
	heading     []float64
	pace        float64
	stalled     int

	baskets [machine.MaxWorkers]basket
	demands [machine.MaxWorkers][]int64
}

// byOrder prices time at what a delay would cost the tardy jobs of the best order.
func byOrder(p *machine.Piece, t *tariff) []float64 {
	prices, l := make([]float64, len(t.price)), machine.NewLoad(p.Jobs)
	for _, j := range p.Order {
		if l.Add(j); l.Makespan() > p.Jobs[j].Due {
			prices[t.interval(l.Makespan()-(p.Jobs[j].Length+1)/2)] += float64(p.Jobs[j].Weight)
		}
	}
	for k, later := len(prices)-1, 0.0; k >= 0; k-- {
		prices[k], later = later+float64(prices[k]/2), later+prices[k]
	}
	return prices
}

// restart takes up some prices, unless the present ones are better.
func (a *ascent) restart(ctx context.Context, prices []float64) {
	value, excess := a.evaluate(ctx, prices)
	if excess != nil && (a.best == nil || value > a.value) {
		a.best, a.trial, a.heading, a.pace = slices.Clone(prices), slices.Clone(prices), excess, 0.1
		a.keep(value)
	}
}

func (a *ascent) keep(value int64) {
	a.value = value
	a.Raise((value + a.tariff.scale - 1) / a.tariff.scale)
}

// work is that of one step.
func (a *ascent) work() int64 { return int64(len(a.Jobs)) * int64(len(a.tariff.price)+8) }

// evaluate returns the bound of some prices, and by what share each interval is overbooked. That is nil if ctx ends.
func (a *ascent) evaluate(ctx context.Context, prices []float64) (value int64, excess []float64) {
	t, end := a.tariff, a.tariff.edges[len(prices)]
	t.set(prices, a.ceiling)
	const batch = 16
	bills := make([]int64, (len(a.Jobs)+batch-1)/batch)
	finished := machine.Spread(ctx, len(bills), a.work(), func(worker, task int) {
		if a.demands[worker] == nil {
			a.demands[worker] = make([]int64, len(prices))
		}
		b := a.baskets[worker]
		for _, j := range a.Jobs[task*batch : min(len(a.Jobs), (task+1)*batch)] {
			bill, completion := t.shop(order{Job: j, until: end}, &b)
			bills[task] += bill
			j.Due = end
			t.shop(order{Job: j, until: completion}, &b)
			for _, l := range b.lots[b.head:] {
				a.demands[worker][l.interval] += l.amount
			}
		}
		a.baskets[worker] = b
	})
	excess = make([]float64, len(prices))
	for k := range excess {
		var demand int64
		for _, own := range a.demands {
			if own != nil {
				demand, own[k] = demand+own[k], 0
			}
		}
		excess[k] = float64(demand)/float64(t.edges[k+1]-t.edges[k]) - 1
	}
	if !finished {
		return 0, nil
	}
	for _, bill := range bills {
		value += bill
	}
	return value - t.sum[len(prices)], excess
}

// settled reports whether more steps would gain next to nothing.
func (a *ascent) settled() bool { return a.pace < 1e-4 }

// climb takes up to so many steps.
func (a *ascent) climb(ctx context.Context, steps int64) {
	t := a.tariff
	dot := func(x, y []float64) (sum float64) {
		for k := range x {
			sum += float64(x[k] * y[k] * float64(t.edges[k+1]-t.edges[k]))
		}
		return sum
	}
	for ; steps > 0 && !a.Proved() && !a.settled(); steps-- {
		stride := a.pace * (float64(a.Cost) - float64(a.value)/float64(t.scale)) / (dot(a.heading, a.heading) + 1e-9)
		for k := range a.trial {
			a.trial[k] = math.Max(0, a.best[k]+float64(stride*a.heading[k]))
		}
		value, excess := a.evaluate(ctx, a.trial)
		if excess == nil {
			return
		}
		if value > a.value {
			if a.stalled = 0; dot(excess, a.heading) > 0 {
				a.pace = min(2, 1.1*a.pace)
			}
			a.best, a.trial = a.trial, a.best
			a.keep(value)
		} else if a.stalled++; a.stalled%10 == 0 {
			a.pace *= 0.66
		}
		// The mix that is shortest, within limits.
		hh, he, ee := dot(a.heading, a.heading), dot(a.heading, excess), dot(excess, excess)
		mix := min(max((hh-he)/(hh-he-he+ee+1e-9), 0.01), 0.1)
		for k := range excess {
			a.heading[k] += float64(mix * (excess[k] - a.heading[k]))
		}
	}
}
