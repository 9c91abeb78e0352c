package coarse

import (
	"context"
	"math"
	"slices"
	"testing"

	"tardy/internal/random"
	"tardy/schedule/internal/lagrange"
	"tardy/schedule/internal/local"
	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/recurrence"
	"tardy/schedule/internal/trial"
)

// fromAFewIntervals starts so coarse that even a dozen jobs are sampled, and share intervals.
func fromAFewIntervals(r *random.Stream, p *machine.Piece) *Levels {
	return &Levels{piece: p, intervals: 1 + r.Intn(3), finest: 64, aimedAt: math.Inf(-1)}
}

// mustBeSound looks at the dual's own value, since a piece would hide a bound that passed its cost.
func mustBeSound(t *testing.T, l *Levels, optimum int64) {
	t.Helper()
	p := l.piece
	if p.Bound > optimum || l.dual.Value() > float64(optimum) {
		t.Fatalf("%v: the bounds %d and %g at %d intervals pass the optimum %d", p.Jobs, p.Bound, l.dual.Value(), l.intervals, optimum)
	}
	if !slices.Equal(slices.Sorted(slices.Values(p.Order)), machine.Identity(len(p.Jobs))) || machine.OrderCost(p.Jobs, p.Order) != p.Cost {
		t.Fatalf("%v: %v is no order that costs %d", p.Jobs, p.Order, p.Cost)
	}
}

func TestEveryLevelAgainstTheRecurrence(t *testing.T) {
	const pieces = 1000
	r := random.New(1, "levels")
	found, near := 0, 0
	for i := range pieces {
		p := trial.InOrder(trial.Block(r, 12))
		if i%5 == 0 {
			p = trial.AtTheLimit(r)
		}
		optimum := recurrence.New(p.Jobs).Optimum()
		l := fromAFewIntervals(r, p)
		for more := true; more; {
			more = l.Round(t.Context(), 10_000)
			mustBeSound(t, l, optimum)
		}
		if p.Cost == optimum {
			found++
		}
		if p.Bound >= optimum-optimum/10 {
			near++
		}
	}
	if found < pieces*9/10 || near < pieces*8/10 {
		t.Errorf("of %d, only %d have the optimum, and %d a bound within a tenth of it", pieces, found, near)
	}
}

func TestAnInterruptionAnywhereLeavesAValidBound(t *testing.T) {
	r, cut := random.New(1, "interruptions"), 0
	for range 1000 {
		p := trial.InOrder(trial.Block(r, 12))
		optimum := recurrence.New(p.Jobs).Optimum()
		l := fromAFewIntervals(r, p)
		ctx := trial.Impatient(t.Context(), r.Intn(300))
		for more := true; more && ctx.Err() == nil; {
			more = l.Round(ctx, 1000)
			mustBeSound(t, l, optimum)
		}
		if ctx.Err() != nil {
			cut++
		}
	}
	if cut < 500 {
		t.Errorf("only %d were cut short", cut)
	}
}

func TestASampleHasAllTheWorkAndNeverIdles(t *testing.T) {
	r := random.New(1, "samples")
	for range 500 {
		p, size := machine.NewPiece(trial.Block(r, 300)), 1+r.Intn(50)
		sources := newSampler(p.Jobs).sample(size)
		var work int64
		for _, s := range sources {
			if s.Job.Release > work {
				t.Fatalf("%v: the sample %v idles from %d", p.Jobs, sources, work)
			}
			work += s.Work
		}
		if work != machine.EndOf(p.Jobs) || len(sources) > 3*size {
			t.Fatalf("%v: a sample of %d has %d sources, with the work %d", p.Jobs, size, len(sources), work)
		}
	}
}

// withAStep draws a piece in which every twentieth job is far heavier than the rest. Those go first.
// So its prices fall steeply at first, and hardly at all from then on.
func withAStep(r *random.Stream) *machine.Piece {
	jobs := make([]machine.Job, 1000)
	for i := range jobs {
		jobs[i] = machine.Job{Length: 50 + r.Int63n(50), Weight: 1}
		if i%20 == 0 {
			jobs[i].Weight = 5000 + r.Int63n(5000)
		}
		jobs[i].Due = jobs[i].Length
	}
	p := machine.NewPiece(jobs)
	p.Offer(local.Dispatch(context.Background(), jobs))
	return p
}

func TestTheNextLevelCutsWhereThePricesChange(t *testing.T) {
	p := withAStep(random.New(1, "cuts"))
	l := New(p, 2*fewestIntervals)
	for l.Round(t.Context(), 1<<22) {
	}
	even := lagrange.NewDual(p, lagrange.NewGrid(p.Jobs, l.intervals), l.sample())
	even.Start(t.Context(), 1<<30)
	even.Ascend(t.Context(), 200)
	if own, other := float64(p.Cost)-l.dual.Value(), float64(p.Cost)-even.Value(); own > other/3 {
		t.Errorf("the gap is %.0f, against %.0f on an even grid", own, other)
	}
}

// With no effort for its transport, a level has only the prices that it starts from. The piece's order is a poor source for those.
func TestTheNextLevelStartsFromThePricesOfTheLast(t *testing.T) {
	p := withAStep(random.New(1, "warm"))
	l := New(p, 2*fewestIntervals)
	for l.intervals == fewestIntervals {
		l.Round(t.Context(), 1<<22)
	}
	last := l.aimedAt
	p.Order = machine.Identity(len(p.Jobs))
	if l.dual.Start(t.Context(), 0); l.dual.Value() < last {
		t.Errorf("a level starts at %.0f, and the last had reached %.0f", l.dual.Value(), last)
	}
}
