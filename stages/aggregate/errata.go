package aggregate

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"tardy/internal/family"
	"tardy/internal/paper"
	"tardy/schedule"
	"tardy/stages/internal/data"
)

const (
	// printedDigit is the most by which rounding to the paper's one decimal can move a figure.
	printedDigit = 0.05
	// mostErrors is how many standard errors a sample may stray by chance, at the usual 95 %.
	mostErrors = 1.96
)

// errata works out the statements of the paper that need no solver to check.
func errata() ([]data.Erratum, error) {
	none := math.NaN()
	feasible := data.Erratum{Statement: data.Schedule73, Verdict: data.Agrees, Paper: none, Ours: none, Errors: none, ShiftReading: none}
	if _, err := schedule.Check(paper.Example72.Jobs(), schedule.FromSlots(paper.Schedule73)); err != nil {
		feasible.Verdict, feasible.Fault = data.Opposite, cmp.Or(earlySlot(paper.Example72.Jobs(), paper.Schedule73), err.Error())
	}

	speedup := data.Erratum{Statement: data.Speedup84, Verdict: data.Agrees, Paper: paper.Speedup84,
		Ours: paper.Mu(paper.Example84.AscSeconds, paper.Example84.DescSeconds), Errors: none, ShiftReading: none}
	if gap := speedup.Ours - speedup.Paper; gap < -printedDigit {
		speedup.Verdict = data.Smaller
	} else if gap > printedDigit {
		speedup.Verdict = data.Larger
	}

	// No solver returns (43) more often than it is optimal, or less often than it is the only optimum.
	atMost, err := exactShare(2, 2, false)
	if err != nil {
		return nil, err
	}
	atLeast, err := exactShare(3, 2, true)
	if err != nil {
		return nil, err
	}
	return []data.Erratum{feasible, speedup,
		atMost.bounds(data.ShareAt22, paper.InOrderAt22, data.Smaller),
		atLeast.bounds(data.ShareAt32, paper.InOrderManyJobs, data.Larger)}, nil
}

// earlySlot names the first job that runs before its release, if one does. It counts from 1, as the paper does.
func earlySlot(jobs []schedule.Job, slots []int) string {
	for t, job := range slots {
		if release := jobs[job-1].Release; int64(t) < release {
			return fmt.Sprintf("job %d runs in slot %d, before its release in slot %d", job, t+1, release+1)
		}
	}
	return ""
}

// A share is in per cent, under (9) as printed, and if (9) dropped only shifts that never fall.
type share struct{ asPrinted, shiftReading float64 }

// bounds holds the paper's figure against a share that bounds it. The figure fails only if the
// bound is clearly Smaller, for an upper bound, or clearly Larger, for a lower one.
func (s share) bounds(statement string, figure float64, fails data.Verdict) data.Erratum {
	errors := func(bound float64) float64 { return (bound - figure) / math.Sqrt(bound*(100-bound)/paper.SmallSample) }
	verdict := func(bound float64) data.Verdict {
		if fails == data.Smaller && errors(bound) < -mostErrors || fails == data.Larger && errors(bound) > mostErrors {
			return fails
		}
		return data.Agrees
	}
	return data.Erratum{Statement: statement, Verdict: verdict(s.asPrinted), Paper: figure, Ours: s.asPrinted,
		Errors:       math.Abs(errors(s.asPrinted)),
		ShiftReading: s.shiftReading, ShiftVerdict: verdict(s.shiftReading)}
}

// exactShare finds the share of a cell's instances in which schedule (43) is optimal, or with
// unique the only optimum. It sums over the normal distribution, with no sampling.
func exactShare(n, h int, unique bool) (share, error) {
	var kept, inOrder [2]float64
	for d, chance := range family.Distribution(n, h) {
		jobs := d.Jobs(h)
		exact, err := schedule.JudgeInOrder(jobs)
		if err != nil {
			return share{}, err
		}
		for reading, keeps := range []bool{family.Screen(jobs) == family.Kept, d.KeptByShiftReading(h)} {
			if keeps {
				kept[reading] += chance
			}
			if keeps && exact.Optimal && (exact.Unique || !unique) {
				inOrder[reading] += chance
			}
		}
	}
	return share{100 * inOrder[0] / kept[0], 100 * inOrder[1] / kept[1]}, nil
}

// workedExamples solves the paper's worked examples and checks its printed schedules.
func workedExamples(ctx context.Context) ([]data.WorkedExample, error) {
	var all []data.WorkedExample
	for _, e := range paper.Examples {
		// They take microseconds, and must not be cut short.
		best, err := schedule.Solve(context.WithoutCancel(ctx), e.Jobs())
		if err != nil {
			return nil, err
		}
		row := data.WorkedExample{Label: e.Label, H: e.H, Due: e.Due, PaperOptimum: e.Optimum, Optimum: best.Objective, Printed: len(e.Schedules)}
		for _, printed := range e.Schedules {
			if cost, err := e.Check(printed); err == nil && cost == best.Objective {
				row.Confirmed++
			}
		}
		all = append(all, row)
	}
	return all, nil
}
