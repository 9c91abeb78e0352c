// Package stages lists the six stages of the study. Each has a package of its own below
// this one, and knows the others only by their files.
package stages

import (
	"io"

	"tardy/pipeline"
	"tardy/stages/aggregate"
	"tardy/stages/filter"
	"tardy/stages/generate"
	"tardy/stages/internal/diff"
	"tardy/stages/plot"
	"tardy/stages/render"
	"tardy/stages/solve"
)

// All returns the stages in order.
func All() []pipeline.Stage {
	return []pipeline.Stage{generate.Stage, filter.Stage, solve.Stage, aggregate.Stage, plot.Stage, render.Stage}
}

// Diff is "tardy diff --all" for two runs of these stages. It reports whether their portable results agree.
func Diff(dirA, dirB string, w io.Writer) (agree bool, err error) {
	return diff.Runs(All(), dirA, dirB, true, w)
}

// DiffBriefly is [Diff] in at most 15 lines, as "tardy diff" prints it.
func DiffBriefly(dirA, dirB string, w io.Writer) (agree bool, err error) {
	return diff.Runs(All(), dirA, dirB, false, w)
}
