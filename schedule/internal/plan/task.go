package plan

import (
	"context"
	"slices"

	"tardy/schedule/internal/aside"
	"tardy/schedule/internal/coarse"
	"tardy/schedule/internal/fluid"
	"tardy/schedule/internal/general"
	"tardy/schedule/internal/local"
	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/recurrence"
	"tardy/schedule/internal/split"
)

// A task is a part that takes rounds of work.
type task struct {
	part split.Part
	*machine.Piece
	effort int64 // of the next round
	stuck  bool  // whether more rounds would gain nothing
	// Each of these is nil while there is no use for it.
	levels *coarse.Levels
	fluid  *fluid.Ascent
	split  *aside.Split
	short  *plan // of the split's short jobs
	solver *general.Solver
}

// Efforts are in the units of a [machine.Budget].
const (
	// A round's local search gets the effort over warmUpDivisor, up to maxWarmUp. The beam search soon finds better orders.
	warmUpDivisor, maxWarmUp = 8, 1 << 21
	// patience is the effort from which a round that gains nothing ends the work on a task whose methods cannot grow.
	patience = 1 << 29
)

// newTask gives the part a first order, however little time there is.
func newTask(ctx context.Context, part split.Part) *task {
	t := &task{part: part, Piece: machine.NewPiece(part.Jobs), effort: firstEffort}
	t.Offer(local.Dispatch(ctx, t.Jobs))
	if ctx.Err() == nil {
		t.Raise(local.PairingBound(ctx, t.Jobs, machine.Plain))
	}
	if ctx.Err() == nil {
		t.Offer(machine.ByDue(t.Jobs))
	}
	return t
}

const (
	// fewJobs is the most, over all tasks, that get only the search. Their searches soon have first prices,
	// and often end before other methods would have paid for themselves. It is less than [general.MaxJobs].
	fewJobs = 500
	// Before a search, the finest level has an interval for so many jobs. A finer one would hold the search up.
	jobsPerInterval = 4
)

// addMethods gives every task the methods for large instances, unless the jobs are few.
func addMethods(ctx context.Context, tasks []*task) {
	jobs := 0
	for _, t := range tasks {
		jobs += len(t.Jobs)
	}
	if jobs <= fewJobs {
		return
	}
	for _, t := range tasks {
		finest := len(t.Jobs)
		if len(t.Jobs) <= general.MaxJobs {
			finest /= jobsPerInterval
		}
		t.levels, t.fluid, t.split = coarse.New(t.Piece, finest), fluid.New(t.Piece), aside.Find(ctx, t.Jobs)
		if t.split != nil {
			t.short = newPlan(ctx, machine.Pick(t.Jobs, t.split.Short))
		}
	}
}

// gap is the most that more work could gain, in the instance's units of cost.
func (t *task) gap() int64 { return (t.Cost - t.Bound) * t.Grain }

// work is that of the next round. A piece too large to search gets the effort once for each [general.MaxJobs] of its jobs.
func (t *task) work() int64 { return t.effort * int64(max(1, len(t.Jobs)/general.MaxJobs)) }

// attack works on the task for one round.
func (t *task) attack(ctx context.Context) {
	n, gap, work := int64(len(t.Jobs)), t.gap(), t.work()
	grows := true
	switch {
	case n <= recurrence.MaxJobs && work >= n<<n/8: // Its n · 2ⁿ steps are cheap: eight to a unit of effort.
		table := recurrence.New(t.Jobs)
		t.Accept(table.Order(), table.Optimum())
		t.Raise(table.Optimum())
		t.Nodes += 1 << n
	case t.short != nil && t.withoutLong(ctx, work):
	case n <= general.MaxJobs:
		grows = t.search(ctx, t.flow(ctx, work))
	default:
		grows = t.refine(ctx, t.flow(ctx, work))
	}
	t.stuck = !grows && t.effort >= patience && t.gap() == gap
	if t.Proved() || t.stuck {
		t.levels, t.fluid, t.short, t.solver = nil, nil, nil, nil
	}
	t.effort = min(3*t.effort, lastEffort)
}

// withoutLong is a round for the short jobs alone. It reports whether that is enough: whether they have most of the gap.
func (t *task) withoutLong(ctx context.Context, work int64) (enough bool) {
	for work > 0 && len(t.short.open) > 0 && ctx.Err() == nil {
		work -= t.short.advance(ctx)
	}
	best, gap := t.short.outcome()
	order := machine.SortedBy(len(best.Priority), func(j int) int64 { return best.Priority[j] })
	t.Offer(append(machine.Pick(t.split.Short, order), t.split.Long...))
	t.Raise(best.Bound + t.split.Extra)
	return len(t.short.open) > 0 && 2*gap >= t.Cost-t.Bound
}

// flow is a round of the fluid bound, if the task has one, and polishes the best order. It returns the effort
// for the other methods. They get little while that bound rises, unless it leaves a wide gap.
func (t *task) flow(ctx context.Context, effort int64) (others int64) {
	const polishDivisor, othersDivisor, wideDivisor = 2, 16, 5
	if t.fluid == nil || !t.fluid.Round(ctx, effort) {
		t.fluid = nil
		return effort
	}
	local.Polish(t.Piece, slices.Clone(t.Order), &machine.Budget{Ctx: ctx, Left: effort / polishDivisor})
	if t.Cost-t.Bound > t.Cost/wideDivisor {
		return effort
	}
	return effort / othersDivisor
}

// search is a round of the beam search. While that waits for its first prices, the coarse levels give orders and
// bounds in its place. It reports whether a later round could make a wider pass.
func (t *task) search(ctx context.Context, effort int64) (grows bool) {
	if t.solver == nil {
		t.solver = general.New(t.Piece)
	}
	local.Improve(t.Piece, &machine.Budget{Ctx: ctx, Left: min(effort/warmUpDivisor, maxWarmUp)})
	if t.Proved() || ctx.Err() != nil {
		return true
	}
	grows = t.solver.Round(ctx, effort)
	if t.solver.Priced() || t.levels != nil && !t.levels.Round(ctx, effort) {
		t.levels = nil
	}
	return grows
}

// refine is a round for a piece that is too large to search. It reports whether there is a level still to get through.
func (t *task) refine(ctx context.Context, effort int64) (grows bool) {
	if t.levels.Round(ctx, effort) {
		return true
	}
	local.Improve(t.Piece, &machine.Budget{Ctx: ctx, Left: effort})
	return false
}
