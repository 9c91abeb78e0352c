package plot

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tardy/internal/chart"
)

// A heatMap is a [plot.Plotter] that colours each cell and prints its value.
type heatMap struct {
	lattice
	colour func(float64) color.NRGBA
	format func(float64) string
}

// Plot implements [plot.Plotter].
func (m heatMap) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	m.each(func(x, y float64, r reading, ran bool) {
		tile := chart.Box(toX(x-0.5)+1, toY(y-0.5)+1, toX(x+0.5)-1, toY(y+0.5)-1)
		switch {
		case !ran:
			notRunTile(c, tile)
			return
		case math.IsNaN(r.value):
			unfinishedTile(c, tile)
			return
		}
		fill, label, style := m.colour(r.value), m.format(r.value)+r.signs(), chart.Text(min(10, (tile[1].X-tile[0].X)/2.8))
		c.FillPolygon(fill, tile)
		if 299*int(fill.R)+587*int(fill.G)+114*int(fill.B) < 128_000 {
			style.Color = chart.White
		}
		c.FillText(style, vg.Point{X: toX(x), Y: toY(y) - 3}, label)
		r.drawMarks(c, tile[3].Add(vg.Point{X: 1, Y: -3.5}), style.Color)
	})
}

// notRunTile crosses out a quadrilateral.
func notRunTile(c draw.Canvas, tile []vg.Point) {
	c.StrokeLines(chart.Line(chart.Mix(chart.Pale, chart.Grey, 0.15), 0.5), tile, []vg.Point{tile[0], tile[2]}, []vg.Point{tile[1], tile[3]})
}

func unfinishedTile(c draw.Canvas, tile []vg.Point) {
	c.FillPolygon(chart.Grey, tile)
	style := chart.Text(10)
	style.Color = chart.White
	c.FillText(style, tile[0].Add(tile[2]).Scale(0.5), "?")
}

// gapKey explains the two kinds of cell that have no value.
func gapKey() []chart.KeyEntry {
	entry := func(label string, paint func(draw.Canvas, []vg.Point)) chart.KeyEntry {
		return chart.KeyEntry{Text: label, Draw: func(c draw.Canvas) { paint(c, chart.Box(c.Min.X, c.Min.Y, c.Max.X, c.Max.Y)) }}
	}
	return []chart.KeyEntry{entry("not run", notRunTile), entry("unfinished, or nothing to count", unfinishedTile)}
}
