package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"

	"tardy/internal/arith"
	"tardy/internal/jobfile"
	"tardy/milp"
	"tardy/schedule"
)

type exportCommand struct {
	jobFlags
	Model  string `required:"" placeholder:"M" help:"paper or deadline."`
	Format string `enum:"mps,lp" default:"mps" help:"mps (for any solver) or lp (CPLEX's format, for GLPK, CBC, HiGHS and SCIP)."`
	Scale  bool   `help:"Write the least whole costs, without the tardiness that no schedule avoids. A comment says how to turn the optimum back."`
}

// Solvers at their default tolerances may not tell costs apart that differ by less than
// tinyCost, or by less than tinyShare of the total.
const tinyCost, tinyShare = 1e-3, 1e-4

func (c exportCommand) Run(ctx context.Context) error {
	f, err := c.read(ctx)
	if err != nil {
		return err
	}
	c.tell(f.Lines()...)
	jobs, constant, step := leastCosts(f)
	if !c.Scale {
		jobs = f.Jobs
	}
	m, err := milp.Build(jobs, milp.Formulation{Model: c.Model})
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	const advice = "solvers at their default settings may call a wrong value optimal; --scale avoids that"
	switch {
	case c.Scale:
		m.Comment = fmt.Sprintf("Total weighted tardiness = %s + %s * optimum", f.Cost(constant), f.Cost(step))
		if f.Per > 1 { // The step may be no finite decimal.
			m.Comment = fmt.Sprintf("Total weighted tardiness = (%s + %s * optimum) / %d", f.Whole(constant), f.Whole(step), f.Per)
		}
		c.tell(m.Comment)
	case float64(step) < tinyCost*float64(f.Per)*math.Pow10(f.TimePlaces+f.WeightPlaces):
		c.tell(fmt.Sprintf("warning: costs differ by as little as %s, so %s", f.Cost(step), advice))
	case float64(step) < tinyShare*float64(constant):
		c.tell(fmt.Sprintf("warning: a tardiness of %s is unavoidable, beside costs that differ by %s, so %s",
			f.Cost(constant), f.Cost(step), advice))
	}
	if !c.Scale {
		m.CostDecimals, m.CostDivisor = f.TimePlaces+f.WeightPlaces, f.Per
	}
	if c.Format == "lp" {
		return m.WriteLP(os.Stdout)
	}
	return m.WriteMPS(os.Stdout)
}

// leastCosts returns jobs under which every schedule costs (its cost for the file − constant) / step.
func leastCosts(f *jobfile.File) (jobs []schedule.Job, constant, step int64) {
	jobs = slices.Clone(f.Jobs)
	runs := schedule.ByPriority(jobs, make([]int64, len(jobs)))
	start, end := runs[0].Start, runs[len(runs)-1].End
	var times, weights int64
	for i, j := range jobs {
		constant += j.Weight * j.Tardiness(j.Release+j.Length)
		jobs[i].Release, jobs[i].Due = j.Release-start, min(max(j.Due, j.Release+j.Length), end)-start
		times, weights = arith.GCD(arith.GCD(times, j.Length), arith.GCD(jobs[i].Release, jobs[i].Due)), arith.GCD(weights, j.Weight)
	}
	weights = max(weights, 1)
	for i, j := range jobs {
		jobs[i] = schedule.Job{Release: j.Release / times, Length: j.Length / times, Due: j.Due / times, Weight: j.Weight / weights}
	}
	if weights > math.MaxInt64/times { // Then no job can be tardy, or the file would have been refused.
		return jobs, constant, times
	}
	return jobs, constant, times * weights
}
