// Package priced solves any piece. Prices on machine time give a lower bound, and guide a
// search over the sets of jobs that complete first, which finds good orders while it is
// narrow, and proves the best one once it is wide enough.
package priced

import (
	"context"
	"math"

	"tardy/schedule/internal/chain"
	"tardy/schedule/internal/machine"
)

// maxSearched is the number of jobs beyond which there is only the bound.
const maxSearched = 2500

// A Search keeps what it has learnt of a piece from round to round.
type Search struct {
	ascent
	// transport gives good first prices, or nil if it needs more work.
	transport func(*machine.Budget) []float64
	share     int64 // the ascent gets the effort divided by this
	book      *book
	chain     *chain.Graph
	chainFrom int // the width of a pass after which a chain is worth its cost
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
	scale := int64(1) << int(min(max(math.Log2(room/weights), 0), 14))
	intervals := min(8*n, max(3*n, 1600))
	if n > maxSearched {
		intervals = min(2000, max(64, 16_000_000/n))
	}
	period := periodOf(p.Jobs)
	if period > 0 {
		intervals = n * int(period)
	}
	s := &Search{ascent: ascent{Piece: p, tariff: newTariff(p.Jobs, intervals, scale), ceiling: min(weights, room), starts: make([]int64, n)}, share: 2, chainFrom: 100}
	for k := range s.tariff.price {
		s.Sizes = append(s.Sizes, float64(s.tariff.edges[k+1]-s.tariff.edges[k]))
	}
	if s.tariff.period = period; period > 0 {
		s.Smooth = func(excess []float64) []float64 { return smoothInPhase(excess, int(period)) }
		s.transport = (&phaseTransport{jobs: p.Jobs, period: period, prices: make([]float64, intervals)}).solve
	} else {
		s.transport = newTransport(p.Jobs, s.tariff).solve
	}
	return s
}

// Searches reports whether the piece is small enough for more than a bound.
func (s *Search) Searches() bool { return len(s.Jobs) <= maxSearched }

// Shed frees the large tables, which a later round must then build again.
func (s *Search) Shed() { s.book, s.chain = nil, nil }

// Round spends about so much effort. It reports whether more effort would let the search grow.
func (s *Search) Round(ctx context.Context, effort int64) (grows bool) {
	if s.Best == nil {
		s.restart(ctx, byOrder(s.Piece, s.tariff))
	}
	if s.transport != nil {
		prices := s.transport(&machine.Budget{Ctx: ctx, Left: 2 * effort})
		if prices == nil {
			return true
		}
		s.restart(ctx, prices)
		s.transport = nil
	}
	if s.Best == nil {
		return true
	}
	s.raisePrices(ctx, effort)
	n := len(s.Jobs)
	width := int(min(effort/int64(n*(200+4*n)), int64(maxWidth(n))))
	if !s.Searches() || s.Proved() || width <= s.width {
		return s.Searches() && width < maxWidth(n)
	}
	if s.book == nil {
		s.tariff.set(s.Best, s.ceiling)
		s.book = newBook(ctx, s.Jobs, s.tariff)
	}
	if s.book != nil && s.raiseChain(ctx, effort) {
		s.width = width
		s.book.pass(ctx, s.Piece, s.chain, width)
	}
	return true
}

// raisePrices gets less of the effort each time that it closes under a fiftieth of the gap.
func (s *Search) raisePrices(ctx context.Context, effort int64) {
	steps, before := effort/s.share/s.work(), s.Ascent.Bound
	if steps == 0 || s.chain != nil || s.Settled() {
		return
	}
	s.climb(ctx, steps)
	if steps >= 25 && 50*(s.Ascent.Bound-before) < float64(s.Cost)-s.Ascent.Bound && s.Searches() {
		s.share *= 3
	}
	if s.tariff.set(s.Best, s.ceiling); s.Ascent.Bound != before {
		s.book = nil
	}
}

// Limits on a chain: its horizon times the jobs, and its links.
const maxChainCells, maxLinks = 20_000_000, 4_000_000

// raiseChain adds that bound where it applies, once a search without it has had its chance. It
// reports false if there is nothing left to search, or no time.
func (s *Search) raiseChain(ctx context.Context, effort int64) bool {
	b, n := s.book, int64(len(s.Jobs))
	if s.chain == nil && b.releases[n-1] == 0 && b.end <= maxChainCells/n && s.width >= s.chainFrom &&
		s.ceiling*float64(b.end)*float64(b.end)*float64(b.scale) < 1<<58 {
		bills := make([]int64, n)
		for j := range bills {
			bills[j] = b.floors[j][0]
		}
		slack := (s.Cost-1)*b.scale - b.toCome[0] + b.sum[len(b.price)]
		s.chain = chain.New(ctx, b.jobs, b.scale, bills, int(min(effort/200+1000, maxLinks)), func(job int, end int64) bool {
			j := &b.jobs[job]
			return j.Cost(end)*b.scale+b.upTo(end)-b.upTo(end-j.Length)-bills[job] <= slack
		})
	}
	return s.chain == nil || s.chain.Climb(ctx, s.Piece, 2*effort)
}
