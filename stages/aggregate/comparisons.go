package aggregate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
	"tardy/stages/internal/released/tables"
)

// slight is the size of μ up to which an effect counts as small. It is wider than the margin,
// since another choice of cells or seeds moves a mean by about that much.
const slight = 2 * contrast.Margin

// comparisons pools each experiment's cells in a measure. Two jobs behave unlike more, so the
// experiments that claims are put to are also pooled on either side of that line.
func (s *study) comparisons(m data.Measure) (rows []data.Comparison) {
	followed := slices.Concat(s.defaults(), s.otherSettings())
	for _, e := range s.Profile.Experiments {
		base, _ := data.BaseOf(s.Profile, e)
		add := func(order string, scope data.Scope, keep func(n, h int) bool) {
			if c, ok := s.compare(e, base, order, m, keep); ok && (scope == data.AllCells || c.Cells > 0) {
				c.Scope = scope
				rows = append(rows, c.Comparison)
			}
		}
		for _, order := range design.Orders {
			add(order, data.AllCells, everyCell)
			if order == design.Desc && slices.ContainsFunc(followed, func(f pipeline.Experiment) bool { return f.Name == e.Name }) {
				add(order, data.TwoJobs, func(n, _ int) bool { return n == 2 })
				add(order, data.MoreJobs, func(n, _ int) bool { return n > 2 })
			}
		}
	}
	return rows
}

// compare pools some cells of an experiment, and sets their cost against that of a base. It
// reports whether the experiment has that order and measure.
func (s *study) compare(e, base pipeline.Experiment, order string, m data.Measure, keep func(n, h int) bool) (c tables.Pooled, ok bool) {
	if s.measured[series{e.Name, order, m}] == nil || e.Family == design.Census || !s.measures(m, e.Solver) {
		return c, false
	}
	p := s.pool(series{e.Name, order, m}, keep)
	c.Comparison = data.Comparison{
		Experiment: e.Name, Order: order, Measure: m, Cells: len(p.Cells), Pairs: p.Pairs, Unfinished: p.Unfinished,
		Verdict: lead(p.Verdict), Mu: difference(p), Range: rangeOver(p.Cells), Saving: math.NaN(), Cost: math.NaN(),
		Won:     rangeOver(data.Where(p.Cells, contrast.Cell.Won)),
		Caveats: data.Caveats{Apart: p.Apart, Reason: p.Reason, CostLow: math.NaN(), CostHigh: math.NaN()},
	}
	c.Slight = narrow(p) && c.Mu.Low >= -slight && c.Mu.High <= slight && !p.Split()
	c.AscWins, c.OtherWins = wins(p)
	c.Effort = math.Exp(effort(p.Cells).Value)
	var savings []float64
	for _, cell := range p.Cells {
		c.N, c.H = append(c.N, cell.N), append(c.H, cell.H)
		savings = append(savings, stat.Mean(cell.Base, nil)-stat.Mean(cell.Variant, nil))
	}
	if savings == nil {
		return c, true
	}
	slices.Sort(savings)
	c.Saving = stat.Quantile(0.5, stat.Empirical, savings, nil)
	ofBase := s.pool(series{base.Name, order, m}, keep).Cells
	if base.Name != e.Name && slices.EqualFunc(ofBase, p.Cells, func(a, b contrast.Cell) bool { return a.Cell == b.Cell }) {
		setCost(&c.Comparison, base, e, ofBase, p.Cells)
	}
	return c, true
}

// lead words a verdict on the other order as one on ascending order.
func lead(v data.Verdict) data.Verdict {
	switch v {
	case data.Dearer:
		return data.AscAhead
	case data.Cheaper:
		return data.AscBehind
	}
	return v
}

// wins counts the cells that each order wins by their own tests.
func wins(p contrast.Pool) (asc, other int) {
	won := data.Where(p.Cells, contrast.Cell.Won)
	asc = len(data.Where(won, func(c contrast.Cell) bool { return c.Log.Value > 0 }))
	return asc, len(won) - asc
}

// narrow reports whether a pool's interval can be relied on to exclude a value.
func narrow(p contrast.Pool) bool {
	return p.Verdict != data.NotTested && p.Pairs >= contrast.FewestPairs
}

// rangeOver leaves out the cells that a limit cut short, since that pulls a ratio toward 1, unless all are such.
func rangeOver(cells []contrast.Cell) data.Range {
	if uncut := data.Where(cells, func(c contrast.Cell) bool { return c.Unfinished == 0 }); uncut != nil {
		cells = uncut
	}
	var mus []float64
	for _, c := range cells {
		mus = append(mus, mu(c.Log.Value))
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

// effort is the logarithm of the work of a solve in either order, averaged over the cells.
func effort(cells []contrast.Cell) contrast.Estimate {
	var logs []contrast.Estimate
	for _, c := range cells {
		var solves, work []float64
		for i := range c.Base {
			solves, work = append(solves, 2), append(work, c.Base[i]+c.Variant[i])
		}
		logs = append(logs, contrast.LogRatio(solves, work))
	}
	return contrast.Average(logs)
}

// setCost sets an experiment's work in both orders against that of its base, in the same cells. Two
// families have no instance in common, so their cost is unpaired. Within one, only shared instances count.
func setCost(c *data.Comparison, base, e pipeline.Experiment, ofBase, own []contrast.Cell) {
	var logs []contrast.Estimate
	apart := false
	for i, cell := range own {
		byInstance := data.Index(ofBase[i].Pairs, func(p contrast.Pair) data.ID { return p.Base.ID() })
		var before, after []float64
		for _, p := range cell.Pairs {
			if q, shared := byInstance[p.Base.ID()]; shared && !p.Failed() && !q.Failed() {
				before = append(before, q.Base.Spent(c.Measure)+q.Variant.Spent(c.Measure))
				after = append(after, p.Base.Spent(c.Measure)+p.Variant.Spent(c.Measure))
				apart = apart || !q.Base.TimedWith(*p.Base) || !q.Variant.TimedWith(*p.Variant)
			}
		}
		logs = append(logs, contrast.LogRatio(before, after))
	}
	log, pairing := contrast.Average(logs), data.Paired
	if e.Family != base.Family {
		log, pairing, apart = contrast.Sum([]contrast.Estimate{effort(ofBase), effort(own)}, []float64{-1, 1}), data.Unpaired, true
	}
	if cost := log.Interval(math.Exp); cost.Known() {
		c.Base, c.Cost, c.CostLow, c.CostHigh = base.Name, cost.Value, 100*cost.Low, 100*cost.High
		c.CostPairing, c.CostApart = pairing, apart && c.Measure.IsTime()
	}
}
