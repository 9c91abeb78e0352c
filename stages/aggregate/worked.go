package render

import (
	"context"

	"tardy/internal/paper"
	"tardy/schedule"
)

// A workedExample is one of the paper's instances, solved here.
type workedExample struct {
	paper.Example
	Best      schedule.Result
	Confirmed int // printed schedules that are feasible and attain our optimum
}

// Examples solves the paper's worked examples and checks its printed schedules.
func (v *view) Examples() ([]workedExample, error) {
	var all []workedExample
	for _, e := range paper.Examples {
		best, err := schedule.Solve(context.Background(), e.Jobs())
		if err != nil {
			return nil, err
		}
		worked := workedExample{Example: e, Best: best}
		for _, printed := range e.Schedules {
			if cost, err := e.Check(printed); err == nil && cost == best.Objective {
				worked.Confirmed++
			}
		}
		all = append(all, worked)
	}
	return all, nil
}
