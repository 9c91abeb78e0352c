package solve

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"tardy/internal/cputime"
	"tardy/internal/design"
	"tardy/milp"
	"tardy/schedule"
	"tardy/stages/internal/data"
	"tardy/stages/internal/identity"
	"tardy/stages/internal/journal"
)

var warmUp = []schedule.Job{{Release: 0, Length: 2, Due: 4, Weight: 1}, {Release: 1, Length: 2, Due: 2, Weight: 1}}

// A worker answers requests, and keeps the solvers that it has opened.
type worker struct {
	tempDir string
	timed   bool
	solvers map[string]*milp.Solver
}

func (w worker) close() {
	for _, s := range w.solvers {
		s.Close()
	}
}

func (w worker) answer(ctx context.Context, q request) reply {
	if q.Start {
		return failure(w.start(ctx, q))
	}
	solve := w.solveModel
	if q.Formulation.Model == design.Exact {
		solve = solveExactly
	}
	// A solve in a process that lives on may take only microseconds, and is then slowed as much by
	// caches that the last one left cold. So each is preceded by the same small one, untimed.
	if w.timed && !q.IsNaive() && needsWarmUp(q.Solver) {
		small := q
		small.Jobs = warmUp
		_, _, _ = solve(ctx, small) // Any fault shows again below.
	}
	result, forming, err := solve(ctx, q)
	if err != nil {
		return failure(err)
	}
	return reply{Result: journal.Result{
		Status:    string(result.Status),
		Objective: result.Objective,
		Slots:     result.Schedule.Slots(),
		Nodes:     result.Nodes,
		Pivots:    result.Pivots,
		// Eqs. (77) and (78).
		Inner: result.Search,
		Outer: forming + result.Handover + result.Search,
	}}
}

// failure is the reply for an error, and is empty for none.
func failure(err error) reply {
	var machine *fs.PathError
	switch {
	case err == nil:
		return reply{}
	case errors.Is(err, milp.ErrChanged):
		return reply{Fatal: err.Error() + "; give the same command again, and it solves on the build that is there now"}
	case errors.As(err, &machine) || errors.Is(err, milp.ErrNotInstalled):
		return reply{Fatal: err.Error()}
	}
	return reply{Result: journal.Result{Status: data.Failed, Cause: err.Error()}, Hung: errors.Is(err, milp.ErrNoStart)}
}

// needsWarmUp is false for a solver that is set up anew for each solve, which takes milliseconds and
// leaves the caches alike whatever ran before. GLPK and CBC are started, and SCIP loads all its plugins.
func needsWarmUp(solver string) bool {
	return solver != design.GLPK && solver != design.CBC && solver != design.SCIP
}

// isOwn reports whether a solver is a program of the user's own.
func isOwn(solver string) bool {
	return solver != design.Builtin && !slices.Contains(milp.Solvers(), solver)
}

// open returns the solver of a request.
func (w worker) open(q request) (*milp.Solver, error) {
	if s := w.solvers[q.Solver]; s != nil {
		return s, nil
	}
	s, err := milp.Open(q.Solver)
	if err != nil {
		return nil, err
	}
	if q.RequiredBuild != "" && s.Build() != q.RequiredBuild {
		return nil, fmt.Errorf("%s %w, from %s to %s", q.Solver, milp.ErrChanged, q.RequiredBuild, s.Build())
	}
	s.TempDir, s.Timed, w.solvers[q.Solver] = w.tempDir, w.timed, s
	return s, nil
}

// start makes a solver ready, outside the time of any solve. A program of the user's own must
// also answer a small model, twice: that shows in seconds what would otherwise show after a time
// limit of hours, and it lets MATLAB load its code.
func (w worker) start(ctx context.Context, q request) error {
	const limit = 30 * time.Second
	if q.Solver == design.Builtin {
		return nil
	}
	s, err := w.open(q)
	if err == nil {
		err = s.Start(ctx)
	}
	if err != nil || !isOwn(q.Solver) {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	small := request{
		Solve:  identity.Solve{Formulation: q.Formulation, Solver: q.Solver},
		Jobs:   warmUp,
		Budget: journal.Budget{TimeLimit: limit / 3},
	}
	for range 2 {
		if _, _, err := w.solveModel(ctx, small); errors.Is(err, context.DeadlineExceeded) {
			return fmt.Errorf("%s %w: in %v it gave no reply for a small model", q.Solver, milp.ErrNoStart, limit)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (w worker) solveModel(ctx context.Context, q request) (_ milp.Result, forming time.Duration, _ error) {
	s, err := w.open(q)
	if err != nil {
		return milp.Result{}, 0, err
	}
	clock := cputime.Start()
	m, err := milp.Build(q.Jobs, q.Formulation)
	forming = clock.Stop()
	if err != nil {
		return milp.Result{}, 0, err
	}
	result, err := s.SolveWith(ctx, m, milp.Limits{Pivots: q.PivotLimit, Nodes: q.NodeLimit, Time: q.TimeLimit}, q.Settings)
	return result, forming, err
}

func solveExactly(ctx context.Context, q request) (milp.Result, time.Duration, error) {
	ctx, cancel := context.WithTimeout(ctx, q.TimeLimit)
	defer cancel()
	clock := cputime.Start()
	best, err := schedule.Solve(ctx, q.Jobs)
	result := milp.Result{Search: clock.Stop(), Status: milp.Optimal, Schedule: best.Schedule, Objective: best.Objective, Nodes: best.Nodes}
	if !best.Optimal() {
		result.Status = milp.TimeLimit
	}
	return result, 0, err
}
