package render

import (
	"fmt"
	"slices"
	"strings"

	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
	"tardy/stages/internal/trail"
)

// The tables of the appendix.

func (v *view) settings(p *page) {
	experiments := slices.Concat(v.Ran(design.StudyCause), v.Ran(design.StudyLayout))
	if experiments == nil {
		return
	}
	t := newTable("lrrll", "Setting", "Ratio", "Typical", "By cell", "Verdict")
	for _, e := range experiments {
		c, _ := v.Work(e.Name, design.Desc, data.AllCells)
		t.add(label.Solver(e.Solver)+", "+label.Setting(e), ratioWithInterval(c.Mu.Interval), ratio(c.Mu.Geo), v.byCell(c), verdict(c.Verdict))
	}
	p.heading(2, "Each setting")
	p.paragraph(
		when(v.used(design.LPSolve), "On lp_solve, the *default* pick is a rule of pseudocosts, which estimate what a branch gains; "+
			"its ties go to the first column. *Pseudocosts* is another such rule, *first column* takes the first fractional one, "+
			"and *ties by release* is the default with its ties going to the job released first. "+
			"That also sends ties job by job in every layout, so it changes ascending order too, except in job-major. "+
			"The default *side* is up, unless the variable has a cost and is above one half."),
		"*Job-major* numbers the columns by job, part and slot, *slot-major* by slot, job and part, and *job-fastest* by slot, part and job.",
		"The *typical* ratio compares geometric means, which a few costly instances cannot swing.",
		v.listsSentence())
	p.table(t, "", append(v.filesOf(experiments), data.Summaries)...)
}

// factorNames are the report's words for the keys of a profile.
var factorNames = strings.NewReplacer(design.KeyBranch, "side", " ", " with ")

func (v *view) factors(p *page) {
	shares := newTable("lr", "Factor", "Share of the variance")
	for _, f := range v.Factors {
		shares.add(factorNames.Replace(f.Term), withInterval(f.Share, " %", whole))
	}
	p.paragraph(when(v.Factors != nil, "The next table divides the variance of the settings' log ratios among the factors. "+
		"A factor can double the effect and still have almost no share alone: it pushes one side's ratios up and the other's down, "+
		"and the two cancel. Its share then shows together with the side."))
	p.table(shares, "", data.Factors)
	levels := newTable("llrrr", "Factor", "Value", "Mean ratio", "Size of the effect", "Cost")
	for _, l := range v.Levels {
		levels.add(factorNames.Replace(l.Key), l.Value, ratioWithInterval(l.Mu), withInterval(l.Size, " %", whole), label.Ratio(l.Cost))
	}
	p.table(levels, "Size, and cost in work, are against the default pick, or else against the factor's other values.", data.Levels)
}

// byCell lists the ratio in each cell of a comparison.
func (v *view) byCell(c data.Comparison) string {
	var each []string
	for _, cell := range v.Of(c.Experiment, c.Order) {
		d := cell.In(c.Measure)
		each = append(each, fmt.Sprintf("%v %s", cell.Cell, starred(ratio(d.Value), d)))
	}
	return strings.Join(each, " · ")
}

func (v *view) everyCell(p *page) {
	experiments := v.Ran(design.StudyOrder)
	if main, ok := v.Main(); ok && experiments == nil {
		experiments = append(experiments, main)
	}
	if experiments == nil {
		return
	}
	p.heading(2, "Every cell")
	p.figure("mu-pivots-heat", "The cells behind the verdicts", "Solvers cover different cells, so compare them cell by cell.", data.Summaries)
	for _, e := range experiments {
		all, _ := v.Work(e.Name, design.Desc, data.AllCells)
		t := newTable("lrrrrrrr", "(N, H)", "Finished pairs", "Ascending", "Descending", "Ratio, pivots", "Ratio, inner time", "Outer",
			"(43) returned, %")
		for _, c := range v.Of(e.Name, design.Desc) {
			inPivots := nothing
			if all.Measure == data.Pivots {
				inPivots = starred(ratioWithInterval(c.Pivots.Interval), c.Pivots)
			}
			t.add(c.String(), fmt.Sprintf("%d of %d", c.FinishedPairs, c.Pairs), seconds(c.Timing.InnerAsc), seconds(c.Timing.InnerOther), inPivots,
				starred(ratioWithInterval(c.Timing.In.Interval), c.Timing.In), starred(ratio(c.Timing.Out.Value), c.Timing.Out),
				tenths(c.ReturnedAsc.Value))
		}
		p.heading(3, label.Capital(label.Experiment(e)))
		p.table(t, fmt.Sprintf("The times are mean inner times in %s.", code(e.Name)), data.Summaries, data.TimingSummaries)
	}
}

func (v *view) twoJobs(p *page) {
	censuses := data.Where(v.censuses, func(c data.Census) bool { return c.PivotsAsc > 0 })
	if censuses == nil {
		return
	}
	t := newTable("llrrrr", "Solver", "(N, H)", "Models", "Ascending", "Descending", "Ratio")
	for _, c := range censuses {
		t.add(solverWithSetting(v.Experiment(c.Experiment)), c.String(), label.Count(c.Models), tenths(c.PivotsAsc), tenths(c.PivotsDesc),
			ratio(c.Mu))
	}
	p.heading(2, "Two jobs, exactly")
	p.paragraph("Two jobs have few distinct models. " +
		"Solving each once, and weighing it by its chance, gives the mean pivots with no sampling error.")
	p.table(t, "", data.Censuses)
}

func (v *view) experiments(p *page) {
	if v.Profile.Experiments == nil {
		return
	}
	t := newTable("llrrrrrr", "Experiment", "Cells; limits", "Solves", "Recorded", "At a limit", "Wrong", "Failed", "Ratio")
	solved := v.solvedCells()
	for _, e := range v.Profile.Experiments {
		n, pooled := v.tallies[e.Name], nothing
		if c, ok := v.Work(e.Name, design.Desc, data.AllCells); ok {
			pooled = ratioWithInterval(c.Mu.Interval)
		}
		t.add(code(e.Name), extent(solved[e.Name])+"; "+limitsOf(e), label.Count(n.Solves), label.Count(n.Recorded), label.Count(n.Limited),
			label.Count(n.Wrong), label.Count(n.Failed), pooled)
	}
	p.heading(2, "Experiments")
	p.paragraph("The ratio is in pivots where the solver counts them all, and otherwise in time.",
		"It is over each experiment's own cells, so two rows can be compared only if those are the same.",
		"A solve that two experiments share counts in both.")
	p.table(t, "", data.Tallies, data.Comparisons, data.TimingComparisons)
}

// solvedCells gives, by experiment, the cells in which it has a solve. A long one may have none.
func (v *view) solvedCells() map[string][]pipeline.Cell {
	cells := map[string][]pipeline.Cell{}
	for _, t := range v.Trials {
		if !slices.Contains(cells[t.Experiment], t.Cell) {
			cells[t.Experiment] = append(cells[t.Experiment], t.Cell)
		}
	}
	return cells
}

// extent lists some cells, or counts them if they are many.
func extent(cells []pipeline.Cell) string {
	const most = 4
	if cells == nil || len(cells) > most {
		return plural(len(cells), "cell")
	}
	return cellList(cells)
}

func limitsOf(e pipeline.Experiment) string {
	var limits []string
	if e.PivotLimit > 0 {
		limits = append(limits, plural(int(e.PivotLimit), "pivot"))
	}
	if e.NodeLimit > 0 {
		limits = append(limits, plural(int(e.NodeLimit), "node"))
	}
	for _, q := range e.Quotas() {
		if nodes := e.LimitsAt(q.Cell).Nodes; nodes != e.NodeLimit {
			limits = append(limits, fmt.Sprintf("%s at %v", plural(int(nodes), "node"), q.Cell))
		}
	}
	return strings.Join(append(limits, e.TimeLimit), ", ")
}

func (v *view) models(p *page) {
	t := newTable("llrrr", "Method", "Against", "Instances", "Speed-up", "In its best cell")
	for _, s := range v.Speedups {
		if e := v.Experiment(s.Experiment); e.Study == design.StudyModels {
			t.add(label.Experiment(e), label.Experiment(v.Experiment(s.Base)),
				label.Count(s.Instances)+when(s.Unfinished > 0, fmt.Sprintf(" (%d unfinished)", s.Unfinished)),
				magnitude(s.Factor.Value), fmt.Sprintf("%s at %v", magnitude(s.TopFactor), s.Top))
		}
	}
	if t.rows == nil {
		return
	}
	p.heading(2, "Models and methods")
	p.paragraph("The deadline model's promises can be kept exactly when the jobs released and promised within any interval fit there.",
		"With equal lengths that counts whole jobs, so the bound can be rounded down.",
		"A speed-up is the geometric mean of the ratio of outer times, on the instances that both methods had.",
		"It can double from one run to the next, so the table gives the nearest power of ten.")
	p.table(t, "", data.Speedups)
	p.figure("study-models", "Models and methods",
		"Each mark is a geometric mean, in ascending order. An unfinished solve counts with what it spent.", data.Timings)
}

func (v *view) wrongSolves(p *page) {
	const most = 5
	if v.wrong == nil {
		return
	}
	t, shown := newTable("lllrl", "Solve", "Due dates", "Schedule returned", "Optimum", "Fault"), map[string]int{}
	for _, w := range v.wrong {
		if shown[w.Experiment]++; shown[w.Experiment] <= most {
			command := trail.Command(w.Experiment, w.Cell, w.C) + " --order " + w.Order
			t.add(code(command), numbers(w.Due), numbers(w.Schedule), fmt.Sprint(w.Optimum), w.Fault)
		}
	}
	p.heading(2, "Wrong solves")
	p.paragraph(fmt.Sprintf("A solver called each of these optimal. Up to %d are shown for an experiment.", most),
		"The command prints the solve; with `--export mps` added, it prints the model that the solver got.")
	p.table(t, "", data.WrongSolves)
}

func (v *view) workedExamples(p *page) {
	held := func(statement, noun string) string {
		return label.Count(v.theorems[statement].Held) + " of " + plural(v.theorems[statement].Cases, noun)
	}
	two, three := v.errata[data.ShareAt22], v.errata[data.ShareAt32]
	p.heading(2, "Theorems and worked examples")
	p.paragraph("[The notebook](notebook.md#filter) states the theorems.",
		fmt.Sprintf("Held against exact optima, Theorem 1 was right in %s, formula (60) in %s, and Theorem 2 for %s; "+
			"see [theorems.csv](../data/theorems.csv).",
			held("theorem_1", "draw"), held("formula_60", "cell"), held("theorem_2", "schedule")))
	p.paragraph("The shares in the report's corrections are summed exactly over the distribution (8); see [errata.csv](../data/errata.csv).",
		fmt.Sprintf("At the paper's %d instances they lie %s and %s standard errors from its figures.", paper.SmallSample,
			tenths(two.Errors), tenths(three.Errors)),
		fmt.Sprintf(`Condition (9) drops the instances whose due dates never fall. `+
			`Without its "− 1" it would drop only those whose shifts never fall, and the shares would be %s %% and %s %%.`,
			tenths(two.ShiftReading), tenths(three.ShiftReading)),
		"Sampled shares for every cell are in [shares.csv](../data/shares.csv).")
	t := newTable("lrlrrr", "Instance", "H", "Due dates", "Paper's optimum", "Ours", "Paper's optimal schedules confirmed")
	for _, e := range v.examples {
		t.add(e.Label, fmt.Sprint(e.H), numbers(e.Due), fmt.Sprint(e.PaperOptimum), fmt.Sprint(e.Optimum),
			fmt.Sprintf("%d of %d", e.Confirmed, e.Printed))
	}
	p.table(t, "", data.WorkedExamples)
	p.figure("examples", "The paper's worked examples, solved",
		"Where several schedules are optimal, this one may differ from those that the paper prints.", data.WorkedExamples)
}

func (v *view) solidFigures(p *page) {
	if !p.has("fig2-mu-out-3d") {
		return
	}
	p.heading(2, "Figs. 2–4 as the paper draws them")
	p.paragraph("These have the data of [the notebook's](notebook.md#plot) figures. Some bars hide others.")
	p.figure("fig2-mu-out-3d", "Fig. 2", "", data.TimingSummaries)
	p.figure("fig3-mu-in-3d", "Fig. 3", "", data.TimingSummaries)
	p.figure("fig4-in-order-3d", "Fig. 4", "", data.Summaries)
}
