package solve

import (
	"testing"
	"time"

	"tardy/stages/internal/identity"
)

func TestForecastWeighsByKind(t *testing.T) {
	dear, cheap := kind{Solver: "dear"}, kind{Solver: "cheap"}
	tasks := func(k kind, n int) (all []*task) {
		for c := range n {
			one := &task{request: request{Solve: identity.Solve(k)}}
			one.Instance.C, one.Settings.Seed = c, c
			all = append(all, one)
		}
		return all
	}
	f := newForecast(append(tasks(dear, 3), tasks(cheap, 1001)...))
	f.enter(dear, time.Minute)
	if left, known := f.workLeft(); known {
		t.Errorf("%v is left, before any cheap solve", left)
	}
	f.enter(cheap, 10*time.Millisecond)
	if left, known := f.workLeft(); !known || left != 2*time.Minute+10*time.Second {
		t.Errorf("%v is left, %v", left, known)
	}
}
