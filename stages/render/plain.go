package render

import (
	_ "embed"
	"slices"
	"strings"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/exhibit"
	"tardy/stages/internal/label"
)

var (
	//go:embed plain_report.md
	plainReportText string
	//go:embed plain_appendix.md
	plainAppendixText string

	plainReport   = pipeline.Manuscript{File: "plain_report.md", Text: plainReportText}
	plainAppendix = pipeline.Manuscript{File: "plain_appendix.md", Text: plainAppendixText}
)

// plainFacts are what the plain pages need beyond the holes, since they do not know the profile.
type plainFacts struct {
	Contrasts []plainContrast
	// JudgesThePaper is set if the run has enough of the paper's cells to judge a claim about a region of them.
	JudgesThePaper bool
	Main           string // the experiment behind the paper's figures
	HasFigures     bool
}

// A plainContrast has the words for its one sentence. Ratio is empty if it has none.
type plainContrast struct {
	Name, Measure           string // as a hole takes them
	Title, Base, Variant    string
	Effort, Ratio, Interval string
	Pairs, Verdict, Reason  string
}

var claimsOnRegions = []data.Claim{data.SmallCells, data.ManyJobs, data.LongJobs, data.ConclusionSmall}

// plainFacts returns nothing to an author's manuscript, whose holes are all that it has.
func (p *page) plainFacts() any {
	if !p.plain {
		return struct{}{}
	}
	main, _ := p.Main()
	facts := plainFacts{Main: plainText(main.Name), HasFigures: p.plotted("figures/fig1-lattice.svg")}
	facts.JudgesThePaper = slices.ContainsFunc(p.Verdicts, func(r data.ClaimResult) bool {
		return r.Role == data.AsInPaper && slices.Contains(claimsOnRegions, r.Claim) && r.Verdict != data.NotTested
	})
	for _, c := range p.Profile.Contrasts() {
		measure := p.MeasureOf(c)
		rows := p.RatiosOf(c.Name, measure)
		if rows == nil {
			continue
		}
		pooled := rows[len(rows)-1]
		one := plainContrast{Name: c.Name, Measure: string(measure), Title: plainText(c.Name), Base: c.Base.String(), Variant: c.Variant.String(),
			Effort: strings.Replace(label.Measure(measure), "time", "processor time", 1), Pairs: plural(pooled.Pairs, "pair"), Verdict: string(pooled.Verdict), Reason: plainText(pooled.Reason),
			Ratio:    measured(pooled, pooled.Value, exhibit.Number(pooled.Value)),
			Interval: measured(pooled, pooled.Low+pooled.High, exhibit.Interval(pooled.Low, pooled.High))}
		facts.Contrasts = append(facts.Contrasts, one)
	}
	return facts
}
