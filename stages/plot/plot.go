// Package plot is the fifth stage: it draws the paper's Figs. 1–4 and our own. For a profile with
// no manuscript it also draws both figures of each contrast.
//
// A figure is drawn only if the run has data for it. A cell that was not run, or
// that is unfinished, has a mark of its own and never looks like zero.
package plot

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tardy/internal/chart"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/exhibit"
)

// Stage writes figures/.
var Stage = pipeline.Stage{
	Name:   "plot",
	Inputs: []string{"generate", "filter", "solve", "aggregate"},
	Settings: func(p pipeline.Profile) map[string]string {
		settings := data.ProfileSettings(p)
		settings["formats"] = strings.Join(formats(p), " ")
		if p.Manuscript != nil {
			settings["figures of contrasts"] = "left to the manuscript"
		}
		return settings
	},
	Run: run,
}

// width lets a figure fill a phone's screen at about its own size.
const width = 340

var figures = []struct {
	name string
	draw func(data.Results) chart.Figure
}{
	{"study-cause", cause},
	{"study-solvers", solvers},
	{"study-placebo", placebo},
	{"fig1-lattice", latticeOfSamples},
	{"fig2-mu-out", muOut.flat},
	{"fig3-mu-in", muInner.flat},
	{"fig4-in-order", inOrder.flat},
	{"fig2-mu-out-3d", muOut.solid},
	{"fig3-mu-in-3d", muInner.solid},
	{"fig4-in-order-3d", inOrder.solid},
	{"study-controls", controls},
	{"mu-pivots-heat", pivotsByCell},
	{"study-models", models},
	{"examples", examples},
}

// formats always has SVG, which the report uses.
func formats(p pipeline.Profile) []string {
	return slices.Compact(slices.Sorted(slices.Values(append([]string{"svg"}, p.Formats...))))
}

func run(_ context.Context, r *pipeline.Run) error {
	in := &data.Reader{Run: r}
	results := exhibit.WithBuilds(in.Results(), r.Manifest)
	if in.Err != nil {
		return in.Err
	}
	drawn, err := notebookFigures(in, results)
	if err != nil {
		return err
	}
	for _, f := range figures {
		drawn[f.name] = f.draw(results)
	}
	if r.Profile.Manuscript == nil {
		for _, c := range r.Profile.Contrasts() {
			row := exhibit.Row{Contrast: c, Measure: results.MeasureOf(c)}
			drawn[exhibit.FileName(exhibit.CellsFigure, c)] = exhibit.ByCell(results, row)
			drawn[exhibit.FileName(exhibit.ScatterFigure, c)] = exhibit.Scatter(results, row)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(drawn)) {
		figure := drawn[name]
		if len(figure.Panels) == 0 {
			continue
		}
		figure.Width = cmp.Or(figure.Width, width)
		for _, format := range formats(r.Profile) {
			encoded, err := figure.Encode(format)
			if err != nil {
				return fmt.Errorf("figure %s: %w", name, err)
			}
			r.WriteFile("figures/"+name+"."+format, encoded)
		}
	}
	return nil
}
