package design

import (
	"slices"
	"testing"

	"tardy/schedule"
)

// Stored solves are found by their jobs in order, so these lists must never change.
func TestOrdersListTheJobs(t *testing.T) {
	jobs := []schedule.Job{
		{Release: 0, Length: 4, Due: 4, Weight: 2},
		{Release: 1, Length: 1, Due: 4, Weight: 3},  // It ties with the first on its modified due date, and has less left.
		{Release: 2, Length: 4, Due: 3, Weight: 1},  // It is due first, but cannot finish before 6.
		{Release: 20, Length: 2, Due: 1, Weight: 2}, // It comes after idle time.
	}
	for name, want := range map[string][]int64{
		"due": {20, 2, 0, 1}, "slack": {20, 2, 0, 1}, "length": {1, 20, 0, 2}, "weight": {2, 0, 20, 1}, "finish": {1, 0, 2, 20},
	} {
		for _, order := range []string{name, name + "-desc"} {
			listed := slices.Clone(jobs)
			OrderOf(order).Arrange(listed, nil)
			var releases []int64
			for _, j := range listed {
				releases = append(releases, j.Release)
			}
			if !slices.Equal(releases, want) {
				t.Errorf("%s lists the releases %v, want %v", order, releases, want)
			}
			slices.Reverse(want)
		}
	}
}

func TestReturned43(t *testing.T) {
	for _, c := range []struct {
		order           string
		slots           []int
		returned, known bool
	}{
		{Asc, []int{1, 1, 0, 2}, true, true},
		{Repeat, []int{1, 2, 1}, false, true},
		{Desc, []int{0, 2, 2, 0, 1}, true, true},
		{Desc, []int{1, 2}, false, true},
		{Shuffled, []int{1, 2}, false, false},
		{"due-desc", []int{2, 1}, false, false},
	} {
		if returned, known := OrderOf(c.order).Returned43(c.slots); returned != c.returned || known != c.known {
			t.Errorf("%v in order %s: got %v, %v", c.slots, c.order, returned, known)
		}
	}
}
