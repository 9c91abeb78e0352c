package plot

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tardy/internal/chart"
)

// circles is a [plot.Plotter] for the paper's Fig. 1: the more instances a cell has,
// the larger and lighter its circle, and a cell with none has an empty one.
type circles struct {
	lattice
	most float64 // the count that gets the largest circle
}

func emptyCircle(c draw.Canvas, at vg.Point) {
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: chart.Grey, Radius: 3.5, Shape: draw.RingGlyph{}}, at)
}

// Plot implements [plot.Plotter].
func (m circles) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	m.each(func(x, y float64, r reading, ran bool) {
		at := vg.Point{X: toX(x), Y: toY(y) + 5}
		if !ran {
			emptyCircle(c, at)
			return
		}
		size := math.Sqrt(r.value / m.most)
		radius := vg.Length(2 + 6*size)
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: chart.Mix(chart.Blue, chart.White, 0.6*size), Radius: radius, Shape: draw.CircleGlyph{}}, at)
		c.FillText(chart.Text(10), at.Add(vg.Point{Y: -radius - 6}), whole(r.value))
		r.drawMarks(c, at.Add(vg.Point{X: radius + 1}), chart.Ink)
	})
}
