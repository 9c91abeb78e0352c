package schedule

import "tardy/schedule/internal/machine"

// ByPriority returns the schedule that always runs, of the released and
// unfinished jobs, the one with the least priority value. Ties go to the job
// released first. The jobs must be valid, with one priority each.
func ByPriority(jobs []Job, priority []int64) Schedule {
	arrivals := byRelease(jobs)
	return renumbered(machine.ByPriority(pick(jobs, arrivals), machine.Pick(priority, arrivals)), arrivals)
}

// renumbered replaces each job i by index[i].
func renumbered(runs machine.Schedule, index []int) Schedule {
	s := make(Schedule, len(runs))
	for i, r := range runs {
		s[i] = Run{index[r.Job], r.Start, r.End}
	}
	return s
}

// inOrder is schedule (43): each job whole, in order of release.
func inOrder(jobs []Job) Schedule { return ByPriority(jobs, make([]int64, len(jobs))) }
