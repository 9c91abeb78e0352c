// Package fluid bounds a piece that is far longer than its jobs wait, so that no coarse level could tell early from late.
//
// A job's mean busy time M is the mean of the moments at which it runs, so it completes no earlier than M + p/2.
// For any multiplier λ from 0 to its weight, it therefore costs at least λ (M + p/2 − d). The sum of these is least
// if the machine always runs the released job of the highest rate λ/p (Goemans's relaxation). So that one schedule
// gives a bound, and its M + p/2 − d are a supergradient. The best rates then price a fine grid for package lagrange.
//
// Rates and bounds are whole numbers. Steps are in floating point, with products converted so that no processor fuses them.
package fluid

import (
	"context"
	"math"
	"math/big"
	"slices"

	"tardy/schedule/internal/machine"
)

// None of these sizes can make a result wrong. They were tuned on other draws of BenchmarkLarge's kinds.
const (
	// A piece has a use for this bound if it has fewestJobs, and a mean backlog of at most its length over backlogDivisor.
	fewestJobs, backlogDivisor = 50, 8
	// A step on the fine grid scans each job's wait, and needs a kilobyte for it. So the backlog and the jobs are limited.
	fineBacklog, fineJobs = 400, 200_000
	// There are rateSteps, each of workPerJob in the units of a [machine.Budget]. A lateness of the job's usual size, over
	// about memorySteps, changes its rate by the pace. That starts at ratePace, and has halved after rateHalving steps.
	rateSteps, workPerJob, memorySteps, ratePace, rateHalving = 30, 40, 10, 0.4, 20
)

// An Ascent looks for the rates that give a piece its best bound, and then for prices that give a better one.
type Ascent struct {
	piece  *machine.Piece
	scale  int64     // the units of a rate in one unit of weight for length
	shares []float64 // each job's multiplier over its weight
	usual  []float64 // the usual size of its lateness
	steps  int
	fine   *fineGrid // nil if that would cost too much
}

// New starts with every multiplier at its job's weight, which is best if all are late. It returns nil if it would be of no use.
func New(p *machine.Piece) *Ascent {
	n, work, backlog, heaviest := len(p.Jobs), int64(0), 0.0, int64(1)
	for _, j := range p.Jobs {
		backlog += float64(work-j.Release) / float64(n)
		work, heaviest = work+j.Length, max(heaviest, j.Weight)
	}
	if n < fewestJobs || backlog > float64(work)/backlogDivisor {
		return nil
	}
	a := &Ascent{piece: p, scale: 1 << 62 / heaviest, shares: slices.Repeat([]float64{1}, n), usual: make([]float64, n)}
	if n <= fineJobs && backlog <= fineBacklog*float64(work)/float64(n) {
		a.fine = &fineGrid{}
	}
	return a
}

// Round raises the piece's bound with about so much effort. It reports whether more would be of use.
func (a *Ascent) Round(ctx context.Context, effort int64) (more bool) {
	for ; effort > 0 && a.steps < rateSteps && ctx.Err() == nil; effort -= int64(workPerJob * len(a.shares)) {
		a.step()
	}
	return effort <= 0 || ctx.Err() != nil || a.fine != nil && a.raisePrices(ctx, effort)
}

// step tries the present rates. Then it raises those of the late jobs, and lowers the others.
func (a *Ascent) step() {
	runs, priority := a.schedule()
	lateness := make([]float64, len(priority)) // M + p/2 − d, times 2p
	var sum, x, y, product big.Int
	for _, r := range runs { // A run from s to e adds rate · (e − s) · (s + e + p − 2d) / 2 to the bound.
		j, length := &a.piece.Jobs[r.Job], r.End-r.Start
		late := r.Start + r.End + j.Length - 2*j.Due
		sum.Add(&sum, product.Mul(x.SetInt64(-priority[r.Job]*length), y.SetInt64(late)))
		lateness[r.Job] += float64(float64(length) * float64(late))
	}
	if sum.Sign() > 0 {
		a.piece.Raise(sum.Div(sum.Rsh(&sum, 1), x.SetInt64(a.scale)).Int64())
	}

	a.steps++
	pace := ratePace * rateHalving / float64(rateHalving+a.steps)
	for i, late := range lateness { // Both rates and latenesses differ by orders of magnitude, so each step is relative.
		a.usual[i] += (math.Abs(late) - a.usual[i]) / float64(min(a.steps, memorySteps))
		factor := 1 + float64(pace*min(math.Abs(late)/max(a.usual[i], 1), 2)) // No step is more than two paces.
		if late < 0 {
			factor = 1 / factor
		}
		a.shares[i] = min(a.shares[i]*factor, 1)
	}
}

// schedule always runs the released job of the highest rate. A job's priority is minus its rate.
func (a *Ascent) schedule() (runs machine.Schedule, priority []int64) {
	priority = make([]int64, len(a.shares))
	for i, j := range a.piece.Jobs {
		highest := j.Weight * a.scale / j.Length
		priority[i] = -min(int64(a.shares[i]*float64(highest)), highest)
	}
	return machine.ByPriority(a.piece.Jobs, priority), priority
}
