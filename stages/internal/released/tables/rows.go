package tables

import (
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// The tables that earlier releases wrote, and that programs may read. They say in older
// words what [data.Verdicts] and [data.Comparisons] say.
const (
	Release2Claims        pipeline.Table[Release2Claim]  = "data/claims.csv"
	Release2Effects       pipeline.Table[Release2Effect] = "data/effects.csv"
	Release2TimingEffects pipeline.Table[Release2Effect] = "data/timing/effects.csv"
	Release1Evidence      pipeline.Table[Release1Row]    = "data/timing/evidence.csv"
	Release1Claims        pipeline.Table[Release1Claim]  = "data/timing/claims.csv"
)

// A Release2Claim is one solver's verdict on a numbered claim, in pivots.
type Release2Claim struct {
	Claim      int           `csv:"claim"`
	Solver     string        `csv:"solver"`
	Verdict    string        `csv:"verdict"`
	Experiment string        `csv:"experiment"`
	Ours       data.Interval `csv:"ours"`
	Detail     string        `csv:"detail"`
	Half       string        `csv:"half"` // of the main conclusion, where only one holds
}

// A Release1Row is the same in time. Finding is in the words of release 2, and Verdict in those of release 1.
type Release1Row struct {
	Claim      int           `csv:"claim"`
	Solver     string        `csv:"solver"`
	Experiment string        `csv:"experiment"`
	Ours       data.Interval `csv:"ours"`
	Detail     string        `csv:"detail"`
	Verdict    string        `csv:"verdict"`
	Finding    string        `csv:"finding,added"`
	Half       string        `csv:"half,added"`
}

// A Release1Claim has the verdicts of all solvers on a numbered claim, in time.
type Release1Claim struct {
	Claim     int    `csv:"claim"`
	Statement string `csv:"statement"`
	Paper     string `csv:"paper"`
	Ours      string `csv:"ours"`
	Solvers   string `csv:"solver"`
	Verdict   string `csv:"verdict"`
}

// A Release2Effect is a [data.Comparison] over an experiment's own cells, or over those that the
// solvers' defaults and the study "cause" share.
type Release2Effect struct {
	Scope      string          `csv:"scope"`
	Experiment string          `csv:"experiment"`
	Order      string          `csv:"order"`
	N          []int           `csv:"n"` // of each cell
	H          []int           `csv:"h"`
	Pairs      int             `csv:"pairs"`
	Unfinished int             `csv:"unfinished_pairs"`
	Mu         data.Difference `csv:"mu"`
	Finding    string          `csv:"finding"`
	Effort     float64         `csv:"effort,6"` // of a solve: the geometric mean of the cells' means
	Base       string          `csv:"base"`
	Change     string          `csv:"change"` // of the effect, from the base's
	Cost       float64         `csv:"cost,3"`
	data.Caveats
}
