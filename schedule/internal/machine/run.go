package machine

// A Run is as in package schedule.
type Run struct {
	Job        int
	Start, End int64
}

// A Schedule is runs in order of time.
type Schedule []Run

// Extend appends a run, joining it to the last one if it continues it.
func (s Schedule) Extend(r Run) Schedule {
	if last := len(s) - 1; last >= 0 && s[last].Job == r.Job && s[last].End == r.Start {
		s[last].End = r.End
		return s
	}
	return append(s, r)
}

// Completions returns the time at which each of n jobs completes.
func (s Schedule) Completions(n int) []int64 {
	completions := make([]int64, n)
	for _, r := range s {
		completions[r.Job] = r.End
	}
	return completions
}

// ByPriority always runs, of the released and unfinished jobs, the one with the least priority
// value. Ties go to the job listed first.
func ByPriority(jobs []Job, priority []int64) Schedule {
	left := make([]int64, len(jobs))
	ready := make(Heap, 0, len(jobs))
	s := make(Schedule, 0, len(jobs))
	var now int64
	for next := 0; next < len(jobs) || len(ready) > 0; {
		if len(ready) == 0 {
			now = jobs[next].Release
		}
		for ; next < len(jobs) && jobs[next].Release <= now; next++ {
			left[next] = jobs[next].Length
			ready.Push(Entry{priority[next], next})
		}
		running := ready[0].Job
		end := now + left[running]
		if next < len(jobs) {
			end = min(end, jobs[next].Release)
		}
		s = s.Extend(Run{running, now, end})
		if left[running] -= end - now; left[running] == 0 {
			ready.Pop()
		}
		now = end
	}
	return s
}
