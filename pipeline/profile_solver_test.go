package pipeline

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"tardy/internal/design"
	"tardy/milp"
)

const severalSolvers = `experiment = [
  { name = "a", solver = ["lpsolve", "glpk"], model = "paper", cells = [{ n = 2, h = 2, count = 2 }] },
  { name = "a-cbc", solver = "cbc", model = "deadline", reseed = true, orders = ["asc", "desc", "reseeded"], cells = [{ n = 2, h = 2, count = 2, node_limit = 9 }] },
  { name = "seeded", solver = "cbc", model = "paper", solver_seed = 4, cells = [{ n = 2, h = 2, count = 2 }] },
  { name = "up", model = "paper", branch = "up", cells = [{ n = 2, h = 2, count = 2 }] },
  { name = "larger", model = "paper", pivot_limit = 50, cells = [{ n = 3, h = 2, count = 2 }] },
  { name = "exact", model = "exact", cells = [{ n = 2, h = 2, count = 2 }] }]`

func TestWithSolver(t *testing.T) {
	load := func() Profile {
		p, err := parseProfile("p.toml", []byte(severalSolvers), nil)
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	for _, c := range []struct{ solver, experiments, lost, leftOut string }{
		{"mine", "a-mine:0:0:0:2 a-mine-2:0:0:0:2 larger:0:0:0:2 exact:0:0:0:2", `node_limit, pivot_limit, reseed, the order "reseeded".`, "a-glpk, seeded, up."},
		{"highs", "a-highs:0:0:0:2 a-highs-2:0:9:1:3 seeded:0:0:4:2 larger:0:0:0:2 exact:0:0:0:2", "pivot_limit.", "a-glpk, up."},
		{"lpsolve", "a-lpsolve:0:0:0:2 a-lpsolve-2:0:9:0:2 up:0:0:0:2 larger:50:0:0:2 exact:0:0:0:2", `reseed, the order "reseeded".`, "a-glpk, seeded."},
	} {
		original := load()
		p, err := original.WithSolver(c.solver)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, e := range p.Experiments {
			limits := e.LimitsAt(Cell{2, 2})
			got = append(got, fmt.Sprintf("%s:%d:%d:%d:%d", e.Name, limits.Pivots, limits.Nodes, e.SettingsOf(1, "asc").Seed, len(e.Orders)))
			if e.Solver != c.solver && e.Name != "exact" {
				t.Errorf("%s is on %s", e.Name, e.Solver)
			}
		}
		if strings.Join(got, " ") != c.experiments || !strings.Contains(p.Notice, "settings: "+c.lost) || !strings.HasSuffix(p.Notice, "left out: "+c.leftOut) {
			t.Errorf("%s: %s\n%s", c.solver, got, p.Notice)
		}
		if again, err := p.WithSolver(c.solver); err != nil || !reflect.DeepEqual(again, p) || !reflect.DeepEqual(original, load()) {
			t.Errorf("%s: a second time gives another profile, or the first changed its own: %v", c.solver, err)
		}
	}
}

func TestBuiltInProfilesMoveToSolversWithFewSettings(t *testing.T) {
	for _, name := range []string{"quick", "default", "paper"} {
		p, err := LoadProfile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, solver := range []string{"glpk", "mine"} {
			if _, err := p.WithSolver(solver); err != nil {
				t.Errorf("%s on %s: %v", name, solver, err)
			}
		}
	}
}

func TestATimeLimitStandsInForAPivotLimit(t *testing.T) {
	const profile = `experiment = [{ name = "a", model = "paper", pivot_limit = %d, time_limit = %q, cells = [{ n = 2, h = 2, count = 2 }] }]`
	for _, c := range []struct {
		pivots    int64
		had, want string
	}{
		{0, "10m", "10m"},
		{1, "10m", "1s"},
		{100_000, "2h", "1m0s"},
		{100_000, "300ms", "300ms"},
		{1_000_000, "10m", "10m"},
		{math.MaxInt64, "10m", "10m"},
	} {
		p, err := parseProfile("p.toml", fmt.Appendf(nil, profile, c.pivots, c.had), nil)
		if err == nil {
			p, err = p.WithSolver("glpk")
		}
		if err != nil {
			t.Fatal(err)
		}
		announced := strings.Contains(p.Notice, "stops after at most "+c.want)
		if got := p.Experiments[0].TimeLimit; got != c.want || announced != (c.want != c.had) {
			t.Errorf("%d pivots and %s became %s, want %s: %s", c.pivots, c.had, got, c.want, p.Notice)
		}
	}
}

func TestEverySolveOfTheQuickProfileIsShortOnAnySolver(t *testing.T) {
	quick, err := LoadProfile("quick")
	if err != nil {
		t.Fatal(err)
	}
	for _, solver := range append(milp.Solvers(), "mine") {
		p, err := quick.WithSolver(solver)
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range p.Experiments {
			if e.Model != design.Exact && e.PivotLimit == 0 && e.Limits().Time > time.Second {
				t.Errorf("a solve of %s may take %s on %s", e.Name, e.TimeLimit, solver)
			}
		}
	}
}
