// Package plan gives each part of an instance to the method that suits it, and shares the
// time among those that need a search.
package plan

import (
	"context"
	"math"
	"sync"

	"tardy/schedule/internal/equal"
	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/recurrence"
	"tardy/schedule/internal/split"
)

// An Outcome is the best order that was found, as each job's place in it.
type Outcome struct {
	Priority     []int64
	Bound, Nodes int64
}

// Efforts are in the units of a [machine.Budget].
const (
	firstEffort = 1 << 17 // of the first round: about a millisecond
	batchWork   = 1 << 26 // from which no more rounds join a batch. So only one is large enough to need much memory.
	lastEffort  = 1 << 50 // beyond any time limit, and short of overflow
)

// maxKept is the number of jobs whose searches may stay in memory between rounds.
const maxKept = 30_000

// Run orders jobs that are sorted by release. progress may be nil.
func Run(ctx context.Context, jobs []machine.Job, progress func(cost, bound int64)) Outcome {
	p := newPlan(ctx, jobs)
	if progress != nil && p.tasks != nil {
		watch(p.tasks, p.settled.Bound, progress)
	}
	for len(p.open) > 0 && ctx.Err() == nil {
		p.advance(ctx)
	}
	o, _ := p.outcome()
	return o
}

// A plan is the work on one instance.
type plan struct {
	settled Outcome // of the parts that need no task
	tasks   []*task
	open    machine.Heap // the tasks that need more rounds, the most urgent first
}

func newPlan(ctx context.Context, jobs []machine.Job) *plan {
	p := &plan{settled: Outcome{Priority: make([]int64, len(jobs))}}
	for _, j := range jobs {
		p.settled.Bound += j.Cost(j.Release + j.Length) // No order can avoid this; the parts count the rest.
	}
	for _, part := range split.Parts(ctx, jobs, p.settled.Priority) {
		if !p.settled.settle(ctx, part) {
			p.tasks = append(p.tasks, newTask(ctx, part))
			p.enqueue(len(p.tasks) - 1)
		}
	}
	addMethods(ctx, p.tasks)
	return p
}

// enqueue ranks an open task by its gap over the work of its next round. That work grows, so a hard task cannot starve the others.
func (p *plan) enqueue(index int) {
	if t := p.tasks[index]; !t.Proved() && !t.stuck {
		urgency := float64(t.gap()) / float64(t.work())
		p.open.Push(machine.Entry{Key: -int64(math.Float64bits(urgency)), Job: index}) // Positive floats sort as their bits do.
	}
}

// advance gives the most urgent tasks a round each, side by side, and returns about how much work that was.
func (p *plan) advance(ctx context.Context) (work int64) {
	var batch []int
	for len(p.open) > 0 && work < batchWork {
		index := p.open.Pop().Job
		batch, work = append(batch, index), work+p.tasks[index].work()
	}
	machine.Spread(ctx, len(batch), work, func(_, k int) { p.tasks[batch[k]].attack(ctx) })
	for _, index := range batch {
		p.enqueue(index)
	}
	if len(p.open) > 1 {
		p.shed(0)
	}
	return work
}

// shed keeps memory from growing with the number of tasks. It adds the jobs that have a search to a count.
func (p *plan) shed(kept int) int {
	for _, t := range p.tasks {
		if t.short != nil {
			kept = t.short.shed(kept)
		}
		if t.solver != nil {
			t.solver.Shed()
			if kept += len(t.Jobs); kept > maxKept { // The later searches start each round anew.
				t.solver = nil
			}
		}
	}
	return kept
}

// outcome is the best so far, and its cost less its bound. Its priorities are valid until the next call.
func (p *plan) outcome() (o Outcome, gap int64) {
	o = p.settled
	for _, t := range p.tasks {
		o.place(t.part, t.Order)
		o.Bound, o.Nodes, gap = o.Bound+t.Bound*t.Grain, o.Nodes+t.Nodes, gap+t.gap()
	}
	return o, gap
}

func (o *Outcome) place(part split.Part, order []int) {
	for k, j := range order {
		o.Priority[part.Index[j]] = int64(part.Place + k)
	}
}

// settle deals with a part that needs no search, and reports whether it is one.
func (o *Outcome) settle(ctx context.Context, part split.Part) bool {
	switch jobs := part.Jobs; {
	case machine.Uniform(jobs):
		order, cost := equal.Order(ctx, jobs)
		o.place(part, order)
		o.Bound += cost
	case len(jobs) <= split.Few && ctx.Err() != nil:
		o.place(part, machine.ByDue(jobs))
	case len(jobs) <= split.Few:
		t := recurrence.New(jobs)
		o.place(part, t.Order())
		o.Bound, o.Nodes = o.Bound+t.Optimum(), o.Nodes+1<<len(jobs)
	default:
		return false
	}
	return true
}

// watch keeps the totals of the tasks and of what is settled.
func watch(tasks []*task, settled int64, progress func(cost, bound int64)) {
	var turn sync.Mutex
	cost, bound := settled, settled
	for _, t := range tasks {
		ownCost, ownBound := t.Cost, t.Bound
		cost, bound = cost+ownCost*t.Grain, bound+ownBound*t.Grain
		t.Changed = func() {
			turn.Lock()
			defer turn.Unlock()
			cost, bound = cost+(t.Cost-ownCost)*t.Grain, bound+(t.Bound-ownBound)*t.Grain
			ownCost, ownBound = t.Cost, t.Bound
			progress(cost, bound)
		}
	}
	progress(cost, bound)
}
