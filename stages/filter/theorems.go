package filter

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"tardy/internal/design"
	"tardy/internal/family"
	"tardy/schedule"
	"tardy/stages/internal/data"
)

// maxPermuted is the most jobs for which every schedule (62) is tried.
const maxPermuted = 7

// maxOwnChecked is the most jobs for which the draws of a profile's own family are checked. With a small
// spread the theorems drop nearly all draws, and each check goes through 2^N subsets.
const maxOwnChecked = 10

// checkTheorems compares the theorems with the recurrence, which uses none of
// them: Theorem 1 and its extension on every draw that they drop, and formula (60)
// and every schedule of Theorem 2 on the unshifted instance of each cell.
func checkTheorems(ctx context.Context, draws []data.Draw) ([]data.TheoremCheck, error) {
	checks := []data.TheoremCheck{{Statement: "agreeable"}, {Statement: "formula_60"}, {Statement: "theorem_1"}, {Statement: "theorem_2"}}
	agreeable, formula, first, second := &checks[0], &checks[1], &checks[2], &checks[3]
	for i, d := range draws {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if d.N > maxOwnChecked && !slices.Contains(family.Names(), d.Family) {
			continue
		}
		if jobs := d.Jobs(d.H); schedule.Agreeable(jobs) {
			exact, err := schedule.JudgeInOrder(jobs)
			if err != nil {
				return nil, err
			}
			if s, tardiness, ok := schedule.Theorem1(jobs); ok {
				count(first, attains(jobs, s, tardiness, exact.Optimum))
			} else {
				count(agreeable, exact.Optimal)
			}
		}
		if d.Family != design.Equal || i > 0 && d.Place == draws[i-1].Place {
			continue
		}
		jobs := family.Draw{Shifts: make([]int64, d.N)}.Jobs(d.H) // Eq. (59).
		exact, err := schedule.JudgeInOrder(jobs)
		if err != nil {
			return nil, err
		}
		count(formula, schedule.UnshiftedTardiness(int64(d.N), int64(d.H)) == exact.Optimum)
		if d.H >= d.N-1 && d.N <= maxPermuted {
			for _, rest := range combin.Permutations(d.N-1, d.N-1) {
				for k := range rest {
					rest[k]++ // The jobs after the first.
				}
				s, tardiness, ok := schedule.Theorem2(jobs, rest)
				count(second, ok && attains(jobs, s, tardiness, exact.Optimum))
			}
		}
	}
	return checks, nil
}

func count(c *data.TheoremCheck, held bool) {
	c.Cases++
	if held {
		c.Held++
	}
}

func attains(jobs []schedule.Job, s schedule.Schedule, claimed, optimum int64) bool {
	cost, err := schedule.Check(jobs, s)
	return err == nil && cost == claimed && cost == optimum
}
