package aggregate

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"tardy/internal/design"
	"tardy/internal/random"
	"tardy/stages/aggregate/internal/paired"
	"tardy/stages/internal/data"
)

// A pool is some cells of one experiment and order, measured as one.
type pool struct {
	cells []cell
	mu    data.Difference
	// Range is that of the cells' μ, and won that of the cells that an order wins.
	data.Range
	won data.Range
	// The cells that each order wins by their own corrected tests, and those that it wins by more than the margin.
	ascWins, otherWins   int
	clearAsc, clearOther int
	// uneven is set if one of the latter lies clearly apart from the mean.
	uneven bool
	// broad is set if the difference is real, and does not rest on a single cell's luck.
	broad bool
}

// pool measures cells once, however many verdicts rest on them.
func (s *study) pool(cells []cell, m metric) pool {
	key := string(m.name)
	for _, c := range cells {
		key += fmt.Sprint(" ", c.Experiment, c.Cell, c.Order)
	}
	s.mutex.Lock()
	if s.pools[key] == nil {
		s.pools[key] = sync.OnceValue(func() pool { return s.measure(cells, m) })
	}
	measured := s.pools[key]
	s.mutex.Unlock()
	return measured()
}

func (s *study) measure(cells []cell, m metric) pool {
	p := pool{cells: cells, mu: s.difference(cells, m)}
	var results []data.CellResult
	for _, c := range cells {
		result, _ := data.First(s.Cells, func(r data.CellResult) bool { return r.Contrast == c.Contrast })
		results = append(results, result)
		p.count(result.In(m.name))
	}
	won := data.Where(results, func(r data.CellResult) bool { return r.In(m.name).Real() })
	p.Range, p.won = rangeOver(results, m), rangeOver(won, m)
	if len(cells) == 1 {
		p.broad = won != nil // Its test is corrected for the experiment's other cells, as in the figures.
	} else if p.mu.Real() {
		p.broad = s.holdsWithoutAnyOne(samples(cells, m), p.mu.Value)
	}
	return p
}

// holdsWithoutAnyOne reports whether a pooled μ keeps its sign, and stays real, whichever cell is left out.
func (s *study) holdsWithoutAnyOne(cells []paired.Sample, mu float64) bool {
	for i, p := range paired.TestWithoutEach(random.New(s.Profile.Seed, "broad"), cells) {
		rest := slices.Concat(cells[:i], cells[i+1:])
		if p >= level || paired.PooledMu(rest)*mu <= 0 {
			return false
		}
	}
	return true
}

// difference tests cells as one. For a whole series in pivots or inner time, [summarise] has done that.
func (s *study) difference(cells []cell, m metric) data.Difference {
	if cells == nil {
		return compare(s.Profile.Seed, nil, m, 1)
	}
	experiment, order := cells[0].Experiment, cells[0].Order
	if m.name != data.OuterTime && len(cells) == len(s.series(experiment, order, m)) {
		whole, _ := data.First(s.overalls, func(o data.Overall) bool { return o.Experiment == experiment && o.Order == order })
		if m.name == data.Pivots {
			return whole.Pivots
		}
		return whole.In
	}
	d := compare(s.Profile.Seed, cells, m, 1)
	decide(order, &d)
	return d
}

// count enters the order that wins a cell, if one does.
func (p *pool) count(d data.Difference) {
	if !d.Real() {
		return
	}
	if d.Winner == design.Asc {
		p.ascWins++
	} else {
		p.otherWins++
	}
	if d.Value < -margin {
		p.clearAsc++
	} else if d.Value > margin {
		p.clearOther++
	}
	if math.Abs(d.Value) > margin && !d.Overlaps(p.mu.Value, p.mu.Value) {
		p.uneven = true
	}
}

// rangeOver leaves out the cells that a limit cut short, since that pulls a ratio toward 1, unless all are such.
func rangeOver(results []data.CellResult, m metric) data.Range {
	if uncut := data.Where(results, func(r data.CellResult) bool { return !r.CutShort() }); uncut != nil {
		results = uncut
	}
	var mus []float64
	for _, r := range results {
		mus = append(mus, r.In(m.name).Value)
	}
	return rangeOf(mus)
}

// rangeOf is unknown for no μ at all.
func rangeOf(mus []float64) data.Range {
	if mus == nil {
		return data.Range{Least: math.NaN(), Most: math.NaN()}
	}
	return data.Range{Least: slices.Min(mus), Most: slices.Max(mus)}
}
