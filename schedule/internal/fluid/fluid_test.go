package fluid

import (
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

// forAnyPiece is [New] for one of any size. The piece gets no order, whose cost would hide a bound that passed it.
func forAnyPiece(jobs []machine.Job) *Ascent {
	heaviest := int64(1)
	for _, j := range jobs {
		heaviest = max(heaviest, j.Weight)
	}
	return &Ascent{
		piece: &machine.Piece{Jobs: jobs, Cost: math.MaxInt64}, scale: 1 << 62 / heaviest,
		shares: slices.Repeat([]float64{1}, len(jobs)), usual: make([]float64, len(jobs)),
	}
}

func TestBothBoundsAgainstTheRecurrence(t *testing.T) {
	const pieces = 1000
	r := random.New(1, "fluid")
	var nearByRates, nearByPrices int
	for i := range pieces {
		jobs := machine.NewPiece(trial.Block(r, 10)).Jobs
		if i%5 == 0 {
			jobs = trial.AtTheLimit(r).Jobs
		}
		optimum, a := recurrence.New(jobs).Optimum(), forAnyPiece(jobs)
		near := func() int {
			for a.Round(t.Context(), 1000) {
			}
			if a.piece.Bound > optimum {
				t.Fatalf("%v: the bound %d passes the optimum %d", jobs, a.piece.Bound, optimum)
			}
			if a.piece.Bound < optimum-optimum/5 {
				return 0
			}
			return 1
		}
		nearByRates += near()
		a.fine = &fineGrid{}
		nearByPrices += near()
	}
	if nearByRates < pieces/2 || nearByPrices < nearByRates+pieces/10 {
		t.Errorf("of %d bounds, %d come within a fifth by rates, and %d by prices", pieces, nearByRates, nearByPrices)
	}
}

func TestAnInterruptionAnywhereLeavesAValidBound(t *testing.T) {
	r := random.New(1, "interruptions")
	for range 500 {
		jobs := machine.NewPiece(trial.Block(r, 10)).Jobs
		a, ctx := forAnyPiece(jobs), trial.Impatient(t.Context(), r.Intn(200))
		a.fine = &fineGrid{}
		for ctx.Err() == nil && a.Round(ctx, 5000) {
		}
		if optimum := recurrence.New(jobs).Optimum(); a.piece.Bound > optimum {
			t.Fatalf("%v: the bound %d passes the optimum %d", jobs, a.piece.Bound, optimum)
		}
	}
}

// busy draws a piece whose jobs arrive as fast as they are done, with about so many waiting.
func busy(r *random.Stream, n, backlog int, mostSlack int64) *machine.Piece {
	jobs, starts := make([]machine.Job, n), []int64{0}
	for i := range jobs {
		j := machine.Job{Release: starts[max(0, i-backlog)], Length: 1 + r.Int63n(100), Weight: 1 + r.Int63n(10)}
		j.Due = j.Release + j.Length + r.Int63n(mostSlack+1)
		jobs[i], starts = j, append(starts, starts[i]+j.Length)
	}
	return machine.NewPiece(jobs)
}

func TestEachStageRaisesTheBoundOfABusyPiece(t *testing.T) {
	p := busy(random.New(1, "stages"), 400, 20, 200)
	p.Offer(local.Dispatch(t.Context(), p.Jobs))
	a := New(p)
	a.step()
	byWeights := p.Bound
	for a.steps < rateSteps {
		a.step()
	}
	byRates := p.Bound
	edges, prices := a.firstPrices(machine.TotalWeight(p.Jobs) / float64(len(p.Jobs)))
	byFirstPrices, _ := lagrange.NewDual(p, lagrange.GridAt(p.Jobs, edges), nil).Evaluator(t.Context())(prices)
	for a.Round(t.Context(), 1<<20) {
	}
	const percent = 100
	if byRates < byWeights+byWeights/20 || byFirstPrices < 0.99*float64(byRates) || p.Bound < byRates+2*byRates/percent || p.Proved() {
		t.Errorf("the bound goes from %d to %d by rates, to %.0f by the first prices, and to %d; an order costs %d",
			byWeights, byRates, byFirstPrices, p.Bound, p.Cost)
	}
}

func TestAPieceWhoseJobsQueueForMuchOfItIsLeftToOtherMethods(t *testing.T) {
	if New(busy(random.New(1, "queue"), 400, 200, 200)) != nil {
		t.Error("it gets the fluid bound")
	}
}
