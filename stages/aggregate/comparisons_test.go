package aggregate

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

func TestTheRangeOfWonCellsLeavesOutTheOthers(t *testing.T) {
	mus := map[int]float64{2: 0.01, 3: 20, 4: 30}
	s := planted(1, plant{pipeline.Experiment{Solver: "glpk"}, rectangle(2, 4, 2, 2), 40, func(c pipeline.Cell) float64 { return mus[c.N] }})
	c := s.comparisons(data.Pivots)[0]
	if math.Round(c.Least) != 0 || math.Round(c.Won.Least) != 20 || math.Round(c.Won.Most) != 30 {
		t.Errorf("%+v", c)
	}
}

func TestARangeLeavesOutCellsThatALimitCutShort(t *testing.T) {
	for _, c := range []struct {
		cutFromN int
		want     data.Range
	}{
		{5, data.Range{Least: -200, Most: 0}},
		{4, data.Range{Least: -100, Most: 0}},
		{2, data.Range{Least: -200, Most: 0}}, // With all cut short, there is nothing better.
	} {
		var trials []data.Trial
		for n := 2; n <= 4; n++ {
			for i := range 8 {
				asc, desc := trial(i, "asc", "optimal", 1, 100), trial(i, "desc", "optimal", 1, 100*int64(n-1))
				asc.N, desc.N = n, n
				if i == 0 && n >= c.cutFromN {
					desc.Status = data.WorkLimit
				}
				trials = append(trials, asc, desc)
			}
		}
		got := studyOf(trials).comparisons(data.Pivots)[0].Range
		if math.Abs(got.Least-c.want.Least)+math.Abs(got.Most-c.want.Most) > 1e-9 {
			t.Errorf("cut short from N = %d: %+v, want %+v", c.cutFromN, got, c.want)
		}
	}
}

// Four pairs with a ratio of 1.5 have p = 0.028, which is real alone, and not among twelve cells.
func TestAClaimOnOneCellNeedsThatCellWon(t *testing.T) {
	for cells, want := range map[int]data.Verdict{1: data.Opposite, 12: data.Inconclusive} {
		var trials []data.Trial
		for _, cell := range rectangle(5, 4+cells, 2, 2) {
			for i := range 4 {
				asc, desc := trial(i, "asc", "optimal", 1, 100), trial(i, "desc", "optimal", 1, 150)
				asc.Cell, desc.Cell = cell, cell
				trials = append(trials, asc, desc)
			}
		}
		s := subject{study: studyOf(trials), series: series{"e", "desc", data.Pivots}}
		if got := muWithin(paper.Best)(s); got.Verdict != want {
			t.Errorf("among %d cells: %+v, want %q", cells, got, want)
		}
	}
}

func TestAnEffectIsSlightOnlyIfItsMeanHidesNothing(t *testing.T) {
	for name, c := range map[string]struct {
		mu   func(pipeline.Cell) float64
		want bool
	}{
		"small":      {constant(-6), true},
		"large":      {constant(-14), false},
		"cancelling": {func(c pipeline.Cell) float64 { return map[int]float64{2: 50, 3: -100}[c.H] }, false},
	} {
		s := planted(1, plant{pipeline.Experiment{Solver: "glpk"}, rectangle(3, 5, 2, 3), 100, c.mu})
		if got := s.comparisons(data.Pivots)[0]; got.Slight != c.want {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

// fromProfile makes up the solves of a profile. Each takes as many pivots as work says, and a millisecond for each.
func fromProfile(t *testing.T, text string, work func(e pipeline.Experiment, c int) int) *study {
	t.Helper()
	path := filepath.Join(t.TempDir(), "p.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	p, err := pipeline.LoadProfile(path)
	if err != nil {
		t.Fatal(err)
	}
	var trials []data.Trial
	for _, e := range p.Experiments {
		for _, id := range data.IDs(e.Quotas()[0]) {
			for _, order := range e.Orders {
				one := trial(id.C, order, "optimal", 0, int64(work(e, id.C)))
				one.Experiment, one.Solver, one.Family, one.Cell = e.Name, e.Solver, e.Family, id.Cell
				one.Inner, one.Outer = float64(one.Pivots)/1000, float64(one.Pivots)/1000
				trials = append(trials, one)
			}
		}
	}
	return newStudy(p, trials)
}

func experiment(name, keys string, first int) string {
	return fmt.Sprintf("[[experiment]]\nname = %q\nmodel = 'paper'\n%s\ncells = [{ n = 3, h = 2, count = 10, first = %d }]\n", name, keys, first)
}

func TestTwoSettingsInOneOrderAreCompared(t *testing.T) {
	s := fromProfile(t, experiment("a", "orders = ['asc']", 1)+experiment("b", "orders = ['asc']\nbranch = 'down'", 3)+
		"[[compare]]\nname = 'down'\nbase = 'a'\nvariant = 'b'\n",
		func(e pipeline.Experiment, c int) int { return c * (100 + 50*len(e.Branch)) })
	rows := s.RatiosOf("down", s.MeasureOf(s.Profile.Contrasts()[0]))
	if r := rows[1]; len(rows) != 2 || r.Measure != data.Pivots || r.Pairs != 8 || math.Abs(r.Value-3) > 1e-9 || r.Verdict != data.Dearer {
		t.Errorf("%+v", rows)
	}
}

func TestACostRestsOnSharedInstancesOrIsCalledUnpaired(t *testing.T) {
	costOf := func(keys string, first int) data.Comparison {
		profile := experiment("a", "study = 'alpha'", 1) + experiment("b", "study = 'alpha'\n"+keys, first)
		rows := fromProfile(t, profile, func(_ pipeline.Experiment, c int) int { return 100 * c }).comparisons(data.Pivots)
		return rows[len(rows)-1]
	}
	if c := costOf("", 31); c.Base != "" || !math.IsNaN(c.Cost) {
		t.Errorf("equal settings on other instances: %+v", c)
	}
	if c := costOf("", 6); c.Base != "a" || c.Cost != 1 || c.CostPairing != data.Paired {
		t.Errorf("equal settings on some of the same instances: %+v", c)
	}
	if c := costOf("family = 'weighted'", 2); math.Abs(c.Cost-6.5/5.5) > 1e-9 || c.CostPairing != data.Unpaired || !(c.CostLow < 100 && c.CostHigh > 120) {
		t.Errorf("another family: %+v", c)
	}
}

func TestSpeedupsKeepTheirSize(t *testing.T) {
	const keys = "study = 'models'\norders = ['asc']"
	s := fromProfile(t, experiment("a", keys, 1)+experiment("b", keys, 1)+experiment("c", keys, 1),
		func(e pipeline.Experiment, c int) int {
			return c * map[string]int{"a": 1845, "b": 900, "c": 1000}[e.Name]
		})
	speedups := s.speedups()
	for i, want := range []float64{2.05, 1.845, 0.9} {
		got := speedups[i]
		pooled := s.RatiosOf(got.Experiment+" vs "+got.Base, data.OuterTime)[1]
		if math.Abs(got.Factor.Value-want)+math.Abs(1/pooled.Value-want) > 1e-9 || got.Apart != 10 || pooled.Verdict != data.NotTested {
			t.Errorf("%+v and %+v, want %v, timed apart", got, pooled, want)
		}
	}
}

func TestAReplayedSolveGainsNothingOnALiveOne(t *testing.T) {
	made := planted(1, plant{pipeline.Experiment{Study: "placebo", Solver: "cbc"}, rectangle(2, 2, 2, 3), 30, constant(37.5)},
		plant{pipeline.Experiment{Solver: "highs"}, someCells, 10, func(c pipeline.Cell) float64 { return 70 - 20*float64(c.N) }})
	for i := range made.Trials {
		made.Trials[i].Recorded = made.Trials[i].Order == "asc"
	}
	s := newStudy(made.Profile, made.Trials)
	if r := s.RatiosOf(s.Profile.Contrasts()[0].Name, data.InnerTime)[2]; r.Verdict != data.NotTested || r.Apart != 60 || math.Abs(r.Value-0.625) > 1e-9 {
		t.Errorf("%+v", r)
	}
	for _, c := range s.Cells {
		if c.Timing.Apart != c.Pairs || c.Timing.In.Real() || !c.Timing.In.Known() || !math.IsNaN(c.Timing.Out.P) {
			t.Errorf("%+v", c.Timing)
		}
	}
	for _, c := range s.comparisons(data.OuterTime) {
		if c.Verdict != data.NotTested || c.Apart != c.Pairs || c.Slight || s.overalls[0].Apart == 0 {
			t.Errorf("%+v", c)
		}
	}
	portable, timed := s.judgeClaims()
	for _, r := range timed {
		if r.Verdict != data.NotTested || r.Ours.Known() && !strings.Contains(r.Detail, "timed apart") {
			t.Errorf("%+v", r)
		}
	}
	if r, _ := data.First(portable, func(r data.ClaimResult) bool { return r.Solver == "highs" }); r.Verdict != data.Agrees {
		t.Errorf("pivots do not depend on when they were counted: %+v", r)
	}
}
