package exhibit

import (
	"cmp"

	"tardy/internal/chart"
	"tardy/internal/design"
	"tardy/stages/internal/data"
)

// ByCell draws a contrast's ratio in each cell, and the pooled one, with their intervals.
func ByCell(r data.Results, row Row) chart.Figure {
	m := NewMarker(r)
	f := forest{lines: m.cellLines(row)}
	return f.figure(row.name()+", by cell (N, H)", []Row{row}, m)
}

// Pooled draws the pooled ratio of each row, with its interval, and its cells as dots. With band, the range that
// the paper found on its small problems is shaded behind them.
func Pooled(r data.Results, band bool, rows ...Row) chart.Figure {
	if len(rows) == 0 {
		return chart.Figure{}
	}
	m := NewMarker(r)
	f := forest{lines: m.pooledLines(rows), band: band}
	return f.figure("", rows, m)
}

// armNames says what the rows' variants and bases are, as closely as is true of them all.
func armNames(rows []Row) (variant, base string) {
	var variants, bases []string
	for _, row := range rows {
		c := row.Contrast
		v, b := c.Variant.String(), c.Base.String()
		if c.Base.Experiment == c.Variant.Experiment {
			v, b = orderName(c.Variant.Order), orderName(c.Base.Order)
		}
		if v == orderName(design.Repeat) && b == orderName(design.Asc) {
			b = "the first solve"
		}
		variants, bases = appendNew(variants, v), appendNew(bases, b)
	}
	if len(variants) > 1 {
		variants[0] = "the variant"
	}
	if len(bases) > 1 {
		bases[0] = "its base"
	}
	return variants[0], bases[0]
}

func orderName(order string) string {
	return cmp.Or(map[string]string{design.Asc: "release order", design.Desc: "backwards", design.Repeat: "a repeat"}[order], "order "+order)
}
