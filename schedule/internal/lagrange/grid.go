package lagrange

import (
	"math"
	"slices"

	"tardy/schedule/internal/machine"
)

// A Grid cuts a block's time into intervals, each of which has one price.
type Grid struct {
	edges []int64 // interval k runs from edges[k] to edges[k+1]
	// period is 0, or the one length of all jobs. Then each interval is one unit, and phase.go applies.
	period int64

	scale   int64   // the units of a bill in one unit of cost
	ceiling float64 // the highest price, in units of cost

	// lookup[time>>lookupShift] is the interval in which a time lies, or one shortly before it.
	lookup      []int32
	lookupShift int
}

const (
	// maxTotal bounds the price of all the time. It is also the most that valid jobs can cost, so their
	// bills add up to at most twice as much, and a few such sums fit in an int64.
	maxTotal = 1 << 60
	// maxScaleBits is the precision of a price. Rounding then costs a bound 1/16,384 for each unit of time.
	maxScaleBits = 14
	// lookupsPerInterval makes it rare that an entry of the lookup spans an edge.
	lookupsPerInterval = 4
)

// NewGrid cuts the time of a piece's jobs into at most so many intervals. If there are three for
// each job, every release and due date is an edge. The other edges are evenly spaced.
func NewGrid(jobs []machine.Job, intervals int) Grid {
	end := machine.EndOf(jobs)
	edges, even := []int64{end}, intervals
	if int64(intervals) < end && intervals >= 3*len(jobs) {
		for _, j := range jobs {
			edges = append(edges, j.Release, j.Due)
		}
		even -= 2 * len(jobs)
	}
	step := (end-1)/int64(even) + 1
	for at := int64(0); at < end; at += step {
		edges = append(edges, at)
	}
	return GridAt(jobs, edges)
}

// GridAt cuts the time of a piece's jobs at some edges, in any order. They must include its start and its end.
func GridAt(jobs []machine.Job, edges []int64) Grid {
	slices.Sort(edges)
	g := Grid{edges: slices.Compact(edges)}
	g.chooseScale(jobs)
	g.buildLookup()
	return g
}

// chooseScale makes prices as precise as their range allows. No useful price is above the total
// weight. With huge numbers they must stay lower, and the bound is weaker.
func (g *Grid) chooseScale(jobs []machine.Job) {
	weights, highest := machine.TotalWeight(jobs), maxTotal/float64(g.end())
	spareBits := min(max(math.Log2(highest/weights), 0), maxScaleBits)
	g.scale = 1 << int(spareBits)
	g.ceiling = min(weights, highest)
}

func (g *Grid) buildLookup() {
	for g.end()>>g.lookupShift > lookupsPerInterval*int64(g.Intervals()) {
		g.lookupShift++
	}
	g.lookup = make([]int32, g.end()>>g.lookupShift+1)
	k := 0
	for i := range g.lookup {
		for k < g.Intervals()-1 && g.edges[k+1] <= int64(i)<<g.lookupShift {
			k++
		}
		g.lookup[i] = int32(k)
	}
}

// Intervals is their number.
func (g *Grid) Intervals() int { return len(g.edges) - 1 }

// Scale is the number of units of a bill in one unit of cost.
func (g *Grid) Scale() int64 { return g.scale }

// Ceiling is the highest price of a unit of time, in units of cost.
func (g *Grid) Ceiling() float64 { return g.ceiling }

func (g *Grid) end() int64 { return g.edges[len(g.edges)-1] }

func (g *Grid) length(k int) int64 { return g.edges[k+1] - g.edges[k] }

// interval returns the one in which a time lies. The end of the block lies in the last.
func (g *Grid) interval(time int64) int {
	k := int(g.lookup[time>>g.lookupShift])
	for k < len(g.edges)-2 && g.edges[k+1] <= time {
		k++
	}
	return k
}
