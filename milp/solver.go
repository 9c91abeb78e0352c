package milp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"
	"time"

	"tardy/internal/design"
	"tardy/schedule"
)

// A Status is how a solver says that its search ended.
type Status string

// The ways in which a search ends. Any other ending is an error.
const (
	Optimal   Status = "optimal"
	WorkLimit Status = "work_limit"
	TimeLimit Status = "time_limit"
)

// Limits end a search early. Zero means no limit. The two limits on work fall at
// the same point in every run; the limit on time does not.
type Limits struct {
	Pivots int64
	Nodes  int64
	Time   time.Duration
}

// asParameters gives those that are set, on nodes and on seconds, under a solver's names for them.
func (l Limits) asParameters(nodes, seconds string) (set []parameter) {
	if l.Nodes > 0 {
		set = append(set, parameter{nodes, fmt.Sprint(min(l.Nodes, math.MaxInt32))}) // Most solvers count them in an int.
	}
	if l.Time > 0 {
		set = append(set, parameter{seconds, fmt.Sprint(l.Time.Seconds())})
	}
	return set
}

// A Result is what a solver claims, and what that cost.
type Result struct {
	Status Status
	// Schedule is read off the solver's best point, and is nil if it found none. A
	// point that pays α spells a schedule that [schedule.Check] rejects.
	Schedule  schedule.Schedule
	Objective int64 // the model's cost of that point
	Nodes     int64
	Pivots    int64
	Search    time.Duration // processor time of the solver
	Handover  time.Duration // processor time spent passing it the model
}

// An answer is a back end's result before its point is checked.
type answer struct {
	Result
	values []float64 // one for each column; none if there is no point
}

// A backend drives one solver.
type backend struct {
	pivotLimit, nodeLimit bool // whether it can stop at these
	tuning                tuning
	locate                func() (installation, error)
	start                 func(context.Context, *Solver) (*server, error) // if it keeps a process between solves
	solve                 func(ctx context.Context, s *Solver, m *Model, o options) (answer, error)
}

// options are all that a back end is told beside the model.
type options struct {
	Limits
	Settings
	parameters []parameter // Settings.Options, split and checked
}

var backends = map[string]backend{
	design.LPSolve: {pivotLimit: true, nodeLimit: true, tuning: lpsolveTuning, locate: loadLPSolve, solve: runLPSolve},
	design.GLPK:    {tuning: glpkTuning, locate: glpk.locate, solve: glpk.solve},
	design.CBC:     {nodeLimit: true, tuning: tuning{seed: true, dialect: &cbcDialect}, locate: cbc.locate, solve: cbc.solve},
	design.HiGHS:   {nodeLimit: true, tuning: tuning{seed: true, dialect: &highsDialect}, locate: locateHiGHS, start: startNode, solve: runHiGHS},
	design.SCIP:    {nodeLimit: true, tuning: tuning{seed: true, dialect: &scipDialect}, locate: loadSCIP, solve: runSCIP},
}

// backendOf takes any name that is not built in for a solver of the user's own.
func backendOf(name string) (backend, error) {
	if b, builtIn := backends[name]; builtIn {
		return b, nil
	}
	b := own
	b.locate = func() (installation, error) { return locateOwn(name) }
	return b, checkOwnName(name)
}

// Solvers lists the names of the built-in solvers, installed or not.
func Solvers() []string { return slices.Sorted(maps.Keys(backends)) }

// ErrNotInstalled is wrapped by the error of [Open] for a solver that is absent.
var ErrNotInstalled = errors.New("is not installed")

// ErrChanged is wrapped by the error of a solve that ended after the solver's files had changed,
// since it may have been another build's than [Solver.Build].
var ErrChanged = errors.New("changed while it was in use")

// A Solver is an installed solver.
type Solver struct {
	// TempDir is where a solver that runs as a program keeps its files. Empty means
	// the system's folder for temporary files.
	TempDir string
	// Timed spends some seconds before the first solve, so that no later one is charged for
	// starting up. It matters only to the WebAssembly build of HiGHS, which is then compiled whole.
	Timed bool

	name, build string
	backend     *backend
	*installation
	stamped string // its files' stamp when build was taken

	turn   sync.Mutex // Solves take turns in the server.
	server *server    // the process that it keeps between solves, if any
}

// Open finds one of [Solvers], or else a solver of the user's own: the program tardy-solver-NAME
// on PATH. If it is absent, the error says what to install.
func Open(name string) (*Solver, error) {
	b, err := backendOf(name)
	if err != nil {
		return nil, err
	}
	found, err := b.locate()
	if err != nil {
		return nil, err
	}
	stamp := found.stamp()
	build, err := found.describe()
	if err != nil {
		return nil, err
	}
	return &Solver{name: name, build: build, backend: &b, installation: &found, stamped: stamp}, nil
}

// Start starts the process that the WebAssembly build of HiGHS, or a solver of the user's own, keeps between solves.
// A solve does so too, but then spends its context's time on it.
func (s *Solver) Start(ctx context.Context) error {
	s.turn.Lock()
	defer s.turn.Unlock()
	return s.start(ctx)
}

// Close ends that process, which would otherwise last as long as the program. A later solve
// starts another.
func (s *Solver) Close() {
	const grace = 500 * time.Millisecond // to hand back a licence
	s.turn.Lock()
	defer s.turn.Unlock()
	if s.server != nil {
		s.server.stop(grace)
		s.server = nil
	}
}

// Build names the solver's version, its platform, and hashes of its file and its libraries.
// Counts of pivots and nodes repeat only on the same build.
func (s *Solver) Build() string { return s.build }

// hasChanged reports whether the solver's files now hold something else than when it was opened.
func (s *Solver) hasChanged() bool {
	if s.stamp() == s.stamped {
		return false
	}
	build, _ := s.describe()
	return build != s.build
}

// Validate reports whether a solver can have this name, and can keep these limits.
func (l Limits) Validate(solver string) error {
	b, err := backendOf(solver)
	switch {
	case err != nil:
		return err
	case l.Pivots < 0 || l.Nodes < 0 || l.Time < 0:
		return errors.New("a limit must not be negative")
	case l.Pivots > 0 && !b.pivotLimit:
		return fmt.Errorf("%s cannot stop at a pivot limit", solver)
	case l.Nodes > 0 && !b.nodeLimit:
		return fmt.Errorf("%s cannot stop at a node limit", solver)
	}
	return nil
}

// Solve runs the solver on the model with its default settings, on one thread.
// If ctx ends first, it stops the solver and returns the context's error.
func (s *Solver) Solve(ctx context.Context, m *Model, l Limits) (Result, error) {
	return s.SolveWith(ctx, m, l, Settings{})
}

// SolveWith is [Solver.Solve] with other settings.
func (s *Solver) SolveWith(ctx context.Context, m *Model, l Limits, settings Settings) (Result, error) {
	if err := cmp.Or(l.Validate(s.name), settings.Validate(s.name)); err != nil {
		return Result{}, err
	}
	a, err := s.backend.solve(ctx, s, m, options{l, settings, s.backend.tuning.dialect.parameters(settings.Options)})
	if ctx.Err() != nil {
		return Result{}, ctx.Err()
	}
	if s.hasChanged() {
		return Result{}, fmt.Errorf("the files of %s %w", s.name, ErrChanged)
	}
	if err == nil && len(a.values) > 0 {
		a.Objective, a.Schedule, err = m.read(a.values)
	}
	if err != nil {
		return a.Result, fmt.Errorf("%s: %w", s.name, err)
	}
	return a.Result, nil
}
