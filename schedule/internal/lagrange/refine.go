package lagrange

import (
	"math"

	"tardy/schedule/internal/transport"
)

// Refined returns a dual on a finer grid, of about so many intervals, that starts from this one's
// prices. [Dual.Start] must have reported true.
func (d *Dual) Refined(intervals int, sources []transport.Source) *Dual {
	grid, prices := &d.trial.grid, d.ascent.Best
	var edges []int64
	var guess []float64
	for k, parts := range grid.partsFor(prices, intervals) {
		length, rise := grid.length(k), grid.riseIn(k, prices)
		for part := range parts {
			edges = append(edges, grid.edges[k]+part*(length/parts)+min(part, length%parts))
			offCentre := (float64(part)+0.5)/float64(parts) - 0.5
			guess = append(guess, prices[k]+float64(offCentre*rise))
		}
	}
	finer := NewDual(d.piece, GridAt(d.piece.Jobs, append(edges, grid.end())), sources)
	finer.guess = guess
	return finer
}

// partsFor says into how many parts to cut each interval, so that there are about so many in all.
//
// One price for an interval in which the best prices would change costs the bound about that change
// times the length. In m parts it costs 1 / m as much, so the sum is least if m goes by the square root.
func (g *Grid) partsFor(prices []float64, total int) []int64 {
	changes, allChange := make([]float64, len(prices)), 0.0
	for k, own := range prices {
		before, after := prices[max(k-1, 0)], prices[min(k+1, len(prices)-1)]
		changes[k] = math.Abs(own-before) + math.Abs(after-own)
		allChange += changes[k]
	}
	// Level prices may hide changes within an interval, so each is credited with some for its length.
	const hiddenShare = 0.25
	hidden := max(hiddenShare*allChange, 1) / float64(g.end())
	needs, allNeed := make([]float64, len(prices)), 0.0
	for k, change := range changes {
		length := float64(g.length(k))
		needs[k] = math.Sqrt(length * (change + float64(hidden*length)))
		allNeed += needs[k]
	}
	parts := make([]int64, len(prices))
	for k, need := range needs {
		parts[k] = min(max(int64(math.Round(float64(total)*need/allNeed)), 1), g.length(k))
	}
	return parts
}

// riseIn estimates by how much the best prices rise within an interval. It takes the gentler of the slopes
// to the two neighbours, and none at a peak or a trough, so that a step stays a step.
func (g *Grid) riseIn(k int, prices []float64) float64 {
	if k == 0 || k == len(prices)-1 {
		return 0
	}
	slopeFrom := func(k int) float64 { return 2 * (prices[k+1] - prices[k]) / float64(g.length(k)+g.length(k+1)) }
	before, after := slopeFrom(k-1), slopeFrom(k)
	slope := max(0, min(before, after)) + min(0, max(before, after))
	return slope * float64(g.length(k))
}
