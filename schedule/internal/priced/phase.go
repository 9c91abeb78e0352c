package priced

import (
	"slices"

	"tardy/schedule/internal/machine"
)

// If all jobs have one length p, a job is only ever interrupted for a multiple of p. So its units
// of work fall one in each phase, that is, each remainder of time by p. A job that must buy its time so
// pays a bill that is as strong as the deadline model, whose bounds are rounded down.

// maxPhased limits the jobs times the horizon, since every unit of time then has its own price.
const maxPhased = 16_000_000

// periodOf returns the jobs' one length, or 0 if phases do not apply or would add nothing.
func periodOf(jobs []machine.Job) int64 {
	p, n := jobs[0].Length, int64(len(jobs))
	if p == 1 || p > min(maxPhased/n/n, 100) || jobs[n-1].Release == 0 || slices.ContainsFunc(jobs, func(j machine.Job) bool { return j.Length != p }) {
		return 0
	}
	return p
}

// wants reports whether some work that goes on at a time has a unit in the phase of another time.
func (t *tariff) wants(work, resume, time int64) bool {
	return ((time-resume)%t.period+t.period)%t.period < work
}

// shopInPhase is [tariff.shop] with one unit from each phase that the work has.
func (t *tariff) shopInPhase(o order, b *basket) (bill, completion int64) {
	b.lots, b.head, bill = slices.Grow(b.lots[:0], int(o.Length))[:o.Length], 0, unpayable
	clear(b.lots)
	weight, lacking, paid := o.Weight*t.scale, o.Length, int64(0)
	for now, unit := o.Release, ((o.Release-o.resume)%t.period+t.period)%t.period; now < o.until; now++ {
		late := weight * max(0, now+1-o.Due)
		if o.trace == nil && (late >= bill || o.floor != nil && o.floor[now]-o.rebate >= bill) {
			break
		}
		if unit < o.Length {
			if own, price := &b.lots[unit], t.price[now]; own.amount == 0 || price <= own.price {
				lacking, paid, *own = lacking-1+own.amount, paid+price-own.price, lot{price, 1, int(now)}
			}
		}
		if unit++; unit == t.period {
			unit = 0
		}
		if lacking > 0 {
			continue
		}
		if late+paid < bill {
			bill, completion = late+paid, now+1
		}
		if o.trace != nil {
			o.trace[now] = late + paid
		}
	}
	return bill, completion
}

// smoothInPhase spreads each unit's excess over the ten or so units of its phase on either side.
// A job that is priced out of a unit takes the next of that phase, so those prices must move together.
func smoothInPhase(excess []float64, period int) []float64 {
	const decay, gain = 0.9, 5
	way, before, after := slices.Clone(excess), slices.Clone(excess), slices.Clone(excess)
	for k, last := period, len(excess)-1; k <= last; k++ {
		before[k] += float64(decay * before[k-period])
		after[last-k] += float64(decay * after[last-k+period])
	}
	for k := range way {
		way[k] += float64(gain * (before[k] + after[k] - excess[k]))
	}
	return way
}

// A phaseTransport finds first prices a phase at a time, each as an assignment of jobs to its units.
type phaseTransport struct {
	jobs    []machine.Job
	period  int64
	phase   int64
	current *transport
	prices  []float64
}

func (s *phaseTransport) solve(b *machine.Budget) []float64 {
	for ; s.phase < s.period; s.phase, s.current = s.phase+1, nil {
		if s.current == nil {
			unit := func(time int64) int64 { return (time - s.phase + s.period - 1) / s.period }
			jobs := []machine.Job{{Length: 1}} // This spare job and its unit keep the prices from drifting apart.
			for _, j := range s.jobs {
				jobs = append(jobs, machine.Job{Release: unit(j.Release), Length: 1, Due: min(unit(j.Due), int64(len(s.jobs))), Weight: j.Weight})
			}
			s.current = newTransport(jobs, newTariff(jobs, len(jobs), 1))
		}
		prices := s.current.solve(b)
		if prices == nil {
			return nil
		}
		for k := range s.jobs {
			s.prices[s.phase+int64(k)*s.period] = prices[k]
		}
	}
	return s.prices
}
