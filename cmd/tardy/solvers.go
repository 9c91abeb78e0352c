package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"tardy/internal/design"
	"tardy/internal/tick"
	"tardy/milp"
	"tardy/schedule"
)

type solversCommand struct {
	Names []string `arg:"" optional:"" name:"solver" help:"Look for just these, and try each on small models: cbc, glpk, highs, lpsolve, scip, or NAME for a program tardy-solver-NAME of your own."`
}

func (c solversCommand) Run(ctx context.Context) (outcome error) {
	named := len(c.Names) > 0
	if !named {
		c.Names = slices.Concat(milp.Solvers(), milp.OwnSolvers())
	}
	for _, name := range c.Names {
		if err := (milp.Limits{}).Validate(name); err != nil {
			return err
		}
		say := func(news any) { fmt.Printf("%-8s %v\n", name, news) }
		s, err := milp.Open(name)
		if err == nil {
			say(s.Build())
		}
		if err == nil && named {
			var claims []milp.Result
			claims, err = trySolver(ctx, s)
			for _, remark := range remarksOn(name, claims) {
				say(remark)
			}
		}
		if ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			say(err)
			outcome = errDisagrees
		}
	}
	return outcome
}

// trials take any solver a moment. In each, running the jobs as they come is not optimal, and
// their models differ in size, so that neither a fixed reply nor a late one passes.
var trials = [][]schedule.Job{
	{{Release: 0, Length: 3, Due: 5, Weight: 1}, {Release: 1, Length: 2, Due: 2, Weight: 2}},
	{{Release: 0, Length: 3, Due: 6, Weight: 1}, {Release: 1, Length: 2, Due: 4, Weight: 3}, {Release: 2, Length: 2, Due: 3, Weight: 2}},
}

// trySolver solves the trials in one process of the solver. It repeats them, so that the ticks
// of a coarse clock show, unless they take so long that no clock is too coarse.
func trySolver(ctx context.Context, s *milp.Solver) (claims []milp.Result, err error) {
	const rounds, enough = 10, 2 * time.Second
	defer s.Close()
	if err := s.Start(ctx); err != nil {
		return nil, fmt.Errorf("fails: %w", err)
	}
	var spent time.Duration
	for round := 0; round < rounds && spent < enough; round++ {
		for i, jobs := range trials {
			claim, err := tryModel(ctx, s, jobs)
			if err != nil {
				return nil, fmt.Errorf("fails on small model %d of %d: %w", i+1, len(trials), err)
			}
			claims = append(claims, claim)
			spent += claim.Search
		}
	}
	return claims, nil
}

// remarksOn says what the trials showed of a solver that passed them. Of a built-in one it says only what is amiss.
func remarksOn(name string, claims []milp.Result) (remarks []string) {
	counts := "counts no pivots, so it is judged in time"
	var times []time.Duration
	for _, claim := range claims {
		times = append(times, claim.Search)
		if claim.Pivots > 0 {
			counts = "counts pivots"
		}
	}
	if claims != nil && !slices.Contains(milp.Solvers(), name) {
		remarks = append(remarks, "works: it found both optima, and "+counts)
	}
	if step, seen := tick.Of(times); seen && tick.TooCoarse(step, times) {
		remarks = append(remarks, fmt.Sprintf("warning: its clock %s, which is too coarse for small models; "+
			"their times will be mostly chance", tick.Describe(step)))
	}
	return remarks
}

func tryModel(ctx context.Context, s *milp.Solver, jobs []schedule.Job) (milp.Result, error) {
	const limit, patience = 10 * time.Second, 20 * time.Second
	best, _ := schedule.Solve(ctx, jobs) // It refuses only jobs that Build does too.
	m, err := milp.Build(jobs, milp.Formulation{Model: design.Paper})
	if err != nil {
		return milp.Result{}, err
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	claim, err := s.Solve(ctx, m, milp.Limits{Time: limit})
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		err = fmt.Errorf("it gave no reply in %v; a program of your own must write it to its second argument, "+
			"end the line, and flush it", patience)
	case err != nil:
	case claim.Status != milp.Optimal:
		err = fmt.Errorf("it stopped at a %s", claim.Status)
	case claim.Objective != best.Objective:
		err = fmt.Errorf("it calls a point of cost %d optimal, but the least cost is %d", claim.Objective, best.Objective)
	}
	return claim, err
}
