package milp

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"sync"

	"tardy/internal/cputime"
	"tardy/internal/design"
)

// Constants of lp_solve's lp_lib.h.
const (
	lpsolveAtMost, lpsolveEqual       = 1, 3
	lpsolveOptimal, lpsolveSuboptimal = 0, 1
	lpsolveChoiceBits                 = 7 // A rule of branching has its choice of variable in these, and flags above them.
)

// lp_lib.h's numbers for our settings.
var (
	lpsolveSides   = map[string]int32{design.Up: 0, design.Down: 1}
	lpsolveChoices = map[string]int32{design.First: 0, design.Pseudocost: 4}
)

var lpsolveTuning = tuning{branch: []string{design.Down, design.Up}, pick: []string{design.First, design.Pseudocost, design.Release},
	dialect: &lpsolveDialect, branchOptions: "bb_floorfirst", pickOptions: "bb_rule"}

// lpsolveSearch is the search under way. C's random state belongs to the whole
// process, so there is one at a time.
var lpsolveSearch struct {
	sync.Mutex
	done    <-chan struct{}
	limits  Limits
	clock   cputime.Stopwatch
	calls   int
	stopped Status // the limit that was hit, if any
}

// lpsolveShouldStop is lp_solve's abort callback.
func lpsolveShouldStop(lp, _ uintptr) uintptr {
	s := &lpsolveSearch
	s.calls++
	switch l := s.limits; {
	case s.stopped != "":
	case l.Pivots > 0 && count(libLPSolve.totalPivots, lp) >= l.Pivots, l.Nodes > 0 && count(libLPSolve.totalNodes, lp) >= l.Nodes:
		s.stopped = WorkLimit
	case s.calls%32 == 0 && l.Time > 0 && s.clock.Elapsed() >= l.Time: // Reading the clock is a system call.
		s.stopped = TimeLimit
	default:
		select {
		case <-s.done:
			s.stopped = TimeLimit
		default:
			return 0
		}
	}
	return 1
}

// runLPSolve solves in this process. It leaves lp_solve's gaps at their defaults:
// an absolute gap just under 1, harmless on paper, makes it stop at wrong values.
func runLPSolve(ctx context.Context, _ *Solver, m *Model, o options) (answer, error) {
	lib, s := &libLPSolve, &lpsolveSearch
	s.Lock()
	defer s.Unlock()

	var a answer
	clock := cputime.Start()
	lp := lib.makeLP(int32(len(m.rows)), 0)
	loaded := lp != 0 && lib.load(lp, m) && lib.steer(lp, m, o)
	a.Handover = clock.Stop()
	if lp != 0 {
		defer lib.deleteLP(lp)
	}
	if !loaded {
		return a, errors.New("the library refused the model")
	}
	lib.putAbortFunc(lp, lib.callback, 0)
	lib.srand(1)
	s.done, s.limits, s.calls, s.stopped, s.clock = ctx.Done(), o.Limits, 0, "", cputime.Start()
	code := lib.solve(lp)
	a.Search = s.clock.Stop()
	a.Pivots, a.Nodes = count(lib.totalPivots, lp), count(lib.totalNodes, lp)

	// After an abort lp_solve may still return OPTIMAL, so our own flag decides.
	switch {
	case s.stopped != "":
		a.Status = s.stopped
	case code == lpsolveOptimal:
		a.Status = Optimal
	default:
		return a, fmt.Errorf("the search ended with code %d", code)
	}
	if code == lpsolveOptimal || code == lpsolveSuboptimal {
		a.values = make([]float64, len(m.columns))
		if !lib.variables(lp, &a.values[0]) {
			return a, errors.New("the library gave no solution")
		}
	}
	return a, nil
}

// load copies the model into lp_solve, whose rows and columns count from 1.
func (lib *lpsolveLibrary) load(lp uintptr, m *Model) bool {
	lib.setVerbose(lp, 0)
	for i, r := range m.rows {
		kind := int32(lpsolveAtMost)
		if r.equal {
			kind = lpsolveEqual
		}
		if !lib.setRowType(lp, int32(i+1), kind) || !lib.setBound(lp, int32(i+1), float64(r.bound)) {
			return false
		}
	}
	var values []float64
	var rows []int32
	for i, c := range m.columns {
		values, rows = append(values[:0], float64(c.cost)), append(rows[:0], 0) // Row 0 is the objective.
		for _, e := range c.entries {
			values, rows = append(values, float64(e.value)), append(rows, int32(e.row+1))
		}
		if !lib.addColumn(lp, int32(len(rows)), &values[0], &rows[0]) || !lib.setBinary(lp, int32(i+1), true) {
			return false
		}
	}
	return true
}

// steer applies the settings, each of which changes one thing. By default lp_solve picks by a
// rule of pseudocosts whose ties go to the first column, and a flag of that rule chooses the side.
func (lib *lpsolveLibrary) steer(lp uintptr, m *Model, o options) bool {
	set := func(name string, value int32) { (*lib.setters[name])(lp, value) }
	for _, option := range o.parameters {
		value, _ := strconv.Atoi(option.Value) // The dialect allows only whole numbers.
		set(option.Name, int32(value))
	}
	if side, ok := lpsolveSides[o.Branch]; ok {
		set("bb_floorfirst", side)
	}
	if choice, ok := lpsolveChoices[o.Pick]; ok {
		set("bb_rule", lib.rule(lp)&^lpsolveChoiceBits|choice)
	}
	return o.Pick != design.Release || lib.setWeights(lp, &m.ranksByRelease()[0]) // The rule stays, and its ties go to the lowest weight.
}
