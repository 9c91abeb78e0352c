package aggregate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
)

// within pools the subject's cells in a region, and describes them in a result that has no verdict yet.
func (s subject) within(region paper.Region) (contrast.Pool, data.ClaimResult) {
	p := s.pool(s.series, region.Has)
	r := data.ClaimResult{Verdict: data.NotTested, Experiment: s.experiment, Ours: p.Log.Interval(mu)}
	ascWins, otherWins := wins(p)
	switch {
	case p.Cells == nil && slices.ContainsFunc(s.measured[s.series], func(c contrast.Cell) bool { return region.Has(c.N, c.H) }):
		r.Detail = "too few pairs finished, or no pivots taken"
	case p.Cells == nil:
		r.Detail = "not run"
	case region.Size() == 1:
		r.Detail = fmt.Sprintf("%d pairs", p.Pairs)
	case region == paper.Lattice: // The paper did not fill it either.
		r.Detail = fmt.Sprintf("%d cells; asc wins %d, %s %d", len(p.Cells), ascWins, s.order, otherWins)
	default:
		r.Detail = fmt.Sprintf("%d of %d cells; asc wins %d, %s %d", len(p.Cells), region.Size(), ascWins, s.order, otherWins)
	}
	if p.Cells != nil && p.Reason != "" {
		r.Detail += "; " + p.Reason
	}
	return p, r
}

// orderMatters does not mind which order wins, or that cells cancel on average, so long as most of them show an effect.
func orderMatters(s subject) data.ClaimResult {
	p, r := s.within(paper.Lattice)
	switch clearlyWon := p.Cheaper + p.Dearer; {
	case p.Verdict == data.NotTested:
	case len(p.Cells) == 1:
		r.Verdict = data.Inconclusive
	case lead(p.Verdict).Ahead() || 2*clearlyWon > len(p.Cells):
		r.Verdict = data.Agrees
	case clearlyWon > 1:
		r.Verdict = data.Mixed
	case p.Verdict == data.NoEffect:
		r.Verdict = data.NoEffect
	default:
		r.Verdict = data.Inconclusive
	}
	return r
}

// muWithin judges a range that the paper gives for a region. That needs half of the region's cells.
func muWithin(claimed paper.Range) func(subject) data.ClaimResult {
	return func(s subject) data.ClaimResult { return s.againstRange(claimed, (claimed.Size()+1)/2) }
}

// descendingWinsSmallCells is the first part of the paper's conclusion. That names neither a figure
// nor its cells, so a lead of any size will do, in a third of the cells that the paper calls small.
func descendingWinsSmallCells(s subject) data.ClaimResult {
	anyLead := paper.Range{Region: paper.Small.Region, Low: math.SmallestNonzeroFloat64, High: 100}
	return s.againstRange(anyLead, anyLead.Size()/3)
}

func (s subject) againstRange(claimed paper.Range, fewestCells int) data.ClaimResult {
	p, r := s.within(claimed.Region)
	if len(p.Cells) >= fewestCells || s.role == data.Placebo {
		r.Verdict = against(p, claimed.Low, claimed.High)
	} else if p.Cells != nil {
		r.Detail += "; too few cells"
	}
	return r
}

// against turns the verdict on two orders into one on the paper's range of μ, which lies on one side of zero.
func against(p contrast.Pool, low, high float64) data.Verdict {
	v, ours, side := lead(p.Verdict), p.Log.Interval(mu), math.Copysign(1, low)
	short := side > 0 && ours.High < low || side < 0 && ours.Low > high
	switch {
	case v.Ahead() && ours.Value*side < 0:
		return data.Opposite
	case v.Ahead() && ours.Overlaps(low, high):
		return data.Agrees
	case v.Ahead() && !short:
		return data.Larger
	case (v.Ahead() || v == data.Inconclusive) && short && narrow(p):
		return data.Smaller
	case v.Ahead():
		return data.Inconclusive
	}
	return v
}

func innerIsLikeOuter(s subject) data.ClaimResult {
	p, r := s.within(paper.Lattice)
	if s.solver == design.GLPK || s.solver == design.CBC {
		r.Ours, r.Detail = data.Unknown(), "its inner time is that of the whole process, so the claim cannot fail"
		return r
	}
	var gaps []float64
	for _, c := range s.Of(s.experiment, s.order) {
		if c.Timing.In.Known() {
			gaps = append(gaps, math.Abs(c.Timing.In.Value-c.Timing.Out.Value))
		}
	}
	gap := contrast.Mean(gaps)
	r.Ours = gap.Interval(func(points float64) float64 { return max(0, points) })
	if p.Verdict == data.NotTested {
		return r
	}
	r.Detail = fmt.Sprintf("mean gap in points, over %d cells", len(gaps))
	switch {
	case r.Ours.High <= contrast.Margin:
		r.Verdict = data.Agrees
	case r.Ours.Low > contrast.Margin:
		r.Verdict = data.Larger
	case gap.Sound():
		r.Verdict = data.Inconclusive
	}
	return r
}

// widestShare is the widest interval, in points, that can bear a share out: twice the margin on either side.
const widestShare = 4 * contrast.Margin

// withShares returns the subject's cells in a region that have a share of schedule (43). Where
// most pairs are unfinished, the few finished ones are no fair sample.
func (s subject) withShares(region paper.Region) []data.CellResult {
	return data.Where(s.Of(s.experiment, s.order), func(c data.CellResult) bool {
		return region.Has(c.N, c.H) && c.ReturnedAsc.Known() && 2*c.FinishedPairs >= c.Pairs
	})
}

// inOrderIsCommon judges the share at (2, 2), and that it falls with H.
func inOrderIsCommon(s subject) data.ClaimResult {
	cells := s.withShares(paper.TwoJobs)
	if cells == nil || cells[0].H != 2 {
		return bare(data.NotTested, "not run")
	}
	first, last := cells[0].ReturnedAsc, cells[len(cells)-1].ReturnedAsc
	r := data.ClaimResult{Verdict: data.Agrees, Experiment: s.experiment, Ours: first, Detail: "at (2, 2)"}
	switch {
	case first.High < paper.InOrderAt22:
		r.Verdict = data.Smaller
	case first.Low > paper.InOrderAt22:
		r.Verdict = data.Larger
	case first.High-first.Low > widestShare:
		r.Verdict = data.Inconclusive
	case last.Value > first.Value:
		r.Verdict = data.Partly
	}
	return r
}

// inOrderIsRare goes by the cell that speaks most against the paper's bound.
func inOrderIsRare(s subject) data.ClaimResult {
	cells := s.withShares(paper.RarelyInOrder)
	if cells == nil {
		return bare(data.NotTested, "not run")
	}
	top := slices.MaxFunc(cells, func(a, b data.CellResult) int { return cmp.Compare(a.ReturnedAsc.Low, b.ReturnedAsc.Low) })
	r := data.ClaimResult{Verdict: data.Agrees, Experiment: s.experiment, Ours: top.ReturnedAsc, Detail: "at " + top.String()}
	if r.Ours.Low > paper.InOrderManyJobs {
		r.Verdict = data.Larger
	} else if r.Ours.High-r.Ours.Low > widestShare {
		r.Verdict = data.Inconclusive
	}
	return r
}

func theoremsHold(s subject) data.ClaimResult {
	cases, held := 0, 0
	for _, t := range s.theorems {
		if t.Statement == "agreeable" {
			continue // That one is ours.
		}
		if t.Cases == 0 {
			return bare(data.NotTested, "no case of "+t.Statement)
		}
		cases, held = cases+t.Cases, held+t.Held
	}
	switch detail := fmt.Sprintf("%d of %d cases hold", held, cases); {
	case cases == 0:
		return bare(data.NotTested, detail)
	case held < cases:
		return bare(data.Partly, detail)
	default:
		return bare(data.Agrees, detail)
	}
}
