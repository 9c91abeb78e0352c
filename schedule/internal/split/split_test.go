package split

import (
	"context"
	"slices"
	"testing"

	"tardy/schedule/internal/machine"
)

func TestPeelingStopsOnceTimeIsUpAndPlacesEveryJob(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	// All but the first 20 can be peeled off, and those are left as a part.
	jobs := make([]machine.Job, 100_000)
	for i := range jobs {
		jobs[i] = machine.Job{Length: 1, Due: int64(i + 1), Weight: int64(1 + i%2)}
		if i < 20 {
			jobs[i].Due = 1
		}
	}
	priority := make([]int64, len(jobs))
	if parts := Parts(t.Context(), jobs, priority); len(parts) != 1 {
		t.Fatalf("with time there are %d parts", len(parts))
	}
	clear(priority)
	if parts := Parts(ended, jobs, priority); len(parts) != 0 {
		t.Fatal("it peeled to the end")
	}
	// The jobs go by due date, so only the first 20 may change places.
	slices.Sort(priority[:20])
	for i, place := range priority {
		if place != int64(i) {
			t.Fatalf("job %d has the place %d", i, place)
		}
	}
}
