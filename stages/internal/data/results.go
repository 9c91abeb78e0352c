package data

import (
	"slices"

	"tardy/internal/design"
	"tardy/pipeline"
)

// A CellResult is both sides of a contrast.
type CellResult struct {
	Summary
	Timing TimingSummary
}

// In returns the cell's difference in a measure.
func (c CellResult) In(m Measure) Difference {
	switch m {
	case Pivots:
		return c.Pivots
	case OuterTime:
		return c.Timing.Out
	}
	return c.Timing.In
}

// Results is what aggregate found, for plot and render. Its methods only look rows up.
type Results struct {
	Profile  pipeline.Profile
	Recorded []pipeline.Source
	Trials   []Trial
	Cells    []CellResult
	// Ratios and Verdicts list the portable rows before those in time.
	Ratios   []Ratio
	Verdicts []ClaimResult
}

// Results reads the checkpoints of aggregate, and the solves behind them.
func (r *Reader) Results() Results {
	results := Results{
		Profile: r.Run.Profile, Recorded: r.Run.Manifest.Recorded, Trials: r.Trials(),
		Verdicts: append(Read(r, Verdicts), Read(r, TimingVerdicts)...),
	}
	if r.Run.Manifest.Has(Contrasts.Path()) { // Releases 1 to 4 wrote none.
		results.Ratios = append(Read(r, Contrasts), Read(r, TimingContrasts)...)
	}
	timings := Index(append(Read(r, TimingSummaries), Read(r, TimingControls)...), func(t TimingSummary) Contrast { return t.Contrast })
	for _, s := range append(Read(r, Summaries), Read(r, Controls)...) {
		results.Cells = append(results.Cells, CellResult{s, timings[s.Contrast]})
	}
	return results
}

// First returns the first row that a test accepts.
func First[T any](rows []T, accepts func(T) bool) (row T, found bool) {
	if at := slices.IndexFunc(rows, accepts); at >= 0 {
		return rows[at], true
	}
	return row, false
}

// Experiment returns the experiment of that name.
func (r Results) Experiment(name string) pipeline.Experiment {
	e, _ := First(r.Profile.Experiments, func(e pipeline.Experiment) bool { return e.Name == name })
	return e
}

// Of returns the cells in which an experiment compares ascending order with another.
func (r Results) Of(experiment, order string) []CellResult {
	return Where(r.Cells, func(c CellResult) bool { return c.Experiment == experiment && c.Order == order })
}

// InPivots reports whether pivots best tell the effect of order in an experiment.
func (r Results) InPivots(experiment string) bool {
	return r.MeasureOf(Reversal(experiment)) == Pivots
}

// Reversal is the contrast of an experiment's descending order with its ascending one.
func Reversal(experiment string) pipeline.Contrast {
	return pipeline.Contrast{Base: pipeline.Arm{Experiment: experiment, Order: design.Asc}, Variant: pipeline.Arm{Experiment: experiment, Order: design.Desc}}
}

// Playing returns the experiments to which the claims on cells were put in a role.
func (r Results) Playing(role Role) (all []pipeline.Experiment) {
	for _, e := range r.Profile.Experiments {
		judgesIt := func(v ClaimResult) bool { return v.Claim == SmallCells && v.Role == role && v.Experiment == e.Name }
		if slices.ContainsFunc(r.Verdicts, judgesIt) {
			all = append(all, e)
		}
	}
	return all
}

// Ran returns the experiments of a study that compared ascending with descending order.
func (r Results) Ran(study string) []pipeline.Experiment {
	return Where(r.Profile.Study(study), r.isReversed)
}

// Main returns the experiment behind Figs. 1–4. Of those that compared the two orders, it prefers
// the paper's family, then the study "order", and then the first.
func (r Results) Main() (pipeline.Experiment, bool) {
	reversed := Where(append(r.Profile.Study(design.StudyOrder), r.Profile.Experiments...), r.isReversed)
	equal := Where(reversed, func(e pipeline.Experiment) bool { return e.Family == design.Equal })
	return First(append(equal, reversed...), r.isReversed)
}

func (r Results) isReversed(e pipeline.Experiment) bool { return r.Of(e.Name, design.Desc) != nil }
