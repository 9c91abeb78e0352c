package schedule

import (
	"fmt"

	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/recurrence"
)

// An InOrderVerdict compares the optimum with schedule (43), which runs each job
// whole in order of release.
type InOrderVerdict struct {
	Optimum int64 // the least total weighted tardiness of any schedule
	Optimal bool  // schedule (43) attains it
	Unique  bool  // no other schedule on whole time units without needless idling does
}

// JudgeInOrder finds the optimum by the recurrence over all subsets, with no
// pruning, and judges schedule (43) against it. It refuses more than 20 jobs
// between two idle times.
func JudgeInOrder(jobs []Job) (InOrderVerdict, error) {
	if err := Validate(jobs); err != nil {
		return InOrderVerdict{}, err
	}
	verdict := InOrderVerdict{Optimal: true, Unique: true}
	for rest := pick(jobs, byRelease(jobs)); len(rest) > 0; {
		n := machine.FirstBlock(rest)
		if n > recurrence.MaxJobs {
			return InOrderVerdict{}, fmt.Errorf("a block of %d jobs is past the recurrence's limit of %d", n, recurrence.MaxJobs)
		}
		t := recurrence.New(rest[:n])
		verdict.Optimum += t.Optimum()
		for k, job := range rest[:n] {
			prefix := uint(1)<<(k+1) - 1
			verdict.Optimal = verdict.Optimal && t.CanEnd(prefix, k)
			for j := range k {
				verdict.Unique = verdict.Unique && !t.CanEnd(prefix, j)
			}
			// A job that can wait may trade its last unit for the next job's first.
			if end := t.Makespan(prefix); k < n-1 && job.Cost(end+1) == job.Cost(end) {
				verdict.Unique = false
			}
		}
		rest = rest[n:]
	}
	verdict.Unique = verdict.Unique && verdict.Optimal
	return verdict, nil
}
