package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tardy/internal/paper"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

func release1Word(v data.Verdict) string {
	switch v {
	case data.Agrees:
		return "replicated"
	case data.Opposite:
		return "reversed"
	case data.NoEffect, data.NotSeen, data.Inconclusive:
		return "not detected"
	}
	return "differs"
}

// numberedClaims each stand for one claim or several. The first gives the figure.
var numberedClaims = []struct {
	number           int
	parts            []data.Claim
	statement, paper string
}{
	{1, []data.Claim{data.OrderMatters}, "Job order changes the effort", "yes"},
	{2, []data.Claim{data.SmallCells}, "Descending wins for N = 2..6, H = 2..4", between(paper.Small)},
	{3, []data.Claim{data.BestCell}, "Descending wins at (5, 2)", between(paper.Best)},
	{4, []data.Claim{data.ManyJobs}, "Ascending wins for N = 7..10, H = 2", between(paper.Many)},
	{5, []data.Claim{data.LongJobs}, "Ascending wins for N = 2..6, H = 6", "about as in 4"},
	{6, []data.Claim{data.InnerLikeOuter}, "mu_in and mu_out are close", "yes"},
	{7, []data.Claim{data.Artifact}, "A peak at (7, 5), called an artifact", between(paper.Artifact)},
	{8, []data.Claim{data.InOrderCommon, data.InOrderRare}, "Schedule (43) is common at (2, 2), and rare from N = 3",
		fmt.Sprintf("%g %%; at most %g %%", paper.InOrderAt22, paper.InOrderManyJobs)},
	{9, []data.Claim{data.Instance84}, "Descending wins on instance (84)", gainOn(paper.Example84)},
	{10, []data.Claim{data.Instance90}, "Descending wins on instance (90)", gainOn(paper.Example90)},
	{11, []data.Claim{data.AlphaReverses}, "Another alpha can reverse the winner on those two", "yes"},
	{12, []data.Claim{data.TheoremsHold}, "Theorems 1 and 2, and formula (60)", "proved"},
	{13, []data.Claim{data.ConclusionJobs, data.ConclusionParts, data.ConclusionSmall},
		"Descending wins small problems, and ascending gains as they grow", "its main conclusion"},
}

func between(r paper.Range) string {
	if r.Low == r.High {
		return fmt.Sprintf("%+g %%", r.Low)
	}
	return fmt.Sprintf("%+g to %+g %%", r.Low, r.High)
}

func gainOn(e paper.Example) string {
	return fmt.Sprintf("%+.1f %%", paper.Mu(e.AscSeconds, e.DescSeconds))
}

// Claims puts today's verdicts into the numbers and words of releases 1 and 2.
func Claims(portable, timed []data.ClaimResult) (inPivots []Release2Claim, evidence []Release1Row, byClaim []Release1Claim) {
	timed = slices.Concat(timed, portable) // A claim on schedules has one verdict for both.
	for _, n := range numberedClaims {
		var tested []data.ClaimResult
		for _, solver := range solversOf(timed, n.parts[0]) {
			row := Release2Claim{Claim: n.number, Solver: solver, Verdict: "time only", Ours: data.Unknown()}
			row.Detail = "see " + Release1Evidence.Path()
			if r, half, ok := join(portable, solver, n.parts); ok {
				row.Verdict, row.Half = string(r.Verdict), half
				row.Experiment, row.Ours, row.Detail = r.Experiment, r.Ours, r.Detail
			}
			inPivots = append(inPivots, row)
			if r, half, _ := join(timed, solver, n.parts); r.Verdict != data.NotTested {
				tested = append(tested, r)
				evidence = append(evidence, Release1Row{
					Claim: n.number, Solver: solver, Experiment: r.Experiment, Ours: r.Ours, Detail: r.Detail,
					Verdict: release1Word(r.Verdict), Finding: string(r.Verdict), Half: half,
				})
			}
		}
		row := acrossSolvers(tested)
		row.Claim, row.Statement, row.Paper = n.number, n.statement, n.paper
		byClaim = append(byClaim, row)
	}
	return inPivots, evidence, byClaim
}

func solversOf(results []data.ClaimResult, claim data.Claim) (solvers []string) {
	for _, r := range results {
		if r.Claim == claim && r.Role == data.AsInPaper && !slices.Contains(solvers, r.Solver) {
			solvers = append(solvers, r.Solver)
		}
	}
	return solvers
}

// join makes one result of a solver's results on several claims. For the main conclusion it
// names the half that holds, if only one does.
func join(results []data.ClaimResult, solver string, parts []data.Claim) (joined data.ClaimResult, half string, found bool) {
	verdictOn, count := map[data.Claim]data.Verdict{}, map[data.Verdict]int{}
	for i, claim := range parts {
		r, ok := data.First(results, func(r data.ClaimResult) bool {
			return r.Claim == claim && r.Role == data.AsInPaper && r.Solver == solver
		})
		if !ok {
			return r, "", false
		}
		if i == 0 {
			joined = r
		}
		if len(parts) > 1 {
			joined.Detail += fmt.Sprintf("; %s: %s", claim, r.Verdict)
		}
		verdictOn[claim] = r.Verdict
		count[r.Verdict]++
	}
	switch {
	case len(count) == 1:
		return joined, "", true
	case count[data.Agrees] > 0:
		joined.Verdict = data.Partly
	case count[data.Opposite] > 0:
		joined.Verdict = data.Opposite
	case count[data.Smaller]+count[data.Larger] > 0:
		joined.Verdict = data.Mixed
	default:
		joined.Verdict = data.Inconclusive
	}
	if verdictOn[data.ConclusionSmall] == data.Agrees {
		half = "first"
	} else if verdictOn[data.ConclusionJobs] == data.Agrees && verdictOn[data.ConclusionParts] == data.Agrees {
		half = "second"
	}
	return joined, half, true
}

// acrossSolvers gives the word on which all conclusive solvers agree, or "differs". A solver
// that shows no effect is conclusive.
func acrossSolvers(tested []data.ClaimResult) Release1Claim {
	var ours, solvers, words []string
	for _, r := range tested {
		text := label.Solver(r.Solver) + ":"
		if r.Ours.Known() {
			text += fmt.Sprintf(" %.1f %%", r.Ours.Value)
		}
		if !math.IsNaN(r.Ours.Low) {
			text += fmt.Sprintf(" (%.1f to %.1f)", r.Ours.Low, r.Ours.High)
		}
		ours, solvers = append(ours, text+" "+r.Detail), append(solvers, r.Solver)
		if word := release1Word(r.Verdict); r.Verdict != data.Inconclusive && !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	row := Release1Claim{Ours: strings.Join(ours, "; "), Solvers: strings.Join(solvers, " "), Verdict: "differs"}
	switch {
	case tested == nil:
		row.Verdict = "not tested"
	case words == nil:
		row.Verdict = "not detected"
	case len(words) == 1:
		row.Verdict = words[0]
	}
	return row
}
