// Package aggregate is the fourth stage: it turns solves into the paper's relative
// differences, (74)–(76) and (79)–(81), with the intervals and tests that say how far each
// can be trusted, and then into verdicts. Whatever the report concludes is decided here.
//
// Solves are paired by instance (pairs.go) and summarised by cell (summarise.go). Cells are
// pooled (pool.go), and each pool gets a verdict by one rule (verdict.go). The pools answer two questions:
// what each experiment shows (comparisons.go, factors.go), and whether the paper's claims hold (claims.go).
//
// A solve that hit a limit counts with what it spent. A pair with a failed solve has
// no such figure, so it is counted but not measured. Where most pairs are unfinished
// there is no μ and no verdict.
package aggregate

import (
	"context"
	"runtime"
	"slices"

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
	Format:   5,
	Inputs:   []string{"filter", "solve"},
	Settings: data.ProfileSettings,
	Tools:    tools,
	Run:      func(ctx context.Context, r *pipeline.Run) error { return run(ctx, r, steps) },
	Verify: func(ctx context.Context, r *pipeline.Run) error {
		return run(ctx, r, released.Repeatable(steps, r.Manifest))
	},
}

// tools names only the code that this stage is built from, so that an edit to a figure or a sentence leaves it up to date.
func tools(pipeline.Profile) map[string]string {
	return map[string]string{"the code of the statistics and verdicts": tardy.AggregateDigest(), "the version of Go": runtime.Version()}
}

// A step writes some of the tables.
type step func(*study, context.Context, *pipeline.Run) error

// steps are in the order in which [released.Repeatable] knows them.
var steps = []step{(*study).writeSummaries, (*study).writeOverviews, (*study).writeChecks, (*study).writeVerdicts, (*study).writeContrasts}

func (s *study) writeContrasts(_ context.Context, r *pipeline.Run) error {
	arms := contrast.ArmsOf(s.Trials)
	var rows []data.Ratio
	for _, c := range s.Profile.Contrasts() {
		for _, m := range data.Efforts {
			rows = append(rows, contrast.Rows(c, m, contrast.Cells(arms.Pairs(c), m))...)
		}
	}
	data.Contrasts.Write(r, data.Where(rows, func(row data.Ratio) bool { return !row.Measure.IsTime() }))
	data.TimingContrasts.Write(r, data.Where(rows, func(row data.Ratio) bool { return row.Measure.IsTime() }))
	return nil
}

func run(ctx context.Context, r *pipeline.Run, steps []step) error {
	in := &data.Reader{Run: r}
	s := newStudy(r.Profile, in.Trials(), r.Workers)
	s.instances, s.rejections = data.Read(in, data.Instances), data.Read(in, data.Rejections)
	s.optima, s.theorems = data.Read(in, data.Optima), data.Read(in, data.Theorems)
	if in.Err != nil {
		return in.Err
	}
	for _, write := range steps {
		if err := write(s, ctx, r); err != nil {
			return err
		}
	}
	return nil
}

func (s *study) writeSummaries(_ context.Context, r *pipeline.Run) error {
	writeCells(r, data.Summaries, data.TimingSummaries, data.Where(s.Cells, func(c data.CellResult) bool { return c.Order == design.Desc }))
	writeCells(r, data.Controls, data.TimingControls, data.Where(s.Cells, func(c data.CellResult) bool { return c.Order != design.Desc }))
	data.Shares.Write(r, shares(s.optima, s.rejections))
	data.Speedups.Write(r, speedups(s.Profile, s.Trials, s.workers))
	return nil
}

func (s *study) writeOverviews(ctx context.Context, r *pipeline.Run) error {
	data.Overalls.Write(r, s.overalls)
	census := data.Where(s.Trials, func(t data.Trial) bool { return t.Family == design.Census })
	data.Censuses.Write(r, censuses(pairUp(census)))
	worked, err := workedExamples(ctx)
	data.WorkedExamples.Write(r, worked)
	return err
}

func (s *study) writeChecks(_ context.Context, r *pipeline.Run) error {
	data.WrongSolves.Write(r, wrongSolves(s.Profile.Seed, s.Trials, s.instances, s.optima))
	data.Tallies.Write(r, tallies(s.Profile, s.Trials))
	slips, err := errata()
	data.Errata.Write(r, slips)
	return err
}

func (s *study) writeVerdicts(_ context.Context, r *pipeline.Run) error {
	threshold := data.Threshold{Margin: margin, Slight: slight, Level: level, FewestPairs: fewestPairs, FewestInACell: fewestInACell}
	data.Thresholds.Write(r, []data.Threshold{threshold})
	data.Comparisons.Write(r, s.comparisons(pivots))
	data.TimingComparisons.Write(r, append(s.comparisons(innerTime), s.comparisons(outerTime)...))
	factors, levels := s.analyseCause()
	data.Factors.Write(r, factors)
	data.Levels.Write(r, levels)
	portable, timed := s.judgeClaims()
	data.Verdicts.Write(r, portable)
	data.TimingVerdicts.Write(r, timed)
	data.CoarseClocks.Write(r, coarseClocks(s.Profile, s.Trials))
	s.Verdicts = slices.Concat(portable, timed)
	tables.Write(r, s.forEarlierReleases())
	return nil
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
