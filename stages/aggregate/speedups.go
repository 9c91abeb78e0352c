package aggregate

import (
	"cmp"
	"math"

	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
)

// speedups gives the geometric means of the contrasts that the studies imply.
func (s *study) speedups() (all []data.Speedup) {
	for _, c := range data.Implied(s.Profile) {
		if pairs := data.Where(s.arms.Pairs(c), func(p contrast.Pair) bool { return !p.Failed() }); pairs != nil {
			all = append(all, s.speedup(c, pairs))
		}
	}
	return all
}

func (s *study) speedup(c pipeline.Contrast, pairs []contrast.Pair) data.Speedup {
	timed := contrast.Cells(pairs, data.OuterTime)
	const clockStep = 1e-7 // A time of 0 has no logarithm, and this is the next that a checkpoint can hold.
	inTime := func(a, b float64) float64 { return math.Log(max(a, clockStep) / max(b, clockStep)) }
	inPivots := func(a, b float64) float64 { return math.Log((a + shifts[data.Pivots]) / (b + shifts[data.Pivots])) }
	row := data.Speedup{Base: c.Base.Experiment, Experiment: c.Variant.Experiment, Instances: len(pairs),
		Factor:      contrast.MeanOver(timed, inTime).Interval(math.Exp),
		PivotFactor: contrast.MeanOver(contrast.Cells(pairs, data.Pivots), inPivots).Interval(math.Exp)}
	for i, cell := range timed {
		row.Unfinished, row.Apart = row.Unfinished+cell.Unfinished, row.Apart+cell.Apart
		if factor := math.Exp(contrast.MeanOver(timed[i:i+1], inTime).Value); factor > row.TopFactor {
			row.Top, row.TopFactor = cell.Cell, factor
		}
	}
	winner := map[*data.Trial]int{} // of each ascending solve against its descending one; 0 unless both finished, and differ
	for _, experiment := range []string{row.Base, row.Experiment} {
		for _, cell := range s.measured[series{experiment, design.Desc, data.Pivots}] {
			for _, p := range data.Where(cell.Pairs, contrast.Pair.Finished) {
				winner[p.Base] = cmp.Compare(p.Base.Pivots, p.Variant.Pivots)
			}
		}
	}
	decided := data.Where(pairs, func(p contrast.Pair) bool { return winner[p.Base]*winner[p.Variant] != 0 })
	flipped := data.Where(decided, func(p contrast.Pair) bool { return winner[p.Base] != winner[p.Variant] })
	row.Decided, row.Flipped = len(decided), wilson(len(flipped), len(decided))
	return row
}
