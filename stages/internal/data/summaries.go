package data

import (
	"math"

	"tardy/pipeline"
)

// The checkpoints of aggregate. Those under timing/ depend on the machine. Summaries
// compare ascending with descending order, and controls with the other orders.
const (
	Summaries       pipeline.Table[Summary]       = "data/summary.csv"
	Controls        pipeline.Table[Summary]       = "data/controls.csv"
	Shares          pipeline.Table[Share]         = "data/shares.csv"
	TimingSummaries pipeline.Table[TimingSummary] = "data/timing/summary.csv"
	TimingControls  pipeline.Table[TimingSummary] = "data/timing/controls.csv"
	Overalls        pipeline.Table[Overall]       = "data/timing/overall.csv"
	Speedups        pipeline.Table[Speedup]       = "data/timing/speedups.csv"
)

// An Interval is an estimate with its 95 % interval. Any part may be NaN: unknown.
type Interval struct {
	Value float64 `csv:",2"`
	Low   float64 `csv:"_low,2"`
	High  float64 `csv:"_high,2"`
}

// Unknown is the interval of which nothing is known.
func Unknown() Interval { return Interval{math.NaN(), math.NaN(), math.NaN()} }

// Known reports whether there is an estimate.
func (i Interval) Known() bool { return !math.IsNaN(i.Value) }

// Overlaps reports whether the interval reaches into [low, high].
func (i Interval) Overlaps(low, high float64) bool { return i.Low <= high && i.High >= low }

// NoWinner is the winner of a test that found no difference.
const NoWinner = "none"

// A Difference compares ascending order with another, in one measure of effort.
type Difference struct {
	Interval         // of μ
	Geo      float64 `csv:"_geo,2"` // μ of the shifted geometric means
	// Swing is by how many per cent the two orders of one instance typically differ,
	// whichever is ahead.
	Swing  Interval `csv:"_swing"`
	P      float64  `csv:"_p,4"`    // corrected over the experiment's cells
	Winner string   `csv:"_winner"` // an order, NoWinner, or empty where there is no μ
}

// Real reports whether the test found a difference.
func (d Difference) Real() bool { return d.Winner != "" && d.Winner != NoWinner }

// A Contrast is ascending order against another, in one cell of an experiment.
type Contrast struct {
	Experiment string `csv:"experiment"`
	pipeline.Cell
	Order string `csv:"order"`
}

// A Summary is the portable side of a contrast.
type Summary struct {
	Contrast
	Pairs         int        `csv:"pairs"`
	FinishedPairs int        `csv:"finished_pairs"` // both solves optimal
	Limited       int        `csv:"limited_solves"`
	Wrong         int        `csv:"wrong_solves"`
	Failed        int        `csv:"failed_solves"`
	PivotsAsc     float64    `csv:"pivots_asc,2"`
	PivotsOther   float64    `csv:"pivots_other,2"`
	Pivots        Difference `csv:"mu_pivots"`
	// The share of optimal solves that returned schedule (43), in per cent.
	ReturnedAsc   Interval `csv:"in_order_returned_asc"`
	ReturnedOther Interval `csv:"in_order_returned_other"`
}

// A TimingSummary is the timed side of a contrast.
type TimingSummary struct {
	Contrast
	InnerAsc   float64    `csv:"inner_asc_s,7"`   // Eq. (74)
	InnerOther float64    `csv:"inner_other_s,7"` // Eq. (75)
	OuterAsc   float64    `csv:"outer_asc_s,7"`   // Eq. (79)
	OuterOther float64    `csv:"outer_other_s,7"` // Eq. (80)
	In         Difference `csv:"mu_in"`
	Out        Difference `csv:"mu_out"`
	// Apart counts the pairs that were not timed together. With any, a figure in time is not tested.
	Apart int `csv:"pairs_timed_apart,added"`
}

// An Overall pools an experiment's cells, each with the same weight.
type Overall struct {
	Experiment string     `csv:"experiment"`
	Order      string     `csv:"order"`
	Cells      int        `csv:"cells"`
	Pairs      int        `csv:"pairs"`
	In         Difference `csv:"mu_in"`
	Pivots     Difference `csv:"mu_pivots"`
	Apart      int        `csv:"pairs_timed_apart,added"`
}

// A Share says how often schedule (43) is optimal in a place, in per cent.
type Share struct {
	Place
	Instances int      `csv:"instances"`
	Optimal   Interval `csv:"in_order_optimal"`
	Unique    Interval `csv:"in_order_unique"`
	// ShiftReading is Optimal if (9) only dropped shifts that never fall.
	ShiftReading Interval `csv:"in_order_optimal_shift_reading"`
}

// A Speedup compares an experiment with an earlier one of its study, its base, on the
// instances that both solved in ascending order.
type Speedup struct {
	Base       string `csv:"base"`
	Experiment string `csv:"experiment"`
	Instances  int    `csv:"instances"`
	Unfinished int    `csv:"unfinished"` // by either; they count with what they spent
	// Factor is the geometric mean of the base's outer time over the experiment's.
	Factor Interval `csv:"speedup"`
	// PivotFactor is the same for pivots, shifted by 10. It means something on one solver only.
	PivotFactor Interval `csv:"pivot_factor"`
	// Top is the cell where Factor is greatest.
	Top       pipeline.Cell `csv:"top_"`
	TopFactor float64       `csv:"top_speedup,2"`
	// Of the instances where one order needs fewer pivots in each of the two, Flipped
	// is the share, in per cent, where it is not the same order.
	Decided int      `csv:"decided"`
	Flipped Interval `csv:"flipped"`
	Apart   int      `csv:"pairs_timed_apart,added"`
}
