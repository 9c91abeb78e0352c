package priced

import (
	"math/bits"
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
	scale  int64
	period int64   // if not 0, jobs buy their time by phase, and each interval is one unit
	edges  []int64 // interval k runs from edges[k] to edges[k+1]
	price  []int64 // not negative
	sum    []int64 // the price of all time before each edge
	// prospects has, for a few rates and each interval, the least price of it or a later one, when
	// waiting for that costs the rate.
	prospects map[int64][]int64
	calm      int64 // from this time on, the price never rises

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
	t.price, t.sum, t.prospects = make([]int64, n), make([]int64, n+1), map[int64][]int64{}
	for _, j := range jobs {
		if t.prospects[t.rate(j)] == nil && jobs[len(jobs)-1].Release > 0 {
			t.prospects[t.rate(j)] = make([]int64, n)
		}
	}
	for end>>t.shift > 4*int64(n) {
		t.shift++
	}
	for i := range end>>t.shift + 1 {
		t.near = append(t.near, int32(sort.Search(n-1, func(k int) bool { return t.edges[k+1] > i<<t.shift })))
	}
	return t
}

// rate is what a unit of a job's work pays for each unit of delay, rounded down to three bits.
func (t *tariff) rate(j machine.Job) int64 {
	rate := j.Weight * t.scale / j.Length
	spare := max(bits.Len64(uint64(rate))-3, 0)
	return rate >> spare << spare
}

// set takes prices in units of cost, up to a ceiling that keeps all sums in range.
func (t *tariff) set(prices []float64, ceiling float64) {
	for k, v := range prices {
		t.price[k] = int64(min(max(v, 0), ceiling) * float64(t.scale))
		t.sum[k+1] = t.sum[k] + t.price[k]*(t.edges[k+1]-t.edges[k])
	}
	for rate, prospect := range t.prospects {
		prospect[len(prices)-1] = t.price[len(prices)-1]
		for k := len(prices) - 2; k >= 0; k-- {
			high, wait := bits.Mul64(uint64(rate), uint64(t.edges[k+1]-t.edges[k]))
			if prospect[k] = t.price[k]; high == 0 && wait < uint64(t.price[k]) {
				prospect[k] = min(t.price[k], prospect[k+1]+int64(wait))
			}
		}
	}
	k := len(prices) - 1
	for k > 0 && t.price[k-1] >= t.price[k] {
		k--
	}
	if t.calm = t.edges[k]; t.period > 0 {
		t.calm = unpayable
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
func (t *tariff) upTo(time int64) int64 { return t.upToIn(t.interval(time), time) }

func (t *tariff) upToIn(k int, time int64) int64 { return t.sum[k] + t.price[k]*(time-t.edges[k]) }

// flatten moves the prices after a time to the nearest that never rise, by pooling neighbours.
// Once all jobs are released, the best prices are such.
func (t *tariff) flatten(prices []float64, from int64) {
	type pool struct {
		price, length float64
		first         int
	}
	var pools []pool
	for k := t.interval(from); k < len(prices); k++ {
		p := pool{prices[k], float64(t.edges[k+1] - t.edges[k]), k}
		for last := len(pools) - 1; last >= 0 && pools[last].price < p.price; last-- {
			q := pools[last]
			p, pools = pool{(float64(p.price*p.length) + float64(q.price*q.length)) / (p.length + q.length), p.length + q.length, q.first}, pools[:last]
		}
		pools = append(pools, p)
	}
	for _, p := range slices.Backward(pools) {
		for k := range prices[p.first:] {
			prices[p.first+k] = p.price
		}
		prices = prices[:p.first]
	}
}
