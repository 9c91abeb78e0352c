package render

import (
	"fmt"

	"tardy/internal/paper"
	"tardy/stages/internal/data"
	"tardy/stages/internal/released"
)

// warnings say what the run lacks.
func (v *view) warnings() string {
	failed := v.tallies[""].Failed
	return join(
		v.smallSizesWarning(),
		when(failed > 0, plural(failed, "solve")+" failed; running the solve stage by name tries again."),
		join(v.missingSolvers()...),
		v.leftOutWarning(),
		join(v.clockWarnings()...),
		join(released.Warnings(v.manifest)...),
	)
}

// smallSizesWarning keeps a trend among few jobs from being taken for the paper's, which ends among many.
func (v *view) smallSizesWarning() string {
	mostJobs := 0
	for _, c := range v.cellsOf(v.Playing(data.AsInPaper)) {
		if c.FinishedPairs > 0 {
			mostJobs = max(mostJobs, c.N)
		}
	}
	return when(0 < mostJobs && mostJobs < paper.Many.N0, fmt.Sprintf(
		"This run tests the paper's findings only in part: it has at most %d jobs, and the paper goes on to %d.", mostJobs, paper.Many.N1))
}

func (v *view) leftOutWarning() string {
	leftOut := 0
	for _, n := range v.manifest.LeftOut {
		leftOut += n
	}
	if leftOut == 0 {
		return ""
	}
	return join(
		fmt.Sprintf("The run leaves out %s that tardy has no recording of; tardy run --long makes them.", plural(leftOut, "slow solve")),
		when(v.tallies[""].Recorded > 0,
			"Until then, their sizes have only the instances that happen to be recorded, which may be no fair sample."),
	)
}
