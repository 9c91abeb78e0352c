package exhibit

import (
	"math"
	"slices"

	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

// Table lays contrasts out in plain text, with the header first. One row gives its cells and then
// the pooled line, and several give a pooled line each. A group's heading is a line whose other
// fields are empty. The notes explain the marks, which have the last column if there are any.
func Table(r data.Results, rows ...Row) (cells [][]string, notes []string) {
	m := NewMarker(r)
	header := []string{"Comparison", "Pairs", "Ratio", "95 % interval", "Median", "Cheaper", "Dearer", "Verdict", "Notes"}
	var lines []line
	if len(rows) == 1 {
		header[0], lines = "Cell (N, H)", m.cellLines(rows[0])
	} else {
		lines = m.pooledLines(rows)
	}
	measure := measureOf(rows)
	if measure != "" {
		header[2] += " in " + measure
	}
	cells = [][]string{header}
	for _, l := range lines {
		if l.heading != "" {
			cells = append(cells, slices.Concat([]string{l.heading}, make([]string, len(header)-1)))
			continue
		}
		ratio := Number(l.Value)
		if measure == "" && !math.IsNaN(l.Value) {
			ratio += " in " + label.Measure(l.Measure)
		}
		cells = append(cells, []string{l.label, label.Count(l.Pairs), ratio, Interval(l.Low, l.High),
			Number(l.Median), label.Count(l.Cheaper), label.Count(l.Dearer), string(l.Verdict), l.marks})
	}
	if notes = m.Notes(); notes == nil {
		for i := range cells {
			cells[i] = cells[i][:len(header)-1]
		}
	}
	return cells, notes
}
