package data

import (
	"errors"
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
	// Ratios lists the rows of the contrasts in pivots, and then those in time.
	Ratios []Ratio
	// Comparisons and Verdicts list the portable rows before those in time.
	Comparisons []Comparison
	Verdicts    []ClaimResult
	Factors     []Factor
	Levels      []Level
	Speedups    []Speedup
	Threshold   Threshold
}

// Results reads the checkpoints of aggregate, and the solves behind them.
func (r *Reader) Results() Results {
	results := Results{
		Profile: r.Run.Profile, Recorded: r.Run.Manifest.Recorded, Trials: r.Trials(),
		Comparisons: append(Read(r, Comparisons), Read(r, TimingComparisons)...),
		Verdicts:    append(Read(r, Verdicts), Read(r, TimingVerdicts)...),
		Factors:     Read(r, Factors), Levels: Read(r, Levels), Speedups: Read(r, Speedups),
	}
	if r.Run.Manifest.Has(Contrasts.Path()) { // Releases 1 to 4 wrote none.
		results.Ratios = append(Read(r, Contrasts), Read(r, TimingContrasts)...)
	}
	timings := Index(append(Read(r, TimingSummaries), Read(r, TimingControls)...), func(t TimingSummary) Contrast { return t.Contrast })
	for _, s := range append(Read(r, Summaries), Read(r, Controls)...) {
		results.Cells = append(results.Cells, CellResult{s, timings[s.Contrast]})
	}
	if rows := Read(r, Thresholds); len(rows) == 1 {
		results.Threshold = rows[0]
	} else if r.Err == nil {
		r.Err = errors.New(Thresholds.Path() + " must have one row")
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

// Work returns a comparison in pivots, or in inner time if the solver has none in pivots.
func (r Results) Work(experiment, order string, scope Scope) (Comparison, bool) {
	return First(r.Comparisons, func(c Comparison) bool { return c.Experiment == experiment && c.Order == order && c.Scope == scope })
}

// MeasuresOf lists the measures in which [Results.Work] compares the two orders of some experiments, each once.
func (r Results) MeasuresOf(experiments []pipeline.Experiment) (measures []Measure) {
	for _, e := range experiments {
		if c, ok := r.Work(e.Name, design.Desc, AllCells); ok && !slices.Contains(measures, c.Measure) {
			measures = append(measures, c.Measure)
		}
	}
	return measures
}

// RecordedCells returns the set of an experiment's cells that have a solve from the recording.
func (r Results) RecordedCells(experiment string) map[pipeline.Cell]bool {
	recorded := map[pipeline.Cell]bool{}
	for _, t := range r.Trials {
		if t.Experiment == experiment && t.Recorded {
			recorded[t.Cell] = true
		}
	}
	return recorded
}

// Timed returns a comparison of all an experiment's cells, in inner or outer time.
func (r Results) Timed(experiment, order string, m Measure) (Comparison, bool) {
	return First(r.Comparisons, func(c Comparison) bool {
		return c.Experiment == experiment && c.Order == order && c.Scope == AllCells && c.Measure == m
	})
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
	return Where(r.Profile.Study(study), func(e pipeline.Experiment) bool { return r.Of(e.Name, design.Desc) != nil })
}

// Main returns the experiment behind Figs. 1–4: the first of the study "order" that compared
// the two orders, or else the first of any study.
func (r Results) Main() (pipeline.Experiment, bool) {
	isReversed := func(e pipeline.Experiment) bool { return r.Of(e.Name, design.Desc) != nil }
	return First(append(r.Ran(design.StudyOrder), r.Profile.Experiments...), isReversed)
}
