package plot

import (
	"cmp"
	"slices"

	"tardy/internal/chart"
	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/exhibit"
	"tardy/stages/internal/label"
)

// ordersOf draws the effect of each other order in some experiments: a heading for each solver and side,
// and a row for each setting.
func ordersOf(r data.Results, experiments []pipeline.Experiment, band bool) chart.Figure {
	var rows []exhibit.Row
	for _, c := range r.Profile.Contrasts() {
		e, found := data.First(experiments, func(e pipeline.Experiment) bool { return e.Name == c.Variant.Experiment })
		if !found || c.Asked || e.Family == design.Census || r.Of(e.Name, c.Variant.Order) == nil {
			continue
		}
		row := exhibit.Row{Contrast: c, Measure: r.MeasureOf(c), Group: label.Solver(e.Solver), Label: design.OrderOf(c.Variant.Order).Label}
		if c.Variant.Order == design.Repeat { // The same model takes the same pivots.
			row.Measure = data.OuterTime
		}
		if e.Branch != "" {
			row.Group, e.Branch = row.Group+", searching "+e.Branch+" first", ""
		}
		if setting := label.Setting(e); setting != design.Default {
			row.Label += ", " + setting
		}
		rows = append(rows, row)
	}
	slices.SortStableFunc(rows, func(a, b exhibit.Row) int { return cmp.Compare(a.Label, b.Label) })
	return exhibit.Pooled(r, band, rows...)
}

func cause(r data.Results) chart.Figure {
	return ordersOf(r, r.Profile.Study(design.StudyCause), false)
}
func controls(r data.Results) chart.Figure {
	return ordersOf(r, r.Profile.Study(design.StudyControls), false)
}
func solvers(r data.Results) chart.Figure { return ordersOf(r, r.Playing(data.AsInPaper), true) }
func placebo(r data.Results) chart.Figure { return ordersOf(r, r.Playing(data.Placebo), true) }

// models sets each method against each earlier one, in time.
func models(r data.Results) chart.Figure {
	var rows []exhibit.Row
	for _, c := range data.Implied(pipeline.Profile{Experiments: r.Profile.Study(design.StudyModels)}) {
		base, variant := r.Experiment(c.Base.Experiment), r.Experiment(c.Variant.Experiment)
		rows = append(rows, exhibit.Row{Contrast: c, Measure: data.OuterTime, Group: "Base: " + label.Experiment(base), Label: label.Experiment(variant)})
	}
	return exhibit.Pooled(r, false, rows...)
}
