package local

import (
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
		p.Offer(Dispatch(p.Jobs))
		Improve(p, &machine.Budget{Ctx: t.Context(), Left: 50_000})
		optimum := recurrence.New(p.Jobs).Optimum()
		if bound := PairingBound(p.Jobs); bound > optimum || machine.OrderCost(p.Jobs, p.Order) != p.Cost {
			t.Fatalf("%v: %v is stated at %d, bound %d; the optimum is %d", p.Jobs, p.Order, p.Cost, bound, optimum)
		} else if p.Cost == optimum {
			found++
		}
	}
	if found < pieces*95/100 {
		t.Errorf("it finds the optimum of only %d in %d", found, pieces)
	}
}
