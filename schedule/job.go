package schedule

import (
	"fmt"
	"math/bits"

	"tardy/schedule/internal/machine"
)

// MaxJobs is the most jobs that one instance may have.
const MaxJobs = 1_000_000

// maxValue bounds every time and every total cost. It leaves room to add a few
// of them in an int64.
const maxValue = 1 << 60

// A Job is a piece of work. It is known by its index in the slice of jobs.
type Job struct {
	Release int64 // the earliest time at which it may run
	Length  int64 // the machine time that it needs; positive
	Due     int64 // it is tardy if it completes after this time
	Weight  int64 // the cost of one unit of tardiness: 1 for plain tardiness, 0 if lateness is free
}

// Tardiness is how long after its due date the job is if it completes at the given time.
func (j Job) Tardiness(completion int64) int64 { return max(0, completion-j.Due) }

// cost is one weighted term of Eq. (15).
func (j Job) cost(completion int64) int64 { return j.Weight * j.Tardiness(completion) }

// A JobError says which job makes an instance invalid, and why.
type JobError struct {
	Job    int // index of the job
	Reason string
}

func (e *JobError) Error() string { return fmt.Sprintf("job %d: %s", e.Job+1, e.Reason) }

// Validate reports whether jobs is an instance that this package accepts: at
// most [MaxJobs] jobs, positive lengths, no negative weight, and no time or
// possible total cost beyond 2^60. A fault in one job is a [*JobError].
func Validate(jobs []Job) error {
	if len(jobs) > MaxJobs {
		return fmt.Errorf("%d jobs are past the limit of %d", len(jobs), MaxJobs)
	}
	work, lastRelease := int64(0), int64(-maxValue)
	for i, j := range jobs {
		switch {
		case j.Length <= 0:
			return &JobError{i, "length must be positive"}
		case j.Weight < 0:
			return &JobError{i, "weight must not be negative"}
		case max(j.Release, j.Length, j.Due, j.Weight) > maxValue || min(j.Release, j.Due) < -maxValue:
			return &JobError{i, "a value beyond 2^60 would overflow"}
		}
		work, lastRelease = work+j.Length, max(lastRelease, j.Release)
		if work > maxValue || work+lastRelease > maxValue {
			return &JobError{i, "the total length would overflow"}
		}
	}
	var worst uint64
	for i, j := range jobs {
		high, low := bits.Mul64(uint64(j.Weight), uint64(j.Tardiness(lastRelease+work)))
		if high != 0 || low > maxValue-worst {
			return &JobError{i, "the total weighted tardiness could overflow"}
		}
		worst += low
	}
	return nil
}

// byRelease lists the jobs' indices by release time, ties in the order given.
func byRelease(jobs []Job) []int {
	return machine.SortedBy(len(jobs), func(j int) int64 { return jobs[j].Release })
}

// pick returns the jobs at the given indices, as the methods take them.
func pick(jobs []Job, indices []int) []machine.Job {
	picked := make([]machine.Job, len(indices))
	for k, i := range indices {
		picked[k] = machine.Job(jobs[i])
	}
	return picked
}
