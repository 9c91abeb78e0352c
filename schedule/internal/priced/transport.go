package priced

import (
	"math"
	"slices"

	"tardy/schedule/internal/machine"
)

// A transport sends each job's work to the intervals at least cost. A unit of work that is late by
// x costs (x + length / 2) · weight / length, which adds up to the true cost if the whole job is
// late. Its dual values are nearly the best prices. Nothing rests on their being right.
//
// It is the network simplex method. The nodes are the jobs, the intervals and a root. Work
// flows from a job to its parent in the tree, and to an interval from its parent.
type transport struct {
	jobs   []shipment
	middle []float64 // of each interval
	nodes  []treeNode
	value  []float64 // of each node: what a job pays for a unit of work, or an interval's price
	next   int       // the job to price next
}

// A shipment is a job, or in a large piece some that are released in a row. Those all pass for the
// one that holds the middle of their work.
type shipment struct {
	first             int // the interval of its release
	due, rate, weight float64
}

const maxShipments = 3000

type treeNode struct {
	parent, child, left, right, depth int32
	flow                              int64
}

const noNode = -1

func newTransport(jobs []machine.Job, t *tariff) *transport {
	group := (len(jobs)-1)/maxShipments + 1
	n := (len(jobs)-1)/group + 1
	root := int32(n + len(t.price))
	s := &transport{nodes: slices.Repeat([]treeNode{{child: noNode, depth: 1}}, int(root)+1), value: make([]float64, root+1)}
	s.nodes[root].depth = 0
	dear := 0.0
	for some := range slices.Chunk(jobs, group) {
		work, middle := machine.EndOf(some)-some[0].Release, 0
		for before := some[0].Length; 2*before < work; before += some[middle].Length {
			middle++
		}
		j := some[middle]
		own := shipment{t.interval(some[0].Release), float64(j.Due), float64(j.Weight) / float64(j.Length), float64(j.Weight)}
		dear = max(dear, float64(own.rate*float64(t.edges[len(t.price)]))) + own.weight
		s.nodes[len(s.jobs)].flow = work
		s.jobs = append(s.jobs, own)
	}
	for k := range t.price {
		s.middle = append(s.middle, float64(t.edges[k]+t.edges[k+1])/2)
		s.nodes[n+k].flow, s.value[n+k] = t.edges[k+1]-t.edges[k], -4*dear
	}
	for v := range root {
		s.link(v, root)
	}
	return s
}

func (s *transport) link(v, parent int32) {
	own := &s.nodes[v]
	own.parent, own.left, own.right = parent, noNode, s.nodes[parent].child
	if own.right != noNode {
		s.nodes[own.right].left = v
	}
	s.nodes[parent].child = v
}

func (s *transport) unlink(v int32) {
	own := s.nodes[v]
	if own.left == noNode {
		s.nodes[own.parent].child = own.right
	} else {
		s.nodes[own.left].right = own.right
	}
	if own.right != noNode {
		s.nodes[own.right].left = own.left
	}
}

// solve goes on until the budget is spent. It returns the prices, or nil if it is not done.
func (s *transport) solve(b *machine.Budget) []float64 {
	n := len(s.jobs)
	prices := s.value[n : len(s.value)-1]
	for sound := 0; sound < n; s.next = (s.next + 1) % n {
		j := s.jobs[s.next]
		due, rate := j.due, j.rate
		offset, least, best := float64(j.weight/2)-float64(rate*due), math.Inf(1), 0
		for k := j.first; k < len(prices); k++ {
			cost := prices[k]
			if s.middle[k] > due {
				cost += float64(rate*s.middle[k]) + offset // The conversions keep processors from fusing, so that all agree.
			}
			if cost < least {
				least, best = cost, k
			}
		}
		work := (len(prices) - j.first) / 3
		if gain := s.value[s.next] - least; gain > max(1e-9*math.Abs(least), 1e-7) {
			sound, work = 0, work+s.pivot(int32(s.next), int32(n+best), gain)
		} else {
			sound++
		}
		if !b.Spend(work + 1) {
			return nil
		}
	}
	least := slices.Min(prices)
	for k := range prices {
		prices[k] -= least
	}
	return prices
}

// pivot brings the arc from a job to an interval into the tree, and returns the work that took.
func (s *transport) pivot(job, interval int32, gain float64) (work int) {
	nodes, n := s.nodes, int32(len(s.jobs))
	// Of equally tight arcs, the last around the cycle from its top leaves, so no tree recurs.
	amount, out, belowJob := int64(math.MaxInt64), int32(noNode), true
	a, b := job, interval
	for ; a != b; work++ {
		if nodes[a].depth > nodes[b].depth {
			if a < n && nodes[a].flow < amount {
				amount, out, belowJob = nodes[a].flow, a, true
			}
			a = nodes[a].parent
		} else {
			if b >= n && nodes[b].flow <= amount {
				amount, out, belowJob = nodes[b].flow, b, false
			}
			b = nodes[b].parent
		}
	}
	for side, v := range []int32{job, interval} {
		for ; v != a; v = nodes[v].parent {
			if v < n == (side == 0) {
				nodes[v].flow -= amount
			} else {
				nodes[v].flow += amount
			}
		}
	}
	top, parent := interval, job
	if belowJob {
		top, parent, gain = job, interval, -gain
	}
	for v := top; ; { // The path from the new arc to the old one turns round.
		old := nodes[v]
		s.unlink(v)
		s.link(v, parent)
		if nodes[v].flow = amount; v == out {
			break
		}
		v, parent, amount = old.parent, v, old.flow
	}
	for v := top; ; work += 2 {
		nodes[v].depth, s.value[v] = nodes[nodes[v].parent].depth+1, s.value[v]+gain
		if nodes[v].child != noNode {
			v = nodes[v].child
			continue
		}
		for v != top && nodes[v].right == noNode {
			v = nodes[v].parent
		}
		if v == top {
			return work
		}
		v = nodes[v].right
	}
}
