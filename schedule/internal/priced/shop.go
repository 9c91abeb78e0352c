package priced

import (
	"math"
	"slices"

	"tardy/schedule/internal/machine"
)

// A basket is the cheapest time that a job has found so far, the dearest first.
type basket struct {
	lots []lot
	head int
}

// A lot is some time within one interval.
type lot struct {
	price, amount int64
	interval      int
}

func (b *basket) put(l lot) {
	b.lots = append(b.lots, l)
	i := len(b.lots) - 1
	for ; i > b.head && b.lots[i-1].price < l.price; i-- {
		b.lots[i] = b.lots[i-1]
	}
	b.lots[i] = l
}

// An order asks for the least bill for some work of a job.
type order struct {
	machine.Job       // its length is the work
	resume      int64 // by phase: a time in the phase of its first unit
	until       int64 // the work may complete no later
	// floor, if set, is for each interval a bound on any bill that completes in it or later,
	// once rebate is taken off.
	floor  []int64
	rebate int64
	// prospect, if set, is the tariff's for a rate no higher than the work's.
	prospect []int64
	// trace, if set, gets for each interval the least bill that completes in it.
	trace []int64
}

const unpayable = math.MaxInt64 / 4

// shop moves the completion later and later, keeping the cheapest time before it in the basket.
// It returns the least bill and its completion. If it ends at until, the basket is that completion's.
func (t *tariff) shop(o order, b *basket) (bill, completion int64) {
	if t.period > 0 {
		return t.shopInPhase(o, b)
	}
	b.lots, b.head, bill = b.lots[:0], 0, unpayable
	weight, lacking, paid := o.Weight*t.scale, o.Length, int64(0)
	for now, k := o.Release, t.interval(o.Release); now < o.until; {
		price, end, least := t.price[k], min(t.edges[k+1], o.until), int64(unpayable)
		if now < o.Due {
			end = min(end, o.Due) // On each side of the due date a bill is linear between two lots.
		}
		if lacking == 0 {
			late := weight * max(0, now-o.Due)
			if least = late + paid; o.floor != nil && o.floor[k]-o.rebate >= bill {
				break
			}
			// At best every unit in the basket is exchanged for the best prospect.
			if o.prospect != nil && now >= o.Due && now == t.edges[k] && (least-o.Length*max(0, b.lots[b.head].price-o.prospect[k]) >= bill ||
				late+o.Length*min(o.prospect[k], b.lots[len(b.lots)-1].price) >= bill) {
				break
			}
		}
		taken := min(lacking, end-now)
		if taken > 0 {
			if lacking, paid = lacking-taken, paid+taken*price; lacking == 0 {
				bill, completion = weight*max(0, now+taken-o.Due)+paid, now+taken
				least = bill
			}
		}
		for lacking == 0 && now+taken < end && b.head < len(b.lots) && b.lots[b.head].price >= price {
			dearest := &b.lots[b.head]
			amount := min(dearest.amount, end-now-taken)
			taken, paid = taken+amount, paid-amount*(dearest.price-price)
			if dearest.amount -= amount; dearest.amount == 0 {
				b.head++
			}
			own := weight*max(0, now+taken-o.Due) + paid
			if least = min(least, own); own < bill {
				bill, completion = own, now+taken
			}
		}
		if taken > 0 {
			b.put(lot{price, taken, k})
		}
		if o.trace != nil {
			o.trace[k] = min(o.trace[k], least)
		}
		if now = end; now == t.edges[k+1] {
			k++
		}
	}
	return bill, completion
}

// A slide finds least bills where the price never rises, so that a job runs without a break.
// It tries ever earlier starts.
type slide struct {
	*tariff
	job         machine.Job
	bill, start int64 // the least so far
	next        int64 // no later start is cheaper
}

// newSlide begins with the bill of one start, which had better be a good one.
func (t *tariff) newSlide(j machine.Job, start int64) slide {
	j.Weight *= t.scale
	return slide{t, j, j.Cost(start+j.Length) + t.upTo(start+j.Length) - t.upTo(start), start, t.edges[len(t.price)] - j.Length}
}

// downTo takes in the starts from this one on.
func (s *slide) downTo(from int64) {
	j, onTime := s.job, s.job.Due-s.job.Length
	for start := s.next; start >= from; {
		first, last := s.interval(max(start-1, 0)), s.interval(start+j.Length-1)
		bill := j.Cost(start+j.Length) + s.upToIn(last, start+j.Length) - s.upToIn(first, start)
		if bill < s.bill {
			s.bill, s.start = bill, start
		}
		// An earlier start saves only tardiness. And the bill is linear down to the next edge or the due date.
		if s.next = max(start-1-(bill-s.bill)/j.Weight, onTime); start <= onTime {
			s.next = -1
		}
		if start == from {
			return
		}
		start = min(s.next, max(s.edges[first], s.edges[last]-j.Length, onTime, from))
	}
}

// openUntil returns a time up to which the work of an order could be put off at the same bill. It
// leaves the basket with what the bill buys.
func (t *tariff) openUntil(o order, completion int64, b *basket) int64 {
	t.shop(order{Job: machine.Job{Release: o.Release, Length: o.Length, Due: completion}, resume: o.resume, until: completion}, b)
	first := slices.MinFunc(b.lots[b.head:], func(x, y lot) int { return x.interval - y.interval })
	return max(o.Release, t.edges[first.interval])
}
