package data

import (
	"slices"

	"tardy/pipeline"
)

// The contrasts of a run: for each, a row for each cell, and then one that pools them.
const (
	Contrasts       pipeline.Table[Ratio] = "data/contrasts.csv"
	TimingContrasts pipeline.Table[Ratio] = "data/timing/contrasts.csv"
)

// The verdicts on a variant against its base, beside those on either.
const (
	Cheaper Verdict = "cheaper"
	Dearer  Verdict = "dearer"
)

// A Ratio is a contrast in one measure: in one cell, or pooled over all its cells if N and H are nil.
type Ratio struct {
	Name    string  `csv:"name"`
	Measure Measure `csv:"measure"`
	N       *int    `csv:"n"`
	H       *int    `csv:"h"`
	Pairs   int     `csv:"pairs"`
	// Value is the variant's mean over the base's, with its 95 % interval. Pooled, it is the geometric mean over the cells.
	Value float64 `csv:"ratio,9"`
	Low   float64 `csv:"ratio_low,9"`
	High  float64 `csv:"ratio_high,9"`
	// Median is that of the pairs' own ratios: what the typical instance does.
	Median  float64 `csv:"median_ratio,9"`
	Cheaper int     `csv:"pairs_cheaper"`
	Dearer  int     `csv:"pairs_dearer"`
	Verdict Verdict `csv:"verdict"`
	// Reason says why, where the verdict is not the one that the interval alone suggests.
	Reason     string `csv:"reason"`
	Base       string `csv:"base"`
	Variant    string `csv:"variant"`
	Cells      int    `csv:"cells"`
	Unfinished int    `csv:"unfinished_pairs"`
	// Apart counts the pairs whose two solves were not timed together. It is 0 in pivots.
	Apart int `csv:"pairs_timed_apart"`
}

// Cell returns the row's cell, and false for the pooled row.
func (r Ratio) Cell() (pipeline.Cell, bool) {
	if r.N == nil || r.H == nil {
		return pipeline.Cell{}, false
	}
	return pipeline.Cell{N: *r.N, H: *r.H}, true
}

// ContrastVerdicts are all that a contrast can have.
var ContrastVerdicts = []Verdict{Cheaper, Dearer, NoEffect, Mixed, Inconclusive, NotTested}

// Efforts are the measures in which a contrast is taken.
var Efforts = []Measure{Pivots, InnerTime, OuterTime}

// Spent is a solve's effort in one of them.
func (t *Trial) Spent(m Measure) float64 {
	switch m {
	case Pivots:
		return float64(t.Pivots)
	case OuterTime:
		return t.Outer
	}
	return t.Inner
}

// RatiosOf returns a contrast's rows in a measure: its cells, and last the row that pools them.
func (r Results) RatiosOf(name string, m Measure) []Ratio {
	return Where(r.Ratios, func(row Ratio) bool { return row.Name == name && row.Measure == m })
}

// MeasureOf returns the measure that best tells a contrast's work. That is pivots if one solver
// counted them all, and took some in each arm. Inner time leaves out the building of a model, and
// each solver has its own, so between models or solvers it is outer time.
func (r Results) MeasureOf(c pipeline.Contrast) Measure {
	base, variant := r.Experiment(c.Base.Experiment), r.Experiment(c.Variant.Experiment)
	pivoted := func(a pipeline.Arm) bool {
		return slices.ContainsFunc(r.Trials, func(t Trial) bool { return t.Experiment == a.Experiment && t.Order == a.Order && t.Pivots > 0 })
	}
	switch {
	case base.Solver == variant.Solver && CountsAllPivots(base.Solver) && pivoted(c.Base) && pivoted(c.Variant):
		return Pivots
	case base.Solver == variant.Solver && base.Model == variant.Model:
		return InnerTime
	}
	return OuterTime
}
