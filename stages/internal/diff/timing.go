package diff

import (
	"fmt"
	"math"
	"strings"

	"tardy/internal/align"
	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

// timedSections compares what depends on the machine, and is expected to differ.
func (c *comparison) timedSections() ([]section, error) {
	verdicts, err := c.pairTimedVerdicts()
	if err != nil {
		return nil, err
	}
	cells, replayed, err := c.pairTimedCells()
	if err != nil {
		return nil, err
	}
	all := []section{timedVerdictSection(verdicts), timingSection(cells, replayed)}
	if replayed > 0 {
		headline := fmt.Sprintf("Cells that both runs took from a recording, and whose timing is left out: %d", replayed)
		all = append(all, section{headline: headline})
	}
	return all, nil
}

// A verdictPair is the verdicts of both runs on one question.
type verdictPair struct {
	on       string
	inA, inB data.Verdict
}

// pairTimedVerdicts returns the verdicts in time on the claims and the pooled contrasts that both runs tested.
func (c *comparison) pairTimedVerdicts() ([]verdictPair, error) {
	claims, err := pairVerdicts(c, data.TimingVerdicts, func(r data.ClaimResult) (string, data.Verdict) {
		return fmt.Sprintf("claim %s on %s (%s, %s)", r.Claim, label.Solver(r.Solver), r.Role, r.Experiment), r.Verdict
	})
	if err != nil {
		return nil, err
	}
	contrasts, err := pairVerdicts(c, data.TimingContrasts, func(r data.Ratio) (string, data.Verdict) {
		if _, isCell := r.Cell(); isCell {
			return "", data.NotTested
		}
		return fmt.Sprintf("contrast %s in %s time", r.Name, r.Measure), r.Verdict
	})
	return append(claims, contrasts...), err
}

func pairVerdicts[T any](c *comparison, table pipeline.Table[T], of func(T) (string, data.Verdict)) (pairs []verdictPair, err error) {
	a, b, err := readBoth(c, table.Read)
	inB := map[string]data.Verdict{}
	for _, row := range b {
		on, verdict := of(row)
		inB[on] = verdict
	}
	for _, row := range a {
		if on, inA := of(row); inA != data.NotTested && inB[on] != "" && inB[on] != data.NotTested {
			pairs = append(pairs, verdictPair{on, inA, inB[on]})
		}
	}
	return pairs, err
}

func timedVerdictSection(pairs []verdictPair) section {
	if pairs == nil {
		return section{headline: "Verdicts in time: none in common"}
	}
	var lines []string
	for _, p := range pairs {
		if p.inA != p.inB {
			lines = append(lines, fmt.Sprintf("%s is %q in A, %q in B", p.on, p.inA, p.inB))
		}
	}
	return newSection("Verdicts in time", fmt.Sprintf("different in %d of %d, as they may be", len(lines), len(pairs)), lines)
}

// A cellPair is the times of one cell in both runs.
type cellPair struct{ a, b data.TimingSummary }

// pairTimedCells returns the cells that both runs have, and that at least one of them timed itself.
// It only counts the others: a recording would be compared with itself, and always agree.
func (c *comparison) pairTimedCells() (cells []cellPair, replayed int, err error) {
	a, b, err := readBoth(c, data.TimingSummaries.Read)
	if err != nil {
		return nil, 0, err
	}
	timesA, timesB, err := readBoth(c, data.Timings.Read)
	if err != nil {
		return nil, 0, err
	}
	recordedA, recordedB := recordedContrasts(timesA), recordedContrasts(timesB)
	inB := data.Index(b, func(t data.TimingSummary) data.Contrast { return t.Contrast })
	for _, rowA := range a {
		rowB, found := inB[rowA.Contrast]
		switch {
		case !found:
		case recordedA(rowA.Contrast) && recordedB(rowB.Contrast):
			replayed++
		default:
			cells = append(cells, cellPair{rowA, rowB})
		}
	}
	return cells, replayed, nil
}

// recordedContrasts returns a test of whether a run took all the solves of a contrast from a recording.
func recordedContrasts(times []data.Timing) func(data.Contrast) bool {
	recorded, live := map[data.Contrast]bool{}, map[data.Contrast]bool{}
	for _, t := range times {
		side := data.Contrast{Experiment: t.Experiment, Cell: t.Cell, Order: t.Order}
		if t.Recorded {
			recorded[side] = true
		} else {
			live[side] = true
		}
	}
	return func(c data.Contrast) bool {
		ascending := data.Contrast{Experiment: c.Experiment, Cell: c.Cell, Order: design.Asc}
		return recorded[c] && !live[c] && !live[ascending]
	}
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
