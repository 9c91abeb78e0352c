package beam

import (
	"context"
	"math/bits"
	"slices"

	"tardy/schedule/internal/chain"
	"tardy/schedule/internal/lagrange"
)

// A forward is the expander that goes from the first completion to the last. Its jobs are known by rank.
type forward struct {
	ctx      context.Context // once it has ended, successors are missing, and the pass must not use the rest
	instance *Instance
	rules    rules
	table    *lagrange.Table
	chain    *chain.Graph // may be nil
	bounder  bounder

	out         *output
	parent      *state
	parentIndex int32
	parentBound int64 // by the bills of the bounder's waiting list

	// These describe the way from the parent to the present moment.
	stack []task // the interrupted jobs
	way   []mark // the parent's marks, and one for each run since
	tries int    // the interruptions tried on all ways from the parent

	marks []mark // room for those of a successor
}

func newForward(ctx context.Context, s *Search, width int) *forward {
	jobs, r := len(s.Instance.Jobs), rules{instance: s.Instance, off: s.off}
	cacheBits := min(maxCacheBits, jobs, bits.Len(uint(4*width*jobs))) // no more than the pass can use
	return &forward{ctx: ctx, instance: s.Instance, rules: r, table: s.Table, chain: s.Chain, bounder: newBounder(ctx, r, s.Table, cacheBits)}
}

func (e *forward) tighten(from *pool, s *state, parentDone jobSet, cutoff int64) {
	e.bounder.tighten(from, s, parentDone, cutoff)
	if e.chain != nil && s.bound <= cutoff && e.missesChain(s.time) {
		s.bound = lagrange.Infinity
	}
}

// missesChain reports whether a waiting job can no longer complete at any time that the chain allows.
// The chain's own bound does not see that, since a path need not take every job.
func (e *forward) missesChain(time int64) bool {
	for i := range e.bounder.waiting {
		w := &e.bounder.waiting[i]
		if max(time+w.task.left, w.after+1) > e.chain.Latest(w.task.job) {
			return true
		}
	}
	return false
}

// A moment is a point on the way from a state to a successor.
type moment struct {
	time     int64
	released int // the number of jobs released by then
	// paid is the cost so far plus the bills of the jobs that are left. Less price, it is the moment's bound.
	paid  int64
	price int64 // of all the time from then on
}

// A stint is a task that runs from some moment, for as long as nothing interrupts it.
type stint struct {
	job    int32
	end    int64 // at which it would complete
	others int64 // the moment's paid, without this job's bill
	// surcharge is what the others' bills rise by because it runs, by rule 2.
	surcharge int64
}

// expand tries each job that may run next. Say that a is 5 long and the only one waiting at time 0, and
// that b arrives at 2 and c at 3. Then the successors are: a complete at 5; b complete, with 3 left of a;
// c complete, with 2 left of a; and c complete, with a and then b on the stack. run and interrupt call
// each other to reach the last three.
func (e *forward) expand(l *layer, index int32, out *output) {
	s := &l.pool.states[index]
	stack := l.pool.stackOf(s)
	e.out, e.parent, e.parentIndex, e.tries = out, s, index, 0
	e.stack = append(e.stack[:0], stack...)
	e.way = append(e.way[:0], l.pool.marksOf(s)...)
	e.parentBound = e.bounder.visit(&l.pool, s, l.done(index))
	now := moment{time: s.time, released: e.instance.releasedBy(s.time), price: e.table.PriceFrom(s.time)}
	now.paid = e.parentBound + now.price

	// If the forced job lies inside the stack, rules 1 and 4 leave no successor at all.
	forced := e.rules.forced(e.bounder.waiting, s.time, now.released)
	if forced != noJob {
		now.released = len(e.instance.Jobs) // No arrival may interrupt it.
	}
	earliestRelease := e.rules.earliestRelease(stack)
	top := int32(noJob)
	if len(stack) > 0 {
		top = stack[len(stack)-1].job
	}
	for i := range e.bounder.waiting {
		w := &e.bounder.waiting[i]
		if forced != noJob && w.task.job != forced {
			continue
		}
		// By rule 1, the top of the stack goes on, or a job begins.
		if w.task.job == top {
			e.pop()
			e.run(w, &now)
			e.push(w.task)
		} else if j := &e.instance.Jobs[w.task.job]; w.task.left == j.Length && j.Release >= earliestRelease {
			e.run(w, &now)
		}
	}
}

func (e *forward) push(t task) { e.stack = append(e.stack, t) }
func (e *forward) pop()        { e.stack = e.stack[:len(e.stack)-1] }

// run lets a waiting job run from a moment on: to its end, which gives a successor, or until it is interrupted.
func (e *forward) run(w *waiter, now *moment) {
	own := stint{job: w.task.job, end: now.time + w.task.left, others: now.paid - w.bill}
	cost := e.instance.Jobs[own.job].Cost(own.end)
	rewards, chainBound := e.chainBound(own.job, own.end, e.parent.cost+cost)
	if chainBound > e.out.wanted {
		return
	}

	// The quick bound: the job's real cost takes the place of its bill, and the other bills stay as they are.
	quick := own.others + cost*e.table.Scale() - e.table.PriceFrom(own.end)
	mayComplete := quick <= e.out.wanted && own.end > w.after
	meetsRelease := now.released < len(e.instance.releases) && e.instance.releases[now.released] < own.end
	if !mayComplete && !meetsRelease {
		return
	}
	if now.time == e.parent.time { // For a job that interrupts, mayInterrupt has made these two checks.
		own.surcharge = e.bounder.surcharge(own.job, now.time, e.out.wanted-e.parentBound)
		if e.parentBound+own.surcharge > e.out.wanted || e.dominated(w.task, now.time) {
			return
		}
	}

	if meetsRelease {
		mayComplete = e.interrupt(own, now.released) && mayComplete
	}
	if bound := max(quick+own.surcharge, chainBound); mayComplete && bound <= e.out.wanted {
		e.out.add(state{
			cost: e.parent.cost + cost, time: own.end, bound: bound, rewards: rewards,
			hash: e.parent.hash ^ scatter(uint64(own.job)), parent: e.parentIndex, last: own.job,
		}, e.stack, e.marksAt(mark{own.job, own.end}))
	}
}

// interrupt lets each job that arrives during a stint take over, beginning with the arrival next.
// It reports whether rule 3 also lets the stint go on to its end.
func (e *forward) interrupt(running stint, next int) (mayComplete bool) {
	in, until := e.instance, running.end
	mayComplete = true
	for ; next < len(in.releases) && in.releases[next] < until; next++ {
		if e.ctx.Err() != nil {
			return false
		}
		at := in.releases[next]
		rest, arrival := task{running.job, running.end - at}, in.whole(in.arrivals[next])
		if e.mayInterrupt(arrival, rest, at) {
			e.takeOver(arrival, running, at)
		}
		if e.rules.dominates(arrival, rest, at) {
			until, mayComplete = at+1, false // Only others that arrive at the same time are still to be tried.
		}
	}
	return mayComplete
}

// mayInterrupt applies rules 2 and 3 to an arrival. That is cheaper than a bill for what it interrupts.
func (e *forward) mayInterrupt(arrival, rest task, at int64) bool {
	slack := e.out.wanted - e.parentBound
	return !e.rules.dominates(rest, arrival, at) && e.bounder.surcharge(arrival.job, at, slack) <= slack && !e.dominated(arrival, at)
}

// takeOver puts what is left of a stint on the stack, and runs an arrival.
func (e *forward) takeOver(arrival task, running stint, at int64) {
	rest := task{running.job, running.end - at}
	now := moment{time: at, price: e.table.PriceFrom(at)}
	now.paid = running.others + e.bounder.reader.RemainderBill(lagrange.Remainder{Job: rest.job, Left: rest.left, Resume: at}, at)
	if bound := now.paid + running.surcharge - now.price; bound > e.out.wanted || !e.mayTry(bound) {
		return
	}
	now.released = e.instance.releasedBy(at)
	e.push(rest)
	e.way = append(e.way, mark{rest.job, at})
	e.run(&waiter{task: arrival, bill: e.table.Bill(arrival.job)}, &now)
	e.way = e.way[:len(e.way)-1]
	e.pop()
}

// marksAt returns those of the successor whose way ends with a mark.
func (e *forward) marksAt(last mark) []mark {
	marks := e.marks[:0]
	for _, m := range e.way {
		marks = withMark(marks, m)
	}
	e.marks = withMark(marks, last)
	return e.rules.binding(e.marks, last.time)
}

// chainBound is the bound of package chain once a job has completed, with the rewards of the jobs
// that are then left. There is a chain only without releases, and so without interruptions.
func (e *forward) chainBound(job int32, end, cost int64) (rewards, bound int64) {
	if e.chain == nil {
		return 0, 0
	}
	after := e.chain.After(job, end)
	if after == chain.NoPath {
		return 0, lagrange.Infinity
	}
	rewards = e.parent.rewards - e.chain.Reward(job)
	return rewards, cost*e.table.Scale() + rewards + after
}

// dominated applies rule 3 to a task that would run at a time. The waiting list is the parent's, so it
// may lack a job or have more work for it than is left. Both only make the rule apply less often.
func (e *forward) dominated(t task, time int64) bool {
	for i := range e.bounder.waiting {
		other := e.bounder.waiting[i].task
		if other.left <= t.left && other.job != t.job && e.rules.dominates(other, t, time) {
			return true
		}
	}
	return slices.ContainsFunc(e.stack, func(other task) bool { return e.rules.dominates(other, t, time) })
}

// mayTry counts an interruption that has a bound against the parent's allowance.
func (e *forward) mayTry(bound int64) bool {
	e.tries++
	if e.tries > e.out.maxTries {
		e.out.pool.drop(bound)
		return false
	}
	return true
}
