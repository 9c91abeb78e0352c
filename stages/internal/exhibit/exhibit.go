// Package exhibit shows contrasts, as tables and as figures. It is the only way that a contrast
// reaches a reader, so a ratio is written, and its doubts are marked, alike everywhere.
//
// A [Row] names a contrast and a measure. [Table] and [Pooled] take any number of rows, and
// [ByCell] and [Scatter] take one. The numbers are those of [data.Results.Ratios].
package exhibit

import (
	"cmp"
	"slices"
	"strings"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

// A Row is a contrast in one measure.
type Row struct {
	Label    string // if it is empty, the contrast's name stands for it
	Contrast pipeline.Contrast
	Measure  data.Measure
	Group    string // rows of one group stand under it as a heading
}

func (row Row) name() string { return cmp.Or(row.Label, row.Contrast.Name) }

// The figures of one contrast, as [FileName] calls them.
const (
	CellsFigure   = "cells"
	ScatterFigure = "scatter"
)

// FileName is the name under figures/, without its ending, of a figure of a contrast. Some
// file systems refuse an arm's colon, so it becomes a plus, which no name in a profile has.
func FileName(figure string, c pipeline.Contrast) string {
	return figure + "-" + strings.ReplaceAll(c.Name, ":", "+")
}

// A line is one ratio as it is shown, or a heading.
type line struct {
	heading string // a line with a heading has nothing else
	label   string
	data.Ratio
	cells []data.Ratio // those that it pools, unless they have lines of their own
	marks string
}

// cellLines has a line for each cell of a row, and then the pooled one.
func (m *Marker) cellLines(row Row) (lines []line) {
	cells, pooled := ratiosOf(m.results, row)
	solves := m.Solves(row.Contrast)
	for _, ratio := range cells {
		cell, _ := ratio.Cell()
		lines = append(lines, line{label: cell.String(), Ratio: ratio, marks: m.Mark(ratio, solves[cell])})
	}
	return append(lines, line{label: "all cells", Ratio: pooled, marks: m.markPooled(row, pooled)})
}

// pooledLines has a line for each row. Rows with no group come first, and then each group in the order of its first row.
func (m *Marker) pooledLines(rows []Row) (lines []line) {
	groups := []string{""}
	for _, row := range rows {
		groups = appendNew(groups, row.Group)
	}
	for _, group := range groups {
		if group != "" {
			lines = append(lines, line{heading: group})
		}
		for _, row := range data.Where(rows, func(row Row) bool { return row.Group == group }) {
			cells, pooled := ratiosOf(m.results, row)
			lines = append(lines, line{label: row.name(), Ratio: pooled, cells: cells, marks: m.markPooled(row, pooled)})
		}
	}
	return lines
}

// ratiosOf looks a row up. One that the results lack is not tested.
func ratiosOf(r data.Results, row Row) (cells []data.Ratio, pooled data.Ratio) {
	unknown := data.Unknown().Value
	pooled = data.Ratio{Measure: row.Measure, Value: unknown, Low: unknown, High: unknown, Median: unknown,
		Verdict: data.NotTested, Reason: "no instance was solved in both arms"}
	for _, ratio := range r.RatiosOf(row.Contrast.Name, row.Measure) {
		if _, isCell := ratio.Cell(); isCell {
			cells = append(cells, ratio)
		} else {
			pooled = ratio
		}
	}
	return cells, pooled
}

// measureOf names what the rows are counted in. It is empty if they differ.
func measureOf(rows []Row) string {
	if len(rows) == 0 || slices.ContainsFunc(rows, func(row Row) bool { return row.Measure != rows[0].Measure }) {
		return ""
	}
	return label.Measure(rows[0].Measure)
}

func appendNew(list []string, text string) []string {
	if slices.Contains(list, text) {
		return list
	}
	return append(list, text)
}
