package render

import (
	"fmt"
	"slices"

	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

func (v *view) lookalikes(p *page) {
	settings := v.Playing(data.OtherSetting)
	if settings == nil {
		return
	}
	p.heading(2, "Can another setting look like the paper?")
	for _, e := range settings {
		p.paragraph(v.otherSetting(e)...)
	}
	p.paragraph("A setting that is chosen for its result shows what a solver can do, and nothing about MATLAB.")
}

// lookalikeSentence tells the report's reader of a result in the paper's favour.
func (v *view) lookalikeSentence() string {
	found := slices.ContainsFunc(v.Verdicts, func(r data.ClaimResult) bool {
		return r.Role == data.OtherSetting && r.Claim == data.ConclusionSmall && !r.Measure.IsTime() && r.Verdict == data.Agrees
	})
	return when(found, "Under [a specially chosen setting](appendix.md#can-another-setting-look-like-the-paper), "+
		"descending order does win the small cells tried.")
}

// otherSetting puts the paper's conclusion to a setting that was followed over many cells.
func (v *view) otherSetting(e pipeline.Experiment) []string {
	all, _ := v.Work(e.Name, design.Desc, data.AllCells)
	on := func(claim data.Claim) data.ClaimResult {
		r, _ := data.First(v.Verdicts, func(r data.ClaimResult) bool { return r.Claim == claim && r.Experiment == e.Name })
		return r
	}
	sentences := []string{fmt.Sprintf("We followed %s over %s.", solverWithSetting(e), plural(all.Cells, "cell"))}
	if small := on(data.ConclusionSmall); small.Verdict == data.Agrees {
		sentences = append(sentences, fmt.Sprintf("In the paper's small cells, descending order wins, with %s.",
			times(small.Measure, small.Ours.Value)))
	} else {
		sentences = append(sentences, "It does not show that descending order wins the paper's small cells.")
	}
	return append(sentences,
		trendSentence(on(data.ConclusionJobs), "jobs are added"),
		trendSentence(on(data.ConclusionParts), "jobs get longer"),
		when(all.AscWins == 0, "Ascending order wins no cell, unlike in the paper."))
}

func trendSentence(r data.ClaimResult, as string) string {
	switch r.Verdict {
	case data.Agrees:
		return fmt.Sprintf("Ascending order gains ground as %s.", as)
	case data.Opposite:
		return fmt.Sprintf("Descending order gains ground as %s.", as)
	case data.Mixed:
		return fmt.Sprintf("Which order gains as %s depends on the cell.", as)
	case data.NotTested:
		return ""
	}
	return fmt.Sprintf("Neither order clearly gains as %s.", as)
}
