package priced

import (
	"math/bits"
	"slices"
)

// A brood is some states with their interrupted jobs.
type brood struct {
	states []state
	stacks []held
	// dropped is the least bound of a state that was meant for it and left out.
	dropped int64
}

func (b *brood) reset() { b.states, b.stacks, b.dropped = b.states[:0], b.stacks[:0], unpayable }

func (b *brood) stackOf(s *state) []held { return b.stacks[s.stack : s.stack+s.depth] }

func (b *brood) add(s state, stack []held) {
	s.stack, s.depth = int32(len(b.stacks)), int32(len(stack))
	b.states, b.stacks = append(b.states, s), append(b.stacks, stack...)
}

// bytes is about the memory that the states take.
func (b *brood) bytes() int { return 64*len(b.states) + 16*len(b.stacks) }

// trim keeps at most so many states and about so many bytes, those with the least bounds.
// It returns the least bound of the others.
func (b *brood) trim(most, bytes int) (dropped int64) {
	if b.bytes() > bytes {
		most = min(most, max(1, int(float64(len(b.states))*float64(bytes)/float64(b.bytes()))))
	}
	if len(b.states) <= most {
		return unpayable
	}
	bounds := make([]int64, len(b.states))
	for i := range b.states {
		bounds[i] = b.states[i].bound
	}
	dropped = nthLeast(bounds, most)
	ties := most
	for _, bound := range bounds {
		if bound < dropped {
			ties--
		}
	}
	b.states = slices.DeleteFunc(b.states, func(s state) bool {
		if s.bound == dropped {
			ties--
			return ties < 0
		}
		return s.bound > dropped
	})
	old := *b
	b.states, b.stacks = b.states[:0], nil
	for _, s := range old.states {
		b.add(s, old.stackOf(&s))
	}
	return dropped
}

// nthLeast returns what would be at index n if the values were sorted. It reorders them.
func nthLeast(values []int64, n int) int64 {
	for low, high := 0, len(values)-1; low < high; {
		pivot, i, j := values[low+int(scatter(uint64(high-low))%uint64(high-low+1))], low, high
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j], i, j = values[j], values[i], i+1, j-1
			}
		}
		if n <= j {
			high = j
		} else if low = i; n < i {
			break
		}
	}
	return values[n]
}

func keyOf(s *state, stack []held) uint64 {
	key := s.hash
	for _, h := range stack {
		key = scatter(key ^ uint64(h.job)<<40 ^ uint64(h.left))
	}
	return key
}

// rehash builds the index of the new layer, with room to grow.
func (p *pass) rehash() {
	size := 1 << bits.Len(uint(4*max(len(p.kin.states), len(p.now.states))+64))
	p.seen = slices.Grow(p.seen[:0], size)[:size]
	clear(p.seen)
	for i := range p.kin.states {
		at := keyOf(&p.kin.states[i], p.kin.stackOf(&p.kin.states[i])) & uint64(size-1)
		for p.seen[at] != 0 {
			at = (at + 1) & uint64(size-1)
		}
		p.seen[at] = int32(i + 1)
	}
}

// merge adds states to the new layer. Of two with the same jobs complete and interrupted it keeps the
// cheaper, or at equal cost the one whose last job binds least under rule 2. No hash enters a proof.
func (p *pass) merge(from *brood) {
	for i := range from.states {
		if 2*len(p.kin.states) > len(p.seen) {
			p.rehash()
		}
		s, mask := &from.states[i], uint64(len(p.seen)-1)
		stack := from.stackOf(s)
		for at := keyOf(s, stack) & mask; ; at = (at + 1) & mask {
			if p.seen[at] == 0 {
				p.kin.add(*s, stack)
				p.seen[at] = int32(len(p.kin.states))
				break
			}
			if old := &p.kin.states[p.seen[at]-1]; old.hash == s.hash && slices.Equal(p.kin.stackOf(old), stack) && p.sameSet(old, s) {
				if s.cost < old.cost || s.cost == old.cost && s.last < old.last {
					old.cost, old.parent, old.last = s.cost, s.parent, s.last
				}
				old.bound = min(old.bound, s.bound)
				break
			}
		}
	}
}

func (p *pass) sameSet(a, b *state) bool {
	x, y := p.doneOf(a.parent), p.doneOf(b.parent)
	for w := range x {
		differ := x[w] ^ y[w]
		for _, job := range [2]int32{a.last, b.last} {
			if int(job/64) == w {
				differ ^= 1 << (job % 64)
			}
		}
		if differ != 0 {
			return false
		}
	}
	return true
}
