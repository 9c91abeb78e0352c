package data

import (
	"tardy/milp"
	"tardy/pipeline"
)

// The checkpoints of solve. Solves and Timings have the same rows in the same order.
const (
	Optima  pipeline.Table[Optimum] = "data/optima.csv"
	Solves  pipeline.Table[Solve]   = "data/solves.csv"
	Timings pipeline.Table[Timing]  = "data/timing/solves.csv"
)

// An Optimum is an instance's exact optimum, and how schedule (43) compares.
type Optimum struct {
	ID
	Optimum        int64 `csv:"optimum"`
	InOrderOptimal bool  `csv:"in_order_optimal"`
	InOrderUnique  bool  `csv:"in_order_unique"`
}

// How a solve ended.
const (
	Optimal   = string(milp.Optimal)
	WorkLimit = string(milp.WorkLimit)
	TimeLimit = string(milp.TimeLimit)
	Wrong     = "wrong"  // called optimal, but the checker or the exact solver disagrees
	Failed    = "failed" // crashed, hung, or gave no answer
)

// Absent stands in the manifest for the build of a solver that was not installed.
const Absent = "absent"

// A Solve is one instance in one order on one solver.
type Solve struct {
	Experiment string `csv:"experiment"`
	Family     string `csv:"family"`
	Model      string `csv:"model"`
	Solver     string `csv:"solver"`
	pipeline.Cell
	C         int    `csv:"c"`
	Order     string `csv:"order"`
	Status    string `csv:"status"`
	Objective *int64 `csv:"objective"`
	Nodes     int64  `csv:"nodes"`
	Pivots    int64  `csv:"pivots"`
	Schedule  []int  `csv:"schedule"`
}

// ID names the instance that was solved.
func (s Solve) ID() ID { return ID{Place{s.Family, s.Cell}, s.C} }

// A Timing is the processor seconds of a solve.
type Timing struct {
	Experiment string `csv:"experiment"`
	pipeline.Cell
	C     int     `csv:"c"`
	Order string  `csv:"order"`
	Inner float64 `csv:"inner_s,7"`
	Outer float64 `csv:"outer_s,7"`
	// Recorded is set for a solve that came from the recording, and so from its machine.
	Recorded bool `csv:"recorded,added"`
	// Source is then the place of its build and machine in the manifest's list of recorded sources, from 1.
	Source int `csv:"source,added"`
	// Sitting is the same for those solves of an instance that took turns on one machine.
	Sitting string `csv:"sitting,added"`
}
