package render

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"tardy/internal/paper"
	"tardy/pipeline"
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
	{data.Artifact, "7", "A peak of " + span(paper.Artifact) + " at " + paper.Artifact.String() + ", which its author doubts", ratioWithInterval},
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
	a, b := math.Abs(r.Low), math.Abs(r.High)
	if a == b {
		return fmt.Sprintf("%.0f %%", a)
	}
	return fmt.Sprintf("%.0f–%.0f %%", min(a, b), max(a, b))
}

func gain(e paper.Example) string { return fixed(0, paper.Mu(e.AscSeconds, e.DescSeconds)) + " %" }

// verdictOn returns a solver's result on a claim, at its defaults. That is in time if time is
// asked for, or if the solver has none that is portable.
func (v *view) verdictOn(claim data.Claim, solver string, inTime bool) (data.ClaimResult, bool) {
	return data.First(v.Verdicts, func(r data.ClaimResult) bool { // The portable ones come first.
		return r.Claim == claim && r.Role == data.AsInPaper && r.Solver == solver && (!inTime || r.Measure.IsTime())
	})
}

// claim gives the verdict on a claim, by its number, for a solver. With "time" it is the verdict in time.
func (p *page) claim(number, solver string, measure ...string) (filling, error) {
	s, found := data.First(statements, func(s statement) bool { return s.number == number })
	inTime := slices.Equal(measure, []string{"time"})
	switch {
	case !found:
		return "", fmt.Errorf(`there is no claim %q; they are "1" to "13c", as in the table of claims`, number)
	case !slices.ContainsFunc(p.Profile.Experiments, func(e pipeline.Experiment) bool { return e.Solver == solver }):
		return "", fmt.Errorf("the profile has no solver %q", solver)
	case len(measure) > 0 && !inTime:
		return "", errors.New(`after the solver comes only "time"`)
	}
	if r, judged := p.verdictOn(s.claim, solver, inTime); judged {
		return filling(r.Verdict), nil
	}
	return p.mark("not measured: this run has no verdict on claim %s for %s", number, solver), nil
}

// judged returns the experiment on which each solver is judged, with the solver's name and any mark.
func (v *view) judged() (experiments []pipeline.Experiment, names, notes []string) {
	experiments = v.Playing(data.AsInPaper)
	for _, e := range experiments {
		name := label.Solver(e.Solver)
		if v.tallyOf(e.Name).recorded > 0 {
			name, notes = name+" "+recordedMark, []string{recordedNote}
		}
		names = append(names, name)
	}
	for _, e := range experiments {
		builds := map[string]bool{}
		for o := range v.origins(e.Name) {
			builds[o.build] = true
		}
		if len(builds) > 1 {
			notes = append(notes, fmt.Sprintf("The cells of %s are from %s.", label.Solver(e.Solver), list(slices.Sorted(maps.Keys(builds)))))
		}
	}
	return experiments, names, notes
}

// claimsTable has each solver's verdict on each claim. The paper's claims are about time, so that goes first.
func (v *view) claimsTable() filling {
	experiments, names, notes := v.judged()
	cells := [][]string{append([]string{"The paper’s claim"}, names...)}
	for _, s := range statements {
		row := []string{s.number + ". " + s.text}
		for _, e := range experiments {
			r, found := v.verdictOn(s.claim, e.Solver, true)
			if !found {
				r, _ = v.verdictOn(s.claim, e.Solver, false)
			}
			row = append(row, string(cmp.Or(r.Verdict, data.NotTested)))
		}
		if s.claim != data.TheoremsHold { // It is about no solver.
			cells = append(cells, row)
		}
	}
	return markdownTable(cells, notes, data.TimingVerdicts, data.Verdicts)
}

// evidenceTable has the figures behind those verdicts.
func (v *view) evidenceTable() filling {
	experiments, names, notes := v.judged()
	cells := [][]string{{"Claim", "Solver", "In time", "Verdict", "In pivots or schedules", "Verdict"}}
	for _, s := range statements {
		for i, e := range experiments {
			row, tested := []string{s.number, names[i]}, false
			for _, inTime := range []bool{true, false} {
				r, found := v.verdictOn(s.claim, e.Solver, inTime)
				if !found || r.Measure.IsTime() != inTime || r.Verdict == data.NotTested {
					row = append(row, nothing, nothing)
					continue
				}
				row, tested = append(row, s.write(r.Ours), string(r.Verdict)), true
			}
			if tested {
				cells = append(cells, row)
			}
		}
	}
	return markdownTable(cells, notes, data.TimingVerdicts, data.Verdicts)
}
