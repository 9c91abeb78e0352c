package family

import (
	"fmt"
	"strings"

	"tardy/schedule"
)

// An Instance is one that a file gives.
type Instance struct {
	Jobs []schedule.Job // by ascending release, with ties in the file's order
	Line int            // where it starts in the file; a run folder does not keep it
}

// MarshalText writes the jobs on one line, as "release length due weight", with commas between them.
func (in Instance) MarshalText() ([]byte, error) { return []byte(in.String()), nil }

func (in Instance) String() string {
	var jobs []string
	for _, j := range in.Jobs {
		jobs = append(jobs, fmt.Sprint(j.Release, j.Length, j.Due, j.Weight))
	}
	return strings.Join(jobs, ", ")
}

// UnmarshalText reads what MarshalText wrote.
func (in *Instance) UnmarshalText(text []byte) error {
	for job := range strings.SplitSeq(string(text), ",") {
		var j schedule.Job
		if _, err := fmt.Sscan(job, &j.Release, &j.Length, &j.Due, &j.Weight); err != nil {
			return fmt.Errorf("the job %.60q is not four whole numbers", job)
		}
		in.Jobs = append(in.Jobs, j)
	}
	return nil
}

// CellOf returns the cell of a file's instances of n jobs: the longest of their jobs, and their places in Instances.
func (f Family) CellOf(n int) (h int, members []int) {
	for i, in := range f.Instances {
		if len(in.Jobs) != n {
			continue
		}
		members = append(members, i)
		for _, j := range in.Jobs {
			h = max(h, int(j.Length))
		}
	}
	return h, members
}
