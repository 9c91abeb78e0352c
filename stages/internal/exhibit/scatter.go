package exhibit

import (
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
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

// Scatter draws each instance's variant against its base, on logarithmic axes. A cost of
// zero has a place of its own, below all others.
func Scatter(r data.Results, row Row) chart.Figure {
	m := NewMarker(r)
	_, pooled := ratiosOf(r, row)
	marks := m.markPooled(row, pooled)
	variant, base := armNames([]Row{row})
	unit := label.Measure(row.Measure)
	if row.Measure.IsTime() {
		unit += " in seconds"
	}
	title := fmt.Sprintf("%s\npooled ratio %s  %s", row.name(), Number(pooled.Value), marks)
	p := chart.New(strings.TrimSpace(title), base+": "+unit, variant+": "+unit)
	s := newCloud(slices.DeleteFunc(m.arms.Pairs(row.Contrast), contrast.Pair.Failed), row.Measure)
	p.Add(s)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Min, axis.Max, axis.Tick.Marker = 0, bins, s.ticks
	}
	key := []chart.KeyEntry{chart.Swatch("1 pair", shades[0]), chart.Swatch("2 to 9", shades[1]), chart.Swatch("10 or more", shades[2])}
	if pooled.Unfinished > 0 {
		key = append(key, chart.Swatch("cut short", shades[cutShortShade]))
	}
	return chart.Figure{Panels: []chart.Panel{{Plot: p, Height: 340}}, Key: key, Notes: m.Notes(), Width: 350}
}

// bins is the number of squares along each axis. Pairs in one square share a mark, which bounds the file's size.
const bins = 80

// shades are those of a square with 1 pair, up to 9, and more, and of one with an unfinished pair.
var shades = []color.NRGBA{chart.Mix(chart.Blue, chart.White, 0.45), chart.Blue, chart.Mix(chart.Blue, chart.Ink, 0.7), chart.Vermilion}

const cutShortShade = 3

// A cloud is a [plot.Plotter] of pairs, counted in squares.
type cloud struct {
	count    [bins][bins]int
	cutShort [bins][bins]bool
	ticks    plot.ConstantTicks
}

func newCloud(pairs []contrast.Pair, m data.Measure) *cloud {
	s := &cloud{}
	least, most, hasZero := math.Inf(1), 0.0, false
	for _, p := range pairs {
		for _, cost := range []float64{p.Base.Spent(m), p.Variant.Spent(m)} {
			if hasZero = hasZero || cost <= 0; cost > 0 {
				least, most = min(least, cost), max(most, cost)
			}
		}
	}
	if most == 0 {
		least, most = 1, 1
	}
	low, high, first := math.Floor(math.Log10(least)), math.Log10(most), 0.5
	high = max(high, low+1) + 0.1
	if hasZero {
		first, s.ticks = 7.5, plot.ConstantTicks{{Value: 1.5, Label: "0"}}
	}
	place := func(cost float64) float64 {
		if cost <= 0 {
			return 1.5
		}
		return first + (bins-0.5-first)*(math.Log10(cost)-low)/(high-low)
	}
	for power := low; power <= high; power += math.Ceil((high - low) / 5) { // More labels would overlap.
		cost := math.Pow10(int(power))
		s.ticks = append(s.ticks, plot.Tick{Value: place(cost), Label: roundNumber(cost)})
	}
	for _, p := range pairs {
		x, y := int(place(p.Base.Spent(m))), int(place(p.Variant.Spent(m)))
		s.count[x][y]++
		s.cutShort[x][y] = s.cutShort[x][y] || !p.Finished()
	}
	return s
}

// roundNumber writes a tick's number with no needless zero.
func roundNumber(v float64) string {
	if text := Number(v); !strings.Contains(text, ".") {
		return text
	}
	return strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%.9f", v), "0"), ".")
}

// Plot implements [plot.Plotter]. The squares of one shade are the dashes of one path.
func (s *cloud) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	paths := make([]vg.Path, len(shades))
	for x := range bins {
		for y, n := range s.count[x] {
			if n == 0 {
				continue
			}
			shade := min(n-1, 1) + min(n/10, 1)
			if s.cutShort[x][y] {
				shade = cutShortShade
			}
			paths[shade].Move(vg.Point{X: toX(float64(x)), Y: toY(float64(y) + 0.5)})
			paths[shade].Line(vg.Point{X: toX(float64(x + 1)), Y: toY(float64(y) + 0.5)})
		}
	}
	for shade, path := range paths {
		if len(path) > 0 {
			c.SetLineStyle(chart.Line(shades[shade], toY(1)-toY(0)))
			c.Stroke(path)
		}
	}
	c.StrokeLine2(chart.Line(chart.Grey, 0.7), toX(0), toY(0), toX(bins), toY(bins))
	c.FillText(aligned(10, text.XLeft), vg.Point{X: c.Min.X + 8, Y: c.Max.Y - 8}, "above the line: dearer")
	c.FillText(aligned(10, text.XRight), vg.Point{X: c.Max.X - 16, Y: toY(5)}, "below the line: cheaper")
}
