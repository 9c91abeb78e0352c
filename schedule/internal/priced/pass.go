package priced

import (
	"context"
	"math/bits"
	"slices"

	"tardy/schedule/internal/chain"
	"tardy/schedule/internal/machine"
)

// The bytes that a pass may take: for what it keeps of past layers, for the layer that it is
// forming, and for the states of one batch. The garbage collector may double them.
const historyBytes, layerBytes, batchBytes = 300 << 20, 60 << 20, 40 << 20

// A pass keeps at most maxSteps states of its past layers. Most layers are far from full, so one
// may take up to overdraft times its share of the room that is left.
const maxSteps, overdraft = historyBytes / 9, 8

func maxWidth(jobs int) int { return min(overdraft*maxSteps/jobs, layerBytes/(4*64)) }

// fairWidth is the most states for the next of some layers. It leaves one for each of the others.
func fairWidth(room, layers int) int { return 1 + overdraft*(room-layers)/(layers+overdraft-1) }

// A layer is the states in which equally many jobs are complete.
type layer struct {
	brood
	done []uint64 // the set of those jobs, for each state
}

// A step is what a state keeps once its layer is past.
type step struct{ parent, job int32 }

// A pass goes through the layers once, keeping at most width states of each.
type pass struct {
	*book
	paths   *chain.Graph // may be nil
	width   int
	movers  [machine.MaxWorkers]*mover
	limit   int64
	dropped int64 // the least bound of a state for which there was no room
	now     layer
	// Work is cut into parts by the number of states alone, so that any number of workers gives the same layers.
	born []brood
	kin  brood
	seen []int32
}

// pass offers the piece any better order that it finds, and raises its bound.
func (b *book) pass(ctx context.Context, piece *machine.Piece, paths *chain.Graph, width int) {
	p := &pass{book: b, paths: paths, width: width, limit: (piece.Cost - 1) * b.scale, dropped: unpayable}
	p.now.states, p.now.done = []state{{last: -1}}, make([]uint64, b.words)
	if paths != nil {
		p.now.states[0].rewards = paths.Rewards()
	}
	var history [][]step
	for room := maxSteps; len(history) < len(b.jobs) && len(p.now.states) > 0; room -= len(p.now.states) {
		p.width = min(width, fairWidth(room, len(b.jobs)-len(history)))
		piece.Nodes += int64(len(p.now.states))
		least := p.dropped
		if !p.advance(ctx) {
			for _, s := range p.now.states {
				least = min(least, s.bound)
			}
			piece.Raise((least + b.scale - 1) / b.scale)
			return
		}
		steps := make([]step, len(p.now.states))
		for i, s := range p.now.states {
			steps[i] = step{s.parent, s.last}
		}
		history = append(history, steps)
	}
	if len(p.now.states) > 0 {
		order := make([]int, len(b.jobs))
		for k, at := len(order)-1, int32(0); k >= 0; k-- {
			order[k], at = b.index[history[k][at].job], history[k][at].parent
		}
		piece.Offer(order)
	}
	piece.Raise((p.dropped + b.scale - 1) / b.scale)
}

func (p *pass) mover(worker int) *mover {
	if p.movers[worker] == nil {
		p.movers[worker] = &mover{clerk: clerk{book: p.book, memoBits: min(17, len(p.jobs), 2+bits.Len(uint(p.width*len(p.jobs))))}, paths: p.paths, limit: p.limit}
	}
	return p.movers[worker]
}

// begun writes the set of jobs that are complete or interrupted.
func begun(set, done []uint64, last int32, stack []held) []uint64 {
	set = append(set[:0], done...)
	if last >= 0 {
		set[last/64] |= 1 << (last % 64)
	}
	for _, h := range stack {
		set[h.job/64] |= 1 << (h.job % 64)
	}
	return set
}

const partSize, maxParts = 128, 32

func (p *pass) doneOf(parent int32) []uint64 { return p.now.done[int(parent)*p.words:][:p.words] }

// spread shares some states among the workers.
func (p *pass) spread(ctx context.Context, states int, do func(m *mover, part, from, to int)) bool {
	return machine.Spread(ctx, (states+partSize-1)/partSize, int64(states*len(p.jobs)), func(worker, part int) {
		do(p.mover(worker), part, part*partSize, min(states, (part+1)*partSize))
	})
}

// advance replaces the layer by the next, unless ctx ends.
func (p *pass) advance(ctx context.Context) bool {
	p.kin.reset()
	p.rehash()
	// Parents are taken a batch at a time. What the batches so far have shown limits the next.
	limit, room := p.limit, 3*p.width+16
	for first := 0; first < len(p.now.states); {
		batch := min(len(p.now.states)-first, max(1, p.width/4), maxParts*partSize)
		parts := (batch + partSize - 1) / partSize
		for len(p.born) < parts {
			p.born = append(p.born, brood{})
		}
		if !p.spread(ctx, batch, func(m *mover, part, from, to int) {
			var set []uint64
			out := p.born[part]
			out.reset()
			m.ctx, m.out, m.limit, m.allowance, m.room = ctx, &out, limit, 500+4*p.width, batchBytes/parts
			for i := int32(first + from); i < int32(first+to); i++ {
				s := &p.now.states[i]
				set = begun(set, p.doneOf(i), -1, p.now.stackOf(s))
				m.expand(s, i, set, p.now.stackOf(s))
			}
			p.born[part] = out
		}) {
			return false
		}
		for part := range parts {
			p.merge(&p.born[part])
			if p.dropped = min(p.dropped, p.born[part].dropped); 64*cap(p.born[part].states)+16*cap(p.born[part].stacks) > batchBytes/maxParts {
				p.born[part] = brood{}
			}
		}
		if first += batch; len(p.kin.states) > room*3/2 || p.kin.bytes() > layerBytes*3/2 || first == len(p.now.states) && len(p.kin.states) > room {
			dropped := p.kin.trim(room, layerBytes)
			p.dropped, limit = min(p.dropped, dropped), min(limit, dropped-1)
			p.rehash()
		}
	}
	if !p.spread(ctx, len(p.kin.states), func(m *mover, _, from, to int) {
		var set []uint64
		for i := from; i < to; i++ {
			s := &p.kin.states[i]
			set = begun(set, p.doneOf(s.parent), s.last, p.kin.stackOf(s))
			s.bound = max(s.bound, s.cost*p.scale+m.gather(set, p.kin.stackOf(s), s.time, s.last))
			if s.bound <= p.limit && s.depth == 0 {
				s.bound = max(s.bound, (s.cost+m.allLate(set, s.time))*p.scale)
			}
		}
	}) {
		return false
	}
	p.kin.states = slices.DeleteFunc(p.kin.states, func(s state) bool { return s.bound > p.limit })
	p.dropped = min(p.dropped, p.kin.trim(p.width, layerBytes))
	done := make([]uint64, len(p.kin.states)*p.words)
	p.now.reset()
	for i := range p.kin.states {
		s := &p.kin.states[i]
		begun(done[i*p.words:], p.doneOf(s.parent), s.last, nil)
		p.now.add(*s, p.kin.stackOf(s))
	}
	p.now.done = done
	return true
}
