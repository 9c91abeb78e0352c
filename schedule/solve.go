package schedule

import (
	"context"

	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/plan"
	"tardy/schedule/internal/tidy"
)

// A Result is a schedule and what is known about it.
type Result struct {
	Schedule   Schedule
	Objective  int64 // the schedule's total weighted tardiness
	LowerBound int64 // no schedule costs less
	Nodes      int64 // states that a search visited; 0 if none was needed
}

// Optimal reports whether the schedule is proved to be the best.
func (r Result) Optimal() bool { return r.LowerBound == r.Objective }

// Solve returns a schedule of least total weighted tardiness, which never idles while
// a job waits and is tidied as by [Tidy].
//
// Jobs of one length and weight take O(n log² n). Otherwise the problem is NP-hard, so give
// ctx a deadline. When ctx ends, Solve returns the best schedule that it has and a valid lower
// bound, with a nil error: see [Result.Optimal]. It may also stop so earlier, if a proof is out
// of reach and it has ceased to improve. Once ctx has ended, the schedule is tidied less, and
// beyond 200,000 jobs not at all. The only errors are those of [Validate].
//
// Solve uses all cores where that helps, and under 2 GB. A proof that comes before ctx ends
// depends on the jobs alone, not on the number of cores or their speed.
func Solve(ctx context.Context, jobs []Job) (Result, error) { return Watch(ctx, jobs, nil) }

// Watch is [Solve], and tells progress the best cost and the lower bound whenever a search
// improves either. The calls come one at a time, and should return quickly.
func Watch(ctx context.Context, jobs []Job, progress func(objective, lowerBound int64)) (Result, error) {
	if err := Validate(jobs); err != nil {
		return Result{}, err
	}
	arrivals := byRelease(jobs)
	own := pick(jobs, arrivals)
	best := plan.Run(ctx, own, progress)
	runs := tidy.Runs(ctx, own, machine.ByPriority(own, best.Priority))
	result := Result{Schedule: renumbered(runs, arrivals), LowerBound: best.Bound, Nodes: best.Nodes}
	result.Objective = machine.TotalCost(own, runs.Completions(len(jobs)))
	return result, nil
}
