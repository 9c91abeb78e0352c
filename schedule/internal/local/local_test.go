package local

import (
	"context"
	"slices"
	"testing"

	"tardy/internal/random"
	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/recurrence"
	"tardy/schedule/internal/trial"
)

func TestAgainstTheRecurrence(t *testing.T) {
	r, found := random.New(1, "local"), 0
	const pieces = 1000
	for range pieces {
		p := machine.NewPiece(trial.Block(r, 13))
		p.Offer(Dispatch(t.Context(), p.Jobs))
		Improve(p, &machine.Budget{Ctx: t.Context(), Left: 50_000})
		optimum := recurrence.New(p.Jobs).Optimum()
		if bound := PairingBound(t.Context(), p.Jobs, machine.Plain); bound > optimum || machine.OrderCost(p.Jobs, p.Order) != p.Cost {
			t.Fatalf("%v: %v is stated at %d, bound %d; the optimum is %d", p.Jobs, p.Order, p.Cost, bound, optimum)
		} else if p.Cost == optimum {
			found++
		}
	}
	if found < pieces*95/100 {
		t.Errorf("it finds the optimum of only %d in %d", found, pieces)
	}
}

func TestALargeBlockIsNotDispatchedToTheEndOnceTimeIsUp(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	jobs := make([]machine.Job, 100_000)
	for i := range jobs { // The rule would run these late jobs from last to first.
		jobs[i] = machine.Job{Length: 1, Weight: int64(1 + i)}
	}
	order := Dispatch(ctx, jobs)
	if order[0] != len(jobs)-1 || !slices.IsSorted(order[70_000:]) {
		t.Errorf("the order begins with %v and ends with %v", order[:3], order[len(order)-3:])
	}
	if slices.Sort(order); !slices.Equal(order, machine.Identity(len(jobs))) {
		t.Error("the order does not have each job once")
	}
}
