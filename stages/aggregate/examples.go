package aggregate

import (
	"fmt"
	"math"
	"strings"

	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/milp"
	"tardy/pipeline"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
)

// A timedExample is one of the paper's two timed instances in one experiment.
type timedExample struct {
	pipeline.Experiment
	contrast.Pool
	detail string
}

func placeOf(e paper.Example) data.Place {
	return data.Place{Family: design.Example, Cell: pipeline.Cell{N: len(e.Due), H: int(e.H)}}
}

// timedExamples returns the solver's finished experiments on an instance that differ from the paper's in α at most.
func (s subject) timedExamples(example paper.Example) (all []timedExample) {
	for _, e := range s.Profile.Experiments {
		anyAlpha := e
		anyAlpha.Alpha = design.AlphaPaper
		if e.Family != design.Example || e.Model != design.Paper || e.Solver != s.solver ||
			!data.IsPlain(anyAlpha) || e.Alpha == design.AlphaOmit {
			continue
		}
		at := placeOf(example)
		t := timedExample{Experiment: e, Pool: s.pool(series{e.Name, design.Desc, s.measure}, func(n, h int) bool { return n == at.N && h == at.H })}
		switch hasSeed := (milp.Settings{Seed: 1}).Validate(e.Solver) == nil; {
		case t.Pairs == 0:
			continue
		case t.Apart > 0:
			t.detail = t.Reason
		case e.Reseed:
			t.detail = fmt.Sprintf("over %d seeds", t.Pairs)
		case hasSeed: // Repeats say nothing of what another seed would do.
			t.Log.Variance, t.Verdict, t.detail = math.NaN(), data.Inconclusive, "one seed only"
		case s.measure == data.Pivots:
			t.Pool, t.detail = contrast.Exact(t.Log.Value), "exact"
		default:
			t.detail = fmt.Sprintf("over %d repeats", t.Pairs)
		}
		all = append(all, t)
	}
	return all
}

// onExample allows the paper's one figure the margin on either side.
func onExample(example paper.Example) func(subject) data.ClaimResult {
	claimed := paper.Mu(example.AscSeconds, example.DescSeconds)
	return func(s subject) data.ClaimResult {
		t, ran := data.First(s.timedExamples(example), func(t timedExample) bool { return data.IsPlain(t.Experiment) })
		exact, known := data.First(s.optima, func(o data.Optimum) bool { return o.Place == placeOf(example) })
		if !ran || !known {
			return bare(data.NotTested, "not run, or unfinished")
		}
		r := data.ClaimResult{Experiment: t.Name, Ours: t.Log.Interval(mu), Detail: fmt.Sprintf("%s; optimum %d", t.detail, exact.Optimum),
			Verdict: against(t.Pool, claimed-contrast.Margin, claimed+contrast.Margin)}
		if r.Verdict == data.Agrees && exact.Optimum != example.Optimum {
			r.Verdict = data.Partly
		}
		return r
	}
}

// alphaReverses looks for an instance on which each order is ahead under some α, by the rule
// and the margin of every other verdict.
func alphaReverses(s subject) data.ClaimResult {
	var notes []string
	reversed, open := false, false
	for _, example := range []paper.Example{paper.Example84, paper.Example90} {
		tried := data.Where(s.timedExamples(example), func(t timedExample) bool { return t.Verdict != data.NotTested })
		if len(tried) < 2 {
			continue
		}
		count := map[data.Verdict]int{}
		for _, t := range tried {
			count[lead(t.Verdict)]++
		}
		reversed = reversed || count[data.AscAhead] > 0 && count[data.AscBehind] > 0
		open = open || count[data.Inconclusive] > 0
		notes = append(notes, fmt.Sprintf("(%s): of %d values, asc is ahead under %d, desc under %d", example.Slug, len(tried),
			count[data.AscAhead], count[data.AscBehind]))
	}
	switch detail := strings.Join(notes, "; "); {
	case notes == nil:
		return bare(data.NotTested, "not run, or not tested under two values")
	case reversed:
		return bare(data.Agrees, detail)
	case open:
		return bare(data.Inconclusive, detail)
	default:
		return bare(data.NotSeen, detail)
	}
}
