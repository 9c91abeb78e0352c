package milp

import (
	"bytes"
	"errors"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"tardy/internal/paper"
	"tardy/internal/slow"
)

func TestOptionsThatAreRefused(t *testing.T) {
	const unknown = "is not an option that tardy passes"
	for solver, refusals := range map[string]map[string]string{
		"glpk": {
			"--cut": "The nearest are --cuts,", "cuts": "The nearest are --cuts,", "--cuts --cuts": "given twice",
			"--max": unknown, "--nomip": unknown, "--mipgap 0.5": unknown, "--tmlim 1": unknown, "--proxy": unknown, "--cuts=1": "given alone",
			"--log out": unknown, "--cuts other.mps": unknown, "--cuts;ls": unknown, "$(ls)": unknown, "--cuts\x1b[2J": "printable",
		},
		"cbc": {
			"-gomory off": "The nearest are -gomoryCuts,", "-cuts": `and not ""`, "-cuts of": "one of off, on,", "-cuts ?": "must be",
			"-cuts -solve": "must be", "-preprocess save": "must be", "-presolve file": "must be", "-strongBranching -1": "from 0",
			"-cuts? off": unknown, "?": unknown, "-": unknown, "-cuts off -quit": unknown, "-import x": unknown, "-maximize": unknown,
			"-threads 2": unknown, "-seconds 1": unknown, "-ratioGap 1": unknown, "-randomSeed 0": unknown, "-cuts=off": unknown,
		},
		"lpsolve": {
			"pivoting=99": "one of [0 1 2 3] plus any of", "pivoting=-1": "must be", "pivoting=01": "must be", "pivoting": "must be",
			"bb_rule=7": "must be", "scaling=5": "must be", "improve=4294967296": "must be",
			"mip_gap_abs=1": unknown, "epsint=0.5": unknown, "presolve=1": unknown, "BFP=x.so": unknown, "-piv1": unknown,
		},
		"highs": {
			"presolve=no": "one of off, choose, on", "mip_heuristic_effort=nan": "must be", "mip_heuristic_effort=1.5": "must be",
			"presolve=off,threads=2": "must be", "mip_rel_gap=1": unknown, "threads=2": unknown, "log_file=x": unknown,
			"solve_relaxation=true": unknown, "random_seed=1": unknown, "=": unknown,
		},
		"scip": {
			"heuristics/rinse/freq=1": "The nearest are heuristics/rins/freq,", "lp/pricing=z": "must be", "heuristics/emphasis=none": "must be",
			"limits/gap=1": unknown, "numerics/feastol=1": unknown, "lp/threads=2": unknown, "visual/vbcfilename=x": unknown,
			"nlpi/ipopt/hsllib=x.so": unknown, "randomization/permutevars=TRUE": unknown,
		},
		"mine": {"a\x00b": "printable", strings.Repeat("a", 2001): "at most 2000 bytes"},
	} {
		for options, want := range refusals {
			if err := (Settings{Options: options}).Validate(solver); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s, %.40q: %v; want %s", solver, options, err, want)
			}
		}
	}
}

// Such is a new built-in solver, as docs/architecture.md adds one.
func TestASolverWithNoDialectTakesNoOptions(t *testing.T) {
	if err := (Settings{}).checkOptions("new", tuning{}); err != nil {
		t.Error(err)
	}
	if err := (Settings{Options: "a=1"}).checkOptions("new", tuning{}); err == nil {
		t.Error("an option was taken, and would have been ignored")
	}
}

func TestAnOptionMayNotUndoASetting(t *testing.T) {
	for _, c := range []struct {
		solver  string
		given   Settings
		refused bool
	}{
		{"glpk", Settings{Pick: "pseudocost", Options: "--cuts --first"}, true},
		{"glpk", Settings{Pick: "pseudocost", Options: "--cuts"}, false},
		{"lpsolve", Settings{Branch: "down", Options: "bb_floorfirst=0"}, true},
		{"lpsolve", Settings{Pick: "first", Options: "bb_rule=4"}, true},
		{"lpsolve", Settings{Branch: "down", Pick: "default", Options: "bb_rule=4"}, false},
	} {
		if err := c.given.Validate(c.solver); (err != nil) != c.refused {
			t.Errorf("%s, %+v: %v", c.solver, c.given, err)
		}
	}
}

func TestOptionsChangeThePivots(t *testing.T) {
	slow.Test(t, "it solves under several options on every solver")
	m := mustBuild(t, reversed(paper.Example84.Jobs()), Formulation{Model: "paper"})
	tried := map[string][]string{
		"lpsolve": {"pivoting=0", "bb_rule=4", "bb_floorfirst=1", "scaling=0", "basiscrash=3", "anti_degen=511", "pivoting=130"},
		"glpk":    {"--cuts", "--first", "--dfs", "--fpump", "--nointopt"},
		"cbc":     {"-heuristics off", "-preprocess off\n-cuts off"},
		"highs":   {" presolve = off\r\n mip_heuristic_effort=1"},
		"scip":    {"separating/maxroundsroot=0", "presolving/emphasis=off"},
	}
	forEachSolver(t, func(t *testing.T, s *Solver) {
		pivots := func(options string) int64 {
			r, err := s.SolveWith(t.Context(), m, Limits{}, Settings{Options: options})
			if err != nil || r.Status != Optimal || r.Objective != paper.Example84.Optimum {
				t.Fatalf("%q: %+v, %v", options, r, err)
			}
			return r.Pivots
		}
		usual := pivots("")
		for _, options := range tried[s.name] {
			if first, again := pivots(options), pivots(options); first == usual || again != first {
				t.Errorf("%q: %d pivots and then %d, against %d by default", options, first, again, usual)
			}
		}
		if after := pivots(""); after != usual {
			t.Errorf("%d pivots by default, but %d after solves with options", usual, after)
		}
	})
}

// offered returns each option of a dialect with each value that its description names, such as the ends of a range.
func offered(d *dialect) (all []parameter) {
	for _, o := range d.offers {
		values := slices.DeleteFunc(regexp.MustCompile(`[, \[\]]+`).Split(o.values.text+" ", -1), func(v string) bool { return !o.values.has(v) })
		for _, name := range strings.Fields(o.names) {
			for _, value := range values {
				all = append(all, parameter{name, value})
			}
		}
	}
	return all
}

func TestEachSolverTakesAllThatIsOffered(t *testing.T) {
	slow.Test(t, "it solves under every option")
	m := mustBuild(t, paper.Example72.Jobs(), Formulation{Model: "paper"})
	between := map[string]string{"glpk": "", "cbc": " ", "lpsolve": "=", "highs": "=", "scip": "="}
	forEachSolver(t, func(t *testing.T, s *Solver) {
		all := offered(s.backend.tuning.dialect)
		if s.platform == webAssembly { // It is slow to start a solve.
			all = slices.CompactFunc(all, func(a, b parameter) bool { return a.Name == b.Name })
		}
		for _, p := range all {
			r, err := s.SolveWith(t.Context(), m, Limits{}, Settings{Options: p.Name + between[s.name] + p.Value})
			if err != nil || r.Status != Optimal || r.Objective != paper.Example72.Optimum {
				t.Errorf("%v: %+v, %v", p, r, err)
			}
		}
	})
}

func writeMPS(t *testing.T, m *Model) (file string) {
	var text bytes.Buffer
	file = filepath.Join(t.TempDir(), "model.mps")
	if err := errors.Join(m.WriteMPS(&text), os.WriteFile(file, text.Bytes(), 0o666)); err != nil {
		t.Fatal(err)
	}
	return file
}

// CBC passes over a word that it does not know, so only its log shows that it took an option.
func TestCBCReadsItsOptionsAsWritten(t *testing.T) {
	s, file := mustOpen(t, "cbc"), writeMPS(t, mustBuild(t, hard(2, 2), Formulation{Model: "paper"}))
	complaint := regexp.MustCompile(`(?i)no match|short match|possible options|valid range|completions`)
	for _, o := range cbcDialect.offers {
		for name := range strings.FieldsSeq(o.names) {
			args := []string{file}
			for _, p := range offered(&dialect{offers: []offer{{name, o.values}}}) {
				args = append(args, p.Name, p.Value)
			}
			log, err := exec.Command(s.program, append(args, "-quit")...).CombinedOutput()
			if changed := regexp.MustCompile(name[1:] + `(OnOff)? (was )?changed from`); err != nil || complaint.Match(log) || !changed.Match(log) {
				t.Errorf("%s: %v\n%s", name, err, log)
			}
		}
	}
}

// CBC crashes on a very long command line. No option may come twice, so this is the longest.
func TestCBCTakesAllItsOptionsAtOnce(t *testing.T) {
	longest := map[string]string{}
	for _, p := range offered(&cbcDialect) {
		if len(p.Value) > len(longest[p.Name]) {
			longest[p.Name] = p.Value
		}
	}
	settings := Settings{Seed: math.MaxInt32}
	for _, name := range slices.Sorted(maps.Keys(longest)) {
		settings.Options += name + " " + longest[name] + " "
	}
	m := mustBuild(t, hard(2, 2), Formulation{Model: "paper"})
	if r, err := mustOpen(t, "cbc").SolveWith(t.Context(), m, Limits{Nodes: math.MaxInt32, Time: time.Hour + 1}, settings); err != nil || r.Status != Optimal {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestTheManualListsEveryOption(t *testing.T) {
	page, err := os.ReadFile(filepath.Join("..", "docs", "solvers.md"))
	if err != nil {
		t.Fatal(err)
	}
	for solver, b := range backends {
		for _, p := range offered(b.tuning.dialect) {
			for part := range strings.SplitSeq(strings.TrimPrefix(p.Name, "mip_heuristic_run_"), "/") {
				if !strings.Contains(string(page), part) {
					t.Errorf("docs/solvers.md lacks %s's %s", solver, p.Name)
				}
			}
		}
	}
}
