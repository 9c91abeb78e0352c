package priced

import (
	"context"

	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/volume"
)

// An ascent moves prices toward those that give the best bound.
type ascent struct {
	*machine.Piece
	volume.Ascent
	tariff  *tariff
	ceiling float64

	starts  []int64 // for each job, where it was last cheapest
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

// work is that of one step.
func (a *ascent) work() int64 {
	jobs, intervals := int64(len(a.Jobs)), int64(len(a.tariff.price))
	if a.Jobs[jobs-1].Release == 0 {
		return jobs*(intervals/8+16) + 10*intervals
	}
	return 2 * jobs * (intervals + 8)
}

// evaluate flattens some prices. It returns their bound, and by what share each interval is
// overbooked. That is nil if ctx ends.
func (a *ascent) evaluate(ctx context.Context, prices []float64) (bound float64, excess []float64) {
	t, end := a.tariff, a.tariff.edges[len(prices)]
	for k, price := range prices {
		prices[k] = max(price, 0)
	}
	if t.period == 0 {
		t.flatten(prices, a.Jobs[len(a.Jobs)-1].Release)
	}
	t.set(prices, a.ceiling)
	const batch = 16
	bills := make([]int64, (len(a.Jobs)+batch-1)/batch)
	finished := machine.Spread(ctx, len(bills), a.work(), func(worker, task int) {
		if a.demands[worker] == nil {
			a.demands[worker] = make([]int64, len(prices))
		}
		b := a.baskets[worker]
		for i := task * batch; i < min(len(a.Jobs), (task+1)*batch); i++ {
			j := a.Jobs[i]
			if j.Release >= t.calm {
				s := t.newSlide(j, max(j.Release, a.starts[i]))
				s.downTo(j.Release)
				bills[task], a.starts[i] = bills[task]+s.bill, s.start
				for k := t.interval(s.start); k < len(prices) && t.edges[k] < s.start+j.Length; k++ {
					a.demands[worker][k] += min(t.edges[k+1], s.start+j.Length) - max(t.edges[k], s.start)
				}
				continue
			}
			o := order{Job: j, until: end, prospect: t.prospects[t.rate(j)]}
			bill, completion := t.shop(o, &b)
			bills[task] += bill
			t.openUntil(o, completion, &b)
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
	value := -t.sum[len(prices)]
	for _, bill := range bills {
		value += bill
	}
	a.Raise((value + t.scale - 1) / t.scale)
	return float64(value) / float64(t.scale), excess
}

// restart takes up some prices, unless the present ones are better.
func (a *ascent) restart(ctx context.Context, prices []float64) {
	a.Restart(prices, func(prices []float64) (float64, []float64) { return a.evaluate(ctx, prices) })
}

// climb takes up to so many steps.
func (a *ascent) climb(ctx context.Context, steps int64) {
	for ; steps > 0 && !a.Proved() && !a.Settled() && ctx.Err() == nil; steps-- {
		a.Step(float64(a.Cost), func(prices []float64) (float64, []float64) { return a.evaluate(ctx, prices) })
	}
}
