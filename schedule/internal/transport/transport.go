// Package transport finds first prices for machine time, as the dual values of a transportation problem.
//
// Each job sends its work to intervals of time at least cost. A unit of work that is late by x
// costs (x + length / 2) · weight / length, which adds up to the true cost if the whole job is
// late. The dual values of the intervals are then close to the best Lagrangian multipliers.
// No proof rests on their being right, so the arithmetic is in floating point.
//
// Products are converted before they are added, which keeps a processor from fusing the two,
// so that all take the same steps.
package transport

import (
	"math"
	"slices"

	"tardy/schedule/internal/machine"
)

// A Problem is solved by the network simplex method. Its nodes are the sources, then the
// intervals, then a root, to which artificial arcs join all others in the first basis.
type Problem struct {
	sources   []source
	middles   []float64 // of each interval
	basis     tree
	next      int     // the source whose arcs are priced next
	noise     float64 // the gain that rounding alone could cause
	allowance int64   // the work that it may still take
}

// A Source is some work, of which every unit costs as one of a job's does.
type Source struct {
	Job  machine.Job
	Work int64
}

// Each makes a source of each job.
func Each(jobs []machine.Job) []Source {
	sources := make([]Source, len(jobs))
	for i, j := range jobs {
		sources[i] = Source{j, j.Length}
	}
	return sources
}

// A source is a [Source] as the method reads it.
type source struct {
	first       int // the interval of its release
	due, weight float64
	rate        float64 // weight / length
}

const (
	// An artificial arc costs artificialFactor times a bound on any real one, so that none stays in use.
	artificialFactor = 4
	// An arc enters the basis only if it gains more than rounding could explain. Every potential has
	// once been as large as the artificial cost, and keeps an error in proportion to that.
	relativeTolerance, absoluteTolerance, artificialTolerance = 1e-9, 1e-7, 1e-13
	// maxSweeps is the work after which the method gives up, in sweeps over all arcs and nodes.
	// Random instances of 20 to 5,000 jobs took from 20 to 200.
	maxSweeps = 1000
	// arcsPerWork is how many arcs are priced in one unit of a budget's work.
	arcsPerWork = 3
)

// New poses the problem for sources that can keep the machine busy from 0 to the last edge.
// Interval k runs from edges[k] to edges[k+1].
func New(sources []Source, edges []int64) *Problem {
	p, end := &Problem{}, edges[len(edges)-1]
	var supplies, capacities []int64
	var dearest float64
	for _, s := range sources {
		j := s.Job
		after, _ := slices.BinarySearch(edges, j.Release+1)
		own := source{first: after - 1, due: float64(j.Due), weight: float64(j.Weight), rate: float64(j.Weight) / float64(j.Length)}
		p.sources = append(p.sources, own)
		supplies = append(supplies, s.Work)
		dearest = max(dearest, float64(own.rate*float64(end))) + own.weight
	}
	for k := range len(edges) - 1 {
		p.middles = append(p.middles, float64(edges[k]+edges[k+1])/2)
		capacities = append(capacities, edges[k+1]-edges[k])
	}
	p.basis = newTree(supplies, capacities, artificialFactor*dearest)
	p.noise = max(absoluteTolerance, artificialTolerance*artificialFactor*dearest)
	p.allowance = maxSweeps * int64(len(supplies)*len(capacities)/arcsPerWork+len(supplies)+len(capacities))
	return p
}

// Solve pivots until the budget is spent, and reports whether it has finished. If not, a later call goes on from there.
// It has finished when the basis is optimal, or when it gives up: in floating point, it could cycle for ever.
func (p *Problem) Solve(b *machine.Budget) (finished bool) {
	n := len(p.sources)
	for withoutGain := 0; withoutGain < n && p.allowance > 0; p.next = (p.next + 1) % n {
		interval, cost := p.cheapestArc(p.sources[p.next])
		work := 1 + (len(p.middles)-p.sources[p.next].first)/arcsPerWork
		gain := p.basis.potentials[p.next] - cost
		if gain > max(relativeTolerance*math.Abs(cost), p.noise) {
			work += p.basis.pivot(int32(p.next), int32(n+interval), gain)
			withoutGain = 0
		} else {
			withoutGain++
		}
		p.allowance -= int64(work)
		if !b.Spend(work) {
			return false
		}
	}
	return true
}

// cheapestArc returns the interval in which a unit of a source's work costs least, its price included.
func (p *Problem) cheapestArc(s source) (interval int, least float64) {
	prices := p.potentials()
	offset := float64(s.weight/2) - float64(s.rate*s.due)
	least = math.Inf(1)
	for k := s.first; k < len(prices); k++ {
		cost := prices[k]
		if p.middles[k] > s.due {
			cost += float64(s.rate*p.middles[k]) + offset
		}
		if cost < least {
			interval, least = k, cost
		}
	}
	return interval, least
}

// potentials are the dual values of the intervals.
func (p *Problem) potentials() []float64 {
	return p.basis.potentials[len(p.sources):][:len(p.middles)]
}

// Prices returns the dual value of each interval, shifted so that the least is 0.
func (p *Problem) Prices() []float64 {
	prices := slices.Clone(p.potentials())
	least := slices.Min(prices)
	for k := range prices {
		prices[k] -= least
	}
	return prices
}
