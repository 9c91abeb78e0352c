package render

import (
	"fmt"
	"slices"

	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

// A statement is a claim in words, with the number by which the report refers to it.
type statement struct {
	claim        data.Claim
	number, text string
	write        func(data.Interval) string // its figure, in the appendix
}

var statements = []statement{
	{data.OrderMatters, "1", "Order changes the time", ratioWithInterval},
	{data.SmallCells, "2", "Descending saves " + span(paper.Small) + " at " + paper.Small.String(), ratioWithInterval},
	{data.BestCell, "3", "Descending saves " + span(paper.Best) + " at " + paper.Best.String(), ratioWithInterval},
	{data.ManyJobs, "4", "Descending costs " + span(paper.Many) + " at " + paper.Many.String(), ratioWithInterval},
	{data.LongJobs, "5", "It costs as much at " + paper.Long.String(), ratioWithInterval},
	{data.InnerLikeOuter, "6", "Inner and outer time agree", percent},
	{data.Artifact, "7", "A peak of " + span(paper.Artifact) + " at " + paper.Artifact.String() + ", which it distrusts", ratioWithInterval},
	{data.InOrderCommon, "8a", fmt.Sprintf("Solves return (43) in %.0f %% at (2, 2)", paper.InOrderAt22), percent},
	{data.InOrderRare, "8b", fmt.Sprintf("And in at most %g %% at %v", paper.InOrderManyJobs, paper.RarelyInOrder), percent},
	{data.Instance84, "9", "Descending saves " + gain(paper.Example84) + " on instance (84)", ratioWithInterval},
	{data.Instance90, "10", "Descending saves " + gain(paper.Example90) + " on instance (90)", ratioWithInterval},
	{data.AlphaReverses, "11", "Another α can change the winner on such an instance", ratioWithInterval},
	{data.TheoremsHold, "12", "Theorems 1 and 2, and formula (60)", percent},
	{data.ConclusionSmall, "13a", "Descending wins small problems", ratioWithInterval},
	{data.ConclusionJobs, "13b", "Ascending gains with more jobs", ratioWithInterval},
	{data.ConclusionParts, "13c", "Ascending gains with longer jobs", ratioWithInterval},
}

// span writes the size of the paper's range, without its sign.
func span(r paper.Range) string {
	low, high := r.Low, r.High
	if high < 0 {
		low, high = -high, -low
	}
	if low == high {
		return whole(low) + " %"
	}
	return whole(low) + "–" + whole(high) + " %"
}

func gain(e paper.Example) string { return whole(paper.Mu(e.AscSeconds, e.DescSeconds)) + " %" }

// resultsOn lists a claim's results at the solvers' defaults, the portable ones first.
func (v *view) resultsOn(claim data.Claim) []data.ClaimResult {
	return data.Where(v.Verdicts, func(r data.ClaimResult) bool { return r.Claim == claim && r.Role == data.AsInPaper })
}

// resultOn returns a solver's result on a claim: the portable one, if it has one.
func (v *view) resultOn(claim data.Claim, solver string) data.ClaimResult {
	r, _ := data.First(v.resultsOn(claim), func(r data.ClaimResult) bool { return r.Solver == solver })
	return r
}

// judgedSolvers lists those that have a verdict, in the profile's order.
func (v *view) judgedSolvers() (solvers []string) {
	for _, e := range v.Profile.Experiments {
		judged := slices.ContainsFunc(v.Verdicts, func(r data.ClaimResult) bool { return r.Solver == e.Solver && r.Verdict != data.NotTested })
		if judged && e.Model == design.Paper && !slices.Contains(solvers, e.Solver) {
			solvers = append(solvers, e.Solver)
		}
	}
	return solvers
}

func (v *view) claims(p *page) {
	p.heading(2, "Which of the paper's claims hold?")
	solvers := v.judgedSolvers()
	t := newTable("l", "The paper’s claim")
	for _, solver := range solvers {
		t.align, t.header = t.align+"l", append(t.header, label.Solver(solver))
	}
	for _, s := range statements {
		if s.claim == data.TheoremsHold || s.claim == data.ConclusionSmall || solvers == nil { // The text has those two.
			continue
		}
		row := []string{s.number + `\. ` + s.text}
		for _, solver := range solvers {
			row = append(row, verdict(v.resultOn(s.claim, solver).Verdict))
		}
		t.add(row...)
	}
	if solvers != nil {
		measured := "Each verdict is on one solver's time at its defaults."
		if v.countsPivots() {
			measured = "Each verdict is on one solver at its defaults: on its work where that is counted, but for claim 6 on time."
		}
		p.paragraph(measured,
			"*Schedule (43)* runs the jobs whole, in order of release.",
			"*Instances (84) and (90)* are the two that the paper times singly, and *α* is the model's price for a forbidden slot.",
			"Claim 13, the paper's conclusion, opens the Answer.")
	}
	key := join("*Smaller*: short of the paper's figure, perhaps nil or reversed.", "*Larger*: beyond it.", "*Mixed*: it depends on the cell.",
		fmt.Sprintf("*No effect*: within ±%g %%, which allows the paper's least figures.", v.Threshold.Margin),
		"*Not tested*: too few cells.", "[The numbers](appendix.md#the-evidence) ·")
	p.table(t, key, data.Verdicts, data.TimingVerdicts)
	p.paragraph(v.inTimeSentence())
	for _, r := range v.resultsOn(data.TheoremsHold) {
		p.paragraph(fmt.Sprintf("Claim 12, the two theorems and formula (60), is held against exact optima: *%s*.", verdict(r.Verdict)))
	}
}

// inTimeSentence names the claims that fare better in time, the paper's measure, than the table shows.
func (v *view) inTimeSentence() string {
	var agreeing []string
	for _, s := range statements {
		for _, r := range v.resultsOn(s.claim) {
			if r.Verdict == data.Agrees && v.resultOn(s.claim, r.Solver).Verdict != data.Agrees {
				agreeing = append(agreeing, fmt.Sprintf("claim %s agrees on %s", s.number, label.Solver(r.Solver)))
			}
		}
	}
	return when(agreeing != nil, fmt.Sprintf("Judged by time, some verdicts differ. Among them, %s.", list(agreeing)))
}

// corrections lists the paper's statements that fail an exact check.
func (v *view) corrections(p *page) {
	var points []string
	if e := v.errata[data.Schedule73]; e.Verdict != data.Agrees {
		points = append(points, fmt.Sprintf("Schedule (73) is called not optimal, but it is also infeasible: %s.", e.Fault))
	}
	if e := v.errata[data.Speedup84]; e.Verdict != data.Agrees {
		points = append(points, join(
			fmt.Sprintf("The gain on instance (84) is called %g %%, perhaps measured against descending order's time.", e.Paper),
			fmt.Sprintf("Its μ is %s %%.", tenths(e.Ours))))
	}
	if e := v.errata[data.ShareAt22]; e.Verdict != data.Agrees {
		points = append(points, join(
			fmt.Sprintf("Fig. 4 has (43) returned in %g %% at (2, 2), but it is optimal in only %s %% of such instances.",
				e.Paper, tenths(e.Ours)),
			when(e.ShiftVerdict == data.Agrees,
				fmt.Sprintf("Drawing instances slightly differently would allow up to %s %%, within sampling error.",
					tenths(e.ShiftReading)))))
	}
	if e := v.errata[data.ShareAt32]; e.Verdict != data.Agrees {
		points = append(points, join(
			fmt.Sprintf("Fig. 4 gives at most %g %% at (3, 2), which the paper calls an artifact.", e.Paper),
			fmt.Sprintf("But any solver must return (43) in the %s %% where it is the only optimum.", tenths(e.Ours))))
	}
	p.heading(3, "Corrections")
	p.bullets(points...)
}
