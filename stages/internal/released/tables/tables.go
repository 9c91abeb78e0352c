// Package tables writes the tables of releases 1 and 2. Programs may rely on their
// columns and words, so aggregate still has them written; the report reads none of them.
//
// The claims are today's verdicts in older words. The effects are pooled by today's rules,
// partly over cells that no other table pools, and then worded as release 2 did.
package tables

import (
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// All are the checkpoints that [Write] writes.
var All = []pipeline.Checkpoint{
	Release2Claims, Release2Effects, Release2TimingEffects, Release1Evidence, Release1Claims,
}

// A Study is what aggregate has found.
type Study struct {
	data.Results // with the cells' summaries
	// Defaults has each solver's experiment at its default settings.
	Defaults []pipeline.Experiment
	// Pool measures as one those cells of an experiment that keep accepts. It reports whether the experiment has that order and measure.
	Pool func(e, base pipeline.Experiment, order string, m data.Measure, keep func(n, h int) bool) (Pooled, bool)
}

// Pooled is a comparison, with the sizes of its cells and the work of a solve in either order.
type Pooled struct {
	data.Comparison
	N, H   []int
	Effort float64
}

// Write writes the tables.
func Write(r *pipeline.Run, s Study, portable, timed []data.ClaimResult) {
	inPivots, evidence, byClaim := Claims(portable, timed)
	Release2Claims.Write(r, inPivots)
	Release1Evidence.Write(r, evidence)
	Release1Claims.Write(r, byClaim)
	Release2Effects.Write(r, s.Effects(data.Pivots))
	Release2TimingEffects.Write(r, s.Effects(data.InnerTime))
}
