package tables

import (
	"cmp"
	"math"
	"slices"

	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

func everyCell(_, _ int) bool { return true }

// Effects returns the rows of the scope "shared" first, and then every experiment's "own".
func (s Study) Effects(m data.Measure) (all []Release2Effect) {
	add := func(scope string, e, base pipeline.Experiment, order string, keep func(n, h int) bool) {
		p, measured := s.Pool(e, base, order, m, keep)
		if !measured {
			return
		}
		row := Release2Effect{
			Scope: scope, Experiment: e.Name, Order: order, N: p.N, H: p.H, Pairs: p.Pairs, Unfinished: p.Unfinished,
			Mu: p.Mu, Finding: finding(p.Verdict), Effort: p.Effort, Cost: p.Cost, Caveats: p.Caveats,
		}
		ofBase, _ := s.Pool(base, base, order, m, keep)
		if base.Name != e.Name && p.N != nil && slices.Equal(ofBase.N, p.N) && slices.Equal(ofBase.H, p.H) {
			row.Base, row.Change = base.Name, change(ofBase, p)
		}
		all = append(all, row)
	}
	rows, shared := s.sharing()
	for _, e := range rows {
		base, _ := data.First(rows, func(o pipeline.Experiment) bool { return o.Solver == e.Solver && data.IsPlain(o) })
		add("shared", e, base, design.Desc, func(n, h int) bool { return slices.Contains(shared, pipeline.Cell{N: n, H: h}) })
	}
	for _, e := range s.Profile.Experiments {
		base, _ := data.BaseOf(s.Profile, e)
		for _, order := range design.Orders {
			add("own", e, base, order, everyCell)
		}
	}
	return all
}

func finding(v data.Verdict) string {
	return cmp.Or(map[data.Verdict]string{data.NotTested: "not measured", data.Mixed: "inconclusive"}[v], string(v))
}

// change calls a change of size only where the two intervals are apart.
func change(base, own Pooled) string {
	was, is := base.Verdict, own.Verdict
	apart := own.Mu.Low > base.Mu.High || own.Mu.High < base.Mu.Low
	size := func(p Pooled) float64 { return math.Abs(math.Log(paper.Ratio(p.Mu.Value))) }
	switch {
	case was == data.NotTested || is == data.NotTested:
		return "unclear"
	case !was.Ahead() && is.Ahead() && apart:
		return "appears"
	case !was.Ahead():
		return "unclear"
	case is == data.NoEffect && apart:
		return "vanishes"
	case is.Ahead() && is != was:
		return "reverses"
	case apart && size(own) < size(base):
		return "shrinks"
	case !is.Ahead():
		return "unclear"
	case apart:
		return "grows"
	}
	return "stays"
}

// sharing lists each solver's default and then its settings in the study "cause", and the cells
// that they all have. One that has no cell in common with those before it is left out.
func (s Study) sharing() (rows []pipeline.Experiment, shared []pipeline.Cell) {
	cause := s.Ran(design.StudyCause)
	candidates := slices.Concat(cause, s.Defaults)
	if main, ok := s.Main(); ok && candidates == nil {
		candidates = append(candidates, main)
	}
	seen := map[string]bool{}
	for _, first := range candidates {
		ofSolver := func(e pipeline.Experiment) bool { return e.Solver == first.Solver }
		usual, ok := data.First(data.Where(candidates, ofSolver), data.IsPlain)
		if !ok {
			usual = first
		}
		for _, e := range slices.Insert(data.Where(cause, ofSolver), 0, usual) {
			if seen[e.Name] {
				continue
			}
			seen[e.Name] = true
			if common := data.Where(s.cellsOf(e), func(c pipeline.Cell) bool { return rows == nil || slices.Contains(shared, c) }); common != nil {
				rows, shared = append(rows, e), common
			}
		}
	}
	return rows, shared
}

// cellsOf lists the cells that an experiment pools: in pivots, or in time if the solver counts none.
func (s Study) cellsOf(e pipeline.Experiment) (cells []pipeline.Cell) {
	p, measured := s.Pool(e, e, design.Desc, data.Pivots, everyCell)
	if !measured {
		p, _ = s.Pool(e, e, design.Desc, data.InnerTime, everyCell)
	}
	for i, n := range p.N {
		cells = append(cells, pipeline.Cell{N: n, H: p.H[i]})
	}
	return cells
}
