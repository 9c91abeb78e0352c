package render

import (
	"strings"
	"testing"

	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// withSolver adds a solver's default experiment, with a verdict in pivots.
func (v *view) withSolver(solver string, mu float64, verdict data.Verdict) *view {
	v.Profile.Experiments = append(v.Profile.Experiments, pipeline.Experiment{Name: solver, Solver: solver, Model: "paper"})
	v.withClaim(solver, data.SmallCells, data.Inconclusive)
	for _, scope := range []data.Scope{data.MoreJobs, data.AllCells} {
		c := data.Comparison{Experiment: solver, Order: "desc", Scope: scope, Measure: data.Pivots, Verdict: verdict, Cells: 2}
		c.Mu.Value, c.Slight = mu, verdict == data.NoEffect
		v.Comparisons = append(v.Comparisons, c)
	}
	return v
}

func (v *view) withClaim(solver string, claim data.Claim, verdict data.Verdict) *view {
	r := data.ClaimResult{Claim: claim, Role: data.AsInPaper, Experiment: solver, Solver: solver, Verdict: verdict}
	v.Verdicts = append(v.Verdicts, r)
	return v
}

func (v *view) withTwoJobs(solver string, verdict data.Verdict) *view {
	v.Comparisons = append(v.Comparisons, data.Comparison{Experiment: solver, Order: "desc", Scope: data.TwoJobs, Verdict: verdict})
	return v
}

// inTime makes the solvers ones that count no pivots.
func (v *view) inTime() *view {
	for i := range v.Comparisons {
		v.Comparisons[i].Measure = data.InnerTime
	}
	return v
}

func (v *view) withSides(up, down data.Verdict) *view {
	v.Levels = []data.Level{
		{Solver: "lpsolve", Key: "branch", Value: "up", Settings: 12, Mu: data.Interval{Value: -30}, Verdict: up},
		{Solver: "lpsolve", Key: "branch", Value: "down", Settings: 12, Mu: data.Interval{Value: 15}, Verdict: down},
	}
	return v
}

func (v *view) withSizes(twofold bool) *view {
	v.Levels = []data.Level{
		{Solver: "lpsolve", Key: "layout", Value: "job-major", SizeVerdict: data.Larger, Twofold: twofold},
		{Solver: "lpsolve", Key: "pick", Value: "release", SizeVerdict: data.Smaller, Twofold: twofold},
	}
	return v
}

func TestTheAnswerFollowsTheVerdicts(t *testing.T) {
	empty := func() *view {
		return &view{Results: data.Results{Threshold: data.Threshold{Margin: 5, Slight: 10}}, manifest: &pipeline.Manifest{}}
	}
	one := func() *view { return empty().withSolver("lpsolve", -48, data.AscAhead) }
	two := func() *view { return one().withSolver("cbc", 1, data.NoEffect) }
	own := one()
	own.manifest.Solvers = map[string]string{"matlab": "R2018a"}
	const small, jobs, parts = data.ConclusionSmall, data.ConclusionJobs, data.ConclusionParts
	for _, c := range []struct {
		view        *view
		says, lacks string
	}{
		{empty(), "no finished comparison", "MATLAB"},
		{one(), "is **left open**", "come back"},
		{one().withClaim("lpsolve", small, data.Agrees), "**came back** on lp_solve, at default", "but not"},
		{two().withClaim("lpsolve", small, data.Opposite).withClaim("cbc", small, data.NoEffect), "not come back** on lp_solve or CBC", "open"},
		{two().withClaim("lpsolve", small, data.Agrees).withClaim("cbc", small, data.Smaller), "on lp_solve, but not on CBC", "open"},
		{two().withClaim("lpsolve", small, data.Opposite).withClaim("cbc", small, data.Inconclusive), "back** on lp_solve, at", "or CBC"},
		{one().withClaim("lpsolve", jobs, data.Agrees), "with size came back for more jobs on lp_solve.", "did not come back"},
		{two().withClaim("lpsolve", jobs, data.Agrees).withClaim("cbc", jobs, data.Inconclusive), "lp_solve; elsewhere it is open.", "but not"},
		{two().withClaim("lpsolve", jobs, data.Agrees).withClaim("cbc", jobs, data.NoEffect), "jobs on lp_solve but not CBC.", "elsewhere"},
		{two().withClaim("lpsolve", jobs, data.Agrees).withClaim("cbc", parts, data.Agrees), "lp_solve, and for longer jobs on CBC.", "but not"},
		{one().withClaim("lpsolve", jobs, data.Agrees).withClaim("lpsolve", parts, data.Mixed), "but not for longer jobs on lp_solve.", "elsewhere"},
		{one().withClaim("lpsolve", jobs, data.Opposite), "size did not come back for more jobs on lp_solve", "came back"},
		{one(), "backwards takes 1.5 times the work, averaged over 2 sizes", "one setting"},
		{one().withTwoJobs("lpsolve", data.AscBehind), "With only two jobs, descending order is ahead on lp_solve", "too small"},
		{empty().withSolver("glpk", 30, data.AscBehind).withTwoJobs("glpk", data.AscAhead), "two jobs, ascending order is ahead", "too small"},
		{one().withTwoJobs("lpsolve", data.AscAhead), "1.5 times the work", "With only two jobs"},
		{one().inTime(), "backwards takes about 1.5 times as long", "work"},
		{two(), "On CBC, the order changes the work by less than 10 %", "too small"},
		{two().inTime(), "On CBC, the order changes the time", "work"},
		{empty().withSolver("glpk", -30, data.Inconclusive), "On GLPK, this sample is too small", "times the work"},
		{empty().withSolver("highs", 2, data.Mixed), "On HiGHS, the effect depends on the size", "average"},
		{one().withSides(data.AscAhead, data.AscBehind), "Ascending order is ahead if the search first tries a variable at 1", "release"},
		{one().withSides(data.AscAhead, data.Mixed), "We did not run", "one setting"},
		{one().withSizes(true), "less than half as large", "some of the effect"},
		{one().withSizes(false), "some of the effect goes", "half"},
		{own, "The paper used MATLAB", "did not run"},
	} {
		p := &page{drawn: func(string) bool { return false }}
		c.view.answer(p)
		if text := string(p.markdown()); !strings.Contains(text, c.says) || strings.Contains(text, c.lacks) {
			t.Errorf("want %q without %q:\n%s", c.says, c.lacks, text)
		}
	}
}

func TestOnlyAStatementThatFailsIsCorrected(t *testing.T) {
	v := &view{errata: map[string]data.Erratum{
		data.Schedule73: {Verdict: data.Agrees}, data.ShareAt22: {Verdict: data.Agrees}, data.ShareAt32: {Verdict: data.Agrees},
		data.Speedup84: {Verdict: data.Smaller, Paper: 30, Ours: 20},
	}}
	p := &page{}
	v.corrections(p)
	if text := string(p.markdown()); strings.Count(text, "\n- ") != 1 || !strings.Contains(text, "is called 30 %") || !strings.Contains(text, "Its μ is 20.0 %") {
		t.Error(text)
	}
}
