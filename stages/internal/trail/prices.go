package trail

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tardy/internal/chart"
	"tardy/internal/design"
	"tardy/milp"
	"tardy/schedule"
)

// mostSlots is the most for which a price fits its tile on a phone's screen.
const mostSlots = 16

var (
	freeColour  = chart.Mix(chart.White, chart.Blue, 0.25)
	tardyColour = chart.Mix(chart.White, chart.Orange, 0.6)
	chosenLine  = chart.Line(chart.Ink, 1.5)
)

// Prices draws the prices λ of the very models that the solver got, with a frame round those that the
// returned schedule pays. The figure has no panels unless the model is the paper's, and small, and
// the instance is drawn: a file's may have idle time or longer slots.
func (t Trail) Prices() (chart.Figure, error) {
	var slots int
	for _, length := range t.Instance.Lengths {
		slots += int(length)
	}
	if t.Experiment.Model != design.Paper || slots > mostSlots || t.Instance.IsGiven() {
		return chart.Figure{}, nil
	}
	var figure chart.Figure
	var grid priceGrid
	for _, o := range t.Orders {
		m, err := o.Model()
		if err != nil {
			return chart.Figure{}, err
		}
		grid = newPriceGrid(o, m)
		figure.Panels = append(figure.Panels, grid.panel(o.Name+": prices λ"))
	}
	figure.Key = grid.key() // The orders have the same α.
	return figure, nil
}

// A priceGrid is a [plot.Plotter] with a row for each part of each job, the first at the top, and a
// column for each slot. There are as many slots as parts.
type priceGrid struct {
	model *milp.Model
	parts []part
	alpha int64 // 0 if the model leaves forbidden slots out
}

// A part of a job, both counted from 1, with the slot that the returned schedule gives it, or 0.
type part struct{ job, number, slot int }

func newPriceGrid(o Order, m *milp.Model) priceGrid {
	g := priceGrid{model: m}
	for i, job := range o.Jobs {
		slots := o.slotsOf(i + 1)
		for k := range int(job.Length) {
			p := part{job: i + 1, number: k + 1}
			if k < len(slots) {
				p.slot = slots[k]
			}
			g.parts = append(g.parts, p)
		}
	}
	// No job but the first to be released may start in slot 1, so for any other that slot costs α.
	later := slices.IndexFunc(o.Jobs, func(j schedule.Job) bool { return j.Release > 0 })
	g.alpha, _ = m.Cost(later+1, 1, 1)
	return g
}

// slotsOf lists the slots that the returned schedule gives a job. All count from 1.
func (o Order) slotsOf(job int) (slots []int) {
	if o.Solve == nil {
		return nil
	}
	for i, running := range o.Solve.Schedule {
		if running == job {
			slots = append(slots, i+1)
		}
	}
	return slots
}

// tile is how the price of a part in a slot is shown.
func (g priceGrid) tile(p part, slot int) (text string, fill color.Color) {
	price, exists := g.model.Cost(p.job, p.number, slot)
	switch {
	case !exists:
		return "", chart.Pale
	case price == 0:
		return "0", freeColour
	case price == g.alpha: // If α is as low as the top price, that price forbids no less.
		return "α", chart.Pale
	}
	return fmt.Sprint(price), tardyColour
}

// DataRange implements [plot.DataRanger].
func (g priceGrid) DataRange() (xmin, xmax, ymin, ymax float64) {
	size := float64(len(g.parts))
	return 0.5, size + 0.5, 0.5 - size, 0.5
}

// Plot implements [plot.Plotter].
func (g priceGrid) Plot(c draw.Canvas, plt *plot.Plot) {
	toX, toY := plt.Transforms(&c)
	for row, p := range g.parts {
		for slot := 1; slot <= len(g.parts); slot++ {
			x, y := float64(slot), float64(-row)
			box := chart.Box(toX(x-0.5)+1, toY(y-0.5)+1, toX(x+0.5)-1, toY(y+0.5)-1)
			text, fill := g.tile(p, slot)
			c.FillPolygon(fill, box)
			c.FillText(chart.Text(10), vg.Point{X: toX(x), Y: toY(y)}, text)
			if slot == p.slot {
				c.StrokeLines(chosenLine, box)
			}
		}
	}
}

func (g priceGrid) panel(title string) chart.Panel {
	const frame, rowHeight = 66, 17
	plt := chart.New(title, "slot", "")
	plt.Add(g)
	var slots, parts plot.ConstantTicks
	for row, p := range g.parts {
		slots = append(slots, plot.Tick{Value: float64(row + 1), Label: fmt.Sprint(row + 1)})
		parts = append(parts, plot.Tick{Value: float64(-row), Label: fmt.Sprintf("job %d, part %d", p.job, p.number)})
	}
	plt.X.Tick.Marker, plt.Y.Tick.Marker = slots, parts
	plt.X.Tick.Length, plt.Y.Tick.Length = 0, 0
	return chart.Panel{Plot: plt, Height: frame + rowHeight*vg.Length(len(g.parts))}
}

func (g priceGrid) key() []chart.KeyEntry {
	forbidden := fmt.Sprint("forbidden: α = ", g.alpha)
	if g.alpha == 0 {
		forbidden = "forbidden, and left out"
	}
	frame := func(c draw.Canvas) { c.StrokeLines(chosenLine, chart.Box(c.Min.X, c.Min.Y, c.Max.X, c.Max.Y)) }
	return []chart.KeyEntry{
		chart.Swatch("free", freeColour), chart.Swatch("tardiness", tardyColour), chart.Swatch(forbidden, chart.Pale),
		{Text: "in the schedule that the solver returned", Draw: frame},
	}
}
