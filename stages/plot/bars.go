package plot

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tardy/internal/chart"
	"tardy/internal/paper"
)

// barRows is a [plot.Plotter] with a row of bars for each H, so that no bar hides another.
// All rows have one linear scale, and each bar has its value below it.
type barRows struct {
	lattice
	paper  []paper.Range // a later one goes before an earlier one
	format func(float64) string
}

func (b barRows) panel(title string) chart.Panel { return b.lattice.panel(title, b, 58) }

// DataRange leaves a column at the right for the scale.
func (b barRows) DataRange() (xmin, xmax, ymin, ymax float64) {
	xmin, xmax, ymin, ymax = b.lattice.DataRange()
	return xmin, xmax + (xmax-xmin)/10, ymin, ymax
}

// paperAt returns what the paper's text gives for a cell.
func (b barRows) paperAt(x, y float64) (given paper.Range, found bool) {
	for _, r := range b.paper {
		if r.Has(b.ns[int(x)], b.hs[int(y)]) {
			given, found = r, true
		}
	}
	return given, found
}

// span is the range of values that a row shows. It has 0, every bar, and the paper's values.
func (b barRows) span() (low, high float64) {
	high = 1
	b.each(func(x, y float64, r reading, ran bool) {
		if !math.IsNaN(r.value) {
			low, high = min(low, r.value), max(high, r.value)
		}
		if given, ok := b.paperAt(x, y); ok && ran {
			low, high = min(low, given.Low), max(high, given.High)
		}
	})
	return low, high
}

// Plot implements [plot.Plotter].
func (b barRows) Plot(c draw.Canvas, p *plot.Plot) {
	// In shares of a row's height, from its middle, and of a column's width.
	const foot, head, textAt, halfBar, halfPaper = -0.26, 0.40, -0.38, 0.2, 0.44
	toX, toY := p.Transforms(&c)
	low, high := b.span()
	b.each(func(x, y float64, r reading, ran bool) {
		level := func(v float64) vg.Length { return toY(y + foot + (head-foot)*(min(max(v, low), high)-low)/(high-low)) }
		c.StrokeLine2(chart.Line(chart.Pale, 0.6), toX(x-0.5), toY(y-0.5), toX(x+0.5), toY(y-0.5))
		if int(x) == len(b.ns)-1 {
			for _, tick := range (chart.RoundTicks{Most: 4}).Ticks(low, high) {
				c.StrokeLine2(chart.Line(chart.Grey, 0.6), toX(x+0.5), level(tick.Value), toX(x+0.5)+3, level(tick.Value))
				c.FillText(chart.Text(8), vg.Point{X: toX(x+0.5) + 16, Y: level(tick.Value)}, tick.Label+" %")
			}
			c.StrokeLine2(chart.Line(chart.Grey, 0.6), toX(x+0.5), level(low), toX(x+0.5), level(high))
		}
		if !ran {
			return
		}
		if given, ok := b.paperAt(x, y); ok {
			drawPapers(c, given, toX(x-halfPaper), toX(x+halfPaper), level)
		}
		c.StrokeLine2(chart.Line(chart.Grey, 0.6), toX(x-0.5), level(0), toX(x+0.5), level(0))
		figures := "?"
		if !math.IsNaN(r.value) {
			figures = b.format(r.value)
			c.FillPolygon(r.colour(), chart.Box(toX(x-halfBar), level(0), toX(x+halfBar), level(r.value)))
		}
		if !math.IsNaN(r.low + r.high) {
			c.StrokeLine2(chart.Line(chart.Ink, 0.6), toX(x), level(r.low), toX(x), level(r.high))
		}
		figures += r.signs()
		at := vg.Point{X: toX(x) - chart.Text(6.5).Width(r.marks)/2, Y: toY(y + textAt)}
		c.FillText(chart.Text(9.5), at, figures)
		r.drawMarks(c, at.Add(vg.Point{X: chart.Text(9.5).Width(figures)/2 + 1, Y: 1.5}), chart.Ink)
	})
}

// drawPapers shows a range of the paper's as a band. A single value is a bar from zero, which ties it to its own cell.
func drawPapers(c draw.Canvas, given paper.Range, left, right vg.Length, level func(float64) vg.Length) {
	const thickness, textHeight = 1, 14
	bottom, top := level(given.Low), level(given.High)
	if given.Low == given.High {
		bottom = level(0)
	}
	c.FillPolygon(chart.PaperColour, chart.Box(left, bottom-thickness, right, top+thickness))
	if given.Low == given.High && top-bottom > 1.5*textHeight {
		c.FillText(chart.Text(9), vg.Point{X: (left + right) / 2, Y: top - textHeight/2}, whole(given.High))
	}
}

// colour is grey for a bar that may be chance.
func (r reading) colour() color.NRGBA {
	switch {
	case r.tested && !r.real:
		return chanceColour
	case r.value < 0:
		return chart.Orange
	}
	return chart.Blue
}

var chanceColour = chart.Mix(chart.Grey, chart.White, 0.4)

func whole(v float64) string { return strconv.FormatFloat(v, 'f', 0, 64) }
