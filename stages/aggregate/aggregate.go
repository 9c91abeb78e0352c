// Package aggregate is the fourth stage: it turns solves into the paper's relative
// differences, (74)–(76) and (79)–(81), with the intervals and tests that say how far each
// can be trusted, and then into verdicts. Whatever the report concludes is decided here.
//
// Package contrast measures and judges every comparison (study.go). The rest puts its cells and pools in the
// paper's terms (summarise.go, comparisons.go, factors.go), and holds the paper's claims against them (claims.go).
package aggregate

import (
	"cmp"
	"context"
	"runtime"

	"tardy"
	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
	"tardy/stages/internal/released"
	"tardy/stages/internal/released/tables"
)

// Stage writes the summaries and verdicts under data/ and data/timing/.
var Stage = pipeline.Stage{
	Name: "aggregate",
	Checkpoints: append([]pipeline.Checkpoint{
		data.Summaries, data.Controls, data.Shares, data.Censuses, data.WorkedExamples, data.Errata, data.WrongSolves,
		data.Thresholds, data.Comparisons, data.Factors, data.Levels, data.Verdicts,
		data.TimingSummaries, data.TimingControls, data.Overalls, data.Speedups, data.Tallies, data.TimingComparisons, data.TimingVerdicts,
		data.CoarseClocks, data.Contrasts, data.TimingContrasts,
	}, tables.All...),
	Format:   released.Today,
	Inputs:   []string{"filter", "solve"},
	Settings: data.ProfileSettings,
	Tools:    tools,
	Run:      func(ctx context.Context, r *pipeline.Run) error { return run(ctx, r, released.Today) },
	Verify:   func(ctx context.Context, r *pipeline.Run) error { return run(ctx, r, released.RulesOf(r.Manifest)) },
}

// tools names only the code that this stage is built from, so that an edit to a figure or a sentence leaves it up to date.
func tools(pipeline.Profile) map[string]string {
	return map[string]string{"the code of the statistics and verdicts": tardy.AggregateDigest(), "the version of Go": runtime.Version()}
}

// run writes the tables that have not changed their rules since a format of run folders. An older
// folder's other tables cannot be computed again, and are verified by their hashes only.
func run(ctx context.Context, r *pipeline.Run, rules int) error {
	in := &data.Reader{Run: r}
	s := newStudy(r.Profile, in.Trials())
	s.optima, s.theorems = data.Read(in, data.Optima), data.Read(in, data.Theorems)
	instances, rejections := data.Read(in, data.Instances), data.Read(in, data.Rejections)
	worked, errWorked := workedExamples(ctx)
	slips, errSlips := errata()
	if err := cmp.Or(in.Err, errWorked, errSlips); err != nil {
		return err
	}
	data.Shares.Write(r, shares(s.optima, rejections))
	if rules >= released.CensusSince {
		data.Censuses.Write(r, s.censuses())
		data.WorkedExamples.Write(r, worked)
	}
	if rules >= released.ChecksSince {
		data.WrongSolves.Write(r, wrongSolves(s.Profile.Seed, s.Trials, instances, s.optima))
		data.Tallies.Write(r, tallies(s.Profile, s.Trials))
		data.Errata.Write(r, slips)
	}
	if rules >= released.Today {
		s.writeComparisons(r)
	}
	return nil
}

func (s *study) writeComparisons(r *pipeline.Run) {
	data.Thresholds.Write(r, []data.Threshold{{Margin: contrast.Margin, Slight: slight, Level: contrast.Level,
		FewestPairs: contrast.FewestPairs, FewestInACell: contrast.FewestInACell}})
	data.Contrasts.Write(r, data.Where(s.Ratios, func(row data.Ratio) bool { return !row.Measure.IsTime() }))
	data.TimingContrasts.Write(r, data.Where(s.Ratios, func(row data.Ratio) bool { return row.Measure.IsTime() }))
	writeCells(r, data.Summaries, data.TimingSummaries, data.Where(s.Cells, func(c data.CellResult) bool { return c.Order == design.Desc }))
	writeCells(r, data.Controls, data.TimingControls, data.Where(s.Cells, func(c data.CellResult) bool { return c.Order != design.Desc }))
	data.Overalls.Write(r, s.overalls)
	data.Speedups.Write(r, s.speedups())
	data.Comparisons.Write(r, s.comparisons(data.Pivots))
	data.TimingComparisons.Write(r, append(s.comparisons(data.InnerTime), s.comparisons(data.OuterTime)...))
	factors, levels := s.analyseCause()
	data.Factors.Write(r, factors)
	data.Levels.Write(r, levels)
	portable, timed := s.judgeClaims()
	data.Verdicts.Write(r, portable)
	data.TimingVerdicts.Write(r, timed)
	data.CoarseClocks.Write(r, coarseClocks(s.Profile, s.Trials))
	tables.Write(r, tables.Study{Results: s.Results, Defaults: s.defaults(), Pool: s.compare}, portable, timed)
}

func writeCells(r *pipeline.Run, portable pipeline.Table[data.Summary], timed pipeline.Table[data.TimingSummary], cells []data.CellResult) {
	var summaries []data.Summary
	var timings []data.TimingSummary
	for _, c := range cells {
		summaries, timings = append(summaries, c.Summary), append(timings, c.Timing)
	}
	portable.Write(r, summaries)
	timed.Write(r, timings)
}
