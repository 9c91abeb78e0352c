// Package general solves any [machine.Piece] of up to [MaxJobs] jobs. A piece is a block of jobs with
// the best that is known of it. The solver takes turns between a Lagrangian bound (package lagrange)
// and a beam search (package beam), neither of which decides how long it runs.
//
// Package plan has the loop. It runs a little local search and then [Solver.Round], each time with three
// times the effort, until the piece's bound meets its cost. One round does this:
//
//  1. Start. Work on the first prices for machine time. Until there are some, the round ends here.
//  2. Ascend. Move the prices so as to raise the bound, unless they have settled or there is a chain.
//  3. Share the effort between a forward and a backward pass. Steps 4 to 6 are then taken for each,
//     if its share pays for a wider pass than its last.
//  4. Tabulate the jobs' bills, if the prices have moved.
//  5. Chain. If there are no releases, and earlier passes have not sufficed, raise the stronger bound
//     of package chain. Passes then go only forward.
//  6. Search. The pass may find a better order, it raises the bound, and if it is wide enough it
//     proves the best order.
//
// A pass starts from nothing, but with the best order and prices so far. As efforts grow
// threefold, all the earlier rounds together cost half as much as the last.
package general

import (
	"context"

	"tardy/schedule/internal/beam"
	"tardy/schedule/internal/lagrange"
	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/transport"
)

// A Solver keeps what it has learnt of a piece from round to round.
type Solver struct {
	piece *machine.Piece
	grid  lagrange.Grid
	dual  *lagrange.Dual
	// The ascent gets a round's effort divided by ascentDivisor.
	ascentDivisor int64

	search      beam.Search // its bounds are nil until they are needed
	tablesValue float64     // the dual's value when the search's bills were worked out
	twoWay      bool        // whether backward passes are tried
	last        [2]outcome  // of the last pass in each direction
	chainFrom   int         // the width of a pass after which a chain is worth its cost
}

// An outcome is the width of a pass, and how far its bound was above the Lagrangian one.
type outcome struct {
	width int
	gain  float64
}

// MaxJobs is the most that a piece may have. A table of bills then takes 150 MB.
const MaxJobs = 2500

// None of these sizes can make a result wrong. Those without a reason of their own were tuned on
// the instances of testdata/released.csv, static.csv and shop.csv.
const (
	// The first prices and the chain each get so many times a round's effort.
	startEfforts, chainEfforts = 2, 2

	// The ascent gets half of the effort at first, and a third as much each time that it stalls:
	// when at least stallSteps steps gain less than the gap over stallFraction.
	firstAscentDivisor, ascentCut = 2, 3
	stallSteps, stallFraction     = 25, 50

	// A chain, or else a backward pass, is tried once a forward pass of this width has not sufficed.
	firstChainWidth, backwardFrom = 25, 10
	// maxBackwardCells limits the jobs times the intervals, so that the bills of a backward pass take 130 MB.
	maxBackwardCells = 8_000_000
	// One direction leads, and the other gets an eighth of the effort. Backward leads if its last pass
	// closed a tenth of the gap that forward's left, and is given up if it gained under a quarter as much.
	trailingDivisor, leadDivisor, hopelessDivisor = 8, 10, 4
)

// New prepares the rounds. The piece must have an order.
func New(p *machine.Piece) *Solver {
	grid, byPhase := lagrange.NewPhaseGrid(p.Jobs)
	if !byPhase {
		grid = lagrange.NewGrid(p.Jobs, intervalsFor(len(p.Jobs)))
	}
	s := &Solver{
		piece: p, grid: grid, dual: lagrange.NewDual(p, grid, transport.Each(p.Jobs)), search: beam.Search{Piece: p},
		ascentDivisor: firstAscentDivisor, chainFrom: firstChainWidth,
	}
	// Only forward passes can use a chain. By phase, backward ones were not worth their large tables.
	s.twoWay = !byPhase && !s.chainApplies() && len(p.Jobs)*grid.Intervals() <= maxBackwardCells
	return s
}

// intervalsFor is the number of prices for so many jobs. More give a better bound, and slower steps.
func intervalsFor(jobs int) int {
	// Three for each job are its release, its due date and one more. Few jobs can afford more.
	const fewestPerJob, mostPerJob, affordable = 3, 8, 1600
	return min(max(fewestPerJob*jobs, affordable), mostPerJob*jobs)
}

// Priced reports whether there are first prices. Until then a round makes no pass, and so finds no order.
func (s *Solver) Priced() bool { return s.dual.Started() }

// Shed frees the tables of bills, and the chain with all that it has climbed. A later round builds
// them again. The prices stay.
func (s *Solver) Shed() { s.search = beam.Search{Piece: s.piece} }

// Round spends about so much effort, in the units of a [machine.Budget]. It reports false only
// if no later round could make a wider pass, because there is no memory for one.
func (s *Solver) Round(ctx context.Context, effort int64) (grows bool) {
	if !s.dual.Start(ctx, startEfforts*effort) {
		return true
	}
	s.ascend(ctx, effort)
	if s.tablesValue != s.dual.Value() { // The prices have moved.
		s.search.Table, s.search.Deadlines, s.tablesValue = nil, nil, s.dual.Value()
	}
	forward, backward := s.share(effort)
	grows = s.pass(ctx, beam.Forward, forward)
	if backward > 0 {
		grows = s.pass(ctx, beam.Backward, backward) || grows
	}
	return grows
}

// share divides a round's effort between the directions. A search gains most if it begins at the
// end where the Lagrangian bound is weakest, and only a trial shows which that is.
func (s *Solver) share(effort int64) (forward, backward int64) {
	f, b := s.last[beam.Forward], s.last[beam.Backward]
	gap := float64(s.piece.Cost) - s.dual.Value()
	switch {
	case f.width < backwardFrom || !s.twoWay, b.width > 0 && b.gain < f.gain/hopelessDivisor:
		return effort, 0
	case b.gain > f.gain+(gap-f.gain)/leadDivisor:
		return effort / trailingDivisor, effort
	default:
		return effort, effort / trailingDivisor
	}
}

// pass makes one in a direction, if the effort pays for a wider one than the last. It reports
// whether more effort could change anything.
func (s *Solver) pass(ctx context.Context, d beam.Direction, effort int64) (grows bool) {
	n := len(s.piece.Jobs)
	width := beam.WidthFor(d, effort, n)
	if s.piece.Proved() || width <= s.last[d].width {
		return width < beam.MaxWidth(n)
	}
	if s.tabulate(ctx, d) && s.raiseChain(ctx, effort) {
		bound := s.search.Pass(ctx, d, width)
		s.last[d] = outcome{width, float64(bound) - s.dual.Value()}
	}
	return true
}

// ascend improves the prices, unless the chain has taken over as the bound.
func (s *Solver) ascend(ctx context.Context, effort int64) {
	steps := effort / s.ascentDivisor / s.dual.StepWork()
	if steps == 0 || s.search.Chain != nil || s.dual.Settled() {
		return
	}
	before := s.dual.Value()
	s.dual.Ascend(ctx, steps)
	gain, gap := s.dual.Value()-before, float64(s.piece.Cost)-s.dual.Value()
	stalled := steps >= stallSteps && stallFraction*gain < gap
	if stalled {
		s.ascentDivisor *= ascentCut
	}
}

// tabulate gives the search the bills that a direction needs, under the best prices. It reports false if ctx ends.
func (s *Solver) tabulate(ctx context.Context, d beam.Direction) bool {
	search := &s.search
	if search.Instance == nil {
		search.Instance = beam.NewInstance(s.piece.Jobs)
	}
	if d == beam.Backward {
		if search.Deadlines == nil {
			search.Deadlines = lagrange.NewDeadlines(ctx, s.piece.Jobs, s.grid, s.dual.Multipliers())
		}
		return search.Deadlines != nil
	}
	if search.Table == nil {
		search.Table = lagrange.NewTable(ctx, search.Instance.Jobs, s.grid, s.dual.Multipliers())
	}
	return search.Table != nil
}
