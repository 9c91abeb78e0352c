package diff

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"tardy/internal/align"
	"tardy/internal/design"
	"tardy/stages/internal/data"
)

// timedSections compares what depends on the machine, and is expected to differ.
func (c *comparison) timedSections() ([]section, error) {
	verdicts, err1 := c.timedVerdictSection()
	cells, replayed, err2 := c.pairTimedCells()
	if err := cmp.Or(err1, err2); err != nil {
		return nil, err
	}
	all := []section{verdicts, timingSection(cells, replayed)}
	if replayed > 0 {
		headline := fmt.Sprintf("Cells that both runs took from a recording, and whose timing is left out: %d", replayed)
		all = append(all, section{headline: headline})
	}
	return all, nil
}

// timedVerdictSection compares the verdicts in time on the claims and the pooled contrasts that both runs tested.
func (c *comparison) timedVerdictSection() (section, error) {
	var lines []string
	compared := 0
	for _, t := range c.inBoth([]keyedTable{{table: data.TimingVerdicts, lastKey: "experiment"}, {table: data.TimingContrasts, lastKey: "h"}}) {
		a, b, err := readBoth(c, t.table.Cells)
		if err != nil {
			return section{}, err
		}
		for _, p := range pairRows(a, b, t.lastKey) {
			if inA, inB := p.cells("verdict"); isTested(inA) && isTested(inB) && p.either("n") == "" {
				compared++
				if inA != inB {
					lines = append(lines, fmt.Sprintf("%s is %q in A, %q in B", p.key(), inA, inB))
				}
			}
		}
	}
	if compared == 0 {
		return section{headline: "Verdicts in time: none in common"}, nil
	}
	return newSection("Verdicts in time", fmt.Sprintf("different in %d of %d, as they may be", len(lines), compared), lines), nil
}

func isTested(verdict string) bool { return verdict != "" && verdict != string(data.NotTested) }

// A cellPair is the times of one cell in both runs.
type cellPair struct{ a, b data.TimingSummary }

// pairTimedCells returns the cells that both runs have, and that at least one of them timed itself.
// It only counts the others: a recording would be compared with itself, and always agree.
func (c *comparison) pairTimedCells() (cells []cellPair, replayed int, err error) {
	a, b, err1 := readBoth(c, data.TimingSummaries.Read)
	timesA, timesB, err2 := readBoth(c, data.Timings.Read)
	if err := cmp.Or(err1, err2); err != nil {
		return nil, 0, err
	}
	live := map[data.Contrast]bool{} // the arms, by cell, that have a solve which was not recorded
	for _, t := range append(timesA, timesB...) {
		if !t.Recorded {
			live[data.Contrast{Experiment: t.Experiment, Cell: t.Cell, Order: t.Order}] = true
		}
	}
	inB := data.Index(b, func(t data.TimingSummary) data.Contrast { return t.Contrast })
	for _, rowA := range a {
		rowB, found := inB[rowA.Contrast]
		ascending := data.Contrast{Experiment: rowA.Experiment, Cell: rowA.Cell, Order: design.Asc}
		if found && (live[rowA.Contrast] || live[ascending]) {
			cells = append(cells, cellPair{rowA, rowB})
		} else if found {
			replayed++
		}
	}
	return cells, replayed, nil
}

// timingSection sets μ in inner time side by side.
func timingSection(cells []cellPair, replayed int) section {
	if cells == nil && replayed > 0 {
		return section{headline: "Timing: not compared, since neither run timed a cell that they have in common"}
	} else if cells == nil {
		return section{headline: "Timing: no cell in common"}
	}
	rows := [][]string{{"experiment", "cell", "μ in A, %", "μ in B, %", "intervals overlap"}}
	overlaps := map[string]int{}
	same := true
	for _, p := range cells {
		muA, muB := p.a.In.Interval, p.b.In.Interval
		overlap := overlapWord(muA, muB)
		if p.a.Apart+p.b.Apart > 0 {
			overlap = "timed apart"
		}
		overlaps[overlap]++
		same = same && p.a.InnerAsc == p.b.InnerAsc && p.a.InnerOther == p.b.InnerOther && interval(muA) == interval(muB)
		rows = append(rows, []string{p.a.Experiment, p.a.String(), interval(muA), interval(muB), overlap})
	}
	headline := "Timing: the same"
	if !same {
		compared := overlaps["yes"] + overlaps["no"]
		headline = fmt.Sprintf("Timing: different, as expected; the intervals of μ overlap in %d of %d cells", overlaps["yes"], compared)
	}
	var table strings.Builder
	align.Write(&table, rows)
	return section{headline: headline, details: strings.Split(strings.TrimSpace(table.String()), "\n"), bulky: true}
}

// overlapWord is a dash if an interval is unknown.
func overlapWord(a, b data.Interval) string {
	switch {
	case math.IsNaN(a.Low + a.High + b.Low + b.High):
		return "–"
	case a.Overlaps(b.Low, b.High):
		return "yes"
	}
	return "no"
}

func interval(i data.Interval) string {
	switch {
	case !i.Known():
		return "–"
	case math.IsNaN(i.Low + i.High):
		return fmt.Sprintf("%+.1f", i.Value)
	}
	return fmt.Sprintf("%+.1f (%+.1f to %+.1f)", i.Value, i.Low, i.High)
}
