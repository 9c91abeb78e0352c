package plot

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tardy/internal/chart"
)

// bars3D is a [plot.Plotter] that stands a bar on each cell of the plane of zero, in
// parallel projection. It draws its own three axes.
type bars3D struct {
	lattice
	label string // of the vertical axis
}

func (b bars3D) panel(title string) chart.Panel {
	p := chart.New(title, "", "")
	p.HideAxes()
	p.Add(b)
	return chart.Panel{Plot: p, Height: 270}
}

// A projection maps a place in the lattice and a value onto the canvas.
type projection func(x, y, z float64) vg.Point

// Plot implements [plot.Plotter]. What is nearer the eye is painted later: the walls,
// the bars below zero, the translucent plane of zero, then the bars above it.
func (b bars3D) Plot(c draw.Canvas, _ *plot.Plot) {
	low, high := 0.0, 1.0
	for _, r := range b.readings {
		if !math.IsNaN(r.value) {
			low, high = min(low, r.value), max(high, r.value)
		}
	}
	low, high = 1.08*low, max(1.08*high, -0.1*low)
	x0, x1, y0, y1 := b.DataRange()
	area := draw.Crop(c, 44, -14, 26, -4)
	at := func(x, y, z float64) vg.Point {
		across, back, up := (x-x0)/(x1-x0), (y-y0)/(y1-y0), (z-low)/(high-low)
		return vg.Point{X: area.X(0.72*across + 0.28*back), Y: area.Y(0.12*(1-across) + 0.30*back + 0.58*up)}
	}
	b.drawAxes(c, at, low, high)
	bars := func(below bool) {
		b.each(func(x, y float64, r reading, ran bool) {
			if ran && !math.IsNaN(r.value) && below == (r.value < 0) {
				drawBar(c, at, x, y, r.value, r.colour())
				r.drawMarks(c, at(x, y, max(0, r.value)).Add(vg.Point{X: -3}), chart.Ink)
			}
		})
	}
	bars(true)
	plane := []vg.Point{at(x0, y0, 0), at(x1, y0, 0), at(x1, y1, 0), at(x0, y1, 0), at(x0, y0, 0)}
	c.FillPolygon(color.NRGBA{0xf0, 0xf0, 0xf0, 0x70}, plane)
	c.StrokeLines(chart.Line(chart.Grey, 0.7), plane)
	b.each(func(x, y float64, r reading, ran bool) {
		if !ran {
			notRunTile(c, footprint(at, x, y, 0))
		} else if math.IsNaN(r.value) {
			unfinishedTile(c, footprint(at, x, y, 0))
		}
	})
	bars(false)
}

// footprint lists the corners of a bar at a height, from the front left anticlockwise.
func footprint(at projection, x, y, z float64) []vg.Point {
	const r = 0.3
	return []vg.Point{at(x-r, y-r, z), at(x+r, y-r, z), at(x+r, y+r, z), at(x-r, y+r, z), at(x-r, y-r, z)}
}

func drawBar(c draw.Canvas, at projection, x, y, value float64, fill color.NRGBA) {
	bottom, top := footprint(at, x, y, min(0, value)), footprint(at, x, y, max(0, value))
	face := func(shade color.Color, corners ...vg.Point) {
		c.FillPolygon(shade, corners)
		c.StrokeLines(chart.Line(chart.Mix(fill, chart.Ink, 0.6), 0.4), corners)
	}
	face(fill, bottom[0], bottom[1], top[1], top[0], bottom[0])
	face(chart.Mix(fill, chart.Ink, 0.2), bottom[1], bottom[2], top[2], top[1], bottom[1])
	face(chart.Mix(fill, chart.White, 0.25), top...)
}

func (b bars3D) drawAxes(c draw.Canvas, at projection, low, high float64) {
	x0, x1, y0, y1 := b.DataRange()
	grid, edge, centred, right := chart.Line(chart.Pale, 0.6), chart.Line(chart.Grey, 0.7), chart.Text(10), chart.Text(10)
	right.XAlign = text.XRight
	for _, t := range (chart.RoundTicks{Most: 6}).Ticks(low, high) {
		c.StrokeLines(grid, []vg.Point{at(x0, y0, t.Value), at(x0, y1, t.Value), at(x1, y1, t.Value)})
		c.FillText(right, at(x0, y0, t.Value).Add(vg.Point{X: -4}), t.Label)
	}
	for i, n := range b.ns {
		x := float64(i)
		c.StrokeLines(grid, []vg.Point{at(x, y0, 0), at(x, y0, low), at(x, y1, low)})
		c.FillText(centred, at(x, y0, low).Add(vg.Point{X: -4, Y: -9}), strconv.Itoa(n))
	}
	for i, h := range b.hs {
		y := float64(i)
		c.StrokeLines(grid, []vg.Point{at(x1, y, 0), at(x1, y, low), at(x0, y, low)})
		c.FillText(centred, at(x1, y, low).Add(vg.Point{X: 11, Y: -4}), strconv.Itoa(h))
	}
	c.StrokeLines(edge, []vg.Point{at(x0, y0, high), at(x0, y0, low), at(x1, y0, low), at(x1, y1, low), at(x1, y1, high)})
	c.FillText(centred, at((x0+x1)/2, y0, low).Add(vg.Point{X: -10, Y: -25}), "jobs, N")
	c.FillText(centred, at(x1, (y0+y1)/2, low).Add(vg.Point{X: 30, Y: -26}), "length, H")
	centred.Rotation = math.Pi / 2
	c.FillText(centred, at(x0, y0, (low+high)/2).Add(vg.Point{X: -38}), b.label)
}
