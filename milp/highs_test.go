package milp

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"tardy/internal/paper"
	"tardy/internal/slow"
	"tardy/schedule"
)

// openWebAssembly opens the npm package, and skips the test if that is not installed: make does not install it.
func openWebAssembly(t *testing.T) *Solver {
	folder := filepath.Join(dataHome(), "node_modules/highs")
	if _, err := locateWebAssembly(folder); err != nil {
		t.Skip("it needs npm's HiGHS, as docs/solvers.md installs it")
	}
	t.Setenv(highsVariable, folder)
	s := mustOpen(t, "highs")
	if !strings.HasPrefix(s.Build(), highsVersion+" (wasm, ") {
		t.Fatal(s.Build())
	}
	return s
}

func TestHiGHSStopsAtItsLimitsWithASchedule(t *testing.T) {
	slow.Test(t, "it runs HiGHS up to its limits")
	t.Run("library", func(t *testing.T) { stopsWithASchedule(t, mustOpen(t, "highs")) })
	t.Run("in Node", func(t *testing.T) { stopsWithASchedule(t, openWebAssembly(t)) })
}

func stopsWithASchedule(t *testing.T, s *Solver) {
	for status, limits := range map[Status]Limits{WorkLimit: {Nodes: 1}, TimeLimit: {Time: 2 * time.Second}} {
		jobs := map[Status][]schedule.Job{WorkLimit: hard(8, 3), TimeLimit: hard(9, 5)}[status]
		r := mustSolve(t, s, jobs, Formulation{Model: "paper", Alpha: "omit"}, limits)
		if r.Status != status || r.Nodes > 1 && status == WorkLimit || r.Search <= 0 || r.Handover <= 0 {
			t.Errorf("%+v: %+v", limits, r)
		}
		// How far it gets in a given time depends on the machine.
		if cost, err := schedule.Check(jobs, r.Schedule); (r.Schedule != nil || status == WorkLimit) && (err != nil || cost != r.Objective) {
			t.Errorf("%+v: the incumbent costs %d, %v; HiGHS says %d", limits, cost, err, r.Objective)
		}
	}
}

func TestHiGHSGoesOnAfterItsProcessEnds(t *testing.T) {
	slow.Test(t, "it starts Node again")
	s := openWebAssembly(t)
	solve := func() Result { return mustSolve(t, s, paper.Example84.Jobs(), Formulation{Model: "paper"}, Limits{}) }
	first := solve()
	for name, end := range map[string]func(){
		"killed between solves": func() {
			s.server.group.Kill()
			if _, err := s.Solve(t.Context(), mustBuild(t, hard(8, 4), Formulation{Model: "paper"}), Limits{}); err == nil {
				t.Error("a dead process gave an answer")
			}
		},
		"cancelled": func() {
			ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
			defer cancel()
			_, _ = s.Solve(ctx, mustBuild(t, hard(8, 4), Formulation{Model: "paper"}), Limits{})
		},
		"closed": s.Close,
	} {
		end()
		if again := solve(); again.Status != Optimal || again.Pivots != first.Pivots || !slices.Equal(again.Schedule, first.Schedule) {
			t.Errorf("%s: %+v, then %+v", name, first, again)
		}
	}
}

func TestHiGHSIsFoundUnderNpmsPrefix(t *testing.T) {
	if _, err := exec.LookPath("npm"); err != nil {
		t.Skip("it needs npm")
	}
	prefix := t.TempDir()
	t.Setenv("npm_config_prefix", prefix)
	if roots := slices.Collect(npmRoots); !slices.Contains(roots, filepath.Join(prefix, "lib/node_modules")) {
		t.Error(roots)
	}
}

func TestHiGHSCountsAsItsProgramDoes(t *testing.T) {
	s, m := mustOpen(t, "highs"), mustBuild(t, hard(5, 3), Formulation{Model: "paper"})
	if s.platform == webAssembly {
		t.Skip("it needs the library")
	}
	r, err := s.SolveWith(t.Context(), m, Limits{}, Settings{Seed: 3})
	if err != nil || r.Pivots == 0 {
		t.Fatal(r, err)
	}
	cmd := exec.Command(programOf(t, "highs"), "--options_file", "options", writeMPS(t, m))
	cmd.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(cmd.Dir, "options"), []byte("threads=1\nmip_rel_gap=0\nrandom_seed=3\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	log, err := cmd.CombinedOutput()
	if pivots, nodes := numberIn(log, `LP iterations +(\d+)`), numberIn(log, `Nodes +(\d+)`); err != nil || pivots != r.Pivots || nodes != r.Nodes {
		t.Errorf("%d pivots and %d nodes, but its program says (%v):\n%s", r.Pivots, r.Nodes, err, log)
	}
}
