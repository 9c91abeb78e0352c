package plot

import (
	"context"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg/draw"

	"tardy/internal/chart"
	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/schedule"
	"tardy/stages/internal/data"
	"tardy/stages/internal/exhibit"
	"tardy/stages/internal/label"
)

// examples draws an optimal schedule of each of the paper's worked examples.
func examples(data.Results) chart.Figure {
	figure := chart.Figure{Key: chart.GanttKey(), InPairs: true, Width: 560}
	for _, e := range paper.Examples {
		best, err := schedule.Solve(context.Background(), e.Jobs())
		if err != nil {
			panic(err) // The examples are fixed, and valid.
		}
		var labels []string
		for i := range e.Due {
			labels = append(labels, strconv.Itoa(i+1))
		}
		gantt := chart.Gantt{Jobs: e.Jobs(), Schedule: best.Schedule, Unit: 1}
		figure.Panels = append(figure.Panels, gantt.Panel(fmt.Sprintf("Instance %s: total tardiness %d", e.Label, best.Objective), labels))
	}
	return figure
}

// cellsOf lays out one reading for each cell of an experiment.
func cellsOf(r data.Results, e pipeline.Experiment, m *exhibit.Marker, read func(data.CellResult) reading) lattice {
	solves := m.Solves(data.Reversal(e.Name))
	readings := map[pipeline.Cell]reading{}
	for _, c := range r.Of(e.Name, design.Desc) {
		v := read(c)
		v.marks = m.Mark(data.Ratio{Unfinished: c.Pairs - c.FinishedPairs}, solves[c.Cell])
		readings[c.Cell] = v
	}
	return newLattice(readings)
}

// ofMain draws a figure of the experiment behind Figs. 1–4, if there is one, and explains its marks.
func ofMain(r data.Results, read func(data.CellResult) reading, draw func(pipeline.Experiment, lattice) chart.Figure) chart.Figure {
	e, ok := r.Main()
	if !ok {
		return chart.Figure{}
	}
	m := exhibit.NewMarker(r)
	figure := draw(e, cellsOf(r, e, m, read))
	figure.Notes = slices.Concat(figure.Notes, m.Notes())
	return figure
}

// latticeOfSamples is Fig. 1.
func latticeOfSamples(r data.Results) chart.Figure {
	finished := func(c data.CellResult) reading { return reading{value: float64(c.FinishedPairs)} }
	return ofMain(r, finished, func(e pipeline.Experiment, l lattice) chart.Figure {
		most := 1.0
		for _, cell := range l.readings {
			most = max(most, cell.value)
		}
		return chart.Figure{Panels: []chart.Panel{l.panel(title(e, "instances solved in both orders"), circles{l, most}, 30)},
			Key: []chart.KeyEntry{{Text: "not run", Draw: func(c draw.Canvas) { emptyCircle(c, c.Center()) }}}}
	})
}

// title names an experiment briefly, and what a panel shows of it.
func title(e pipeline.Experiment, shows string) string {
	name := label.Capital(label.Solver(e.Solver))
	if setting := label.Setting(e); setting != design.Default {
		return name + ", " + setting + ":\n" + shows
	}
	return name + ": " + shows
}

// A quantity is what one of the paper's Figs. 2–4 has bars of.
type quantity struct {
	name, axis string
	read       func(data.CellResult) reading
	format     func(float64) string
	paper      []paper.Range
	key        []chart.KeyEntry
	notes      []string
}

var (
	muKey = []chart.KeyEntry{
		chart.Swatch("* descending wins", chart.Blue),
		chart.Swatch("* ascending wins", chart.Orange),
		chart.Swatch("may be chance", chanceColour),
	}
	muNotes = []string{"μ is the share of the time that descending order saves.", "It is 100 × (1 − descending time ÷ ascending time)."}

	muOut = quantity{"μ in outer time, %", "μ, %", muIn(data.OuterTime), signedWhole,
		[]paper.Range{paper.Small, paper.Best, paper.Many, paper.Long, paper.Artifact}, muKey, muNotes}
	muInner = quantity{"μ in inner time, %", "μ, %", muIn(data.InnerTime), signedWhole,
		[]paper.Range{paper.Small, paper.Many, paper.Long, paper.Artifact}, muKey, muNotes}
	inOrder = quantity{"schedule (43) returned, %", "ascending solves, %", returned, whole, paper.InOrder, nil,
		[]string{"Schedule (43) runs each job whole, in order of release."}}
)

func signedWhole(v float64) string { return label.Signed(v, 0) }

func muIn(m data.Measure) func(data.CellResult) reading {
	return func(c data.CellResult) reading {
		d := c.In(m)
		return reading{value: d.Value, low: d.Low, high: d.High, tested: true, real: d.Real()}
	}
}

// returned has no share where there is no μ: the few solves that finish there are no fair sample.
func returned(c data.CellResult) reading {
	share := c.ReturnedAsc
	if !c.Timing.Out.Known() {
		share = data.Unknown()
	}
	return reading{value: share.Value, low: share.Low, high: share.High}
}

// flat is Figs. 2–4, with every cell in view and the paper's values behind them.
func (q quantity) flat(r data.Results) chart.Figure {
	return ofMain(r, q.read, func(e pipeline.Experiment, l lattice) chart.Figure {
		key := slices.Concat(q.key, []chart.KeyEntry{chart.Swatch("the paper's values", chart.PaperColour), chart.IntervalKey})
		if l.any(func(r reading) bool { return math.IsNaN(r.value) }) {
			key = append(key, chart.KeyEntry{Text: "? unfinished"})
		}
		return chart.Figure{Panels: []chart.Panel{barRows{l, q.paper, q.format}.panel(title(e, q.name))}, Key: key, Notes: q.notes, Width: 380}
	})
}

// solid is the same in three dimensions, as the paper draws it.
func (q quantity) solid(r data.Results) chart.Figure {
	return ofMain(r, q.read, func(e pipeline.Experiment, l lattice) chart.Figure {
		return chart.Figure{Panels: []chart.Panel{bars3D{l, q.axis}.panel(title(e, q.name))}, Key: slices.Concat(q.key, gapKey()), Notes: q.notes}
	})
}

// pivotsByCell has a panel for each experiment that claims were put to in pivots.
func pivotsByCell(r data.Results) chart.Figure {
	const rowHeight = 21
	var figure chart.Figure
	m := exhibit.NewMarker(r)
	for _, e := range slices.Concat(r.Playing(data.AsInPaper), r.Playing(data.OtherSetting)) {
		if !r.InPivots(e.Name) {
			continue
		}
		l := cellsOf(r, e, m, muIn(data.Pivots))
		plotter := heatMap{l, muColour, func(mu float64) string { return exhibit.Number(paper.Ratio(mu)) }}
		figure.Panels = append(figure.Panels, l.panel(title(e, "pivots, descending ÷ ascending"), plotter, rowHeight))
	}
	if len(figure.Panels) > 3 { // More would not fit on a page.
		figure.InPairs, figure.Width = true, 2*width
	}
	figure.Key, figure.Notes = slices.Concat([]chart.KeyEntry{
		chart.Swatch("descending took less", muColour(50)), chart.Swatch("ascending took less", muColour(-100)), {Text: "* an order wins"},
	}, gapKey()), m.Notes()
	return figure
}

// neutral is the colour of zero. It is not white, which is for cells that were not run.
var neutral = color.NRGBA{0xf1, 0xf1, 0xee, 0xff}

// muColour is equally strong for equal ratios either way, and full at a ratio of 2.5.
func muColour(mu float64) color.NRGBA {
	strength := min(1, math.Abs(math.Log(paper.Ratio(mu)))/math.Log(2.5))
	if mu < 0 {
		return chart.Mix(neutral, chart.Orange, strength)
	}
	return chart.Mix(neutral, chart.Blue, strength)
}
