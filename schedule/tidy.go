package schedule

import (
	"context"

	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/tidy"
)

// Tidy returns a schedule of the jobs that costs no more than s, never idles while a job
// waits, and avoids needless preemptions. s must pass [Check].
//
// Between two idle times, it uses a schedule with no preemption if one is as good, provided
// that there are at most 16 jobs or that they have one length and weight. Otherwise it lets
// a job run to its end whenever that makes no job more tardy than it is in s.
func Tidy(jobs []Job, s Schedule) Schedule {
	arrivals := byRelease(jobs)
	own, priority := pick(jobs, arrivals), machine.Pick(s.Completions(len(jobs)), arrivals)
	return renumbered(tidy.Runs(context.Background(), own, machine.ByPriority(own, priority)), arrivals)
}
