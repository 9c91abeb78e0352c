// Package answer solves a user's jobs and presents the schedule: as a table, JSON, CSV or
// a Gantt chart. In every one of them a job's id stays text.
package answer

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"tardy/internal/design"
	"tardy/internal/jobfile"
	"tardy/milp"
	"tardy/schedule"
)

// An Answer is a checked schedule of a file's jobs.
type Answer struct {
	*jobfile.File
	schedule.Result
	Method string    // that made the schedule
	Solver string    // if the method is a model
	Rules  []Outcome // of the usual rules, once it is [Answer.Compared]
	// Warning, if not empty, says why the schedule is not the one that was asked for.
	Warning string
}

// Exact solves with tardy's own solver, for at most limit or until ctx ends. A long search shows
// its progress on terminal, unless that is nil.
func Exact(ctx context.Context, f *jobfile.File, limit time.Duration, terminal io.Writer) (Answer, error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var tell func(objective, bound int64)
	if terminal != nil {
		var stop func()
		tell, stop = showProgress(terminal, f)
		defer stop()
	}
	result, err := schedule.Watch(ctx, f.Jobs, tell)
	if err != nil {
		return Answer{}, err
	}
	if cost, err := schedule.Check(f.Jobs, result.Schedule); err != nil || cost != result.Objective || cost < result.LowerBound {
		return Answer{}, errors.Join(errors.New("the schedule fails its own check, which is a bug in tardy"), err)
	}
	return Answer{File: f, Result: result, Method: design.Exact}, nil
}

// ByModel solves through a model. A solver's word is no proof, so the exact solver runs
// first, on up to a quarter of the time, and gives the bound. Its schedule stands in
// if the solver finds none, or calls a worse one optimal.
func ByModel(ctx context.Context, f *jobfile.File, model, solverName string, limit time.Duration, terminal io.Writer) (Answer, error) {
	m, err := milp.Build(f.Jobs, milp.Formulation{Model: model})
	if err != nil {
		return Answer{}, err
	}
	solver, err := milp.Open(solverName)
	if err != nil {
		return Answer{}, err
	}
	defer solver.Close()
	if err := solver.Start(ctx); err != nil { // MATLAB may take longer to start than the whole limit.
		return Answer{}, err
	}
	begin := time.Now()
	a, err := Exact(ctx, f, limit/4, terminal)
	if err != nil {
		return a, err
	}
	left := max(limit-time.Since(begin), time.Millisecond)
	ctx, cancel := context.WithTimeout(ctx, left+left/4+2*time.Second) // in case the solver overruns its limit
	defer cancel()
	claim, err := solver.Solve(ctx, m, milp.Limits{Time: left})
	cost, invalid := schedule.Check(f.Jobs, claim.Schedule)
	switch {
	case ctx.Err() != nil:
		a.Warning = "was stopped"
	case err != nil:
		a.Warning = fmt.Sprintf("failed (%v)", err)
	case invalid != nil:
		a.Warning = "found no schedule"
	case claim.Status == milp.Optimal && cost > a.Objective:
		a.Warning = fmt.Sprintf("wrongly called %s optimal", f.Cost(cost))
	default:
		a.Method, a.Solver, a.Schedule = model, solverName, schedule.Tidy(f.Jobs, claim.Schedule)
		a.Objective, err = schedule.Check(f.Jobs, a.Schedule)
		return a, err
	}
	a.Warning = fmt.Sprintf("%s %s, so this is the exact solver's schedule", solverName, a.Warning)
	return a, nil
}
