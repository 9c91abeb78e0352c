package pipeline

import (
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

const sound = `seed = 1

[[experiment]]
name = "first"
model = "deadline"
cells = [{ n = 3, h = 2, count = 5 }]

[[experiment]]
name = "second"
model = "paper"
solver = "lpsolve"
orders = ["asc", "desc"]
time_limit = "1m"
cells = [
  { n = 2, h = 2, count = 7 },
  { n = "3..4", h = 2, count = 9 },
]
`

func TestFaultsGetTheirLine(t *testing.T) {
	for _, c := range [][3]string{
		{`seed = 1`, `sede = 1`, `:1: unknown key "sede"`},
		{`seed = 1`, `seed = -1`, `:1: `},
		{`seed = 1`, `seed = "one"`, `:1: the value has the wrong type`},
		{`seed = 1`, `formats = ["gif"]`, `:1: formats: "gif" is not one of`},
		{`count = 9`, `pairs = 9`, `:16: unknown key "pairs"`},
		{`count = 9`, `count = 0`, `:16: count, the sample size, must be from 1`},
		{`count = 9`, `count = 100001`, `:16: count, the sample size, must be from 1 to the limit`},
		{`"3..4"`, `"4..3"`, `:16: "4..3" is neither`},
		{`"3..4"`, `"2..4"`, `:16: cell (2, 2) is listed twice`},
		{`"3..4"`, `"3..4000000000"`, `:16: n, the number of jobs, must be from 2 to the limit of 20`},
		{`"3..4", h = 2`, `20, h = 50`, `:16: cell (20, 50): the paper model`},
		{`"3..4", h = 2, count = 9`, `"3..9", h = "2..4", count = 90000`, `:14: these cells bring the profile to`},
		{`"second"`, `"first"`, `:9: name "first" is taken`},
		{`"second"`, `"<b>"`, `:9: name "<b>" must start with a letter`},
		{`model = "paper"`, ``, `:8: model: a value is required`},
		{`"lpsolve"`, `"/bin/cplex"`, `:11: solver: solver "/bin/cplex" is not one of`},
		{`"lpsolve"`, `"lp_solve"`, `:11: solver: solver "lp_solve" is not one of ["cbc" "glpk" "highs" "lpsolve" "scip"]: write "lpsolve"`},
		{`solver = "lpsolve"`, `pivot_limit = -5`, `:11: pivot_limit: a limit must not be negative`},
		{`solver = "lpsolve"`, `alpha = "big"`, `:11: alpha: alpha "big" is not`},
		{`solver = "lpsolve"`, `family = "example"`, `:15: family "example" has the cells`},
		{`count = 9`, `count = "9"`, `:16: the value has the wrong type (string); write count = 9, without quotes`},
		{`count = 9`, `count = 9, first = 0`, `:16: first must be at least 1`},
		{`solver = "lpsolve"`, `family = "census"`, `:15: family "census" has each distinct model once`},
		{`solver = "lpsolve"`, `branch = "left"`, `:11: branch: "left" is not one of`},
		{`solver = "lpsolve"`, `reverse = "jobs"`, `:11: reverse: "jobs" is not one of`},
		{`solver = "lpsolve"`, `solver_seed = 3`, `:11: solver_seed: lpsolve has no seed`},
		{`"lpsolve"`, "\"glpk\"\npick = \"release\"", `:12: pick: glpk has no setting for "release"`},
		{`"asc", "desc"`, `"asc", "reseeded"`, `:12: orders: lpsolve has no seed`},
		{`"asc", "desc"`, `"desc"`, `:12: orders must include "asc"`},
		{`"1m"`, `"soon"`, `:13: time_limit "soon" must be`},
		{`"1m"`, `"1m`, `:13: `},
		{`cells = [{ n = 3, h = 2, count = 5 }]`, "[[experiment.cells]]\nn = 3\nh = 1\ncount = 5", `:8: h, the length`},
		{`"lpsolve"`, `[]`, `:11: solver: a list must have from 1`},
		{`"lpsolve"`, `["glpk", 3]`, `:11: solver: the value has the wrong type`},
		{`"lpsolve"`, `7`, `:11: solver: the value has the wrong type`},
		{`"lpsolve"`, `["glpk", "glpk"]`, `:11: solver: "glpk" is listed twice`},
		{`"lpsolve"`, "[\"lpsolve\", \"glpk\"]\nbranch = [\"default\", \"up\"]", `:12: branch: glpk has no setting for "up"`},
		{`model = "deadline"`, "model = \"deadline\"\npick = [\"first\", \"<b>\"]", `:6: pick: "<b>" is not one of`},
		{`solver = "lpsolve"`, `protocol = "fair"`, `:11: protocol: "fair" is not one of`},
		{sound, ``, `:1: the profile has no [[experiment]]`},
	} {
		_, err := parseProfile("p.toml", []byte(strings.Replace(sound, c[0], c[1], 1)), nil)
		if err == nil || !strings.HasPrefix(err.Error(), "p.toml"+c[2]) {
			t.Errorf("%s: got %v, want p.toml%s", c[1], err, c[2])
		}
	}
}

func TestQuotasTakeTheLargestSample(t *testing.T) {
	p, err := parseProfile("p.toml", []byte("\ufeff"+strings.NewReplacer("\n", "\r\n", " = ", "\u00a0= ", `"first"`, "“first”").Replace(sound)), nil)
	want := []Quota{{"equal", Cell{2, 2}, 7, 0}, {"equal", Cell{3, 2}, 9, 0}, {"equal", Cell{4, 2}, 9, 0}}
	if diff := cmp.Diff(want, p.Quotas()); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestListsStandForEveryCombination(t *testing.T) {
	lists := `alpha = ["paper", "5*max"]
pick = ["first"]
layout = "slot-major"
branch = ["up", "default"]`
	p, err := parseProfile("p.toml", []byte(strings.Replace(sound, `solver = "lpsolve"`, lists, 1)), nil)
	var got []string
	for _, e := range p.Experiments {
		got = append(got, strings.Join([]string{e.Name, e.Solver, e.Layout, e.Branch, e.Pick, e.Alpha}, "|"))
	}
	want := []string{
		"first|lpsolve|job-major|||",
		"second-up-first-paper|lpsolve|slot-major|up|first|paper",
		"second-up-first-5max|lpsolve|slot-major|up|first|5*max",
		"second-default-first-paper|lpsolve|slot-major||first|paper",
		"second-default-first-5max|lpsolve|slot-major||first|5*max",
	}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestBuiltInProfiles(t *testing.T) {
	for name, cells := range map[string]int{"quick": 45, "default": 45, "paper": 37} {
		p, err := LoadProfile(name)
		if err != nil {
			t.Fatal(err)
		}
		equal := 0
		for _, q := range p.Quotas() {
			if q.Family == "equal" {
				equal++
			}
		}
		if equal != cells {
			t.Errorf("%s has %d cells, want %d", name, equal, cells)
		}
		if name == "paper" && (p.Experiments[0].Limits().Time != 2*time.Hour || !strings.Contains(p.Notice, "CPU-week")) {
			t.Errorf("the paper profile: %+v", p)
		}
	}
}
