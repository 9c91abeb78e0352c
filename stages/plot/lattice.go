package plot

import (
	"image/color"
	"maps"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tardy/internal/chart"
	"tardy/pipeline"
)

// A reading is what a figure shows in one cell.
type reading struct {
	value        float64 // NaN if the cell is unfinished
	low, high    float64 // its interval
	tested, real bool    // it was tested for being zero, and found to differ
	marks        string  // as in every table: it was recorded, cut short, and so on
}

// signs are what follows the value in figures.
func (r reading) signs() string {
	if r.real {
		return "*"
	}
	return ""
}

// drawMarks writes the reading's marks small, from a point on to the right.
func (r reading) drawMarks(c draw.Canvas, at vg.Point, colour color.Color) {
	style := chart.Text(6.5)
	style.XAlign, style.Color = text.XLeft, colour
	c.FillText(style, at, strings.ReplaceAll(r.marks, " ", ""))
}

// A lattice is readings over N and H. A cell that it lacks was not run.
type lattice struct {
	readings map[pipeline.Cell]reading
	ns, hs   []int // the values on each axis, which stand at 0, 1, 2, …
}

// newLattice spans the paper's lattice (82) and any further cells that have a reading.
func newLattice(readings map[pipeline.Cell]reading) lattice {
	ns, hs := []int{2, 3, 4, 5, 6, 7, 8, 9, 10}, []int{2, 3, 4, 5, 6}
	for c := range maps.Keys(readings) {
		ns, hs = append(ns, c.N), append(hs, c.H)
	}
	slices.Sort(ns)
	slices.Sort(hs)
	return lattice{readings, slices.Compact(ns), slices.Compact(hs)}
}

// each visits every cell with its place, from the greatest H and the least N on.
func (l lattice) each(visit func(x, y float64, r reading, ran bool)) {
	for y, h := range slices.Backward(l.hs) {
		for x, n := range l.ns {
			r, ran := l.readings[pipeline.Cell{N: n, H: h}]
			visit(float64(x), float64(y), r, ran)
		}
	}
}

func (l lattice) any(is func(reading) bool) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(l.readings)), is)
}

// DataRange implements [plot.DataRanger].
func (l lattice) DataRange() (xmin, xmax, ymin, ymax float64) {
	return -0.5, float64(len(l.ns)) - 0.5, -0.5, float64(len(l.hs)) - 0.5
}

// panel puts a plotter of this lattice between labelled axes.
func (l lattice) panel(title string, plotter plot.Plotter, rowHeight vg.Length) chart.Panel {
	p := chart.New(title, "jobs, N", "length, H")
	p.Add(plotter)
	p.Y.Label.Padding = 4
	for axis, values := range map[*plot.Axis][]int{&p.X: l.ns, &p.Y: l.hs} {
		var ticks plot.ConstantTicks
		for i, v := range values {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: strconv.Itoa(v)})
		}
		axis.Tick.Marker, axis.Tick.Length, axis.Width = ticks, 0, 0
	}
	return chart.Panel{Plot: p, Height: 62 + 14*vg.Length(strings.Count(title, "\n")) + rowHeight*vg.Length(len(l.hs))}
}
