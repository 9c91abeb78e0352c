package chart

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tardy/schedule"
)

// Gantt is a [plot.Plotter] that gives each job a row, the first at the top, with
// its runs, its release, its due date and how late it is. Job i is at y = −i.
type Gantt struct {
	Jobs     []schedule.Job
	Schedule schedule.Schedule // must be a schedule of Jobs
	Unit     float64           // the length on the axis of one unit of the jobs' time
}

// manyJobs is the number beyond which rows are drawn tighter.
const manyJobs = 40

// GanttKey explains the marks of a [Gantt].
func GanttKey() []KeyEntry {
	mark := func(paint func(c draw.Canvas, at vg.Point, half vg.Length)) func(draw.Canvas) {
		return func(c draw.Canvas) { paint(c, c.Center(), 5) }
	}
	return []KeyEntry{
		Swatch("work by the due date", Blue), Swatch("work after it", Orange),
		{Text: "release", Draw: mark(releaseMark)}, {Text: "due date", Draw: mark(dueMark)},
		{Text: "tardiness", Draw: func(c draw.Canvas) { c.StrokeLine2(Line(Vermilion, 1.5), c.Min.X, c.Center().Y, c.Max.X, c.Center().Y) }},
	}
}

func releaseMark(c draw.Canvas, at vg.Point, half vg.Length) {
	c.FillPolygon(Ink, []vg.Point{at, {X: at.X - half, Y: at.Y + 0.6*half}, {X: at.X - half, Y: at.Y - 0.6*half}})
}

func dueMark(c draw.Canvas, at vg.Point, half vg.Length) {
	c.StrokeLine2(Line(Ink, 1.5), at.X, at.Y-1.2*half, at.X, at.Y+1.2*half)
}

// DataRange covers the schedule, and the due dates within a quarter of its span.
// Those further out would squeeze the runs, and are left off.
func (g Gantt) DataRange() (xmin, xmax, ymin, ymax float64) {
	start, end := g.Schedule[0].Start, g.Schedule[len(g.Schedule)-1].End
	first, last := start, end
	for _, j := range g.Jobs {
		if reach := (end - start) / 4; j.Due >= start-reach && j.Due <= end+reach {
			first, last = min(first, j.Due), max(last, j.Due)
		}
	}
	pad := float64(last-first) / 50
	return (float64(first) - pad) * g.Unit, (float64(last) + pad) * g.Unit, 0.5 - float64(len(g.Jobs)), 0.5
}

// Plot implements [plot.Plotter].
func (g Gantt) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	x := func(t int64) vg.Length { return min(max(toX(float64(t)*g.Unit), c.Min.X), c.Max.X) }
	half := min(0.32*(toY(1)-toY(0)), 6)
	completions := g.Schedule.Completions(len(g.Jobs))
	for _, tick := range p.X.Tick.Marker.Ticks(p.X.Min, p.X.Max) {
		c.StrokeLine2(Line(Pale, 0.5), toX(tick.Value), c.Min.Y, toX(tick.Value), c.Max.Y)
		if len(g.Jobs) > manyJobs { // The axis below is then out of sight from the top.
			c.FillText(Text(10), vg.Point{X: toX(tick.Value), Y: c.Max.Y + 7}, tick.Label)
		}
	}
	for i, j := range g.Jobs {
		y := toY(float64(-i))
		c.StrokeLine2(Line(Pale, 0.5), c.Min.X, y, c.Max.X, y)
		if j.Tardiness(completions[i]) > 0 {
			c.StrokeLine2(Line(Vermilion, 1.5), x(j.Due), y, x(completions[i]), y)
		}
	}
	for _, r := range g.Schedule {
		y, due := toY(float64(-r.Job)), min(max(g.Jobs[r.Job].Due, r.Start), r.End)
		const thinnest = 0.6
		if r.Start < due {
			c.FillPolygon(Blue, Box(x(r.Start), y-half, max(x(due), x(r.Start)+thinnest), y+half))
		}
		if due < r.End {
			c.FillPolygon(Orange, Box(x(due), y-half, max(x(r.End), x(due)+thinnest), y+half))
		}
	}
	for i, j := range g.Jobs {
		y := toY(float64(-i))
		releaseMark(c, vg.Point{X: x(j.Release), Y: y}, half)
		if at := x(j.Due); at > c.Min.X && at < c.Max.X {
			dueMark(c, vg.Point{X: at, Y: y}, half)
		}
	}
}

// Panel returns the chart with a label for each job, in rows of a legible height.
func (g Gantt) Panel(title string, labels []string) Panel {
	p := New(title, "time", "job")
	p.Add(g)
	var ticks plot.ConstantTicks
	for i, label := range labels {
		ticks = append(ticks, plot.Tick{Value: float64(-i), Label: label})
	}
	p.Y.Tick.Marker, p.Y.Tick.Length, p.X.Tick.Marker = ticks, 0, RoundTicks{Most: 11, Finest: g.Unit}
	row := vg.Length(16)
	if len(labels) > manyJobs {
		row, p.Y.Tick.Label.Font.Size, p.Title.Padding = 9.5, 8, 20
	}
	return Panel{p, 61 + p.Title.Padding + row*vg.Length(len(labels))}
}
