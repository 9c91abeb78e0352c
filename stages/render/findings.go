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
	var finished int
	var unfinished []pipeline.Cell
	for _, c := range v.Of(e.Name, design.Desc) {
		if !c.Timing.Out.Known() {
			unfinished = append(unfinished, c.Cell)
		} else if paper.Computed(c.N, c.H) {
			finished++
		}
	}
	outer, _ := v.Timed(e.Name, design.Desc, data.OuterTime)
	p.paragraph(fmt.Sprintf("The %s covers %d of the paper's %d cells.", label.Experiment(e), finished, paper.ComputedCells),
		when(unfinished != nil, fmt.Sprintf("At %s too few pairs finished.", cellList(unfinished))),
		v.timedHereSentence(e),
		"The figure uses the paper's μ: the share of ascending order's time that descending order saves.",
		"*Inner* time is the solver's own, and *outer* time adds forming the model.",
		when(outer.Cells > 0, fmt.Sprintf("In outer time, descending order wins %s and ascending order %d.",
			plural(outer.OtherWins, "cell"), outer.AscWins)),
		"[The notebook](notebook.md#plot) has all four figures.")
	p.figure("fig2-mu-out", "Outer time, as in the paper's Fig. 2",
		"Wins are corrected for multiple tests. Long intervals are cut off, and blank cells were not run.", data.TimingSummaries)
}

// timedHereSentence counts an experiment's cells that owe nothing to the recording, if any cell does.
func (v *view) timedHereSentence(e pipeline.Experiment) string {
	recorded := v.RecordedCells(e.Name)
	here := data.Where(v.Of(e.Name, design.Desc), func(c data.CellResult) bool { return !recorded[c.Cell] })
	switch {
	case len(recorded) == 0:
		return ""
	case here == nil:
		return "All come from a recording."
	}
	return fmt.Sprintf("This run timed %s; the others come from a recording.", plural(len(here), "cell"))
}

func (v *view) openQuestions(p *page) {
	experiments := slices.Concat(v.Ran(design.StudyAlpha), v.Ran(design.StudyFamilies))
	effort := label.Effort(v.MeasuresOf(experiments)...)
	t := newTable("lrrlr", "Change", "Backwards, times the "+effort, "By cell", "Verdict", "Cost")
	for _, e := range experiments {
		c, _ := v.Work(e.Name, design.Desc, data.AllCells)
		name, cost := label.Setting(e), nothing
		if name == design.Default {
			name = "none"
		}
		if c.Base != "" {
			cost = ratioIn(c.Measure, paper.Mu(1, c.Cost))
		} else { // No other row vouches for its cells.
			name += fmt.Sprintf(" (%s, %s)", label.Solver(e.Solver), plural(c.Cells, "cell"))
		}
		row := []string{name, ratioIn(c.Measure, c.Mu.Value), ratiosIn(c.Measure, c.Range), verdict(c.Verdict), cost}
		if !slices.ContainsFunc(t.rows, func(other []string) bool { return slices.Equal(other, row) }) {
			t.add(row...)
		}
	}
	gains := v.modelSentences()
	if t.rows == nil && gains == nil {
		return
	}
	p.heading(2, "What of the paper's open questions?")
	p.paragraph(when(t.rows != nil, "The paper asks about α, unequal lengths and weights."))
	p.table(t, "Cost is the "+effort+" of a solve, against no change on the same cells.", v.filesOf(experiments)...)
	p.paragraph(gains...)
}

// modelSentences is on the methods that were tried in place of the paper's model. Their speeds
// depend much on the machine, and are left to the appendix.
func (v *view) modelSentences() (sentences []string) {
	ran := func(model string) (pipeline.Experiment, bool) {
		return data.First(v.Profile.Experiments, func(e pipeline.Experiment) bool { return e.Model == model && v.tallies[e.Name].Solves > 0 })
	}
	if e, ok := ran(design.Deadline); ok {
		sentences = append(sentences,
			`Our *deadline model* has a variable for "job j is done by time t" (after Horn, 1974).`,
			v.withoutBranching(e),
			v.beyondPaper(e))
	}
	if _, ok := ran(design.Exact); ok {
		sentences = append(sentences, "The paper's problem needs no solver, since it is polynomial "+
			"(Tian, Ng and Cheng, 2006, which it cites).")
	}
	if sentences == nil {
		return nil
	}
	timed := slices.ContainsFunc(v.Speedups, func(s data.Speedup) bool { return v.Experiment(s.Experiment).Study == design.StudyModels })
	return slices.Concat([]string{"The paper also suggests improving its model."}, sentences,
		[]string{when(timed, "[The appendix](appendix.md#models-and-methods) compares the speeds.")})
}

// withoutBranching counts the solves that end with their first relaxation. That takes lp_solve,
// which does not count the root as a node, and does no other work there.
func (v *view) withoutBranching(e pipeline.Experiment) string {
	atRoot := data.Where(v.Trials, func(t data.Trial) bool { return t.Experiment == e.Name && t.Status == data.Optimal && t.Nodes == 0 })
	return when(e.Solver == design.LPSolve, fmt.Sprintf("On %s it needs no branching in %s of %s.",
		label.Solver(e.Solver), label.Count(len(atRoot)), plural(v.tallies[e.Name].Solves, "solve")))
}

// beyondPaper counts the cells which the paper left empty and an experiment finished.
func (v *view) beyondPaper(e pipeline.Experiment) string {
	filled := data.Where(v.Of(e.Name, design.Desc), func(c data.CellResult) bool {
		return e.Family == design.Equal && paper.Lattice.Has(c.N, c.H) && !paper.Computed(c.N, c.H) && c.Timing.In.Known()
	})
	all, _ := v.Work(e.Name, design.Desc, data.AllCells)
	return when(filled != nil, fmt.Sprintf("It finishes %d of the %d cells that the paper left empty%s.",
		len(filled), paper.Lattice.Size()-paper.ComputedCells, when(all.Verdict == data.NoEffect, ", and order has no effect on its average")))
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
			"Before you rely on an order, measure it with `tardy run --solver`.",
		"The paper does not say how it numbers the model's columns.",
		when(slices.ContainsFunc(v.Verdicts, func(r data.ClaimResult) bool { return r.Measure == data.Pivots }),
			"Pivots leave out other work, such as presolve and finding cuts."),
		when(p.has("study-placebo"), "Short times can depend on which solve runs first. Our orders take turns, and "+
			"[a placebo](appendix.md#could-timing-alone-give-the-papers-effect) measures what happens if they do not."),
		"A few instances take far longer than the rest, so an interval from few pairs tends to be too narrow. "+
			"Verdicts are not corrected for their number.",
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
