package plot

import (
	"cmp"
	"fmt"
	"slices"

	"tardy/internal/chart"
	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
	"tardy/stages/internal/exhibit"
	"tardy/stages/internal/label"
)

// ordersOf draws the effect of each other order in some experiments: a heading for each solver and side,
// a row for each setting, and a colour for each layout if there are several.
func ordersOf(r data.Results, experiments []pipeline.Experiment, band *exhibit.Band) chart.Figure {
	var rows []exhibit.Row
	layoutsDiffer := slices.ContainsFunc(experiments, func(e pipeline.Experiment) bool { return e.Layout != experiments[0].Layout })
	for _, c := range r.Profile.Contrasts() {
		e, found := data.First(experiments, func(e pipeline.Experiment) bool { return e.Name == c.Variant.Experiment })
		if !found || c.Asked || e.Family == design.Census || r.Of(e.Name, c.Variant.Order) == nil {
			continue
		}
		row := exhibit.Row{Contrast: c, Measure: r.MeasureOf(c), Group: label.Solver(e.Solver), Label: label.Order(c.Variant.Order)}
		if c.Variant.Order == design.Repeat { // The same model takes the same pivots.
			row.Measure = data.OuterTime
		}
		if e.Branch != "" {
			row.Group, e.Branch = row.Group+", searching "+e.Branch+" first", ""
		}
		if layoutsDiffer {
			row.Series, e.Layout = e.Layout, ""
		}
		if setting := label.Setting(e); setting != design.Default {
			row.Label += ", " + setting
		}
		rows = append(rows, row)
	}
	slices.SortStableFunc(rows, func(a, b exhibit.Row) int { return cmp.Compare(a.Label, b.Label) })
	return exhibit.Pooled(r, band, rows...)
}

var paperBand = &exhibit.Band{Low: paper.Ratio(paper.Small.High), High: paper.Ratio(paper.Small.Low), Label: "the paper's range"}

func cause(r data.Results) chart.Figure { return ordersOf(r, r.Profile.Study(design.StudyCause), nil) }
func controls(r data.Results) chart.Figure {
	return ordersOf(r, r.Profile.Study(design.StudyControls), nil)
}
func solvers(r data.Results) chart.Figure { return ordersOf(r, r.Playing(data.AsInPaper), paperBand) }
func placebo(r data.Results) chart.Figure { return ordersOf(r, r.Playing(data.Placebo), paperBand) }

// models sets each method against each earlier one, in time. The profile need not ask for these contrasts, so they are measured here.
func models(r data.Results) chart.Figure {
	var rows []exhibit.Row
	methods := r.Profile.Study(design.StudyModels)
	for i, base := range methods {
		for _, variant := range methods[i+1:] {
			c, err := r.Profile.Compare(base.Name, variant.Name)
			if err != nil { // They share no instance.
				continue
			}
			c.Name = fmt.Sprint(c.Variant, " over ", c.Base)
			r.Ratios = append(slices.Clip(r.Ratios), contrast.Measure(r.Trials, r.Profile, c)...)
			rows = append(rows, exhibit.Row{Contrast: c, Measure: data.OuterTime,
				Group: "Base: " + label.Experiment(base), Label: label.Experiment(variant)})
		}
	}
	return exhibit.Pooled(r, nil, rows...)
}
