package equal

import (
	"context"
	"slices"
	"testing"

	"tardy/internal/random"
	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/recurrence"
)

// draw gives few distinct releases and due dates, idle time, and often due dates that fall as releases rise.
func draw(r *random.Stream, n int) []machine.Job {
	length := 1 + r.Int63n(5)
	span, spread, slope := 1+r.Int63n(int64(n)*length*5/4), 1+r.Int63n(int64(n)*length), r.Int63n(3)-1
	jobs := make([]machine.Job, n)
	for i := range jobs {
		release := r.Int63n(span) - 7
		jobs[i] = machine.Job{Release: release, Length: length, Due: slope*release + max(0, -slope)*int64(n)*length + r.Int63n(spread) - 7, Weight: 1}
	}
	return machine.Pick(jobs, machine.ByRelease(jobs))
}

func TestTheRuleAgainstTheRecurrence(t *testing.T) {
	r := random.New(1, "rule")
	for range 20_000 {
		jobs := draw(r, 1+r.Intn(11))
		order, _ := byTree(t.Context(), jobs)
		if got, want := machine.OrderCost(jobs, order), recurrence.New(jobs).Optimum(); got != want || !slices.Equal(order, byScan(jobs)) {
			t.Fatalf("%v: %v costs %d, the optimum is %d, and scanning gives %v", jobs, order, got, want, byScan(jobs))
		}
	}
}

func TestTheTreeChoosesAsTheScanDoes(t *testing.T) {
	r := random.New(1, "tree")
	for range 300 {
		jobs := draw(r, 1+r.Intn(600))
		if order, open := byTree(t.Context(), jobs); open != 0 || !slices.Equal(order, byScan(jobs)) {
			t.Fatalf("%v: %v", jobs, order)
		}
	}
}

func TestAnEndedContextLeavesTheFrontOpen(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	jobs := draw(random.New(1, "ended"), 1500)
	order, open := Order(ctx, jobs)
	if open != 1024 || !slices.Equal(order[open:], byScan(jobs)[open:]) || !slices.Equal(slices.Sorted(slices.Values(order)), machine.Identity(len(jobs))) {
		t.Errorf("%d are open in %v", open, order)
	}
}
