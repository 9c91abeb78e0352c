package aggregate

import (
	"math"
	"slices"
	"testing"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/released/tables"
)

func TestTheMainConclusionInReleasedWords(t *testing.T) {
	for want, mu := range map[[2]string]func(pipeline.Cell) float64{
		{"partly", "first"}:  constant(14),
		{"partly", "second"}: func(c pipeline.Cell) float64 { return 20 - 10*float64(c.N+c.H) },
		{"agrees", ""}:       func(c pipeline.Cell) float64 { return 34 - 4*float64(c.N+c.H) },
		{"opposite", ""}:     constant(-11),
	} {
		rows, _, byClaim := tables.Claims(planted(1, glpk(60, mu)).judgeClaims())
		if got := rows[len(rows)-1]; got.Claim != 13 || [2]string{got.Verdict, got.Half} != want || len(rows) != 13 || len(byClaim) != 13 {
			t.Errorf("%+v, want %q", got, want)
		}
	}
}

func TestCBCIsTimeOnlyInReleasedWords(t *testing.T) {
	rows, evidence, _ := tables.Claims(planted(1, plant{pipeline.Experiment{Solver: "cbc"}, someCells, 20, constant(14)}).judgeClaims())
	if rows[0].Verdict != "time only" || evidence[0].Verdict != "replicated" || evidence[0].Finding != "agrees" {
		t.Errorf("%+v\n%+v", rows[0], evidence[0])
	}
}

func TestSettingsAreComparedOnSharedCells(t *testing.T) {
	cause := func(branch, pick string, mu float64) plant {
		return plant{pipeline.Experiment{Study: "cause", Solver: "lpsolve", Branch: branch, Pick: pick}, rectangle(4, 6, 2, 2), 200, constant(mu)}
	}
	elsewhere := func(c pipeline.Cell) float64 { return map[bool]float64{true: 20, false: -90}[c.N == 4 || c.N == 5] }
	s := planted(1, glpk(60, elsewhere), cause("down", "", 30), cause("", "", -50), cause("", "release", -1), cause("", "pseudocost", -15), cause("up", "", -51))
	effects := data.Where(tables.Study{Results: s.Results, Defaults: s.defaults(), Pool: s.compare}.Effects(data.Pivots), func(e tables.Release2Effect) bool { return e.Scope == "shared" })
	var changes []string
	for _, e := range effects {
		changes = append(changes, e.Change)
		if !slices.Equal(e.N, []int{4, 5}) || !slices.Equal(e.H, []int{2, 2}) {
			t.Errorf("%s pools %v and %v", e.Experiment, e.N, e.H)
		}
	}
	if want := []string{"", "reverses", "vanishes", "shrinks", "stays", ""}; !slices.Equal(changes, want) {
		t.Fatalf("%q, want %q", changes, want)
	}
	if last := effects[5]; math.Abs(last.Mu.Value-20) > 0.1 || math.Abs(effects[1].Cost-1.7/2.5) > 0.1 {
		t.Errorf("%+v\n%+v", last, effects[1])
	}
}
