package data

import "tardy/pipeline"

// The effect of order in each experiment, what it comes from, and its exact size at two jobs.
const (
	Comparisons       pipeline.Table[Comparison] = "data/comparisons.csv"
	TimingComparisons pipeline.Table[Comparison] = "data/timing/comparisons.csv"
	Factors           pipeline.Table[Factor]     = "data/factors.csv"
	Levels            pipeline.Table[Level]      = "data/levels.csv"
	Censuses          pipeline.Table[Census]     = "data/census.csv"
)

// A Scope is the cells of an experiment that a comparison pools.
type Scope string

// The scopes. Only experiments that claims are put to have the last two.
const (
	AllCells Scope = "all"
	TwoJobs  Scope = "two jobs"
	MoreJobs Scope = "more jobs"
)

// A Comparison is ascending order against another, pooled over cells.
type Comparison struct {
	Experiment string     `csv:"experiment"`
	Order      string     `csv:"order"`
	Measure    Measure    `csv:"measure"`
	Scope      Scope      `csv:"scope"`
	Verdict    Verdict    `csv:"verdict"`
	Cells      int        `csv:"cells"`
	Pairs      int        `csv:"pairs"`
	Unfinished int        `csv:"unfinished_pairs"`
	Mu         Difference `csv:"mu"`
	Range
	AscWins   int `csv:"cells_won_asc"`
	OtherWins int `csv:"cells_won_other"`
	// Won is the range over those cells, and unknown if there are none.
	Won Range `csv:"won_"`
	// Saving is by how many pivots or seconds the other order's mean is less, in the median cell.
	Saving float64 `csv:"saving,7"`
	// Base is the experiment at default settings that this one varies, in the same cells.
	// Cost is the work of a solve, in either order, over that of the base.
	Base string  `csv:"base"`
	Cost float64 `csv:"cost,3"`
	// Slight is set if the mean effect is surely small, whatever the verdict says of its sign.
	Slight bool `csv:"slight,added"`
	Caveats
}

// Caveats say how far a comparison's figures can be trusted.
type Caveats struct {
	// Reason and Apart are as in a [Ratio].
	Reason string `csv:"reason,added"`
	Apart  int    `csv:"pairs_timed_apart,added"`
	// CostLow and CostHigh are the cost's interval, in per cent of the base's work.
	CostLow     float64 `csv:"cost_percent_low,added"`
	CostHigh    float64 `csv:"cost_percent_high,added"`
	CostPairing string  `csv:"cost_pairing,added"`
	CostApart   bool    `csv:"cost_timed_apart,added"`
}

// A cost is on the instances that both experiments solved, or else between two families.
const (
	Paired   = "paired"
	Unpaired = "unpaired"
)

// A Range is the least and the greatest of several μ.
type Range struct {
	Least float64 `csv:"mu_least,2"`
	Most  float64 `csv:"mu_most,2"`
}

// A Factor is a term of the full design in the study "cause": a key of the profile, or
// several that act together, separated by spaces.
type Factor struct {
	Term string `csv:"term"`
	// Share is the term's part, in per cent, of the variance of the settings' log ratios.
	Share Interval `csv:"share"`
}

// A Level is the settings of that design in which one key has one value.
type Level struct {
	Solver   string `csv:"solver"`
	Key      string `csv:"key"`
	Value    string `csv:"value"`
	Settings int    `csv:"settings"`
	// Mu is that of the geometric mean of their ratios, and Verdict says which order is ahead in it.
	Mu      Interval `csv:"mu"`
	Verdict Verdict  `csv:"verdict"`
	// Typical is the range of their μ of geometric means, which a few costly instances cannot swing.
	Typical Range `csv:"typical_"`
	// AscAhead and AscBehind count the settings that have those verdicts.
	AscAhead  int `csv:"ascending_ahead"`
	AscBehind int `csv:"ascending_behind"`
	Range
	// Size is the mean distance of their log ratios from zero, in per cent of that distance under
	// the key's value "default", or else under its other values. SizeVerdict compares the two.
	Size        Interval `csv:"size"`
	SizeVerdict Verdict  `csv:"size_verdict"`
	// Twofold is set if the whole interval of Size lies above twice that distance, or below half of it.
	Twofold bool `csv:"twofold"`
	// Cost is the work of a solve, in either order, over that in the same settings that Size has.
	Cost float64 `csv:"cost,3"`
}

// A Census is the expected pivots of each order at two jobs, with no sampling error.
type Census struct {
	Experiment string `csv:"experiment"`
	pipeline.Cell
	Models     int     `csv:"models"`
	PivotsAsc  float64 `csv:"pivots_asc,4"`
	PivotsDesc float64 `csv:"pivots_desc,4"`
	Mu         float64 `csv:"mu_pivots,2"`
}
