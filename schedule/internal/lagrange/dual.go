package lagrange

import (
	"context"
	"slices"

	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/transport"
	"tardy/schedule/internal/volume"
)

// A Dual looks for the multipliers that give a piece its best bound. It raises the piece's bound as it goes.
type Dual struct {
	piece  *machine.Piece
	ascent volume.Ascent
	guess  []float64  // multipliers to try before the first stage's; may be nil
	first  firstStage // nil once it has given its prices

	trial   *prices // those being evaluated
	starts  []int64 // for each job that runs unbroken, its best start under the last prices
	workers [machine.MaxWorkers]dualWorker
	// The completion that each job chose under the last prices, and under the best.
	lastCompletions, bestCompletions []int64
}

// A firstStage works towards multipliers from which the ascent has little left to do.
type firstStage interface {
	Solve(*machine.Budget) (finished bool)
	Prices() []float64
}

// A dualWorker adds up the subproblems that one core solves.
type dualWorker struct {
	bought purchase
	bills  int64
	demand []int64 // the time bought in each interval
}

// NewDual prepares the ascent. The piece must have an order. The sources stand for its jobs in the
// search for first prices, except by phase. Without them it can only evaluate. Bounds are those of the jobs themselves.
func NewDual(piece *machine.Piece, grid Grid, sources []transport.Source) *Dual {
	n := len(piece.Jobs)
	d := &Dual{
		piece: piece, trial: newPrices(grid, piece.Jobs),
		starts: make([]int64, n), lastCompletions: make([]int64, n), bestCompletions: make([]int64, n),
	}
	for k := range grid.Intervals() {
		d.ascent.Sizes = append(d.ascent.Sizes, float64(grid.length(k)))
	}
	if grid.period > 0 {
		d.ascent.Smooth = func(excess []float64) []float64 { return smoothInPhase(excess, int(grid.period)) }
		d.first = &phaseTransport{jobs: piece.Jobs, period: grid.period, prices: make([]float64, grid.Intervals())}
	} else if sources != nil {
		d.first = transport.New(sources, grid.edges)
	}
	return d
}

// Multipliers returns the best so far: a price for each interval, in units of cost.
func (d *Dual) Multipliers() []float64 { return d.ascent.Best }

// Value is their bound, in units of cost.
func (d *Dual) Value() float64 { return d.ascent.Bound }

// Completions returns the one that each job chooses under them. It is valid until the next step.
func (d *Dual) Completions() []int64 { return d.bestCompletions }

// Settled reports whether more steps would gain next to nothing.
func (d *Dual) Settled() bool { return d.ascent.Settled() }

// Start spends up to so much work on first multipliers, and reports whether the ascent can begin.
// If not, a later call goes on from there.
func (d *Dual) Start(ctx context.Context, work int64) (ready bool) {
	if d.ascent.Best == nil && d.guess != nil {
		d.ascent.Restart(d.guess, d.Evaluator(ctx))
	}
	if d.first != nil {
		if !d.first.Solve(&machine.Budget{Ctx: ctx, Left: work}) {
			return false
		}
		d.ascent.Restart(d.first.Prices(), d.Evaluator(ctx))
		d.first = nil
	}
	return d.Started()
}

// Started reports whether [Dual.Start] has reported true.
func (d *Dual) Started() bool { return d.first == nil && d.ascent.Best != nil }

// Ascend takes up to so many steps. [Dual.Start] must have reported true.
func (d *Dual) Ascend(ctx context.Context, steps int64) {
	for ; steps > 0 && !d.piece.Proved() && !d.Settled() && ctx.Err() == nil; steps-- {
		d.ascent.Step(float64(d.piece.Cost), d.Evaluator(ctx))
	}
}

// StepWork is about the work of one step, in the units of a [machine.Budget]. The factors are
// rough fits to measured times; they only share out effort.
func (d *Dual) StepWork() int64 {
	jobs, intervals := int64(len(d.piece.Jobs)), int64(d.trial.grid.Intervals())
	if d.lastRelease() == 0 { // Each job runs unbroken, and skips most intervals.
		return jobs*(intervals/8+16) + 10*intervals
	}
	return 2 * jobs * (intervals + 8) // Each job scans the intervals twice: to solve, and to buy.
}

// ScanWork is a closer measure of a step than [Dual.StepWork], once there are prices. It counts only
// the intervals from each job's release to its completion.
func (d *Dual) ScanWork() (work int64) {
	const perJob, perInterval = 25, 3 // rough fits to measured times
	grid := &d.trial.grid
	for i, j := range d.piece.Jobs {
		work += perJob + perInterval*int64(grid.interval(d.bestCompletions[i])-grid.interval(j.Release))
	}
	return min(work, d.StepWork())
}

func (d *Dual) lastRelease() int64 { return d.piece.Jobs[len(d.piece.Jobs)-1].Release }

// Evaluator returns the dual function. Its subgradient is the share by which each interval is overbooked.
func (d *Dual) Evaluator(ctx context.Context) volume.Evaluate {
	return func(multipliers []float64) (bound float64, excess []float64) {
		grid := &d.trial.grid
		d.project(multipliers)
		d.trial.set(multipliers)
		bills, demand := d.solveAll(ctx)
		if demand == nil {
			return 0, nil
		}
		excess = make([]float64, len(demand))
		for k := range excess {
			excess[k] = float64(demand[k])/float64(grid.length(k)) - 1
		}
		value := bills - d.trial.total()
		d.piece.RaiseScaled(value, grid.scale)
		bound = float64(value) / float64(grid.scale)
		if d.ascent.Best == nil || bound > d.ascent.Bound { // The ascent will keep these multipliers.
			d.bestCompletions, d.lastCompletions = d.lastCompletions, d.bestCompletions
		}
		return bound, excess
	}
}

// project moves multipliers into the region where the best ones lie: none is negative, and once
// all jobs are released, none rises.
func (d *Dual) project(multipliers []float64) {
	for k, m := range multipliers {
		multipliers[k] = max(m, 0)
	}
	if grid := &d.trial.grid; grid.period == 0 {
		from := grid.interval(d.lastRelease())
		makeFalling(multipliers[from:], d.ascent.Sizes[from:])
	}
}

// makeFalling moves weighted values to the nearest that never rise, by pooling adjacent violators.
func makeFalling(values, weights []float64) {
	type pool struct {
		mean, weight float64
		first        int
	}
	var pools []pool
	for k := range values {
		own := pool{values[k], weights[k], k}
		for len(pools) > 0 && pools[len(pools)-1].mean < own.mean {
			last := pools[len(pools)-1]
			pools = pools[:len(pools)-1]
			sum, weight := float64(own.mean*own.weight)+float64(last.mean*last.weight), own.weight+last.weight
			own = pool{sum / weight, weight, last.first}
		}
		pools = append(pools, own)
	}
	end := len(values)
	for _, p := range slices.Backward(pools) {
		for k := p.first; k < end; k++ {
			values[k] = p.mean
		}
		end = p.first
	}
}

// solveAll solves every job's subproblem at the trial prices. It returns the sum of the bills, and
// the time bought in each interval, which is nil if ctx ends.
func (d *Dual) solveAll(ctx context.Context) (bills int64, demand []int64) {
	const jobsPerTask = 16 // enough that handing out a task costs little beside it
	n, intervals := len(d.piece.Jobs), d.trial.grid.Intervals()
	finished := machine.Spread(ctx, (n+jobsPerTask-1)/jobsPerTask, d.StepWork(), func(worker, task int) {
		w := d.workers[worker] // a copy, so that cores do not write to one line of cache
		if w.demand == nil {
			w.demand = make([]int64, intervals)
		}
		for i := task * jobsPerTask; i < min(n, (task+1)*jobsPerTask) && ctx.Err() == nil; i++ {
			d.solveJob(i, &w)
		}
		d.workers[worker] = w
	})
	demand = make([]int64, intervals)
	for i := range d.workers {
		w := &d.workers[i]
		bills += w.bills
		for k, amount := range w.demand {
			demand[k] += amount
		}
		w.bills = 0
		clear(w.demand)
	}
	if !finished {
		return 0, nil
	}
	return bills, demand
}

func (d *Dual) solveJob(i int, w *dualWorker) {
	p, j := d.trial, d.piece.Jobs[i]
	if j.Release >= p.fallingFrom {
		u := p.newUnbroken(j, max(j.Release, d.starts[i]))
		u.allowFrom(j.Release)
		d.starts[i], d.lastCompletions[i] = u.start, u.start+j.Length
		w.bills += u.bill
		edges, end := p.grid.edges, u.start+j.Length
		for k := p.grid.interval(u.start); edges[k] < end; k++ {
			w.demand[k] += min(edges[k+1], end) - max(edges[k], u.start)
		}
		return
	}
	s := subproblem{job: j, deadline: p.grid.end(), outlook: p.outlook(j)}
	bill, completion := p.solve(&s, &w.bought)
	d.lastCompletions[i] = completion
	w.bills += bill
	p.buy(&s, completion, &w.bought)
	for _, l := range w.bought.kept() {
		w.demand[l.interval] += l.amount
	}
}
