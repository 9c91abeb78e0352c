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
		order, stated := byTree(t.Context(), jobs)
		scanned, cost := byScan(jobs)
		if want := recurrence.New(jobs).Optimum(); machine.OrderCost(jobs, order) != want || stated != want || cost != want || !slices.Equal(order, scanned) {
			t.Fatalf("%v: the tree gives %v at %d, and scanning %v at %d; the optimum is %d", jobs, order, stated, scanned, cost, want)
		}
	}
}

func TestTheTreeChoosesAsTheScanDoes(t *testing.T) {
	r := random.New(1, "tree")
	for range 300 {
		jobs := draw(r, 1+r.Intn(600))
		scanned, want := byScan(jobs)
		if order, cost := byTree(t.Context(), jobs); cost != want || !slices.Equal(order, scanned) {
			t.Fatalf("%v: %v", jobs, order)
		}
	}
}

func TestAnEndedContextLeavesTheFrontOpen(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	jobs := draw(random.New(1, "ended"), 1500)
	order, bound := Order(ctx, jobs)
	best, optimum := byScan(jobs)
	const open = 1024 // where it first looks at the context
	if bound > optimum || slices.Equal(order, best) || !slices.Equal(order[open:], best[open:]) || !slices.Equal(slices.Sorted(slices.Values(order)), machine.Identity(len(jobs))) {
		t.Errorf("%v has the bound %d; the optimum is %d", order, bound, optimum)
	}
}
