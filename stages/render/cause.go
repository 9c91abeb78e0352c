package render

import (
	"fmt"
	"slices"

	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

func (v *view) bySolver(p *page) {
	if !p.has("study-solvers") {
		return
	}
	p.heading(2, "Which solvers mind the order?")
	p.paragraph("A *cell* is one size (N, H), and a *pair* one instance in both orders.",
		"Averages weigh cells equally.")
	var points []string
	for _, e := range v.Playing(data.AsInPaper) {
		points = append(points, v.overCells(e))
	}
	p.bullets(points...)
	p.figure("study-solvers", "The effect of order on each solver",
		"[The appendix](appendix.md#every-cell) has every cell.", v.filesOf(v.Playing(data.AsInPaper))...)
}

// overCells says how the effect on a solver varies with the size.
func (v *view) overCells(e pipeline.Experiment) string {
	c, solver := v.headline(e), label.Solver(e.Solver)
	two, _ := v.Work(e.Name, design.Desc, data.TwoJobs)
	withJobs := when(c.Scope == data.MoreJobs, " with "+jobsOf(c))
	switch {
	case c.Verdict.Ahead() && c.Cells > 1:
		return join(
			fmt.Sprintf("On %s, listing %s backwards takes %s, by cell.", solver, jobsOf(c), timesOver(c.Measure, c.Range)),
			v.cutShortSentence(c),
			when(v.twoJobsDiffer(e), fmt.Sprintf("With two jobs the range is %s.", ratiosIn(two.Measure, two.Range))))
	case c.AscWins+c.OtherWins > 0:
		won := c.AscWins + c.OtherWins
		return join(
			fmt.Sprintf("On %s, an order is clearly ahead in %d of %s%s.", solver, won, plural(c.Cells, "cell"), withJobs),
			fmt.Sprintf("There, backwards takes %s.", timesOver(c.Measure, c.Won)),
			when(won < c.Cells, fmt.Sprintf("With the undecided cells, the range is %s.", ratiosIn(c.Measure, c.Range))))
	case c.Cells > 0:
		return fmt.Sprintf("On %s, over %s%s, no order is clearly ahead in any.", solver, plural(c.Cells, "cell"), withJobs)
	}
	return ""
}

// outsideRange lists the cells that a limit cut short, and that a comparison's range therefore leaves out.
func (v *view) outsideRange(c data.Comparison) []data.CellResult {
	cut := data.Where(v.Of(c.Experiment, design.Desc), func(cell data.CellResult) bool {
		return cell.In(c.Measure).Known() && cell.CutShort() && (c.Scope != data.MoreJobs || cell.N > 2)
	})
	if len(cut) >= c.Cells { // If all were cut short, the range has them all.
		return nil
	}
	return cut
}

// cutShortSentence gives the cells that a comparison's range leaves out, since they may go the other way.
func (v *view) cutShortSentence(c data.Comparison) string {
	var cut []string
	for _, cell := range v.outsideRange(c) {
		cut = append(cut, fmt.Sprintf("%s at %v", ratioIn(c.Measure, cell.In(c.Measure).Value), cell.Cell))
	}
	return when(cut != nil, fmt.Sprintf("That omits %s, which a limit cut short.", list(cut)))
}

func (v *view) cause(p *page) {
	if !p.has("study-cause") {
		return
	}
	p.heading(2, "Why does order matter?")
	p.paragraph(slices.Concat([]string{
		"A solver sees no jobs, only numbered variables, or *columns*: one for each part of a job in each slot of time.",
		"Reversing the list changes only the numbering.",
		"The solver *branches*: it picks a variable whose value is a fraction, and tries it at 1 (up) and at 0 (down).",
	}, v.tieSentences())...)
	p.paragraph(v.designSentence(), v.sideSentence(), v.lookalikeSentence())
}

// tieSentences tells what reversing does to lp_solve's search, if the run bears that out.
func (v *view) tieSentences() []string {
	ties := v.level(design.KeyPick, design.Release)
	if ties.SizeVerdict != data.Smaller {
		return nil
	}
	return []string{
		fmt.Sprintf("When several variables look equally good, %s takes the one with the lowest number.", label.Solver(ties.Solver)),
		"That belongs to an early job in ascending order, and to a late job in descending order, " +
			"so the two searches settle different jobs first.",
		"Send the ties to the early job in both orders, and the gap narrows.",
		"We have not established why one end is the cheaper to start from.",
	}
}

func (v *view) designSentence() string {
	if v.Factors == nil {
		return ""
	}
	all, _ := v.Work(v.Ran(design.StudyCause)[0].Name, design.Desc, data.AllCells)
	return fmt.Sprintf("The first figure has every combination of [the settings](appendix.md#each-setting), on the same %s.",
		plural(all.Cells, "cell"))
}

func (v *view) sideSentence() string {
	up, down := v.level(design.KeyBranch, design.Up), v.level(design.KeyBranch, design.Down)
	if up.Settings == 0 || down.Settings == 0 {
		return ""
	}
	return join(
		fmt.Sprintf("Ascending order is ahead in %d of the %d settings that go up first, and descending order in %d of those that go down.",
			up.AscAhead, up.Settings, down.AscBehind),
		when(down.Cost > 1, fmt.Sprintf("But over both orders, going down takes %s times the work of going up.", label.Ratio(down.Cost))))
}

// listsSentence names the solvers on which reversing the columns alone has an effect, and the rows alone none.
func (v *view) listsSentence() string {
	verdicts := map[[2]string]data.Verdict{}
	for _, e := range v.Profile.Experiments {
		if c, ok := v.Work(e.Name, design.Desc, data.AllCells); ok && c.Base != "" && label.Setting(e) == e.Reverse+" only" {
			verdicts[[2]string{e.Solver, e.Reverse}] = c.Verdict
		}
	}
	var solvers []string
	for _, e := range v.Playing(data.AsInPaper) {
		if verdicts[[2]string{e.Solver, design.Columns}].Ahead() && verdicts[[2]string{e.Solver, design.Rows}] == data.NoEffect {
			solvers = append(solvers, label.Solver(e.Solver))
		}
	}
	return when(solvers != nil, fmt.Sprintf(
		"On %s, reversing only the columns has an effect, and reversing only the *rows*, or constraints, has none.", list(solvers)))
}
