package exhibit

import (
	"cmp"
	"slices"

	"tardy/internal/chart"
	"tardy/internal/design"
	"tardy/stages/internal/data"
)

// A Band is a range of ratios that is shaded behind all rows.
type Band struct {
	Low, High float64
	Label     string
}

// ByCell draws a contrast's ratio in each cell, and the pooled one, with their intervals.
func ByCell(r data.Results, row Row) chart.Figure {
	m := NewMarker(r)
	f := forest{lines: m.cellLines(row)}
	return f.figure(row.name()+", by cell (N, H)", []Row{row}, m)
}

// Pooled draws the pooled ratio of each row, with its interval, and its cells as dots. The band may be nil.
func Pooled(r data.Results, band *Band, rows ...Row) chart.Figure {
	if len(rows) == 0 {
		return chart.Figure{}
	}
	m := NewMarker(r)
	f := forest{lines: m.pooledLines(rows), band: band}
	return f.figure("", rows, m)
}

// armNames says what the rows' variants and bases are, as closely as is true of them all.
func armNames(rows []Row) (variant, base string) {
	first := rows[0].Contrast
	if !slices.ContainsFunc(rows, func(row Row) bool {
		c := row.Contrast
		return c.Base.Experiment != c.Variant.Experiment || c.Base.Order != design.Asc || c.Variant.Order != first.Variant.Order
	}) {
		everyday := map[string]string{design.Desc: "backwards", design.Repeat: "the second solve"}
		plain := map[string]string{design.Repeat: "the first"}
		return cmp.Or(everyday[first.Variant.Order], "order "+first.Variant.Order), cmp.Or(plain[first.Variant.Order], "release order")
	}
	variant, base = first.Variant.String(), first.Base.String()
	for _, row := range rows {
		if row.Contrast.Variant != first.Variant {
			variant = "the variant"
		}
		if row.Contrast.Base != first.Base {
			base = "its base"
		}
	}
	return variant, base
}
