package lagrange

import (
	"math"
	"math/bits"
	"slices"

	"tardy/schedule/internal/machine"
)

// Infinity is above any bill or cost, and a few of it still add up without overflow.
const Infinity = math.MaxInt64 / 4

// prices are multipliers in the whole units of a bill, with what is derived from them.
type prices struct {
	grid Grid
	unit []int64 // the price of a unit of time in each interval; not negative
	sums []int64 // the price of all the time before each edge
	// fallingFrom is the time from which the price never rises. There a job does best to run without a break.
	fallingFrom int64
	// outlooks has, for each delay rate of a job and each interval, the least that a late unit of
	// work pays in that interval or a later one, the wait included. It ends a subproblem's scan early.
	outlooks map[int64][]int64
}

// newPrices returns prices of 0, for jobs in any order.
func newPrices(grid Grid, jobs []machine.Job) *prices {
	n := grid.Intervals()
	p := &prices{grid: grid, unit: make([]int64, n), sums: make([]int64, n+1), outlooks: map[int64][]int64{}}
	// Without releases the best prices only fall, and nothing is scanned.
	released := slices.ContainsFunc(jobs, func(j machine.Job) bool { return j.Release > 0 })
	for _, j := range jobs {
		if rate := p.delayRate(j); released && p.outlooks[rate] == nil {
			p.outlooks[rate] = make([]int64, n)
		}
	}
	return p
}

// delayRate is what a unit of a late job's work pays for each unit of delay. It is rounded down
// to a few leading bits, so that many jobs share an outlook.
func (p *prices) delayRate(j machine.Job) int64 {
	const leadingBits = 3
	rate := j.Weight * p.grid.scale / j.Length
	spare := max(bits.Len64(uint64(rate))-leadingBits, 0)
	return rate >> spare << spare
}

func (p *prices) outlook(j machine.Job) []int64 { return p.outlooks[p.delayRate(j)] }

// set takes multipliers in units of cost, and holds them between 0 and the grid's ceiling.
func (p *prices) set(multipliers []float64) {
	for k, m := range multipliers {
		p.unit[k] = int64(min(max(m, 0), p.grid.ceiling) * float64(p.grid.scale))
		p.sums[k+1] = p.sums[k] + p.unit[k]*p.grid.length(k)
	}
	for rate, outlook := range p.outlooks {
		p.fillOutlook(outlook, rate)
	}
	k := len(p.unit) - 1
	for k > 0 && p.unit[k-1] >= p.unit[k] {
		k--
	}
	p.fallingFrom = p.grid.edges[k]
	if p.grid.period > 0 {
		p.fallingFrom = Infinity // Bills by phase have their own method.
	}
}

func (p *prices) fillOutlook(outlook []int64, rate int64) {
	copy(outlook, p.unit)
	for k := len(outlook) - 2; k >= 0; k-- {
		overflow, wait := bits.Mul64(uint64(rate), uint64(p.grid.length(k)))
		if overflow == 0 && wait < uint64(outlook[k]) {
			outlook[k] = min(outlook[k], outlook[k+1]+int64(wait))
		}
	}
}

// before is the price of all the time before this.
func (p *prices) before(time int64) int64 { return p.beforeIn(p.grid.interval(time), time) }

// beforeIn is before, for a time that is known to lie in interval k or at its end.
func (p *prices) beforeIn(k int, time int64) int64 {
	return p.sums[k] + p.unit[k]*(time-p.grid.edges[k])
}

// total is the price of all the time.
func (p *prices) total() int64 { return p.sums[len(p.unit)] }
