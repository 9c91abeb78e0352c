package render

import (
	"fmt"
	"slices"

	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

// controls sets reversing beside other changes that leave the problem as it is.
func (v *view) controls(p *page) {
	if !p.has("study-controls") {
		return
	}
	p.heading(2, "Is reversing special?")
	p.paragraph("Solvers can react to changes that mean nothing (Lodi and Tramontani, 2013).")
	var points []string
	for _, e := range v.Profile.Study(design.StudyControls) {
		points = append(points, v.shuffleSentence(e), v.seedSentence(e))
	}
	p.bullets(points...)
	p.figure("study-controls", "Reversing, beside other changes",
		"[The appendix](appendix.md#the-controls) has the averages.",
		v.filesOf(v.Profile.Study(design.StudyControls))...)
}

// beside returns an experiment's comparisons of ascending order with descending order, and with a control.
func (v *view) beside(e pipeline.Experiment, control string) (reversed, other data.Comparison, measured bool) {
	reversed, _ = v.Work(e.Name, design.Desc, data.AllCells)
	other, _ = v.Work(e.Name, control, data.AllCells)
	return reversed, other, reversed.Cells > 0 && other.Cells > 0
}

func (v *view) shuffleSentence(e pipeline.Experiment) string {
	reversed, shuffled, measured := v.beside(e, design.Shuffled)
	if !measured {
		return ""
	}
	if reversed.Verdict == data.Inconclusive {
		return fmt.Sprintf("On %s, this sample is too small to compare shuffling the jobs with reversing them.", solverWithSetting(e))
	}
	return fmt.Sprintf("On %s, over %s, shuffling the jobs takes %s, and reversing them %s times.",
		solverWithSetting(e), plural(reversed.Cells, "cell"),
		times(shuffled.Measure, shuffled.Mu.Value), ratioIn(reversed.Measure, reversed.Mu.Value))
}

func (v *view) seedSentence(e pipeline.Experiment) string {
	reversed, reseeded, measured := v.beside(e, design.Reseeded)
	if !measured {
		return ""
	}
	// A swing is the per cent by which the dearer solve exceeds the cheaper, and so the negative of a μ.
	swing := func(c data.Comparison) string { return ratioIn(c.Measure, -c.Mu.Swing.Value) }
	return fmt.Sprintf("On %s, over %s, reversing typically moves one instance's %s up or down by a factor of %s, "+
		"and another random seed by %s.",
		solverWithSetting(e), plural(reversed.Cells, "cell"), label.Effort(reversed.Measure), swing(reversed), swing(reseeded))
}

// controlTable is in the appendix.
func (v *view) controlTable(p *page) {
	t := newTable("llrrl", "Solver", "Change", "Cells", "Ratio", "Verdict")
	for _, e := range slices.Concat(v.Profile.Study(design.StudyControls), v.Profile.Study(design.StudyPlacebo)) {
		for _, order := range design.Orders {
			c, ok := v.Work(e.Name, order, data.AllCells)
			if order == design.Repeat { // Its pivots are the same by construction.
				c, ok = v.Timed(e.Name, order, data.OuterTime)
			}
			if ok {
				t.add(solverWithSetting(e)+", in "+label.Measure(c.Measure), label.Order(order), label.Count(c.Cells),
					ratioWithInterval(c.Mu.Interval), string(c.Verdict))
			}
		}
	}
	if t.rows == nil {
		return
	}
	p.heading(2, "The controls")
	p.paragraph("Each change leaves the problem as it is. The ratio is its mean over that of ascending order.")
	p.table(t, "", data.Comparisons, data.TimingComparisons)
}
