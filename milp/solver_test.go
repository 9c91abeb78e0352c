package milp

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"tardy/internal/cases"
	"tardy/internal/paper"
	"tardy/internal/random"
	"tardy/internal/slow"
	"tardy/schedule"
)

func mustOpen(t testing.TB, name string) *Solver {
	t.Helper()
	s, err := Open(name)
	if errors.Is(err, ErrNotInstalled) && (name == "highs" || name == "scip") && os.Getenv("CI") != "true" {
		t.Skip(err) // Without a conda tool, make cannot install these two.
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

// programOf finds a solver's own program, on PATH or in a conda environment.
func programOf(t *testing.T, name string) string {
	for _, folder := range append([]string{""}, inCondaEnvironments("bin")...) {
		if file, err := lookPath(filepath.Join(folder, name)); err == nil {
			return file
		}
	}
	t.Fatalf("there is no program %s; make test installs it", name)
	return ""
}

func mustSolve(t testing.TB, s *Solver, jobs []schedule.Job, f Formulation, l Limits) Result {
	t.Helper()
	r, err := s.Solve(t.Context(), mustBuild(t, jobs, f), l)
	if err != nil {
		t.Fatalf("%v on %v: %v", f, jobs, err)
	}
	return r
}

func wantOptimum(t testing.TB, s *Solver, jobs []schedule.Job, f Formulation, want int64) {
	t.Helper()
	r := mustSolve(t, s, jobs, f, Limits{})
	if cost, err := schedule.Check(jobs, r.Schedule); r.Status != Optimal || r.Objective != want || cost != want || err != nil {
		t.Errorf("%v on %v: %s, objective %d, checked %d, %v; want %d", f, jobs, r.Status, r.Objective, cost, err, want)
	}
}

func forEachSolver(t *testing.T, test func(*testing.T, *Solver)) {
	for _, name := range Solvers() {
		t.Run(name, func(t *testing.T) { test(t, mustOpen(t, name)) })
	}
	t.Run("highs in Node", func(t *testing.T) { test(t, openWebAssembly(t)) })
}

func TestKnownOptima(t *testing.T) {
	slow.Test(t, "it gives every known optimum to every solver")
	all := cases.Load(t, "../testdata/optima.csv")
	forEachSolver(t, func(t *testing.T, s *Solver) {
		solved := map[string]int{}
		for i, c := range all {
			slots := newGrid(c.Jobs).slots
			equal := !slices.ContainsFunc(c.Jobs, func(j schedule.Job) bool { return j.Length != c.Jobs[0].Length })
			jobs := slices.Clone(c.Jobs)
			if i%2 == 1 {
				slices.Reverse(jobs)
			}
			for model, quick := range map[string]bool{"paper": slots <= 12, "deadline": equal && len(jobs) <= 12 || len(jobs) <= 5} {
				if quick {
					wantOptimum(t, s, jobs, Formulation{Model: model}, c.Optimum)
					solved[model]++
				}
			}
		}
		if solved["paper"] < 15 || solved["deadline"] < 70 {
			t.Errorf("too few cases were tried: %v", solved)
		}
	})
}

// Unit lengths, idle time, coarse slots and due dates long past are where the
// paper's model needs its guards.
func TestModelsAgreeWithTheExactSolver(t *testing.T) {
	s, r := mustOpen(t, "lpsolve"), random.New(1, "models")
	for range 150 {
		jobs, unit := make([]schedule.Job, 1+r.Intn(4)), []int64{1, 1, 50}[r.Intn(3)]
		for i := range jobs {
			jobs[i] = schedule.Job{Release: unit * (r.Int63n(8) - 2), Length: unit * (1 + r.Int63n(2)), Due: r.Int63n(30*unit) - 20*unit, Weight: r.Int63n(4)}
		}
		exact, err := schedule.JudgeInOrder(jobs)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range []Formulation{
			{Model: "paper"}, {Model: "paper", Alpha: "omit", Layout: "slot-major"}, {Model: "deadline"}, {Model: "deadline", Layout: "slot-major"},
		} {
			wantOptimum(t, s, jobs, f, exact.Optimum)
		}
	}
}

func TestPivotLimitFallsAtOnePoint(t *testing.T) {
	s, jobs := mustOpen(t, "lpsolve"), paper.Example84.Jobs()
	for limit, incumbent := range map[int64]bool{10: false, 300: true} {
		first := mustSolve(t, s, jobs, Formulation{Model: "paper"}, Limits{Pivots: limit})
		again := mustSolve(t, s, jobs, Formulation{Model: "paper"}, Limits{Pivots: limit})
		if first.Status != WorkLimit || first.Pivots != limit || (first.Schedule != nil) != incumbent {
			t.Errorf("limit %d: %+v", limit, first)
		}
		if again.Pivots != first.Pivots || again.Nodes != first.Nodes || !slices.Equal(again.Schedule, first.Schedule) {
			t.Errorf("limit %d: %+v, then %+v", limit, first, again)
		}
	}
}

// lp_solve perturbs a basis with rand_uniform, which must obey our seed and not the clock.
func TestLPSolveRandomnessIsPinned(t *testing.T) {
	mustOpen(t, "lpsolve")
	lib := &libLPSolve
	lib.srand(1)
	first := lib.randUniform(0, 1)
	lib.srand(1)
	if again := lib.randUniform(0, 1); again != first {
		t.Errorf("one seed gave %v, then %v", first, again)
	}
}

func TestCancelStopsTheSolver(t *testing.T) {
	forEachSolver(t, func(t *testing.T, s *Solver) {
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		if _, err := s.Solve(ctx, mustBuild(t, paper.Example90.Jobs(), Formulation{Model: "paper"}), Limits{}); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("Solve = %v, want the context's error", err)
		}
	})
}

func BenchmarkDeadlineModelOnInstance90(b *testing.B) {
	s := mustOpen(b, "lpsolve")
	for b.Loop() {
		wantOptimum(b, s, paper.Example90.Jobs(), Formulation{Model: "deadline"}, paper.Example90.Optimum)
	}
}

func BenchmarkExactSolverAgainstCBCOnInstance90(b *testing.B) {
	jobs := paper.Example90.Jobs()
	cbc := mustSolve(b, mustOpen(b, "cbc"), jobs, Formulation{Model: "paper"}, Limits{})
	for b.Loop() {
		if best, err := schedule.Solve(b.Context(), jobs); err != nil || !best.Optimal() || best.Objective != cbc.Objective {
			b.Fatal(best, cbc, err)
		}
	}
	b.ReportMetric(cbc.Search.Seconds(), "CBC-s")
	b.ReportMetric(cbc.Search.Seconds()/(b.Elapsed().Seconds()/float64(b.N)), "times-as-fast")
}

// Each solver's own program reads the exported files, here with costs in hundredths.
func TestExportedFilesGiveTheOptimum(t *testing.T) {
	jobs := []schedule.Job{{Release: 0, Length: 3, Due: 3, Weight: 7}, {Release: 1, Length: 1, Due: 0, Weight: 30}, {Release: 9, Length: 2, Due: 10, Weight: 1}}
	const want = 0.68 // The first job is late by 1, the second by 2, the third by 1.
	objective := regexp.MustCompile(`(?:objective function:|Objective value:|mip =) +([\d.e+-]+)( >= +tree is empty|\n)`)
	for _, model := range Models() {
		m, dir := mustBuild(t, jobs, Formulation{Model: model}), t.TempDir()
		m.CostDecimals = 2
		var mps, lp bytes.Buffer
		if err := errors.Join(m.WriteMPS(&mps), m.WriteLP(&lp), os.WriteFile(dir+"/m.mps", mps.Bytes(), 0o666), os.WriteFile(dir+"/m.lp", lp.Bytes(), 0o666)); err != nil {
			t.Fatal(err)
		}
		for _, line := range []string{
			"lp_solve -mps m.mps", "lp_solve -fmps m.mps", "glpsol --mps m.mps", "glpsol --freemps m.mps", "glpsol --lp m.lp", "cbc m.mps -solve", "cbc m.lp -solve",
		} {
			words := strings.Fields(line)
			cmd := exec.Command(programOf(t, words[0]), words[1:]...)
			cmd.Dir = dir
			out, err := cmd.CombinedOutput()
			match := objective.FindSubmatch(out)
			if err != nil || match == nil {
				t.Fatalf("%s: %v\n%s", line, err, out)
			}
			if got, _ := strconv.ParseFloat(string(match[1]), 64); math.Abs(got-want) > 1e-9 {
				t.Errorf("%s model, %s: %s, want %v", model, line, match[1], want)
			}
		}
	}
}

// Without the spare variables, lp_solve calls 47 optimal here.
func TestCostsThatAreNotOneStepApart(t *testing.T) {
	forEachSolver(t, func(t *testing.T, s *Solver) {
		wantOptimum(t, s, []schedule.Job{{Length: 3, Due: -19, Weight: 2}, {Length: 1, Due: 3, Weight: 3}}, Formulation{Model: "deadline"}, 46)
	})
}
