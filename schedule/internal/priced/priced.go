// Package priced solves any piece. Prices on machine time give a lower bound, and guide a
// search over the sets of jobs that complete first, which finds good orders while it is
// narrow, and proves the best one once it is wide enough.
package priced

import (
	"context"
	"math"

	"tardy/schedule/internal/machine"
)

const (
	maxSearched    = 2500   // jobs; beyond this there is only the bound
	maxTransported = 20_000 // jobs; beyond this the first prices come from the best order
)

// A Search keeps what it has learnt of a piece from round to round.
type Search struct {
	ascent
	transport *transport
	width     int // of the last pass
}

// New prepares a search. The piece must have an order.
func New(p *machine.Piece) *Search {
	weights, n := 0.0, len(p.Jobs)
	for _, j := range p.Jobs {
		weights += float64(j.Weight)
	}
	// No useful price is above the total weight. With huge numbers prices stay lower, and so weaker.
	room := float64(1<<58) / float64(machine.EndOf(p.Jobs))
	scale := int64(1) << int(min(max(math.Log2(room/weights), 0), 20))
	intervals := min(8*n, max(3*n, 1600))
	if n > maxSearched {
		intervals = min(2000, max(32, 8_000_000/n))
	}
	s := &Search{ascent: ascent{Piece: p, tariff: newTariff(p.Jobs, intervals, scale), ceiling: min(weights, room)}}
	if n <= maxTransported {
		s.transport = newTransport(p.Jobs, s.tariff)
	}
	return s
}

// Searches reports whether the piece is small enough for more than a bound.
func (s *Search) Searches() bool { return len(s.Jobs) <= maxSearched }

// Round spends about so much effort. It reports whether more effort would let the search grow.
func (s *Search) Round(ctx context.Context, effort int64) (grows bool) {
	if s.best == nil {
		s.restart(ctx, byOrder(s.Piece, s.tariff))
	}
	if s.transport != nil {
		prices := s.transport.solve(&machine.Budget{Ctx: ctx, Left: 2 * effort})
		if prices == nil {
			return true
		}
		s.restart(ctx, prices)
		s.transport = nil
	}
	if s.best == nil {
		return true
	}
	s.climb(ctx, effort/2/s.work())
	n := len(s.Jobs)
	width := int(min(effort/int64(n*(200+4*n)), int64(maxWidth(n))))
	if !s.Searches() || s.Proved() || width <= s.width {
		return s.Searches() && width < maxWidth(n)
	}
	s.tariff.set(s.best, s.ceiling)
	if b := newBook(ctx, s.Jobs, s.tariff); b != nil {
		s.width = width
		b.pass(ctx, s.Piece, width)
	}
	return true
}
