package milp

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"tardy/internal/paper"
	"tardy/internal/slow"
	"tardy/schedule"
)

// hard returns n jobs of length h, far beyond what the paper's model can prove quickly.
func hard(n int, h int64) []schedule.Job {
	jobs := make([]schedule.Job, n)
	for i := range jobs {
		jobs[i] = schedule.Job{Release: int64(i), Length: h, Due: int64(i*7%n) + h, Weight: 1}
	}
	return jobs
}

func TestRealRunsThatHitALimit(t *testing.T) {
	slow.Test(t, "it runs each solver up to its limits")
	for _, c := range []struct {
		name, solver string
		jobs         []schedule.Job
		limits       Limits
		status       Status
		incumbent    bool
	}{
		{"time, before an incumbent", "lpsolve", hard(10, 6), Limits{Time: time.Millisecond}, TimeLimit, false},
		{"nodes, after an incumbent", "lpsolve", paper.Example36.Jobs(), Limits{Nodes: 100}, WorkLimit, true},
		{"time, before an incumbent", "glpk", hard(14, 8), Limits{Time: time.Second}, TimeLimit, false},
		{"time, after an incumbent", "glpk", paper.Example90.Jobs(), Limits{Time: 2 * time.Second}, TimeLimit, true},
		{"time, before an incumbent", "cbc", hard(8, 4), Limits{Time: time.Millisecond}, TimeLimit, false},
		{"time, after an incumbent", "cbc", paper.Example90.Jobs(), Limits{Time: 2 * time.Second}, TimeLimit, true},
		{"nodes, after an incumbent", "cbc", paper.Example90.Jobs(), Limits{Nodes: 3}, WorkLimit, true},
		{"time, before an incumbent", "highs", hard(10, 6), Limits{Time: time.Microsecond}, TimeLimit, false},
		{"time, before an incumbent", "scip", hard(10, 6), Limits{Time: time.Microsecond}, TimeLimit, false},
		{"nodes, after an incumbent", "scip", hard(6, 3), Limits{Nodes: 1}, WorkLimit, true},
	} {
		t.Run(c.solver+" "+c.name, func(t *testing.T) {
			r := mustSolve(t, mustOpen(t, c.solver), c.jobs, Formulation{Model: "paper"}, c.limits)
			if r.Status != c.status || (r.Schedule != nil) != c.incumbent || r.Search <= 0 {
				t.Errorf("got %+v", r)
			}
			if cost, err := schedule.Check(c.jobs, r.Schedule); c.incumbent && (err != nil || cost != r.Objective) {
				t.Errorf("the incumbent costs %d, %v; the solver says %d", cost, err, r.Objective)
			}
			if c.limits.Nodes > 0 && (r.Nodes != c.limits.Nodes || r.Pivots == 0) {
				t.Errorf("%d nodes and %d pivots under a limit of %d nodes", r.Nodes, r.Pivots, c.limits.Nodes)
			}
		})
	}
}

// CBC reports a limit that falls in its preprocessing in several ways.
func TestCBCIsNeverOptimalOnTime(t *testing.T) {
	s := mustOpen(t, "cbc")
	for limit := time.Millisecond; limit < 100*time.Millisecond; limit += limit / 2 {
		if r := mustSolve(t, s, paper.Example90.Jobs(), Formulation{Model: "paper"}, Limits{Time: limit}); r.Status != TimeLimit {
			t.Errorf("limit %v: %+v", limit, r)
		}
	}
}

func TestCountsRepeat(t *testing.T) {
	slow.Test(t, "it solves everything twice")
	forEachSolver(t, func(t *testing.T, s *Solver) {
		first := mustSolve(t, s, hard(4, 3), Formulation{Model: "paper"}, Limits{})
		again := mustSolve(t, s, hard(4, 3), Formulation{Model: "paper"}, Limits{Time: time.Hour})
		if first.Pivots == 0 || again.Pivots != first.Pivots || again.Nodes != first.Nodes || !slices.Equal(again.Schedule, first.Schedule) {
			t.Errorf("%+v, then %+v", first, again)
		}
	})
}

// The real solver runs under a wrapper that kills it in mid-search.
func TestAKilledSolverGivesNoAnswer(t *testing.T) {
	forEachSolver(t, func(t *testing.T, s *Solver) {
		if s.program == "" {
			return // A library dies with the worker that loaded it.
		}
		wrapper := filepath.Join(t.TempDir(), "killer")
		script := "#!/bin/sh\n(sleep 0.3; kill -9 $$) >/dev/null 2>&1 &\nexec '" + s.program + "' \"$@\"\n"
		if err := os.WriteFile(wrapper, []byte(script), 0o777); err != nil {
			t.Fatal(err)
		}
		s.program = wrapper
		r, err := s.Solve(t.Context(), mustBuild(t, hard(8, 4), Formulation{Model: "paper"}), Limits{})
		if err == nil || !strings.Contains(err.Error(), "signal: killed") || r.Status != "" {
			t.Errorf("%s: %+v, %v", s.name, r, err)
		}
	})
}

// The wrappers leave the solution as a full disk does: empty, or cut at the end of a block.
func TestASolutionThatFindsNoRoomIsTheMachinesFault(t *testing.T) {
	m := mustBuild(t, hard(3, 2), Formulation{Model: "paper"})
	for solver, script := range map[string]string{
		"cbc":  `REAL "$@"; : >solution.txt`,
		"glpk": `REAL "$@"; head -c 512 model.mps >solution.txt`,
	} {
		s := mustOpen(t, solver)
		s.program = install(t, "wrapper", "#!/bin/sh\n"+strings.ReplaceAll(script, "REAL", "'"+s.program+"'")+"\n")
		var machine *fs.PathError
		if _, err := s.Solve(t.Context(), m, Limits{}); !errors.As(err, &machine) || !errors.Is(err, syscall.ENOSPC) {
			t.Errorf("%s: %v", solver, err)
		}
		s.program = install(t, "wrapper", "#!/bin/sh\n: >solution.txt; exit 1\n")
		if _, err := s.Solve(t.Context(), m, Limits{}); err == nil || errors.As(err, &machine) {
			t.Errorf("%s failed on a disk with room: %v", solver, err)
		}
	}
}

func TestProgramsAreFoundInRelativeFoldersAndCondaEnvironments(t *testing.T) {
	glpsol, dir := programOf(t, "glpsol"), t.TempDir()
	bin := filepath.Join(dir, "tardy/solvers/bin")
	if err := errors.Join(os.MkdirAll(bin, 0o777), os.Symlink(glpsol, filepath.Join(bin, "glpsol")),
		os.WriteFile(filepath.Join(bin, "tardy-solver-mine"), []byte("#!/bin/sh\necho Mine\n"), 0o777)); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	for variable, value := range map[string]string{"CONDA_PREFIX": filepath.Dir(bin), "XDG_DATA_HOME": dir, "PATH": "tardy/solvers/bin"} {
		for _, name := range []string{"CONDA_PREFIX", "XDG_DATA_HOME", "PATH"} {
			t.Setenv(name, "/nowhere")
		}
		if _, err := Open("glpk"); !errors.Is(err, ErrNotInstalled) {
			t.Fatal(err)
		}
		t.Setenv(variable, value)
		wantOptimum(t, mustOpen(t, "glpk"), paper.Example72.Jobs(), Formulation{Model: "paper"}, paper.Example72.Optimum)
	}
	t.Setenv("PATH", "tardy/solvers/bin")
	if s := mustOpen(t, "mine"); !filepath.IsAbs(s.program) || !slices.Contains(OwnSolvers(), "mine") {
		t.Errorf("%s, among %q", s.program, OwnSolvers())
	}
}

func TestOutputsThatAreNoProof(t *testing.T) {
	for _, c := range []struct {
		read     func(programOutput) (answer, error)
		solution string
	}{
		{readCBC, "Optimal (within gap tolerance) - objective value 9.00000000\n"},
		{readCBC, "Stopped on difficulties - objective value 9.00000000\n"},
		{readCBC, "Integer infeasible - objective value 0.00000000\n"},
		{readCBC, ""},
		{readGLPK, "s mip 1 1 f 9\nj 1 1\ne o f\n"},
		{readGLPK, "s mip 1 1 n 0\nj 1 0\ne o f\n"},
		{readGLPK, "s mip 1 1 o 9\nj 1"},
	} {
		if a, err := c.read(programOutput{solution: c.solution, columns: 1}); err == nil {
			t.Errorf("%q was read as %+v", c.solution, a)
		}
	}
}

func TestGLPKCounts(t *testing.T) {
	log := "*    56: obj =   3.5e+00 inf =   0.0e+00 (0)\n+    56: mip =     not found yet >=  -inf        (1; 0)\n" +
		"+1234567: mip =   9.0e+00 >=   6.0e+00  33.3% (10; 23)\nTIME LIMIT EXCEEDED; SEARCH TERMINATED\n"
	a, err := readGLPK(programOutput{log: log, solution: "s mip 1 1 f 9\nj 1 1\ne o f\n", columns: 1})
	if err != nil || a.Pivots != 1234567 || a.Nodes != 33 || a.Status != TimeLimit {
		t.Errorf("%+v, %v", a, err)
	}
}
