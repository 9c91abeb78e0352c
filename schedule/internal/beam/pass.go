package beam

import (
	"cmp"
	"context"
	"slices"

	"tardy/schedule/internal/chain"
	"tardy/schedule/internal/lagrange"
	"tardy/schedule/internal/machine"
)

// A Search is a piece with the bounds that guide the passes over it.
type Search struct {
	Piece    *machine.Piece // must have an order
	Instance *Instance      // made of the piece's jobs

	// A forward pass needs a table, and can use a chain as a second bound. Both are made of the instance's jobs.
	Table *lagrange.Table
	Chain *chain.Graph
	// A backward pass needs these, made of the piece's jobs.
	Deadlines *lagrange.Deadlines

	off rule // the rules that a test does without
}

// A Direction is the end of the order at which a pass begins.
type Direction int

const (
	Forward  Direction = iota // decides the first completion first
	Backward                  // decides the last completion first
)

// An expander knows the states of one direction. It serves one worker.
type expander interface {
	// expand adds the successors of a layer's state to an output, each with a quick bound.
	expand(l *layer, index int32, out *output)
	// tighten raises the bound of a successor to what its own time gives. It may stop once that is above the cutoff.
	tighten(from *pool, s *state, parentDone jobSet, cutoff int64)
}

// A pass goes through the layers once.
type pass struct {
	ctx       context.Context
	search    *Search
	direction Direction
	scale     int64 // the units of a bound in one unit of cost
	width     int   // the most states in the next layer
	// cutoff is the greatest bound that can still lead to a better order.
	cutoff int64
	// dropped is the least bound of a state for which there was no room.
	dropped int64

	layer      layer
	successors merger
	parts      [maxParts]pool // the successors of each part of a batch
	expanders  [machine.MaxWorkers]expander
}

// A step is what is kept of a state once its layer is past.
type step struct{ parent, job int32 }

// Pass goes through the layers once, and keeps at most width states of each. It offers the piece
// any better order that it finds, and raises its bound, also if ctx ends. It returns the bound
// that this pass alone has shown, in units of cost.
func (s *Search) Pass(ctx context.Context, d Direction, width int) (bound int64) {
	p := s.newPass(ctx, d)
	jobs, room := len(s.Instance.Jobs), maxSteps
	var history [][]step
	for len(history) < jobs && len(p.layer.pool.states) > 0 {
		p.width = min(width, fairWidth(room, jobs-len(history)))
		s.Piece.Nodes += int64(len(p.layer.pool.states))
		if !p.advance() {
			return p.conclude(p.leastOpenBound())
		}
		history = append(history, p.steps())
		room -= len(p.layer.pool.states)
	}
	if len(p.layer.pool.states) > 0 {
		s.Piece.Offer(p.traceBack(history))
	}
	return p.conclude(p.dropped)
}

func (p *pass) conclude(bound int64) int64 {
	p.search.Piece.RaiseScaled(bound, p.scale)
	return bound / p.scale
}

// newPass starts with the layer in which no job is done.
func (s *Search) newPass(ctx context.Context, d Direction) *pass {
	root, words := state{last: noJob}, s.Instance.words
	var scale int64
	if d == Backward {
		scale, root.time = s.Deadlines.Scale(), s.Instance.end
	} else {
		scale = s.Table.Scale()
		if s.Chain != nil {
			root.rewards = s.Chain.Rewards()
		}
	}
	p := &pass{ctx: ctx, search: s, cutoff: (s.Piece.Cost - 1) * scale, scale: scale, direction: d, dropped: lagrange.Infinity}
	p.layer = layer{pool: pool{states: []state{root}}, sets: make([]uint64, words), words: words}
	p.successors.parents = &p.layer
	return p
}

// advance replaces the layer by the next. If the context ends, it leaves the layer and reports false.
func (p *pass) advance() bool {
	if !p.expandAndMerge() || !p.tightenBounds() {
		return false
	}
	next := &p.successors.pool
	next.prune(p.cutoff)
	p.drop(next.keepBest(p.width, layerBytes))
	p.layer.replace(next)
	return true
}

func (p *pass) drop(bound int64) { p.dropped = min(p.dropped, bound) }

// expandAndMerge collects the shortlist of the layer's successors, by their quick bounds.
func (p *pass) expandAndMerge() bool {
	p.successors.reset()
	next, most := &p.successors.pool, shortlist(p.width)
	parents, wanted := len(p.layer.pool.states), p.cutoff
	for from := 0; from < parents; from += batchSize(p.width) {
		to := min(parents, from+batchSize(p.width))
		if !p.expandBatch(from, to, wanted) {
			return false
		}
		for part := range partsOf(to - from) {
			p.mergePart(&p.parts[part])
		}
		tolerated := withSlack(most)
		if to == parents {
			tolerated = most
		}
		if len(next.states) > tolerated || next.bytes() > withSlack(layerBytes) {
			dropped := next.keepBest(most, layerBytes)
			p.successors.rehash()
			p.drop(dropped)
			wanted = min(wanted, dropped-1) // A successor that is no better would be dropped too.
		}
	}
	return true
}

// expandBatch puts the successors of some states of the layer into p.parts.
func (p *pass) expandBatch(from, to int, wanted int64) bool {
	maxBytes := batchBytes / partsOf(to-from)
	return p.inParts(from, to, func(e expander, part, from, to int) {
		out := &output{pool: p.parts[part], wanted: wanted, maxBytes: maxBytes, maxTries: maxTries(p.width)}
		out.pool.reset()
		for i := int32(from); i < int32(to) && p.ctx.Err() == nil; i++ {
			e.expand(&p.layer, i, out)
		}
		p.parts[part] = out.pool
	})
}

func (p *pass) mergePart(part *pool) {
	for i := range part.states {
		p.successors.add(part, &part.states[i])
	}
	p.drop(part.dropped)
	if part.reservedBytes() > batchBytes/maxParts { // It grew in a batch of few parts.
		*part = pool{}
	}
}

// tightenBounds bounds each successor afresh.
func (p *pass) tightenBounds() bool {
	next := &p.successors.pool
	return p.inParts(0, len(next.states), func(e expander, _, from, to int) {
		for i := from; i < to; i++ {
			s := &next.states[i]
			e.tighten(next, s, p.layer.done(s.parent), p.cutoff)
		}
	})
}

func partsOf(states int) int { return (states + partSize - 1) / partSize }

// inParts shares a range of states among the workers. It reports false if the context ends.
func (p *pass) inParts(from, to int, do func(e expander, part, from, to int)) bool {
	work := int64((to - from) * len(p.search.Instance.Jobs))
	return machine.Spread(p.ctx, partsOf(to-from), work, func(worker, part int) {
		first := from + part*partSize
		do(p.expander(worker), part, first, min(to, first+partSize))
	})
}

// expander returns a worker's own.
func (p *pass) expander(worker int) expander {
	switch {
	case p.expanders[worker] != nil:
	case p.direction == Forward:
		p.expanders[worker] = newForward(p.ctx, p.search, p.width)
	default:
		p.expanders[worker] = newBackward(p.search)
	}
	return p.expanders[worker]
}

// leastOpenBound is the bound of a pass that stops here. Unless the canonical optimum was pruned, it
// goes through a state of the layer, or one that was dropped.
func (p *pass) leastOpenBound() int64 {
	best := slices.MinFunc(p.layer.pool.states, func(a, b state) int { return cmp.Compare(a.bound, b.bound) })
	return min(p.dropped, best.bound)
}

func (p *pass) steps() []step {
	steps := make([]step, len(p.layer.pool.states))
	for i, s := range p.layer.pool.states {
		steps[i] = step{s.parent, s.last}
	}
	return steps
}

// traceBack returns the order, by the piece's indices, that leads to the one state of the last layer.
func (p *pass) traceBack(history [][]step) []int {
	var order []int
	at := int32(0)
	for _, steps := range slices.Backward(history) {
		order = append(order, int(steps[at].job))
		at = steps[at].parent
	}
	if p.direction == Forward {
		slices.Reverse(order)
		return machine.Pick(p.search.Instance.inPiece, order)
	}
	return order
}
