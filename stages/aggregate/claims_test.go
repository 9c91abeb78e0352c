package aggregate

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"tardy/internal/paper"
	"tardy/internal/random"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// A plant makes up an experiment in which descending order saves mu(cell) per cent.
type plant struct {
	pipeline.Experiment
	cells []pipeline.Cell
	pairs int
	mu    func(pipeline.Cell) float64
}

func constant(mu float64) func(pipeline.Cell) float64 {
	return func(pipeline.Cell) float64 { return mu }
}

func rectangle(n0, n1, h0, h1 int) (cells []pipeline.Cell) {
	for n := n0; n <= n1; n++ {
		for h := h0; h <= h1; h++ {
			cells = append(cells, pipeline.Cell{N: n, H: h})
		}
	}
	return cells
}

var someCells = slices.Concat(rectangle(2, 5, 2, 3), rectangle(2, 2, 6, 6), rectangle(7, 8, 2, 2), rectangle(7, 7, 5, 5))

// planted runs the real statistics on the plants, with noise of 10 % on each effort.
func planted(seed uint64, plants ...plant) *study {
	profile := pipeline.Profile{Seed: seed}
	var optima []data.Optimum
	r := random.New(seed, "synthetic")
	var trials []data.Trial
	for _, p := range plants {
		e := p.Experiment
		e.Study, e.Family, e.Model, e.Layout, e.Alpha = cmp.Or(e.Study, "order"), cmp.Or(e.Family, "equal"), "paper", cmp.Or(e.Layout, "job-major"), cmp.Or(e.Alpha, "paper")
		e.Name = e.Study + e.Solver + e.Alpha + e.Branch + e.Pick + e.Layout + e.Protocol
		other := "desc"
		if e.Study == "placebo" {
			other = "repeat"
		}
		e.Orders = []string{"asc", other}
		profile.Experiments = append(profile.Experiments, e)
		for _, cell := range p.cells {
			optima = append(optima, data.Optimum{ID: data.ID{Place: data.Place{Family: e.Family, Cell: cell}}, Optimum: 9})
			var hardness float64
			var noise [2]float64
			for i := range p.pairs {
				// With an effect, every second pair mirrors the noise of the one before, so
				// that μ is exactly as planted and no verdict hangs on the seed.
				if noise[0], noise[1] = noise[1], noise[0]; i%2 == 0 || p.mu(cell) == 0 {
					hardness, noise = math.Exp(0.5*r.NormFloat64()), [2]float64{r.NormFloat64(), r.NormFloat64()}
				}
				for k, effort := range []float64{hardness, hardness * (1 - p.mu(cell)/100)} {
					effort *= math.Exp(0.1 * noise[k])
					t := trial(i+1, []string{"asc", other}[k], "optimal", effort, int64(1000*effort), 1, 2, 1)
					t.Solver, t.Experiment, t.Family, t.Cell, t.Outer = e.Solver, e.Name, e.Family, cell, t.Inner+0.001
					trials = append(trials, t)
				}
			}
		}
	}
	s := newStudy(profile, trials)
	s.optima = optima
	return s
}

// verdictsOf gives the first verdict on each claim: the portable one, if there is one.
func verdictsOf(s *study) map[data.Claim]data.ClaimResult {
	portable, timed := s.judgeClaims()
	all := slices.Concat(portable, timed)
	slices.Reverse(all)
	return data.Index(all, func(r data.ClaimResult) data.Claim { return r.Claim })
}

func glpk(pairs int, mu func(pipeline.Cell) float64) plant {
	return plant{pipeline.Experiment{Solver: "glpk"}, someCells, pairs, mu}
}

func TestPlantedEffectsAreFound(t *testing.T) {
	example := func(e pipeline.Experiment, mu float64) plant {
		e.Family = "example"
		return plant{e, []pipeline.Cell{{N: 5, H: 2}, {N: 7, H: 3}}, 30, constant(mu)}
	}
	onlyAt := func(at pipeline.Cell, mu float64) func(pipeline.Cell) float64 {
		return func(c pipeline.Cell) float64 { return map[pipeline.Cell]float64{at: mu - 0.01}[c] + 0.01 }
	}
	seeds, exact := pipeline.Experiment{Solver: "highs", Reseed: true}, pipeline.Experiment{Solver: "glpk"}
	otherAlpha := func(e pipeline.Experiment) pipeline.Experiment { e.Alpha = "2*max"; return e }
	type want = map[data.Claim]data.Verdict
	for name, c := range map[string]struct {
		plants []plant
		want   want
	}{
		"descending wins": {[]plant{glpk(60, constant(14))}, want{data.OrderMatters: "agrees", data.SmallCells: "agrees", data.BestCell: "agrees",
			data.ManyJobs: "opposite", data.LongJobs: "not tested", data.InnerLikeOuter: "not tested", data.Artifact: "smaller", data.InOrderCommon: "smaller",
			data.InOrderRare: "agrees", data.Instance84: "not tested", data.AlphaReverses: "not tested", data.TheoremsHold: "not tested", data.ConclusionSmall: "agrees"}},
		"a library's two times are close": {[]plant{{pipeline.Experiment{Solver: "lpsolve"}, someCells, 20, constant(14)}}, want{data.InnerLikeOuter: "agrees"}},
		"too few pairs for any verdict": {[]plant{{pipeline.Experiment{Solver: "glpk"}, rectangle(5, 5, 2, 2), 3, constant(14)}},
			want{data.OrderMatters: "not tested", data.BestCell: "not tested"}},
		"ascending wins": {[]plant{glpk(60, constant(-11))}, want{data.OrderMatters: "agrees", data.SmallCells: "opposite", data.BestCell: "opposite",
			data.ManyJobs: "agrees", data.ConclusionSmall: "opposite"}},
		"far more than claimed": {[]plant{glpk(60, constant(59.4))}, want{data.SmallCells: "larger", data.BestCell: "larger", data.Artifact: "agrees"}},
		"nothing, well sampled": {[]plant{glpk(400, constant(0.01))}, want{data.OrderMatters: "no effect", data.SmallCells: "no effect", data.BestCell: "no effect",
			data.ConclusionJobs: "no effect", data.ConclusionParts: "no effect"}},
		"nothing, in few pairs": {[]plant{glpk(2, constant(0.01))}, want{data.OrderMatters: "inconclusive", data.BestCell: "not tested"}},
		"one cell is not many":  {[]plant{glpk(60, onlyAt(pipeline.Cell{N: 5, H: 2}, 60))}, want{data.OrderMatters: "inconclusive", data.SmallCells: "mixed", data.BestCell: "larger"}},
		"a few cells go opposite ways": {[]plant{glpk(60, func(c pipeline.Cell) float64 { return cmp.Or(map[int]float64{6: 20, 5: -20}[c.H], 0.01) })},
			want{data.OrderMatters: "mixed"}},
		"the smallest cells test the conclusion": {[]plant{{pipeline.Experiment{Solver: "glpk"}, rectangle(2, 4, 2, 3), 60, constant(14)}},
			want{data.SmallCells: "not tested", data.ConclusionSmall: "agrees"}},
		"the sign turns with N": {[]plant{glpk(60, func(c pipeline.Cell) float64 { return 70 - 20*float64(c.N) })}, want{data.SmallCells: "mixed", data.ConclusionJobs: "agrees"}},
		"as the paper says": {[]plant{glpk(60, func(c pipeline.Cell) float64 { return 34 - 4*float64(c.N+c.H) })},
			want{data.SmallCells: "agrees", data.ConclusionSmall: "agrees", data.ConclusionJobs: "agrees", data.ConclusionParts: "agrees"}},
		"jobs and parts pull apart": {[]plant{glpk(60, func(c pipeline.Cell) float64 { return paper.Mu(1, math.Exp(0.3*float64(c.N)-0.1*float64(c.H))) })},
			want{data.ConclusionJobs: "agrees", data.ConclusionParts: "opposite"}},
		"parts pull both ways": {[]plant{{pipeline.Experiment{Solver: "glpk"}, rectangle(2, 3, 2, 5), 60, func(c pipeline.Cell) float64 {
			return paper.Mu(1, math.Exp((0.3*float64(c.N)-0.7)*float64(c.H)))
		}}}, want{data.ConclusionParts: "mixed"}},
		"one step is no trend": {[]plant{glpk(60, func(c pipeline.Cell) float64 { return map[bool]float64{true: 30, false: -10}[c.N == 2] })},
			want{data.ConclusionJobs: "inconclusive"}},
		"examples over seeds":   {[]plant{example(seeds, 21.5)}, want{data.OrderMatters: "not tested", data.Instance84: "agrees", data.Instance90: "smaller"}},
		"examples on one seed":  {[]plant{example(pipeline.Experiment{Solver: "highs"}, 21.5)}, want{data.Instance84: "inconclusive"}},
		"a wrong optimum":       {[]plant{example(exact, 47)}, want{data.Instance84: "larger", data.Instance90: "partly"}},
		"α turns it":            {[]plant{example(exact, 8), example(otherAlpha(exact), -20)}, want{data.Instance84: "smaller", data.AlphaReverses: "agrees"}},
		"α does not":            {[]plant{example(exact, 30), example(otherAlpha(exact), -2)}, want{data.AlphaReverses: "not seen"}},
		"α has nothing to turn": {[]plant{example(exact, 3), example(otherAlpha(exact), -20)}, want{data.Instance84: "no effect", data.AlphaReverses: "not seen"}},
	} {
		got := verdictsOf(planted(1, c.plants...))
		for claim, want := range c.want {
			if got[claim].Verdict != want {
				t.Errorf("%s: %+v, want %q", name, got[claim], want)
			}
		}
	}
}

// Cells with many jobs have few parts, so a slope over H alone would take on that of N.
func TestEachSlopeHoldsTheOtherSize(t *testing.T) {
	got := verdictsOf(planted(1, glpk(60, func(c pipeline.Cell) float64 { return paper.Mu(1, math.Pow(1.25, float64(c.N))) })))
	if jobs, parts := got[data.ConclusionJobs].Ours.Value, got[data.ConclusionParts].Ours.Value; math.Abs(jobs+25) > 0.1 || math.Abs(parts) > 0.1 {
		t.Errorf("μ is %v for a job and %v for a part, want −25 and 0", jobs, parts)
	}
}

func TestASolverWithoutAllItsPivotsIsJudgedInTime(t *testing.T) {
	silent := planted(1, plant{pipeline.Experiment{Solver: "mine"}, someCells, 20, constant(14)})
	for i := range silent.Trials {
		silent.Trials[i].Pivots = 0
	}
	for _, s := range []*study{newStudy(silent.Profile, silent.Trials), planted(1, plant{pipeline.Experiment{Solver: "cbc"}, someCells, 20, constant(14)})} {
		if got := verdictsOf(s)[data.OrderMatters]; got.Measure != data.InnerTime || got.Verdict != data.Agrees || s.comparisons(data.Pivots) != nil {
			t.Errorf("%+v", got)
		}
	}
}

func TestThePlaceboIsHeldAgainstThePapersRange(t *testing.T) {
	placebo := func(protocol string, mu float64) plant {
		return plant{pipeline.Experiment{Study: "placebo", Solver: "glpk", Protocol: protocol}, rectangle(2, 4, 2, 2), 100, constant(mu)}
	}
	_, timed := planted(1, placebo("naive", 10), placebo("", 0.01)).judgeClaims()
	got := data.Where(timed, func(r data.ClaimResult) bool { return r.Role == data.Placebo })
	if len(got) != 2 || got[0].Verdict != data.Agrees || got[1].Verdict != data.NoEffect || got[0].Measure != data.OuterTime {
		t.Errorf("%+v", got)
	}
}

// At the 5 % level, more than 5 false findings in 30 studies have a chance of 0.3 %.
func TestNoiseIsNotFound(t *testing.T) {
	found := map[data.Claim]int{}
	for seed := range uint64(30) {
		for claim, r := range verdictsOf(planted(seed, glpk(12, constant(0)))) {
			onWork := r.Measure == data.Pivots
			if onWork && slices.Contains([]data.Verdict{data.Agrees, data.Opposite, data.Larger, data.Mixed, data.Partly}, r.Verdict) {
				found[claim]++
			}
		}
	}
	for claim, n := range found {
		if n > 5 {
			t.Errorf("the claim %s got a verdict from pure noise in %d of 30 studies", claim, n)
		}
	}
}

func TestOneCellDoesNotDecideAComparison(t *testing.T) {
	s := planted(1, plant{pipeline.Experiment{Solver: "glpk"}, rectangle(3, 6, 2, 2), 60, func(c pipeline.Cell) float64 {
		return map[bool]float64{true: 70, false: -10}[c.N == 3]
	}})
	if c := s.comparisons(data.Pivots)[0]; c.Mu.Low < 5 || c.Verdict != data.Mixed || math.Abs(c.Least+10)+math.Abs(c.Most-70) > 0.5 {
		t.Errorf("%+v", c)
	}
}

func TestSharesAndTheoremsRules(t *testing.T) {
	cell := func(n, h int, share float64) (c data.CellResult) {
		c.Contrast = data.Contrast{Experiment: "e", Cell: pipeline.Cell{N: n, H: h}, Order: "desc"}
		c.ReturnedAsc = data.Interval{Value: share, Low: share - 3, High: share + 3}
		return c
	}
	unfinished := cell(6, 2, 90)
	unfinished.Pairs, unfinished.FinishedPairs = 3, 1
	s := subject{study: &study{}, series: series{experiment: "e", order: "desc"}}
	for want, cells := range map[[2]data.Verdict][]data.CellResult{
		{data.Agrees, data.Agrees}:    {cell(2, 2, 71), cell(2, 3, 50), cell(3, 2, 1), unfinished},
		{data.Smaller, data.Larger}:   {cell(2, 2, 45), cell(3, 2, 1), cell(4, 2, 31)},
		{data.Partly, data.NotTested}: {cell(2, 2, 71), cell(2, 4, 80)},
	} {
		s.Cells = cells
		if got := [2]data.Verdict{inOrderIsCommon(s).Verdict, inOrderIsRare(s).Verdict}; got != want {
			t.Errorf("the shares get %q, want %q", got, want)
		}
	}
	for held, want := range map[int]data.Verdict{5: data.Agrees, 4: data.Partly} {
		s.theorems = []data.TheoremCheck{{Statement: "theorem_1", Cases: 5, Held: held}}
		if got := theoremsHold(s).Verdict; got != want {
			t.Errorf("the theorems with %d of 5 get %q", held, got)
		}
	}
}

func TestATrendMustHoldWithoutItsThinCells(t *testing.T) {
	s := planted(1, plant{pipeline.Experiment{Solver: "glpk"}, rectangle(2, 9, 2, 2), 60, func(c pipeline.Cell) float64 {
		return map[bool]float64{true: -300, false: 0.01}[c.N > 6]
	}})
	for pairs, want := range map[int]data.Verdict{8: data.Agrees, 6: data.Inconclusive} {
		thinned := data.Where(s.Trials, func(t data.Trial) bool { return t.N <= 4 || t.C <= pairs })
		if got := verdictsOf(newStudy(s.Profile, thinned))[data.ConclusionJobs]; got.Verdict != want || got.Ours.High > 0 {
			t.Errorf("with %d pairs in the large cells: %+v, want %q", pairs, got, want)
		}
	}
}

func TestOptionsAndFamiliesOfOnesOwnAreNoDefault(t *testing.T) {
	for _, e := range []pipeline.Experiment{{Solver: "glpk", Options: "--cuts"}, {Solver: "glpk", Family: "mine"}} {
		if s := planted(1, plant{e, someCells, 4, constant(14)}); s.defaults() != nil || data.IsPlain(s.Profile.Experiments[0]) {
			t.Errorf("%+v is plain", e)
		}
	}
}
