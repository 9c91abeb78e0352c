package exhibit

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tardy/internal/chart"
	"tardy/internal/paper"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

// A forest is a [plot.Plotter] with lines of ratios on a logarithmic axis, so that twice and half the
// work lie equally far from 1. Each line has its label at the left, and its number and marks at the right.
type forest struct {
	lines []line
	band  bool // whether the paper's range is shaded

	mixed       bool      // the lines differ in measure, so each names its own
	step        vg.Length // from one line to the next
	left, right vg.Length // the room for text on either side
}

var bandLow, bandHigh = paper.Ratio(paper.Small.High), paper.Ratio(paper.Small.Low)

// The room above the lines, for the words at 1, and below them, for the ticks.
const head, foot = 16, 18

// figure measures the forest's text, and puts it between a title and an axis that says how to read it.
func (f forest) figure(title string, rows []Row, m *Marker) chart.Figure {
	const leastAxis = 200
	measure := measureOf(rows)
	f.mixed, f.step = measure == "", 19
	for _, l := range f.lines {
		f.left = max(f.left, chart.Room(chart.Text(10), l.label)+8)
		f.right = max(f.right, chart.Room(chart.Text(10), f.figures(l))+chart.Room(chart.Text(8), l.marks)+12)
	}
	if len(f.lines) > 14 { // So many must still share a page with text.
		f.step = 12.5
	}
	variant, base := armNames(rows)
	axis := fmt.Sprintf("%s ÷ %s, in %s (log scale)\nBelow 1, %s is cheaper.", variant, base, cmp.Or(measure, "pivots or time"), variant)
	p := chart.New(title, axis, "")
	p.HideAxes()
	p.Add(f)
	height := head + foot + 40 + f.step*vg.Length(len(f.lines))
	if title != "" {
		height += 18
	}
	return chart.Figure{Panels: []chart.Panel{{Plot: p, Height: height}}, Key: f.key(), Notes: m.Notes(),
		Width: max(width, f.left+leastAxis+f.right)}
}

// width is that of a figure whose text needs no more.
const width = 420

func (f forest) figures(l line) string {
	switch {
	case l.heading != "" || math.IsNaN(l.Value):
		return ""
	case f.mixed:
		return Number(l.Value) + "× the " + label.Measure(l.Measure)
	}
	return Number(l.Value) + "×"
}

// span is the range of the axis, in logarithms. It has room for a word on either side of 1.
func (f forest) span() (low, high float64) {
	cover := func(ratios ...float64) {
		for _, ratio := range ratios {
			if ratio > 0 && !math.IsInf(ratio, 0) {
				low, high = min(low, math.Log(ratio)), max(high, math.Log(ratio))
			}
		}
	}
	cover(0.95, 1.05)
	if f.band {
		cover(bandLow, bandHigh)
	}
	for _, l := range f.lines {
		const reach = 4 // An interval that goes further from its ratio would squeeze the rest, and runs off the axis.
		cover(l.Value, max(l.Low, l.Value/reach), min(l.High, l.Value*reach))
		for _, cell := range l.cells {
			cover(cell.Value)
		}
	}
	pad := (high - low) / 30
	return min(low-pad, -high/2.5), max(high+pad, -low/2.5)
}

// Plot implements [plot.Plotter].
func (f forest) Plot(c draw.Canvas, _ *plot.Plot) {
	area := draw.Crop(c, f.left, -f.right, foot, -head)
	low, high := f.span()
	x := func(ratio float64) vg.Length { return area.X(min(max((math.Log(ratio)-low)/(high-low), 0), 1)) }
	if f.band {
		c.FillPolygon(chart.PaperColour, chart.Box(x(bandLow), area.Min.Y, x(bandHigh), area.Max.Y))
	}
	drawAxis(area, x)
	for i, l := range f.lines {
		y := area.Y(1 - (float64(i)+0.5)/float64(len(f.lines)))
		if l.heading != "" {
			c.FillPolygon(chart.Pale, chart.Box(c.Min.X, y-6, c.Max.X, y+6))
			c.FillText(aligned(10, text.XLeft), vg.Point{X: c.Min.X + 2, Y: y}, l.heading)
			continue
		}
		c.FillText(aligned(10, text.XLeft), vg.Point{X: c.Min.X + 2, Y: y}, l.label)
		if i > 0 && f.lines[i-1].heading == "" {
			c.StrokeLine2(chart.Line(chart.Pale, 0.4), c.Min.X, y+f.step/2, c.Max.X, y+f.step/2)
		}
		drawRatio(area, l, x, y)
		c.FillText(aligned(10, text.XLeft), vg.Point{X: area.Max.X + 8, Y: y}, f.figures(l))
		c.FillText(aligned(8, text.XRight), vg.Point{X: c.Max.X - 2, Y: y}, l.marks)
	}
}

// roundRatios has the most wanted ticks first. One that would crowd an earlier one is dropped.
var roundRatios = []float64{1, 10, 0.1, 100, 0.01, 1e3, 1e-3, 1e4, 1e-4, 1e5, 1e-5, 2, 0.5, 4, 0.25, 1.5, 3, 0.7, 0.8, 1.2, 0.9, 1.1, 0.95, 1.05}

func drawAxis(area draw.Canvas, x func(float64) vg.Length) {
	grey := chart.Line(chart.Grey, 0.7)
	area.StrokeLine2(grey, area.Min.X, area.Min.Y, area.Max.X, area.Min.Y)
	area.StrokeLine2(chart.Line(chart.Ink, 0.7), x(1), area.Min.Y, x(1), area.Max.Y+head-4)
	area.FillText(aligned(10, text.XRight), vg.Point{X: x(1) - 8, Y: area.Max.Y + 7}, "← cheaper")
	area.FillText(aligned(10, text.XLeft), vg.Point{X: x(1) + 6, Y: area.Max.Y + 7}, "dearer →")
	var ticks []float64
	for _, ratio := range roundRatios {
		crowds := func(tick float64) bool {
			return math.Abs(float64(x(tick)-x(ratio))) < 11+float64(chart.Text(10).Width(roundNumber(tick)+roundNumber(ratio)))/2
		}
		if at := x(ratio); area.Min.X < at && at < area.Max.X && !slices.ContainsFunc(ticks, crowds) {
			ticks = append(ticks, ratio)
			area.StrokeLine2(grey, at, area.Min.Y, at, area.Min.Y-3)
			area.FillText(chart.Text(10), vg.Point{X: at, Y: area.Min.Y - 10}, roundNumber(ratio))
		}
	}
}

func drawRatio(c draw.Canvas, l line, x func(float64) vg.Length, y vg.Length) {
	for _, cell := range l.cells {
		if !math.IsNaN(cell.Value) {
			cellDot(c, vg.Point{X: x(cell.Value), Y: y})
		}
	}
	if math.IsNaN(l.Value) { // Its marks give the reason.
		c.FillText(aligned(9, text.XLeft), vg.Point{X: x(1) + 6, Y: y}, "no ratio")
		return
	}
	if !math.IsNaN(l.Low + l.High) {
		const tip = 4.5 // The ends stand out beyond a dot that covers a short interval.
		from, to := x(l.Low), x(l.High)
		c.StrokeLines(chart.Line(colourOf(l.Verdict), 1), []vg.Point{{X: from, Y: y}, {X: to, Y: y}},
			[]vg.Point{{X: from, Y: y - tip}, {X: from, Y: y + tip}}, []vg.Point{{X: to, Y: y - tip}, {X: to, Y: y + tip}})
	}
	dotOf(l.Verdict)(c, vg.Point{X: x(l.Value), Y: y})
}

func cellDot(c draw.Canvas, at vg.Point) {
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: chart.Mix(chart.Grey, chart.White, 0.25), Radius: 1.4, Shape: draw.CircleGlyph{}}, at)
}

// colours are those of the verdicts in which one arm is the cheaper.
var colours = map[data.Verdict]color.NRGBA{data.Cheaper: chart.Blue, data.Dearer: chart.Vermilion}

func colourOf(v data.Verdict) color.NRGBA { return cmp.Or(colours[v], chart.Ink) }

// dotOf draws a ratio. It is hollow unless one arm is the cheaper.
func dotOf(v data.Verdict) func(draw.Canvas, vg.Point) {
	return func(c draw.Canvas, at vg.Point) {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: colourOf(v), Radius: 3.3, Shape: draw.CircleGlyph{}}, at)
		if _, decided := colours[v]; !decided {
			c.DrawGlyphNoClip(draw.GlyphStyle{Color: chart.White, Radius: 2.1, Shape: draw.CircleGlyph{}}, at)
		}
	}
}

// key explains just what was drawn.
func (f forest) key() (key []chart.KeyEntry) {
	add := func(text string, paint func(draw.Canvas, vg.Point)) {
		key = append(key, chart.KeyEntry{Text: text, Draw: func(c draw.Canvas) { paint(c, c.Center()) }})
	}
	if f.band {
		key = append(key, chart.Swatch("the paper's range", chart.PaperColour))
	}
	key = append(key, chart.IntervalKey)
	if slices.ContainsFunc(f.lines, func(l line) bool { return len(l.cells) > 1 }) {
		add("one cell", cellDot)
	}
	var open []string
	for _, v := range data.ContrastVerdicts {
		if !slices.ContainsFunc(f.lines, func(l line) bool { return l.Verdict == v && !math.IsNaN(l.Value) }) {
			continue
		}
		if _, decided := colours[v]; decided {
			add(string(v), dotOf(v))
		} else {
			open = append(open, string(v))
		}
	}
	if open != nil {
		add(strings.Join(open, " or "), dotOf(data.Mixed))
	}
	return key
}

func aligned(size vg.Length, align text.XAlignment) text.Style {
	style := chart.Text(size)
	style.XAlign = align
	return style
}
