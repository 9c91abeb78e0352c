package solve

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"tardy/pipeline"
	"tardy/schedule"
	"tardy/stages/internal/data"
	"tardy/stages/internal/identity"
	"tardy/stages/internal/journal"
	"tardy/stages/internal/recording"
)

// rows checks every solve of the plan, and returns the stage's two tables.
func (p *plan) rows(r *pipeline.Run, optima []data.Optimum) (solves []data.Solve, timings []data.Timing) {
	exact := data.Index(optima, func(o data.Optimum) data.ID { return o.ID })
	counts, distinct := map[string]int{}, map[identity.Solve]bool{}
	for _, c := range p.cells {
		for i, solve := range c.solves() {
			if solve == nil {
				continue // Its solver is absent, or it is long and left out.
			}
			t, id := c.tasks[i], c.tasks[i].Instance
			s := judge(t.Jobs, exact[id].Optimum, solve.Result)
			label(&s, *c.experiment, id, t.Order)
			counts[s.Status]++
			distinct[t.Solve] = true
			timing := data.Timing{Experiment: s.Experiment, Cell: id.Cell, C: id.C, Order: t.Order,
				Inner: solve.Inner.Seconds(), Outer: solve.Outer.Seconds(), Recorded: solve.recorded, Sitting: solve.Sitting}
			if solve.recorded {
				timing.Source = 1 + recording.SourceOf(r.Manifest.Recorded, solve.Record)
			}
			solves, timings = append(solves, s), append(timings, timing)
		}
	}
	for _, status := range slices.Sorted(maps.Keys(counts)) {
		r.Logf("solve: %d %s", counts[status], status)
	}
	if len(distinct) < len(solves) {
		r.Logf("solve: experiments share some, so these are %d distinct solves", len(distinct))
	}
	return solves, timings
}

// label says what a solve was of.
func label(s *data.Solve, e pipeline.Experiment, id data.ID, order string) {
	s.Experiment, s.Family, s.Model, s.Solver, s.Cell, s.C, s.Order = e.Name, e.Family, e.Model, e.Solver, id.Cell, id.C, order
}

// judge turns a solver's claim into a result. A wrong answer is kept as it was
// given. A search that stopped early keeps its best point only if that is a schedule.
func judge(jobs []schedule.Job, optimum int64, claim journal.Result) data.Solve {
	s := data.Solve{Status: claim.Status, Nodes: claim.Nodes, Pivots: claim.Pivots}
	cost, err := schedule.Check(jobs, schedule.FromSlots(claim.Slots))
	switch {
	case claim.Status == data.Optimal:
		s.Objective, s.Schedule = &claim.Objective, claim.Slots
		if err != nil || cost != claim.Objective || cost != optimum {
			s.Status = data.Wrong
		}
	case err == nil:
		s.Objective, s.Schedule = &cost, claim.Slots
	}
	return s
}

// claimOf undoes [judge]: it returns what the solver claimed, from a row of solves.csv.
func claimOf(s data.Solve) journal.Result {
	claim := journal.Result{Status: s.Status, Slots: s.Schedule, Nodes: s.Nodes, Pivots: s.Pivots}
	if s.Objective != nil {
		claim.Objective = *s.Objective
	}
	if s.Status == data.Wrong {
		claim.Status = data.Optimal
	}
	return claim
}

// checkResult says what is wrong with a result that enters or leaves the recording.
func checkResult(jobs []schedule.Job, r journal.Result) error {
	if r.Status == data.Failed {
		return errors.New("the solve failed")
	}
	if r.Status != data.Optimal && len(r.Slots) == 0 {
		return nil
	}
	cost, err := schedule.Check(jobs, schedule.FromSlots(r.Slots))
	if err != nil {
		return fmt.Errorf("the schedule is wrong: %w", err)
	}
	if cost != r.Objective {
		return fmt.Errorf("the schedule is wrong: its tardiness is %d, not %d", cost, r.Objective)
	}
	exact, err := schedule.JudgeInOrder(jobs)
	if err == nil && r.Status == data.Optimal && cost != exact.Optimum {
		return fmt.Errorf("the schedule is wrong: it is called optimal at %d, but the optimum is %d", cost, exact.Optimum)
	}
	return err
}
