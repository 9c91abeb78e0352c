// Package chart holds what all of tardy's figures share: colours, type, file
// formats, and the Gantt chart.
package chart

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// Colours of Okabe and Ito's palette for colour-blind readers, and greys.
var (
	Blue      = color.NRGBA{0x00, 0x72, 0xb2, 0xff}
	Orange    = color.NRGBA{0xe6, 0x9f, 0x00, 0xff}
	Green     = color.NRGBA{0x00, 0x9e, 0x73, 0xff}
	Vermilion = color.NRGBA{0xd5, 0x5e, 0x00, 0xff}
	Purple    = color.NRGBA{0xcc, 0x79, 0xa7, 0xff}
	White     = color.NRGBA{0xff, 0xff, 0xff, 0xff}
	Pale      = color.NRGBA{0xe2, 0xe2, 0xe2, 0xff}
	Grey      = color.NRGBA{0x80, 0x80, 0x80, 0xff}
	Ink       = color.NRGBA{0x1a, 0x1a, 0x1a, 0xff}
)

// PaperColour is that of the paper's own values, wherever they are drawn behind ours.
var PaperColour = Mix(Green, White, 0.7)

// Width is the width of a figure that fills a column of text.
const Width = vg.Length(500)

// Mix goes from colour a at share 0 to colour b at share 1.
func Mix(a, b color.NRGBA, share float64) color.NRGBA {
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + float64((float64(y)-float64(x))*share) + 0.5) }
	return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xff}
}

// Text is the type of every figure, at a size, with its digits centred on its point.
func Text(size vg.Length) text.Style {
	return text.Style{Color: Ink, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		XAlign: text.XCenter, YAlign: -0.34, Handler: plot.DefaultTextHandler}
}

// Line is a solid line.
func Line(c color.Color, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: width}
}

// Box lists the corners of a rectangle, the first one again at the end.
func Box(x0, y0, x1, y1 vg.Length) []vg.Point {
	return []vg.Point{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}, {X: x0, Y: y0}}
}

// New returns an empty plot in the house style.
func New(title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Title.TextStyle.Font, p.Title.Padding = title, Text(12).Font, 5
	p.X.Label.Text, p.Y.Label.Text = x, y
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = Text(10.5).Font, Text(10).Font
		axis.Color, axis.Tick.Color, axis.Tick.Length, axis.Padding = Grey, Grey, 4, 2
	}
	return p
}

// A Panel is one plot of a figure.
type Panel struct {
	Plot   *plot.Plot
	Height vg.Length
}

// A Figure is panels one above the other, and a key and notes below them.
type Figure struct {
	Panels []Panel
	Key    []KeyEntry
	Notes  []string
	Width  vg.Length // zero means [Width]; a figure grows wider if a title needs it
	// InPairs sets the panels two abreast.
	InPairs bool
}

// A KeyEntry explains a mark. Draw, which may be nil, paints the mark on a small canvas.
type KeyEntry struct {
	Text string
	Draw func(draw.Canvas)
}

// Swatch is the key entry of a fill colour.
func Swatch(label string, fill color.Color) KeyEntry {
	return KeyEntry{Text: label, Draw: func(c draw.Canvas) { c.FillPolygon(fill, Box(c.Min.X, c.Min.Y, c.Max.X, c.Max.Y)) }}
}

// IntervalKey is the key entry of an interval.
var IntervalKey = KeyEntry{Text: "95 % interval", Draw: func(c draw.Canvas) {
	c.StrokeLine2(Line(Ink, 1), c.Min.X, c.Center().Y, c.Max.X, c.Center().Y)
}}

const (
	noteSize = vg.Length(8.5)
	noteLine = vg.Length(11)
	margin   = vg.Length(8)
	keyLine  = vg.Length(15)
	keyMark  = vg.Length(16)
	// widerType leaves room for DejaVu Sans, in viewers that lack our typeface and do not fit text to its length.
	widerType = 1.15
)

// Room is the width to leave for a text, whatever typeface the viewer has.
func Room(style text.Style, words string) vg.Length { return widerType * style.Width(words) }

// noteLines breaks the notes into lines.
func (f Figure) noteLines() (lines []string) {
	for _, note := range f.Notes {
		line := ""
		for word := range strings.FieldsSeq(note) {
			if line != "" && Room(Text(noteSize), line+word) > f.Width-2*margin {
				lines, line = append(lines, strings.TrimSpace(line)), ""
			}
			line += word + " "
		}
		lines = append(lines, strings.TrimSpace(line))
	}
	return lines
}

// rows lists the panels that stand abreast.
func (f Figure) rows() (rows [][]Panel, abreast int) {
	abreast = 1
	if f.InPairs {
		abreast = 2
	}
	return slices.Collect(slices.Chunk(f.Panels, abreast)), abreast
}

func tallest(row []Panel) vg.Length { return max(row[0].Height, row[len(row)-1].Height) }

// keyPlaces flows the key into lines, and returns each entry's offset from the key's top left.
func (f Figure) keyPlaces() (places []vg.Point, height vg.Length) {
	var at vg.Point
	for _, e := range f.Key {
		width := Room(Text(10), e.Text) + 8
		if e.Draw != nil {
			width += keyMark + 4
		}
		if at.X > 0 && at.X+width > f.Width-2*margin+8 {
			at = vg.Point{Y: at.Y + keyLine}
		}
		places, height = append(places, at), at.Y+keyLine
		at.X += width
	}
	return places, height
}

func (f Figure) draw(c draw.Canvas) {
	c.FillPolygon(White, Box(0, 0, c.Max.X, c.Max.Y))
	top := c.Max.Y - margin
	rows, abreast := f.rows()
	for _, row := range rows {
		for i, p := range row {
			left, right := c.X(float64(i)/float64(abreast)), c.X(float64(i+1)/float64(abreast))
			withRoomForLabels(*p.Plot).Draw(draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{
				Min: vg.Point{X: left + margin, Y: top - p.Height + margin}, Max: vg.Point{X: right - margin, Y: top}}})
		}
		top -= tallest(row)
	}
	places, keyHeight := f.keyPlaces()
	label := Text(10)
	label.XAlign = text.XLeft
	for i, e := range f.Key {
		at := vg.Point{X: margin + places[i].X, Y: top - places[i].Y - keyLine/2}
		if e.Draw != nil {
			e.Draw(draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{
				Min: vg.Point{X: at.X, Y: at.Y - 5}, Max: vg.Point{X: at.X + keyMark, Y: at.Y + 5}}})
			at.X += keyMark + 4
		}
		c.FillText(label, at, e.Text)
	}
	label.Font.Size = noteSize
	for i, line := range f.noteLines() {
		c.FillText(label, vg.Point{X: margin, Y: top - keyHeight - noteLine*(vg.Length(i)+0.7)}, line)
	}
}

// withRoomForLabels moves a plot away from the labels of its rows, which grow to the right in a wider typeface.
func withRoomForLabels(p plot.Plot) *plot.Plot {
	if labels, ok := p.Y.Tick.Marker.(plot.ConstantTicks); ok && p.Y.Tick.Length == 0 {
		var widest vg.Length
		for _, tick := range labels {
			widest = max(widest, p.Y.Tick.Label.Width(tick.Label))
		}
		p.Y.Padding, p.Y.Width = p.Y.Padding+(widerType-1)*widest, 0
	}
	return &p
}

// Encode draws the figure as "svg", "pdf" or "png". Equal figures give equal bytes.
func (f Figure) Encode(format string) ([]byte, error) {
	if f.Width == 0 {
		f.Width = Width
	}
	var height vg.Length
	rows, abreast := f.rows()
	for _, row := range rows {
		height += tallest(row)
	}
	for _, p := range f.Panels {
		widest := max(p.Plot.Title.TextStyle.Width(p.Plot.Title.Text), p.Plot.X.Label.TextStyle.Width(p.Plot.X.Label.Text))
		f.Width = max(f.Width, vg.Length(abreast)*(widest+2*margin))
	}
	_, keyHeight := f.keyPlaces()
	height += keyHeight + noteLine*vg.Length(len(f.noteLines())) + 2*margin
	var canvas interface {
		vg.CanvasSizer
		io.WriterTo
	}
	switch format {
	case "svg":
		canvas = newSVG(f.Width, height)
	case "png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(f.Width, height), vgimg.UseDPI(200))}
	case "pdf":
		canvas = newPDF(f.Width, height)
	default:
		return nil, fmt.Errorf("figures cannot be written as %q", format)
	}
	f.draw(draw.New(canvas))
	var out bytes.Buffer
	if _, err := canvas.WriteTo(&out); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
