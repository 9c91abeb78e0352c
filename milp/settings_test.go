package milp

import (
	"slices"
	"testing"

	"tardy/internal/paper"
	"tardy/internal/slow"
	"tardy/schedule"
)

func reversed(jobs []schedule.Job) []schedule.Job {
	jobs = slices.Clone(jobs)
	slices.Reverse(jobs)
	return jobs
}

func TestEachSettingReachesItsSolver(t *testing.T) {
	slow.Test(t, "it solves under every setting")
	jobs := reversed(paper.Example84.Jobs())
	m := mustBuild(t, jobs, Formulation{Model: "paper"})
	for name, tried := range map[string][]Settings{
		"lpsolve": {{Branch: "down"}, {Pick: "first"}, {Pick: "pseudocost"}, {Pick: "release"}},
		"glpk":    {{Pick: "pseudocost"}},
		"cbc":     {{Seed: 1}, {Seed: 2}, {Seed: 3}, {Seed: 4}},
		"highs":   {{Seed: 1}, {Seed: 2}, {Seed: 3}, {Seed: 4}},
		"scip":    {{Seed: 1}, {Seed: 2}, {Seed: 3}, {Seed: 4}},
	} {
		t.Run(name, func(t *testing.T) {
			s := mustOpen(t, name)
			solve := func(settings Settings) Result {
				r, err := s.SolveWith(t.Context(), m, Limits{}, settings)
				if cost, invalid := schedule.Check(jobs, r.Schedule); err != nil || invalid != nil || cost != paper.Example84.Optimum {
					t.Fatalf("%s, %+v: %d, %v, %v", name, settings, cost, err, invalid)
				}
				return r
			}
			same := func(a, b Result) bool { return a.Pivots == b.Pivots && slices.Equal(a.Schedule, b.Schedule) }
			usual := solve(Settings{Branch: "default", Pick: "default"})
			changed := 0
			for _, settings := range tried {
				r := solve(settings)
				if !same(r, solve(settings)) {
					t.Errorf("%s, %+v: %d pivots, which does not repeat", name, settings, r.Pivots)
				}
				if !same(r, usual) {
					changed++
				}
			}
			// One seed may end on the default's optimum by chance.
			if changed == 0 || changed < len(tried) && tried[0].Seed == 0 {
				t.Errorf("%s: only %d of %+v changed the solve", name, changed, tried)
			}
			if name == "lpsolve" && !same(usual, solve(Settings{Branch: "up"})) {
				t.Error("lp_solve does not branch up by default")
			}
		})
	}
}

// The numbers are those of lp_solve's lp_lib.h.
func TestEachSettingChangesOneThingInLPSolve(t *testing.T) {
	const flags = 32 | 1024 | 16384 // GREEDYMODE, DYNAMICMODE, RCOSTFIXING
	lib := &libLPSolve
	var floorFirst func(lp uintptr) int32
	var priority func(lp uintptr, place int32) int32
	if _, err := bind(mustOpen(t, "lpsolve").file, []function{{"get_bb_floorfirst", &floorFirst}, {"get_var_priority", &priority}}); err != nil {
		t.Fatal(err)
	}
	m := mustBuild(t, reversed(paper.Example84.Jobs()), Formulation{Model: "paper"})
	releasedFirst := int32(1 + slices.IndexFunc(m.columns, func(c column) bool { return c.job == len(m.releases)-1 }))
	for branch, side := range map[string]int32{"default": 2, "up": 0, "down": 1} {
		for pick, choice := range map[string]int32{"default": 5, "first": 0, "pseudocost": 4, "release": 5} {
			lp := lib.makeLP(int32(len(m.rows)), 0)
			if !lib.load(lp, m) || !lib.steer(lp, m, options{Settings: Settings{Branch: branch, Pick: pick}}) {
				t.Fatal("the library refused the model")
			}
			type state struct{ choice, flags, side, firstColumn int32 }
			want := state{choice, flags, side, 1}
			if pick == "release" {
				want.firstColumn = releasedFirst
			}
			if got := (state{lib.rule(lp) & 7, lib.rule(lp) &^ 7, floorFirst(lp), priority(lp, 1)}); got != want {
				t.Errorf("branch %s, pick %s: %+v, want %+v", branch, pick, got, want)
			}
			lib.deleteLP(lp)
		}
	}
}

// In ascending order lp_solve's default already goes by release.
func TestPickingByReleaseIsTheAscendingDefault(t *testing.T) {
	s, m := mustOpen(t, "lpsolve"), mustBuild(t, paper.Example84.Jobs(), Formulation{Model: "paper"})
	usual, err1 := s.Solve(t.Context(), m, Limits{})
	picked, err2 := s.SolveWith(t.Context(), m, Limits{}, Settings{Pick: "release"})
	if err1 != nil || err2 != nil || usual.Pivots != picked.Pivots || usual.Nodes == 0 {
		t.Errorf("%+v, %v; %+v, %v", usual, err1, picked, err2)
	}
}

func TestOneListCanBeReversedAlone(t *testing.T) {
	jobs, s := []schedule.Job{{Length: 3, Due: 9, Weight: 1}, {Release: 1, Length: 1, Due: 2, Weight: 2}, {Release: 2, Length: 2, Due: 3, Weight: 3}}, mustOpen(t, "glpk")
	for _, f := range []Formulation{{Model: "paper"}, {Model: "paper", Layout: "job-fastest", Alpha: "omit"}, {Model: "deadline"}} {
		asc, desc := mustBuild(t, jobs, f), mustBuild(t, reversed(jobs), f)
		for list, want := range map[string][2]*Model{"rows": {desc, asc}, "columns": {asc, desc}} {
			f.Backward = list
			m := mustBuild(t, reversed(jobs), f)
			if !slices.Equal(costs(m), costs(want[0])) || !slices.Equal(m.rows, want[1].rows) || m.Digest() == asc.Digest() || m.Digest() == desc.Digest() {
				t.Errorf("%+v: the columns or the rows are in the wrong order", f)
			}
			wantOptimum(t, s, reversed(jobs), f, 3)
		}
	}
}

func TestJobFastestLayout(t *testing.T) {
	m := mustBuild(t, paper.Example72.Jobs(), Formulation{Model: "paper", Layout: "job-fastest"})
	for i, c := range m.columns { // MATLAB's index into an array of 4 × 2 × 8
		if want := c.job + 4*(c.part-1) + 8*(c.slot-1); i != want {
			t.Fatalf("column %d is %s", i, c.name())
		}
	}
}
