package data

import "tardy/pipeline"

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
	Value float64 `csv:"ratio,6"`
	Low   float64 `csv:"ratio_low,6"`
	High  float64 `csv:"ratio_high,6"`
	// Median is that of the pairs' own ratios: what the typical instance does.
	Median  float64 `csv:"median_ratio,6"`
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
