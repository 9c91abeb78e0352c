package contrast

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// Measure returns a contrast's rows in pivots, then in inner time, and then in outer time.
func Measure(trials []data.Trial, c pipeline.Contrast) (rows []data.Ratio) {
	pairs := ArmsOf(trials).Pairs(c)
	for _, m := range data.Efforts {
		rows = append(rows, Rows(c, m, Cells(pairs, m))...)
	}
	return rows
}

// Rows returns a row for each cell, and then the one that pools them.
func Rows(c pipeline.Contrast, m data.Measure, cells []Cell) (rows []data.Ratio) {
	for _, cell := range cells {
		row := PoolOf(cell).row(c, m)
		row.N, row.H = &cell.N, &cell.H
		rows = append(rows, row)
	}
	pooled := Poolable(cells)
	if pooled == nil {
		pooled = cells // They give no ratio, but they say why.
	}
	row := PoolOf(pooled...).row(c, m)
	if left := len(cells) - len(pooled); left > 0 {
		row.Reason = strings.TrimPrefix(fmt.Sprintf("%s; cells left out as not tested: %d", row.Reason, left), "; ")
	}
	return append(rows, row)
}

func (p Pool) row(c pipeline.Contrast, m data.Measure) data.Ratio {
	ratio := p.Log.Interval(math.Exp)
	row := data.Ratio{
		Name: c.Name, Measure: m, Base: c.Base.String(), Variant: c.Variant.String(),
		Cells: len(p.Cells), Pairs: p.Pairs, Unfinished: p.Unfinished, Apart: p.Apart,
		Value: ratio.Value, Low: ratio.Low, High: ratio.High, Median: math.NaN(), Verdict: p.Verdict, Reason: p.Reason,
	}
	var logs []float64
	for _, cell := range p.Cells {
		for i, base := range cell.Base {
			log := math.Log(cell.Variant[i]) - math.Log(base)
			switch {
			case cell.Variant[i] < base:
				row.Cheaper++
			case cell.Variant[i] > base:
				row.Dearer++
			default:
				log = 0 // Two zeros are a tie too.
			}
			logs = append(logs, log)
		}
	}
	if n := len(logs); n > 0 && p.Log.Known() {
		slices.Sort(logs)
		row.Median = math.Exp((logs[(n-1)/2] + logs[n/2]) / 2)
	}
	return row
}
