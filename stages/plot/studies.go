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

// paperBand is the paper's finding in its small cells.
var paperBand = func() *exhibit.Band {
	low, high := paper.Ratio(paper.Small.High), paper.Ratio(paper.Small.Low)
	return &exhibit.Band{Low: low, High: high, Label: "the paper's finding, " + exhibit.Interval(low, high)}
}()

// orderRows has a row for each other order of some experiments, under its solver and named by its setting.
func orderRows(r data.Results, experiments []pipeline.Experiment) (rows []exhibit.Row) {
	for _, e := range experiments {
		for _, c := range r.Profile.Contrasts() {
			if !c.Asked && c.Variant.Experiment == e.Name && r.Of(e.Name, c.Variant.Order) != nil {
				rows = append(rows, exhibit.Row{Contrast: c, Measure: r.MeasureOf(c), Group: label.Solver(e.Solver), Label: label.Setting(e)})
			}
		}
	}
	return rows
}

func isReversed(row exhibit.Row) bool { return row.Contrast.Variant.Order == design.Desc }

// cause has a heading for each side, a label for each pick, and a colour for each layout.
func cause(r data.Results) chart.Figure {
	rows := data.Where(orderRows(r, r.Profile.Study(design.StudyCause)), isReversed)
	for i, row := range rows {
		e := r.Experiment(row.Contrast.Variant.Experiment)
		if e.Branch != "" {
			rows[i].Group += ", searching " + e.Branch + " first"
		}
		rows[i].Series, e.Layout, e.Branch = e.Layout, "", ""
		rows[i].Label = label.Setting(e)
	}
	slices.SortStableFunc(rows, func(a, b exhibit.Row) int { return cmp.Compare(a.Label, b.Label) })
	return exhibit.Pooled(r, nil, rows...)
}

// solvers shows each solver at its default settings.
func solvers(r data.Results) chart.Figure {
	rows := data.Where(orderRows(r, r.Playing(data.AsInPaper)), isReversed)
	for i, row := range rows {
		rows[i].Label, rows[i].Group = row.Group, ""
	}
	return exhibit.Pooled(r, paperBand, rows...)
}

// placebo sets one model solved twice beside the paper's finding.
func placebo(r data.Results) chart.Figure {
	rows := orderRows(r, r.Playing(data.Placebo))
	for i, row := range rows {
		rows[i].Label, rows[i].Measure = label.Protocol(r.Experiment(row.Contrast.Variant.Experiment)), data.OuterTime
	}
	return exhibit.Pooled(r, paperBand, rows...)
}

// controls sets reversing beside other changes that mean nothing.
func controls(r data.Results) chart.Figure {
	rows := orderRows(r, r.Profile.Study(design.StudyControls))
	for i, row := range rows {
		if rows[i].Label = label.Order(row.Contrast.Variant.Order); row.Label != design.Default {
			rows[i].Label += ", " + row.Label
		}
	}
	isSample := func(row exhibit.Row) bool { return r.Experiment(row.Contrast.Base.Experiment).Family != design.Census }
	return exhibit.Pooled(r, nil, data.Where(rows, isSample)...)
}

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
