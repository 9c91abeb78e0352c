package priced

import (
	"math"
	"slices"
	"sort"

	"tardy/schedule/internal/machine"
)

// A tariff is a price on machine time that is constant on each of some intervals.
//
// Let every job choose its time alone, and pay for it and for its tardiness: that is its bill.
// The jobs of a real schedule pay for all the time once, so their least bills, less the price of
// all the time, bound its cost. This holds for any prices. They are whole numbers, in units of
// 1 / scale, so a bound has no rounding error.
type tariff struct {
	scale int64
	edges []int64 // interval k runs from edges[k] to edges[k+1]
	price []int64 // not negative
	sum   []int64 // the price of all time before each edge
	least []int64 // the least price from each interval on

	shift int     // a time shifted by this much indexes near
	near  []int32 // the interval in which that many times begin
}

// newTariff cuts time at about so many edges. As far as they go, those include every release and due date.
func newTariff(jobs []machine.Job, intervals int, scale int64) *tariff {
	end := machine.EndOf(jobs)
	t := &tariff{scale: scale, edges: []int64{end}}
	even := intervals
	if int64(intervals) < end && intervals >= 3*len(jobs) {
		for _, j := range jobs {
			t.edges = append(t.edges, j.Release, j.Due)
		}
		even -= 2 * len(jobs)
	}
	step := (end-1)/int64(even) + 1
	for at := int64(0); at < end; at += step {
		t.edges = append(t.edges, at)
	}
	slices.Sort(t.edges)
	t.edges = slices.Compact(t.edges)
	n := len(t.edges) - 1
	t.price, t.sum, t.least = make([]int64, n), make([]int64, n+1), make([]int64, n)
	for end>>t.shift > 4*int64(n) {
		t.shift++
	}
	for i := range end>>t.shift + 1 {
		t.near = append(t.near, int32(sort.Search(n-1, func(k int) bool { return t.edges[k+1] > i<<t.shift })))
	}
	return t
}

// set takes prices in units of cost, up to a ceiling that keeps all sums in range.
func (t *tariff) set(prices []float64, ceiling float64) {
	for k, v := range prices {
		t.price[k] = int64(min(max(v, 0), ceiling) * float64(t.scale))
		t.sum[k+1] = t.sum[k] + t.price[k]*(t.edges[k+1]-t.edges[k])
	}
	for k, least := len(prices)-1, int64(math.MaxInt64); k >= 0; k-- {
		least = min(least, t.price[k])
		t.least[k] = least
	}
}

// interval returns the one in which a time lies, or the last.
func (t *tariff) interval(time int64) int {
	k := int(t.near[time>>t.shift])
	for k < len(t.price)-1 && t.edges[k+1] <= time {
		k++
	}
	return k
}

// upTo is the price of all time before this.
func (t *tariff) upTo(time int64) int64 {
	k := t.interval(time)
	return t.sum[k] + t.price[k]*(time-t.edges[k])
}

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
	until       int64 // the work may complete no later
	// floor, if set, is for each interval a bound on any bill that completes in it or later,
	// once rebate is taken off.
	floor  []int64
	rebate int64
	// trace, if set, gets for each interval the least bill that completes in it.
	trace []int64
}

const unpayable = math.MaxInt64 / 4

// shop moves the completion later and later, keeping the cheapest time before it in the basket.
// It returns the least bill and its completion. If it ends at until, the basket is that completion's.
func (t *tariff) shop(o order, b *basket) (bill, completion int64) {
	b.lots, b.head, bill = b.lots[:0], 0, unpayable
	weight, lacking, paid := o.Weight*t.scale, o.Length, int64(0)
	for now, k := o.Release, t.interval(o.Release); now < o.until; {
		price, end, least := t.price[k], min(t.edges[k+1], o.until), int64(unpayable)
		if now < o.Due {
			end = min(end, o.Due) // On each side of the due date a bill is linear between two lots.
		}
		if lacking == 0 {
			late := weight * max(0, now-o.Due)
			if least = late + paid; o.trace == nil && (o.floor != nil && o.floor[k]-o.rebate >= bill ||
				late+o.Length*min(t.least[k], b.lots[len(b.lots)-1].price) >= bill) {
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
