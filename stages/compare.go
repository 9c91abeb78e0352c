package stages

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"tardy/internal/align"
	"tardy/internal/chart"
	"tardy/pipeline"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
	"tardy/stages/internal/exhibit"
	"tardy/stages/solve"
)

// A Comparison is one contrast of a run, as text and as its two figures.
type Comparison struct {
	Text            string
	ByCell, Scatter chart.Figure
}

// Compare is "tardy compare": it measures a variant arm against a base arm, from a folder's solves alone. If
// variant is empty, base names one of the profile's contrasts. The measure is "pivots", "inner" or "outer".
// If it is empty, the text has pivots and time, and the figures whichever better tells the work.
func Compare(ctx context.Context, dir, base, variant, measure string) (Comparison, error) {
	run, err := pipeline.Open(dir)
	if err != nil {
		return Comparison{}, err
	}
	c, named := data.First(run.Profile.Contrasts(), func(c pipeline.Contrast) bool { return c.Name == base })
	if variant != "" {
		c, err = run.Profile.Compare(base, variant)
	} else if !named {
		err = fmt.Errorf("no contrast is named %q: give the name of a [[compare]], or two arms, each as EXPERIMENT or EXPERIMENT:ORDER", base)
	}
	if err != nil {
		return Comparison{}, err
	}
	in := &data.Reader{Run: run, Err: checkFit(ctx, run, solve.Stage)}
	r := exhibit.WithBuilds(data.Results{Profile: run.Profile, Recorded: run.Manifest.Recorded, Trials: in.Trials()}, run.Manifest)
	if in.Err != nil {
		return Comparison{}, in.Err
	}
	r.Ratios = contrast.Measure(r.Trials, c)

	drawn := exhibit.Row{Contrast: c, Measure: cmp.Or(data.Measure(measure), r.MeasureOf(c))}
	printed := []data.Measure{drawn.Measure}
	if measure == "" && drawn.Measure.IsTime() {
		printed = []data.Measure{data.Pivots, drawn.Measure}
	} else if measure == "" {
		printed = []data.Measure{data.Pivots, data.InnerTime}
	}
	var text strings.Builder
	fmt.Fprintf(&text, "%v over %v. Below 1, %[1]v is cheaper.\n", c.Variant, c.Base)
	for _, m := range printed {
		cells, notes := exhibit.Table(r, exhibit.Row{Contrast: c, Measure: m})
		text.WriteString("\n")
		align.Write(&text, cells)
		align.Write(&text, slices.Collect(slices.Chunk(notes, 1)))
	}
	return Comparison{text.String(), exhibit.ByCell(r, drawn), exhibit.Scatter(r, drawn)}, nil
}
