package solve

import (
	"context"
	"fmt"
	"time"

	"tardy/internal/cputime"
	"tardy/internal/design"
	"tardy/stages/internal/data"
	"tardy/stages/internal/journal"
)

const (
	// fairShare is the part of its time limit that a solve must have had in processor time.
	// Even on a quiet machine it loses a little to the run's other processes.
	fairShare = 0.9
	// tries bounds how often a solve is made because it was cut short.
	tries = 5
)

// wasCutShort reports whether a solve met its time limit only because a pause or a busy machine
// let the clock run on without it. lp_solve and CBC count processor time, and so cannot.
func wasCutShort(solver string, r journal.Result, limit time.Duration) bool {
	countsElapsed := solver != design.LPSolve && solver != design.CBC
	return countsElapsed && r.Status == data.TimeLimit && r.Outer.Seconds() < fairShare*limit.Seconds()
}

// solveInFull makes a solve again until it has had its processor time. Each new try gets the time
// on the clock that this should take on the machine as it now is, and twice the margin of the last.
func (l *lane) solveInFull(ctx context.Context, q request) (journal.Result, error) {
	limit := q.TimeLimit
	for try, margin := 1, 1.0; ; try, margin = try+1, 2*margin {
		result, err := l.solve(ctx, q)
		switch {
		case err != nil || !wasCutShort(q.Solver, result, limit):
			return result, err
		case isOwn(q.Solver) && try > 1: // It may be waiting for another machine, and use no processor at all.
			return result, nil
		case try == tries:
			return result, fmt.Errorf("the machine is too busy: in %d tries, %s never got its %v of processor time for %v (the last had %v); "+
				"give the same command again when it is quieter, or with fewer --workers", tries, q.Solver, limit, q.Instance, result.Outer)
		}
		q.TimeLimit = time.Duration(float64(limit) * margin * cputime.Slowdown())
	}
}
