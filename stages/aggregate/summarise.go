package aggregate

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
)

// shifts are the pivots and seconds below which a value is too small to matter in a geometric mean.
var shifts = map[data.Measure]float64{data.Pivots: 10, data.InnerTime: 1e-4, data.OuterTime: 1e-4}

// summarise puts the contrast of two orders in the paper's terms: by cell, and then as one.
func (s *study) summarise(experiment, order string) {
	inPivots, inTime := series{experiment, order, data.Pivots}, series{experiment, order, data.InnerTime}
	for i, c := range s.measured[inPivots] {
		inner, outer := s.measured[inTime][i], s.measured[series{experiment, order, data.OuterTime}][i]
		row := count(data.Contrast{Experiment: experiment, Cell: c.Cell, Order: order}, c)
		s.Cells = append(s.Cells, data.CellResult{Summary: row, Timing: data.TimingSummary{
			Contrast: row.Contrast, Apart: inner.Apart,
			InnerAsc: stat.Mean(inner.Base, nil), InnerOther: stat.Mean(inner.Variant, nil), // Eqs. (74) and (75).
			OuterAsc: stat.Mean(outer.Base, nil), OuterOther: stat.Mean(outer.Variant, nil), // Eqs. (79) and (80).
			In: difference(contrast.PoolOf(inner)), Out: difference(contrast.PoolOf(outer)), // Eqs. (76) and (81).
		}})
	}
	if s.measured[inPivots] != nil {
		timed := s.pool(inTime, everyCell)
		s.overalls = append(s.overalls, data.Overall{Experiment: experiment, Order: order, Cells: len(timed.Cells), Pairs: timed.Pairs,
			In: difference(timed), Pivots: difference(s.pool(inPivots, everyCell)), Apart: timed.Apart})
	}
}

// mu is the paper's relative difference, for the logarithm of the other order's work over that of ascending order.
func mu(logRatio float64) float64 { return paper.Mu(1, math.Exp(logRatio)) }

func difference(p contrast.Pool) data.Difference {
	d := data.Difference{Interval: p.Log.Interval(mu), Geo: math.NaN(), Swing: data.Unknown(), P: p.P}
	if !d.Known() {
		return d
	}
	shift := shifts[p.Cells[0].Measure]
	var geos []float64
	for _, c := range p.Cells {
		geos = append(geos, math.Log(shiftedMean(c.Variant, shift)/shiftedMean(c.Base, shift)))
	}
	d.Geo = mu(stat.Mean(geos, nil))
	swing := contrast.MeanOver(p.Cells, func(a, b float64) float64 { return math.Abs(math.Log((a + shift) / (b + shift))) })
	d.Swing = swing.Interval(func(log float64) float64 { return 100 * math.Expm1(max(0, log)) })
	if d.Winner = data.NoWinner; p.P < contrast.Level {
		d.Winner = p.Cells[0].Pairs[0].Variant.Order
		if d.Value < 0 {
			d.Winner = design.Asc
		}
	}
	return d
}

// shiftedMean is the geometric mean of the values plus shift, less shift.
func shiftedMean(values []float64, shift float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v + shift)
	}
	return math.Exp(sum/float64(len(values))) - shift
}

// count tallies how a cell's solves ended, what they returned, and their pivots.
func count(of data.Contrast, c contrast.Cell) data.Summary {
	s := data.Summary{Contrast: of, Pairs: len(c.Pairs), FinishedPairs: len(c.Pairs) - c.Unfinished,
		PivotsAsc: stat.Mean(c.Base, nil), PivotsOther: stat.Mean(c.Variant, nil), Pivots: difference(contrast.PoolOf(c))}
	var known, inOrder [2]int
	for _, p := range c.Pairs {
		for side, t := range []*data.Trial{p.Base, p.Variant} {
			switch t.Status {
			case data.Optimal:
				returned, isKnown := design.OrderOf(t.Order).Returned43(t.Schedule)
				if isKnown {
					known[side]++
				}
				if returned {
					inOrder[side]++
				}
			case data.Wrong:
				s.Wrong++
			case data.Failed:
				s.Failed++
			default:
				s.Limited++
			}
		}
	}
	s.ReturnedAsc, s.ReturnedOther = wilson(inOrder[0], known[0]), wilson(inOrder[1], known[1])
	return s
}
