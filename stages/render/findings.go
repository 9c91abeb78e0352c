package render

import (
	"fmt"
	"slices"

	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

// filesOf names the tables of comparisons that hold the work of some experiments.
func (v *view) filesOf(experiments []pipeline.Experiment) (files []pipeline.Checkpoint) {
	for _, e := range experiments {
		file := pipeline.Checkpoint(data.TimingComparisons)
		if c, _ := v.Work(e.Name, design.Desc, data.AllCells); c.Measure == data.Pivots {
			file = data.Comparisons
		}
		if !slices.Contains(files, file) {
			files = append(files, file)
		}
	}
	return files
}

func (v *view) paperFigures(p *page) {
	e, ok := v.Main()
	if !ok {
		return
	}
	p.heading(2, "Do the paper's figures come back?")
	var pairs []int // of each of the paper's cells that has a μ
	var unfinished []pipeline.Cell
	for _, c := range v.Of(e.Name, design.Desc) {
		if !c.Timing.Out.Known() {
			unfinished = append(unfinished, c.Cell)
		} else if paper.Computed(c.N, c.H) {
			pairs = append(pairs, c.Pairs)
		}
	}
	outer, _ := v.Timed(e.Name, design.Desc, data.OuterTime)
	p.paragraph(fmt.Sprintf("The %s covers %d of the paper's %d cells%s.",
		label.Experiment(e), len(pairs), paper.ComputedCells, withPairs(pairs)),
		when(unfinished != nil, fmt.Sprintf("At %s too few pairs finished.", cellList(unfinished))),
		"The figure uses the paper's μ: the share of ascending order's time that descending order saves.",
		"*Inner* time is the solver's own, and *outer* time adds forming the model.",
		when(outer.Cells > 0, fmt.Sprintf("In outer time, descending order wins %s and ascending order %d.",
			plural(outer.OtherWins, "cell"), outer.AscWins)),
		"[The notebook](notebook.md#plot) has all four figures.")
	p.figure("fig2-mu-out", "Outer time, as in the paper's Fig. 2",
		"Long intervals are cut off, and blank cells were not run.", data.TimingSummaries)
}

// withPairs gives the sample sizes of some cells, as the end of a sentence.
func withPairs(pairs []int) string {
	if pairs == nil {
		return ""
	}
	fewest, most := slices.Min(pairs), slices.Max(pairs)
	return ", with " + when(fewest < most, label.Count(fewest)+" to ") + plural(most, "pair") + " each"
}

func (v *view) limits(p *page) {
	all := v.tallies[""]
	wrongAnswer := "a wrong answer"
	if all.Wrong > 0 {
		wrongAnswer = "[a wrong answer](appendix.md#wrong-solves)"
	}
	p.heading(2, "Limits")
	p.bullets(
		"A finding holds for the cells, settings and solver versions that were run. "+
			"Measure your own solver with `tardy run --solver`.",
		"The paper does not say how it numbers the model's columns.",
		when(slices.ContainsFunc(v.Verdicts, func(r data.ClaimResult) bool { return r.Measure == data.Pivots }),
			"Pivots leave out other work, such as presolve and finding cuts."),
		when(p.has("study-placebo"), "Short times can depend on which solve runs first. Our orders take turns, and "+
			"[a placebo](appendix.md#could-timing-alone-give-the-papers-effect) measures what happens if they do not."),
		"A few instances take far longer than the rest, so intervals from few pairs are often too narrow. "+
			"Verdicts are not corrected for their number, and [some rules](appendix.md#how-verdicts-are-reached) postdate the results.",
		fmt.Sprintf("Of %s, %s hit a limit, %s gave %s and %s failed.",
			plural(all.Solves, "distinct solve"), label.Count(all.Limited), label.Count(all.Wrong), wrongAnswer, label.Count(all.Failed))+
			when(all.Recorded > 0, fmt.Sprintf(" In all, %s come from [a recording](appendix.md#the-recording).", label.Count(all.Recorded))),
	)
}

func references(p *page) {
	p.heading(2, "References")
	p.bullets(
		"V. V. Romanuke, *KPI Science News* 2020/1, [doi:10.20535/kpi-sn.2020.1.180877](https://doi.org/10.20535/kpi-sn.2020.1.180877). "+
			"Numbers such as (43) are its equations.",
		"W. A. Horn, *Naval Research Logistics Quarterly* 21, 1974.",
		`A. Lodi and A. Tramontani, "Performance variability in mixed-integer programming", *INFORMS TutORials*, 2013.`,
		"Z. Tian, C. T. Ng and T. C. E. Cheng, *Journal of Scheduling* 9, 2006.",
	)
}
