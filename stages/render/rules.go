package render

import (
	"fmt"
	"slices"

	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

// rules says in words what aggregate's verdict.go, rules.go, trend.go and examples.go do.
func (v *view) rules(p *page) {
	th := v.Threshold
	p.heading(2, "How verdicts are reached")
	p.paragraph(
		fmt.Sprintf("A measurement shows *no effect* if it has at least %d pairs, %d in each cell, and its 95 %% interval lies within ±%g %%.",
			th.FewestPairs, th.FewestInACell, th.Margin),
		fmt.Sprintf("Otherwise an order is *ahead* if p is below %g, and stays so without any one cell.", th.Level),
		"Where there is only one cell, the order must win it, after the correction over the experiment's cells.",
		fmt.Sprintf("The verdict is *mixed* if each order wins two cells by more than %g %%.", th.Margin),
		"It is also mixed if neither order is ahead, and a cell so won has an interval that misses the mean.",
		"Anything else is *inconclusive*.",
		"The least figures of the paper's ranges are within that margin too, so *no effect* does not rule them out.",
		"Some of the rules in this section were revised after results had been seen.")
	p.paragraph("Each solver is judged alone, on the paper's model to the letter: in time, and also in pivots if it counts them all.",
		"The report has the verdict in pivots, where there is one.",
		"Its Answer opens with claim 13. A finding *came back* if its claim agrees.",
		"It did not if the verdict is *opposite*, *smaller*, *mixed* or *no effect*.",
		fmt.Sprintf("The Answer puts a change below %g %% if the mean's interval lies within that, "+
			"unless each order wins two cells by more than %g %%.",
			th.Slight, th.Margin))
	p.table(rulesByClaim(th), "")
	if v.Factors != nil {
		p.paragraph("In the full design, an order is ahead on a side if the interval of the mean over that side's settings says so.",
			"It must also be ahead in two of those settings, and the other order in fewer.",
			"The *size* of the effect under a value is the mean distance of its settings' log ratios from zero.",
			"It is set against the same under the default pick, or under the other sides or layouts.")
	}
	p.paragraph(when(p.has("study-placebo"), "The placebo is judged as claim 2 is, in outer time, on the cells that it has."))
}

func rulesByClaim(th data.Threshold) *table {
	t := newTable("ll", "Claims", "Rule")
	rule := func(claims string, sentences ...string) { t.add(claims, join(sentences...)) }
	rule("1",
		fmt.Sprintf("*Agrees* if an order is ahead over all cells, or if most cells are won by more than %g %%.", th.Margin),
		"*Mixed* if fewer are, but at least two. It needs two cells.")
	rule("2 to 5, 7",
		"*Agrees* if the paper's order is ahead and the interval reaches its range, and *larger* if it lies beyond.",
		"*Opposite* if the other order is ahead.",
		"*Smaller* if the interval stops short of the range, unless that is *no effect* or *mixed*.",
		"*Not tested* unless at least half of the claim's cells have a μ.")
	rule("6",
		"In time only.",
		fmt.Sprintf("*Agrees* if the interval of the mean gap between the two μ, over resampled cells, is within %g points;", th.Margin),
		"*larger* if it is beyond.")
	rule("8a",
		"In ascending order. *Smaller* or *larger* if the interval misses the paper's share.",
		"Otherwise a wide interval is inconclusive, and *partly* means that the share rises with H.")
	rule("8b", "In ascending order. *Larger* if the interval of any cell lies above the paper's bound.")
	rule("9, 10",
		fmt.Sprintf("As claim 3, with %g points of slack on the paper's figure.", th.Margin),
		"The pairs are the solver's seeds, and one seed is inconclusive. On a solver with no seed, pivots are exact.")
	rule("11",
		"*Agrees* if, on (84) or on (90), each order is ahead under some α that was tried.",
		"Otherwise *not seen*, unless a measurement is inconclusive.")
	rule("12", "*Agrees* if every case matches the exact optimum.")
	rule("13a", "Descending order wins small problems. As claim 2, but a lead of any size will do, and a third of the cells.")
	rule("13b, 13c",
		"A plane is fitted to the cells' log ratios over N and H. The figure is the factor for one step.",
		"*Agrees* or *opposite* if a slope's interval excludes 0, also without any one size.",
		"*Mixed* if the ratio clearly rises in one row or column of three or more cells, and falls in another.",
		fmt.Sprintf("*No effect* if it comes to at most %g %% over all the sizes run.", th.Margin))
	return t
}

func (v *view) evidence(p *page) {
	t := newTable("rlrlrll", "Claim", "Solver", "Pivots or schedules", "Verdict", "Time", "Verdict", "Detail")
	for _, s := range statements {
		results := data.Where(v.Verdicts, func(r data.ClaimResult) bool {
			return r.Claim == s.claim && (r.Verdict != data.NotTested || r.Ours.Known())
		})
		for i, r := range results {
			sameSubject := func(o data.ClaimResult) bool {
				return o.Solver == r.Solver && o.Role == r.Role && o.Experiment == r.Experiment
			}
			if slices.ContainsFunc(results[:i], sameSubject) {
				continue
			}
			row := []string{s.number, label.Solver(r.Solver), nothing, nothing, nothing, nothing, r.Detail}
			if r.Role != data.AsInPaper {
				row[1] = code(r.Experiment)
			}
			for _, own := range data.Where(results, sameSubject) {
				column := 2
				if own.Measure.IsTime() {
					column = 4
				}
				row[column], row[column+1] = s.write(own.Ours), verdict(own.Verdict)
			}
			t.add(row...)
		}
	}
	p.heading(2, "The evidence")
	p.paragraph("A ratio is descending order's pivots or time over ascending order's, with its 95 % interval.")
	p.table(t, "", data.Verdicts, data.TimingVerdicts)
}
