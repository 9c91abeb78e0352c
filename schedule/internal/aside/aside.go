// Package aside sets the long, light jobs of a piece apart from the short ones. Such jobs fill the time that the
// others leave idle, and so join many small blocks into one that is too large to search. Yet they gain little by
// delaying the others, so the short jobs can be solved alone. docs/exact-solver.md proves the bound.
package aside

import (
	"context"
	"math"
	"sort"

	"tardy/schedule/internal/local"
	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/recurrence"
)

// A long job has over longFactor times the mean length. Up to mostExact of them get the recurrence, and up to mostLong
// the pairing bound. Either is worked out once for each range of [timeline.tradeOff]. No size can make a result wrong.
const longFactor, mostExact, mostLong = 10, 10, 1000

// A Split divides a piece's jobs, by their indices.
type Split struct {
	Short []int // by release
	Long  []int // in a good order to put after all the short ones
	Extra int64 // the piece's optimum is at least this much above that of the short jobs alone
}

// Find returns the split of a piece's jobs, or nil if none is long and has less weight for its length than the piece.
func Find(ctx context.Context, jobs []machine.Job) *Split {
	work, weight := float64(machine.EndOf(jobs)), machine.TotalWeight(jobs)
	var short, long []int
	for i, j := range jobs {
		if length := float64(j.Length); length > longFactor*work/float64(len(jobs)) && float64(j.Weight)/length < weight/work {
			long = append(long, i)
		} else {
			short = append(short, i)
		}
	}
	if len(long) == 0 || len(long) > mostLong {
		return nil
	}
	return split(ctx, jobs, short, long)
}

// split takes any division of a piece's jobs into two lists, each by release and not empty.
func split(ctx context.Context, jobs []machine.Job, short, long []int) *Split {
	end := machine.EndOf(jobs)
	alone := newTimeline(machine.Pick(jobs, short), end)
	// The long jobs run in idle time. For their costs they keep their due dates, and for dispatching those are in idle time too.
	costed, dispatched, last := machine.Pick(jobs, long), machine.Pick(jobs, long), alone.leastLoss
	for i, j := range costed {
		costed[i].Release = alone.idleBy(j.Release)
		dispatched[i].Release, dispatched[i].Due = alone.idleBy(j.Release), alone.idleBy(j.Due)
		last = min(last, j.Cost(end))
	}
	order := local.Dispatch(ctx, dispatched)
	if len(long) <= mostExact {
		order = recurrence.OnClock(costed, alone.timeOf).Order()
	}
	return &Split{Short: short, Long: machine.Pick(long, order), Extra: max(last, alone.tradeOff(ctx, costed))}
}

// A timeline is what the short jobs would do if they were alone.
type timeline struct {
	blocks          []block // and after them an empty one, at the end of the piece
	grace           int64   // the longest from the end of a job's block to its due date
	lengthPerWeight int64   // the most of any job, rounded up
	leastLoss       int64   // the least that a job loses if it ends the piece, and not just its block
}

// A block has the idle time before its start.
type block struct{ start, end, idle int64 }

func newTimeline(short []machine.Job, end int64) timeline {
	t, work := timeline{leastLoss: math.MaxInt64}, int64(0)
	for len(short) > 0 {
		jobs := short[:machine.FirstBlock(short)]
		b := block{start: jobs[0].Release, end: machine.EndOf(jobs), idle: jobs[0].Release - work}
		for _, j := range jobs {
			t.grace = max(t.grace, j.Due-b.end)
			t.lengthPerWeight = max(t.lengthPerWeight, (j.Length-1)/j.Weight+1)
			t.leastLoss = min(t.leastLoss, j.Cost(end)-j.Cost(b.end))
		}
		t.blocks, short, work = append(t.blocks, b), short[len(jobs):], work+b.end-b.start
	}
	t.blocks = append(t.blocks, block{start: end, end: end, idle: end - work})
	return t
}

// idleBy is the idle time up to some time of the piece.
func (t timeline) idleBy(time int64) int64 {
	b := t.blocks[sort.Search(len(t.blocks), func(k int) bool { return t.blocks[k].end >= time })]
	return b.idle - max(0, b.start-time)
}

// timeOf is the first time by which there has been so much idle time.
func (t timeline) timeOf(idle int64) int64 {
	b := t.blocks[sort.Search(len(t.blocks), func(k int) bool { return t.blocks[k].idle >= idle })]
	return b.start - (b.idle - idle)
}

// tradeOff bounds what the long jobs cost, plus what they make the short ones lose. They get more than the idle time only
// by putting off short work. Each range of that work beyond the grace is charged the loss at its start and the cost at its end.
func (t timeline) tradeOff(ctx context.Context, long []machine.Job) int64 {
	const rangeDivisor = 8 // A range is an eighth as wide as its start.
	least := int64(math.MaxInt64)
	for start := int64(0); ctx.Err() == nil; start += start/rangeDivisor + 1 {
		loss := start * (start / (2 * t.lengthPerWeight))
		clock := func(idle int64) int64 { return t.timeOf(idle - t.grace - start - start/rangeDivisor) }
		switch {
		case loss >= least:
			return least
		case len(long) <= mostExact:
			least = min(least, loss+recurrence.OnClock(long, clock).Optimum())
		default:
			least = min(least, loss+local.PairingBound(ctx, long, clock))
		}
	}
	return 0
}
