package render

import (
	"fmt"
	"slices"

	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/stages/internal/data"
	"tardy/stages/internal/released"
)

// warnings say what the run lacks.
func (v *view) warnings() []string {
	failed := v.tallies[""].Failed
	all := slices.Concat(
		[]string{v.smallSizesWarning(), when(failed > 0, plural(failed, "solve")+" failed; running the solve stage by name tries again.")},
		v.missingSolvers(),
		v.leftOutWarnings(),
		v.clockWarnings(),
		released.Warnings(v.manifest),
	)
	return data.Where(all, func(warning string) bool { return warning != "" })
}

// smallSizesWarning keeps a trend among few jobs from being taken for the paper's, which ends among many.
func (v *view) smallSizesWarning() string {
	mostJobs := 0
	for _, e := range v.Playing(data.AsInPaper) {
		for _, c := range v.Of(e.Name, design.Desc) {
			if c.FinishedPairs > 0 {
				mostJobs = max(mostJobs, c.N)
			}
		}
	}
	return when(0 < mostJobs && mostJobs < paper.Many.N0, fmt.Sprintf(
		"This run tests the paper's findings only in part: it has at most %d jobs, and the paper goes on to %d.", mostJobs, paper.Many.N1))
}

func (v *view) leftOutWarnings() []string {
	leftOut := 0
	for _, n := range v.manifest.LeftOut {
		leftOut += n
	}
	if leftOut == 0 {
		return nil
	}
	return []string{
		fmt.Sprintf("The run leaves out %s that tardy has no recording of; tardy run --long makes them.", plural(leftOut, "slow solve")),
		when(v.tallies[""].Recorded > 0,
			"Until then, their sizes have only the instances that happen to be recorded, which may be no fair sample."),
	}
}
