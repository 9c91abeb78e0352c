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

func (v *view) openQuestions(p *page) {
	experiments := slices.Concat(v.Ran(design.StudyAlpha), v.Ran(design.StudyFamilies))
	effort := label.Effort(v.MeasuresOf(experiments)...)
	t := newTable("lrrlr", "Change", "Backwards, times the "+effort, "By cell", "Verdict", "Cost")
	for _, e := range experiments {
		row := v.questionRow(e)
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
	p.table(t, join("Cost is the "+effort+" of a solve, against no change.", v.questionNotes(experiments)), v.filesOf(experiments)...)
	p.paragraph(gains...)
}

func (v *view) questionRow(e pipeline.Experiment) []string {
	c, _ := v.Work(e.Name, design.Desc, data.AllCells)
	change, cost := label.Setting(e), nothing
	if change == design.Default {
		change = "none"
	}
	if c.Base != "" {
		cost = ratioIn(c.Measure, paper.Mu(1, c.Cost))
	} else { // No other row gives its solver and cells.
		change += fmt.Sprintf(" (%s, %s)", label.Solver(e.Solver), plural(c.Cells, "cell"))
	}
	byCell := ratiosIn(c.Measure, c.Range) + when(v.outsideRange(c) != nil, "†")
	return []string{change, ratioIn(c.Measure, c.Mu.Value), byCell, verdict(c.Verdict), cost}
}

// questionNotes says what a reader must know before comparing the rows of some experiments.
func (v *view) questionNotes(experiments []pipeline.Experiment) string {
	var otherCells, inTime, cutShort bool
	for _, e := range experiments {
		c, _ := v.Work(e.Name, design.Desc, data.AllCells)
		otherCells = otherCells || (c.Base == "" && label.Setting(e) != design.Default)
		inTime = inTime || c.Measure.IsTime()
		cutShort = cutShort || v.outsideRange(c) != nil
	}
	return join(
		when(otherCells, "Rows on other cells have no cost, and cannot be compared."),
		when(inTime, fmt.Sprintf("Ratios of times are rounded to %g or coarser.", label.TimeStep)),
		when(cutShort, "† Cells that a limit cut short count only in the average."))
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
		[]string{when(timed, "[The appendix](appendix.md#models-and-methods) compares speeds.")})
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
