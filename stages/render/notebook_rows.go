package render

import (
	"math"
	"slices"

	"tardy/internal/design"
	"tardy/internal/family"
	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/trail"
)

// A notebook is the example, with the rows around it. Its exported methods are what notebook.tmpl looks up.
type notebook struct {
	trail.Trail
	tables     trail.Tables
	rejections []data.Rejection
	run        *view
}

func (n notebook) Seed() uint64 { return n.run.Profile.Seed }

func (n notebook) Notice() string { return plainText(n.run.Profile.Notice) }

func (notebook) ExampleCell() pipeline.Cell { return trail.ExampleCell }

func (n notebook) ShowCommand() string {
	return trail.Command(n.Experiment.Name, n.Instance.Cell, n.Instance.C)
}

// firstRows is how many rows of a checkpoint are shown.
const firstRows = 3

// FirstDraws are those of the example's cell, and the example's own if it comes later.
func (n notebook) FirstDraws() []data.Draw {
	return data.Where(n.tables.Draws, func(d data.Draw) bool {
		return d.Place == n.Instance.Place && (d.Number <= firstRows || d.Number == n.Draw.Number)
	})
}

// FirstInstances are those of the example's cell, and the example itself if it comes later.
func (n notebook) FirstInstances() []data.Instance {
	return data.Where(n.tables.Instances, func(in data.Instance) bool {
		return in.Place == n.Instance.Place && (in.C <= firstRows || in.C == n.Instance.C)
	})
}

// An outcome is one thing that the filter does with the draws of the example's family.
type outcome struct {
	Name             string
	Example          *data.Draw // nil if the example's family has none
	InCell, InFamily int
}

// Outcomes are in the order in which the filter tries them.
func (n notebook) Outcomes() (outcomes []outcome) {
	for _, kind := range []struct {
		reason family.Reason
		name   string
		count  func(data.Rejection) int
	}{
		{family.Theorem2, "dropped by Theorem 2", func(r data.Rejection) int { return r.Theorem2 }},
		{family.Theorem1, "dropped by Theorem 1", func(r data.Rejection) int { return r.Theorem1 }},
		{family.Agreeable, "dropped by Theorem 1's extension to lengths and weights", func(r data.Rejection) int { return r.Agreeable }},
		{family.Condition10, "dropped by (10)", func(r data.Rejection) int { return r.Condition10 }},
		{family.Kept, "kept", func(r data.Rejection) int { return r.Accepted }},
	} {
		o := outcome{Name: kind.name, Example: n.drawWith(kind.reason)}
		for _, r := range n.rejections {
			if r.Family == n.Instance.Family {
				o.InFamily += kind.count(r)
			}
			if r.Place == n.Instance.Place {
				o.InCell = kind.count(r)
			}
		}
		if kind.reason != family.Agreeable || o.InFamily > 0 { // The paper's own instances never meet that reason.
			outcomes = append(outcomes, o)
		}
	}
	return outcomes
}

// drawWith returns the first draw with an outcome: of the example's cell if it has one, or else of its family.
func (n notebook) drawWith(reason family.Reason) *data.Draw {
	if reason == family.Kept {
		return &n.Draw
	}
	inFamily := data.Where(n.tables.Draws, func(d data.Draw) bool { return d.Family == n.Instance.Family })
	inCell := data.Where(inFamily, func(d data.Draw) bool { return d.Cell == n.Instance.Cell })
	d, found := data.First(append(inCell, inFamily...), func(d data.Draw) bool { return family.Screen(d.Jobs(d.H)) == reason })
	if !found {
		return nil
	}
	return &d
}

// CountsPivots reports whether the report measures the example's experiment in pivots.
func (n notebook) CountsPivots() bool { return n.run.InPivots(n.Experiment.Name) }

// Cells are those in which the example's experiment compares the two orders. Figs. 1–4 show them.
func (n notebook) Cells() []data.CellResult { return n.run.Of(n.Experiment.Name, design.Desc) }

// Cell is the example's, or nil if its two orders were not compared.
func (n notebook) Cell() *data.CellResult {
	c, found := data.First(n.Cells(), func(c data.CellResult) bool { return c.Cell == n.Instance.Cell })
	if !found {
		return nil
	}
	return &c
}

// A lattice is what the notebook reads off Figs. 1–4.
type lattice struct {
	TimedHere, Recorded []pipeline.Cell
	MostFinished        int
	Regions             []region
	WidestGap           float64 // between a cell's μ in inner and in outer time; NaN if no cell has both
	InOrderAt22         float64 // NaN if Fig. 4 has no bar there
}

func (n notebook) Lattice() lattice {
	l := lattice{Regions: []region{n.region(paper.Small), n.region(paper.Many)}, WidestGap: math.NaN(), InOrderAt22: math.NaN()}
	var gaps []float64
	for _, c := range n.Cells() {
		if n.run.solved[placeInExperiment{n.Experiment.Name, c.Cell}].recorded > 0 {
			l.Recorded = append(l.Recorded, c.Cell)
		} else {
			l.TimedHere = append(l.TimedHere, c.Cell)
		}
		l.MostFinished = max(l.MostFinished, c.FinishedPairs)
		if c.Timing.In.Known() && c.Timing.Out.Known() {
			gaps = append(gaps, math.Abs(c.Timing.In.Value-c.Timing.Out.Value))
		}
		if c.Cell == (pipeline.Cell{N: 2, H: 2}) && c.Timing.Out.Known() {
			l.InOrderAt22 = c.ReturnedAsc.Value
		}
	}
	if gaps != nil {
		l.WidestGap = slices.Max(gaps)
	}
	return l
}

// A region sets our Fig. 2 beside a range that the paper gives for its own.
type region struct {
	Paper paper.Range
	Mus   []float64      // of the region's cells that have one
	Wins  map[string]int // how many of them each order wins
}

func (n notebook) region(claimed paper.Range) region {
	r := region{Paper: claimed, Wins: map[string]int{}}
	for _, c := range n.Cells() {
		if claimed.Has(c.N, c.H) && c.Timing.Out.Known() {
			r.Mus = append(r.Mus, c.Timing.Out.Value)
			r.Wins[c.Timing.Out.Winner]++
		}
	}
	return r
}

// These are the paper's own figures.
func (notebook) PaperCells() int         { return paper.ComputedCells }
func (notebook) PaperSample() int        { return paper.SmallSample }
func (notebook) PaperSmall() paper.Range { return paper.Small }
func (notebook) PaperInOrder() float64   { return paper.InOrderAt22 }

// Verdicts are those of the example's experiment on the paper's claim about small cells.
func (n notebook) Verdicts() []data.ClaimResult {
	return data.Where(n.run.Verdicts, func(r data.ClaimResult) bool {
		ours := r.Experiment == n.Experiment.Name && r.Role != data.Placebo
		return ours && r.Claim == data.SmallCells && r.Ours.Known()
	})
}
