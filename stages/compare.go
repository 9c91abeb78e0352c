package stages

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"tardy/internal/chart"
	"tardy/pipeline"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
	"tardy/stages/internal/exhibit"
	"tardy/stages/solve"
)

// A Comparison is one contrast of a run, measured from its solves.
type Comparison struct {
	results  data.Results
	contrast pipeline.Contrast
}

// Compare is "tardy compare": it measures a variant arm against a base arm. If variant is empty, base
// is the name of one of the profile's contrasts. It needs no solver and no journal, and changes nothing.
func Compare(ctx context.Context, dir, base, variant string) (Comparison, error) {
	run, err := pipeline.Open(dir)
	if err != nil {
		return Comparison{}, err
	}
	c, err := findContrast(run.Profile, base, variant)
	if err != nil {
		return Comparison{}, err
	}
	if err := checkFit(ctx, run, solve.Stage); err != nil {
		return Comparison{}, err
	}
	in := &data.Reader{Run: run}
	r := data.Results{Profile: run.Profile, Recorded: run.Manifest.Recorded, Trials: in.Trials()}
	r.Ratios = contrast.Measure(r.Trials, r.Profile, c)
	return Comparison{exhibit.WithBuilds(r, run.Manifest), c}, in.Err
}

func findContrast(p pipeline.Profile, base, variant string) (pipeline.Contrast, error) {
	if variant != "" {
		return p.Compare(base, variant)
	}
	c, found := data.First(p.Contrasts(), func(c pipeline.Contrast) bool { return c.Name == base })
	if !found {
		return c, fmt.Errorf("no contrast is named %q: give the name of a [[compare]], or two arms, each as EXPERIMENT or EXPERIMENT:ORDER", base)
	}
	return c, nil
}

// row is the contrast in "pivots", "inner" or "outer" time, or else in the measure that best tells its work.
func (c Comparison) row(measure string) exhibit.Row {
	if !slices.Contains(data.Efforts, data.Measure(measure)) {
		return exhibit.Row{Contrast: c.contrast, Measure: c.results.MeasureOf(c.contrast)}
	}
	return exhibit.Row{Contrast: c.contrast, Measure: data.Measure(measure)}
}

// ByCell draws the ratio in each cell. The measure is "pivots", "inner" or "outer", or empty for the one that best tells the work.
func (c Comparison) ByCell(measure string) chart.Figure {
	return exhibit.ByCell(c.results, c.row(measure))
}

// Scatter draws each instance's variant against its base, in a measure as for [Comparison.ByCell].
func (c Comparison) Scatter(measure string) chart.Figure {
	return exhibit.Scatter(c.results, c.row(measure))
}

// WriteText prints the table in a measure. If that is empty, it prints one in pivots and one in time.
func (c Comparison) WriteText(w io.Writer, measure string) error {
	rows := []exhibit.Row{c.row(measure)}
	if measure == "" && rows[0].Measure.IsTime() {
		rows = []exhibit.Row{c.row(string(data.Pivots)), rows[0]}
	} else if measure == "" {
		rows = append(rows, c.row(string(data.InnerTime)))
	}
	text := fmt.Sprintf("%v over %v. Below 1, %[1]v is cheaper.\n", c.contrast.Variant, c.contrast.Base)
	for _, row := range rows {
		cells, notes := exhibit.Table(c.results, row)
		text += "\n"
		for _, line := range slices.Concat(cells, slices.Collect(slices.Chunk(notes, 1))) {
			text += strings.Join(line, "\t") + "\n"
		}
	}
	aligned := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(aligned, text); err != nil {
		return err
	}
	return aligned.Flush()
}
