package milp

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tardy/internal/paper"
	"tardy/internal/slow"
)

func numberIn(log []byte, pattern string) int64 {
	return lastNumber(regexp.MustCompile(pattern), string(log), 1)
}

// countsOfSCIPsProgram gives it the model as an MPS file, and adds up the table "LP" of its statistics.
// The row for conflict analysis is no part of our count.
func countsOfSCIPsProgram(t *testing.T, m *Model, commands string) (pivots, nodes int64) {
	cmd := exec.Command(programOf(t, "scip"))
	cmd.Dir = t.TempDir()
	cmd.Stdin = strings.NewReader(commands + "\nread " + writeMPS(t, m) + "\noptimize\ndisplay statistics\nquit\n")
	log, err := cmd.CombinedOutput()
	if err != nil || !strings.Contains(string(log), "optimal solution found") {
		t.Fatalf("%v\n%s", err, log)
	}
	for _, row := range []string{"primal LP", "dual LP", "lex dual LP", "barrier LP", "diving/probing LP", "strong branching"} {
		pivots += numberIn(log, `(?m)^  `+row+` *: +[\d.]+ +\d+ +(\d+) +[\d.]+ +\S+`)
	}
	return pivots, numberIn(log, `nodes \(total\) *: +(\d+)`)
}

// That its program agrees shows what the counters count, what nudged stands for, and that seeds and options arrive.
func TestNudgedIsWhatSCIPsProgramMakesOfOurFile(t *testing.T) {
	slow.Test(t, "it runs SCIP's program")
	s, jobs := mustOpen(t, "scip"), reversed(paper.Example84.Jobs())
	plain, nudged := mustBuild(t, jobs, Formulation{Model: "paper"}), mustBuild(t, jobs, Formulation{Model: "paper", Layout: "nudged"})
	var seen []int64
	for commands, settings := range map[string]Settings{
		"":                                    {},
		"set randomization randomseedshift 5": {Seed: 5},
		"set separating emphasis off":         {Options: "separating/emphasis=off"},
		"set separating maxroundsroot 0\nset heuristics emphasis off\nset nodeselection childsel d\n" +
			"set conflict enable FALSE\nset branching relpscost advanced maxreliable 2": {Options: "separating/maxroundsroot=0 heuristics/emphasis=off " +
			"nodeselection/childsel=d conflict/enable=false branching/relpscost/maxreliable=2"},
	} {
		r, err := s.SolveWith(t.Context(), nudged, Limits{}, settings)
		if pivots, nodes := countsOfSCIPsProgram(t, plain, commands); err != nil || r.Pivots != pivots || r.Nodes != nodes {
			t.Errorf("%+v: %d pivots and %d nodes (%v), but its program has %d and %d", settings, r.Pivots, r.Nodes, err, pivots, nodes)
		}
		if slices.Contains(seen, r.Pivots) {
			t.Errorf("%+v took the %d pivots of other settings, and so shows nothing", settings, r.Pivots)
		}
		seen = append(seen, r.Pivots)
	}
	if usual, _ := countsOfSCIPsProgram(t, plain, ""); mustSolve(t, s, jobs, Formulation{Model: "paper"}, Limits{}).Pivots == usual {
		t.Error("job-major takes those pivots too, so this model shows nothing")
	}
}

func TestNudgedMovesOneColumn(t *testing.T) {
	plain := mustBuild(t, hard(3, 2), Formulation{Model: "paper"}).columns
	nudged := mustBuild(t, hard(3, 2), Formulation{Model: "paper", Layout: "nudged"}).columns
	last := len(plain) - 1
	want := slices.Concat(plain[last-1:last], plain[:last-1], plain[last:])
	if !slices.EqualFunc(nudged, want, func(a, b column) bool { return a.name() == b.name() && slices.Equal(a.entries, b.entries) }) {
		t.Errorf("it begins with %s and %s", nudged[0].name(), nudged[1].name())
	}
}

// A later version may lack an option that the dialect has.
func TestALibraryRefusesAnOptionThatItLacks(t *testing.T) {
	m := mustBuild(t, hard(2, 2), Formulation{Model: "paper"})
	forEachSolver(t, func(t *testing.T, s *Solver) {
		if s.name != "scip" && s.name != "highs" {
			return
		}
		_, err := s.backend.solve(t.Context(), s, m, options{parameters: []parameter{{"withdrawn", "1"}}})
		if err == nil || !strings.Contains(err.Error(), "withdrawn") {
			t.Error(err)
		}
	})
}
