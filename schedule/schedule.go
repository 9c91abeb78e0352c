package schedule

import "fmt"

// A Run is an uninterrupted stretch of work on one job, from Start to End.
type Run struct {
	Job        int // index of the job
	Start, End int64
}

// A Schedule is the machine's runs in order of time.
type Schedule []Run

// FromSlots reads the paper's notation S*, Eq. (32): the number of the job,
// counted from 1, that runs in each unit slot from time 0 on. 0 is an idle slot.
func FromSlots(slots []int) Schedule {
	var s Schedule
	for t, number := range slots {
		if t > 0 && number != 0 && number == slots[t-1] {
			s[len(s)-1].End++
		} else if number != 0 {
			s = append(s, Run{number - 1, int64(t), int64(t) + 1})
		}
	}
	return s
}

// Slots is the inverse of [FromSlots]. It has an entry for each unit of time
// from 0 on, so it suits short schedules only.
func (s Schedule) Slots() []int {
	var slots []int
	for _, r := range s {
		for int64(len(slots)) < r.Start {
			slots = append(slots, 0)
		}
		for int64(len(slots)) < r.End {
			slots = append(slots, r.Job+1)
		}
	}
	return slots
}

// Completions returns the time at which each of n jobs completes. It panics if
// a run names a job beyond n, which [Check] rules out.
func (s Schedule) Completions(n int) []int64 {
	completions := make([]int64, n)
	for _, r := range s {
		completions[r.Job] = r.End
	}
	return completions
}

// Check returns the total weighted tardiness of s, Eq. (15), or says why s is no
// schedule of these jobs. Its messages count jobs from 1.
func Check(jobs []Job, s Schedule) (int64, error) {
	if err := Validate(jobs); err != nil {
		return 0, err
	}
	done := make([]int64, len(jobs))
	var total int64
	for i, r := range s {
		if r.Job < 0 || r.Job >= len(jobs) {
			return 0, fmt.Errorf("there is no job %d", r.Job+1)
		}
		job := jobs[r.Job]
		switch {
		case r.End <= r.Start || r.End > maxValue:
			return 0, fmt.Errorf("job %d has an impossible run from %d to %d", r.Job+1, r.Start, r.End)
		case r.Start < job.Release:
			return 0, fmt.Errorf("job %d starts at time %d, before its release at time %d", r.Job+1, r.Start, job.Release)
		case i > 0 && r.Start < s[i-1].End:
			return 0, fmt.Errorf("job %d starts at time %d, while job %d is running", r.Job+1, r.Start, s[i-1].Job+1)
		}
		if done[r.Job] += r.End - r.Start; done[r.Job] == job.Length {
			if job.Weight > 0 && job.Tardiness(r.End) > (maxValue-total)/job.Weight {
				return 0, fmt.Errorf("job %d completes so late that the total would overflow", r.Job+1)
			}
			total += job.cost(r.End)
		}
	}
	for i, job := range jobs {
		if done[i] != job.Length {
			return 0, fmt.Errorf("job %d runs for %d, but its length is %d", i+1, done[i], job.Length)
		}
	}
	return total, nil
}
