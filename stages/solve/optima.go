package solve

import (
	"context"
	"fmt"

	"tardy/internal/design"
	"tardy/schedule"
	"tardy/stages/internal/data"
)

func exactOptima(ctx context.Context, instances []data.Instance, workers int) ([]data.Optimum, error) {
	optima := make([]data.Optimum, len(instances))
	return optima, inParallel(ctx, len(instances), workers, func(ctx context.Context, i int) (err error) {
		optima[i], err = exactOptimum(ctx, instances[i])
		return err
	})
}

// exactOptimum does not trust our own solver either: the plain recurrence and the
// checker must both agree with it.
func exactOptimum(ctx context.Context, in data.Instance) (data.Optimum, error) {
	jobs := in.Jobs(design.Asc, 0)
	verdict, err := schedule.JudgeInOrder(jobs)
	if err != nil {
		return data.Optimum{}, fmt.Errorf("%v: %w", in.ID, err)
	}
	best, _ := schedule.Solve(ctx, jobs) // The recurrence has found the jobs valid.
	if ctx.Err() != nil {
		return data.Optimum{}, ctx.Err()
	}
	if cost, err := schedule.Check(jobs, best.Schedule); err != nil {
		return data.Optimum{}, fmt.Errorf("%v: the exact solver's schedule: %w", in.ID, err)
	} else if cost != verdict.Optimum {
		return data.Optimum{}, fmt.Errorf("%v: the exact solver finds %d, but the recurrence %d", in.ID, cost, verdict.Optimum)
	}
	return data.Optimum{ID: in.ID, Optimum: verdict.Optimum, InOrderOptimal: verdict.Optimal, InOrderUnique: verdict.Unique}, nil
}
