package priced

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"tardy/schedule/internal/chain"
)

// The search looks only at schedules of one form, which some optimum has. Among the optima take
// the one that is best when each job weighs a little more than all later in rank. Give each job
// the later of its due date and its completion as a deadline, and always run the job whose
// deadline is first, ties by rank. In that schedule:
//
//  1. A job is interrupted only by one that is just released, and waits only for jobs released since.
//  2. If a job runs while one of lower rank waits, that one completes after the first is due.
//  3. No job runs while one waits that dominates it.
//  4. Once all are released, a late job that has the most weight for its work runs first.

// A state is the moment at which a job completes.
type state struct {
	cost, time, bound int64
	rewards           int64 // of the jobs that are left, if there are paths
	hash              uint64
	parent, last      int32 // the state before, and the job that completed
	stack, depth      int32 // where its interrupted jobs are, and how many
}

// A held job has begun, or is waiting.
type held struct {
	job  int32
	left int64
}

// A waiter is a job that is released and not complete, with a bound on its bill.
type waiter struct {
	held
	bill, rebate int64
}

// A mover finds the ways on from one state after another.
type mover struct {
	clerk
	paths   *chain.Graph
	limit   int64 // the greatest bound that can still lead to a better order
	waiting []waiter
	stack   []held
	from    *state
	parent  int32
	out     *brood

	// Chains of interruptions can be exponentially many. Each state may try so many, and the
	// brood may take so many bytes. The rest count as dropped.
	ctx                    context.Context
	allowance, tries, room int
}

// gather lists the waiting jobs by rank, given the set of those that have begun. It returns the
// bound of a state at a time, less its cost. The last job to complete may be −1.
func (m *mover) gather(begun []uint64, stack []held, time int64, last int32) int64 {
	count := m.count(time)
	arrived, row, waiting := m.arrived[count*m.words:], m.row(time), m.waiting[:0]
	bound := m.toCome[count] - m.sum[len(m.price)] + m.upTo(time)
	for w, word := range begun {
		for set := arrived[w] &^ word; set != 0; set &= set - 1 {
			j := 64*w + bits.TrailingZeros64(set)
			bill := m.whole(row, j, time)
			waiting, bound = append(waiting, waiter{held{int32(j), m.jobs[j].Length}, bill, 0}), bound+bill
		}
	}
	resume := time
	for _, h := range slices.Backward(stack) {
		bill := m.rest(h, time, resume)
		at, _ := slices.BinarySearchFunc(waiting, h.job, func(w waiter, job int32) int { return int(w.job - job) })
		waiting, bound = slices.Insert(waiting, at, waiter{h, bill, m.rebate(h, resume)}), bound+bill
		resume += h.left
	}
	if m.waiting = waiting; last >= 0 {
		bound += m.penalty(last, time-1, unpayable)
	}
	return bound
}

// penalty is what rule 2 adds to the bills if a job runs at a time. It may stop once that is above most.
func (m *mover) penalty(job int32, time, most int64) (sum int64) {
	due := m.jobs[job].Due
	if due <= time {
		return 0
	}
	k := m.interval(due)
	for _, w := range m.waiting {
		if w.job >= job || sum > most {
			break
		}
		if floor := m.floors[w.job][k] - w.rebate; m.jobs[w.job].Release <= time && floor > w.bill {
			sum += floor - w.bill
		}
	}
	return sum
}

// dominates reports whether a should run in place of b at a time. If b ran, giving a the earliest of
// their joint time would complete it no later than b did, and gain more than b loses.
func (b *book) dominates(a, c held, time int64) bool {
	x, y := &b.jobs[a.job], &b.jobs[c.job]
	return a.left <= c.left && x.Weight >= y.Weight && (a.job < c.job || x.Due < time+c.left && (x.Weight > y.Weight || a.left < c.left))
}

// dominated applies rule 3. The waiting list may have more work for a job than is left, which errs on the safe side.
func (m *mover) dominated(h held, time int64) bool {
	for _, w := range m.waiting {
		if w.left <= h.left && w.job != h.job && m.dominates(w.held, h, time) {
			return true
		}
	}
	return slices.ContainsFunc(m.stack, func(s held) bool { return m.dominates(s, h, time) })
}

// forced applies rule 4, and returns −1 if that does not.
func (m *mover) forced(time int64) int32 {
	if time < m.releases[len(m.releases)-1] {
		return -1
	}
	best := m.waiting[0]
	for _, w := range m.waiting[1:] {
		if m.compareRatios(w.held, best.held) < 0 {
			best = w
		}
	}
	if m.jobs[best.job].Due > time+best.left {
		return -1
	}
	return best.job
}

// expand adds to the brood the states that can follow one.
func (m *mover) expand(s *state, parent int32, begun []uint64, stack []held) {
	m.from, m.parent, m.tries, m.stack = s, parent, 0, append(m.stack[:0], stack...)
	bound := s.cost*m.scale + m.gather(begun, stack, s.time, -1)
	now := moment{s.time, m.upTo(s.time), m.count(s.time)}
	only, top, since := m.forced(s.time), int32(-1), int64(0)
	if len(stack) > 0 {
		h := stack[len(stack)-1]
		top, since = h.job, m.jobs[h.job].Release+m.jobs[h.job].Length-h.left
	}
	for _, w := range m.waiting {
		switch j := &m.jobs[w.job]; {
		case only >= 0 && w.job != only:
		case w.job == top:
			m.stack = m.stack[:len(stack)-1]
			m.run(w, now, bound)
			m.stack = append(m.stack, w.held)
		case w.left == j.Length && j.Release >= since:
			m.run(w, now, bound)
		}
	}
}

// A moment is a time, with the price of all time before it and the number of jobs released by then.
type moment struct {
	time, price int64
	released    int
}

// run lets a job run from a time on: to its end, or until each job that is released before then.
func (m *mover) run(w waiter, now moment, bound int64) {
	j, time, end, next := &m.jobs[w.job], now.time, now.time+w.left, now.released
	cost, rewards, byPath := j.Cost(end), m.from.rewards, int64(0)
	if m.paths != nil { // Then nothing is interrupted.
		rewards -= m.paths.Reward(w.job)
		after := m.paths.After(w.job, end)
		if byPath = (m.from.cost+cost)*m.scale + rewards + after; after == chain.NoPath || byPath > m.limit {
			return
		}
	}
	bound -= w.bill + now.price
	whole := bound + cost*m.scale + m.upTo(end)
	if whole > m.limit && (next == len(m.releases) || m.releases[next] >= end) || m.dominated(w.held, time) {
		return
	}
	var penalty int64
	if least := bound + w.bill + now.price; time == m.from.time { // Later, the bills of the waiting list are out of date.
		if penalty = m.penalty(w.job, time, m.limit-least); least+penalty > m.limit {
			return
		}
	}
	until := end
	for ; next < len(m.releases) && m.releases[next] < until; next++ {
		at, urgent := m.releases[next], m.arrivals[next]
		rest, arrival := held{w.job, end - at}, waiter{held{urgent, m.jobs[urgent].Length}, m.floors[urgent][0], 0}
		if !m.dominates(rest, arrival.held, at) {
			if own := bound + m.upTo(at) + m.rest(rest, at, at); own+penalty <= m.limit && m.mayTry(own+penalty) {
				m.stack = append(m.stack, rest)
				m.run(arrival, moment{at, m.upTo(at), m.count(at)}, own)
				m.stack = m.stack[:len(m.stack)-1]
			}
		}
		if m.dominates(arrival.held, rest, at) {
			until, whole = at+1, unpayable
		}
	}
	if whole+penalty <= m.limit {
		m.out.add(state{cost: m.from.cost + cost, time: end, bound: max(whole+penalty, byPath), rewards: rewards,
			hash: m.from.hash ^ scatter(uint64(w.job)), parent: m.parent, last: w.job}, m.stack)
	}
	if m.out.bytes() > m.room {
		m.out.dropped = min(m.out.dropped, m.out.trim(len(m.out.states), m.room/2))
		m.limit = min(m.limit, m.out.dropped-1)
	}
}

// mayTry counts an interruption that has a bound against the allowance.
func (m *mover) mayTry(bound int64) bool {
	if m.tries++; m.tries%256 == 0 && m.ctx.Err() != nil {
		m.tries = m.allowance + 1
	}
	if m.tries > m.allowance {
		m.out.dropped = min(m.out.dropped, bound)
	}
	return m.tries <= m.allowance
}

// scatter is the finishing step of SplitMix64.
func scatter(x uint64) uint64 {
	x = (x + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// allLate is the exact cost of the waiting jobs, if they are all that is left, have not begun, and
// are all late. Otherwise it is 0.
func (m *mover) allLate(begun []uint64, time int64) (cost int64) {
	if time < m.releases[len(m.releases)-1] || slices.ContainsFunc(m.waiting, func(w waiter) bool { return m.jobs[w.job].Due > time+w.left }) {
		return 0
	}
	for _, j := range m.byRatio {
		if begun[j/64]&(1<<(j%64)) == 0 {
			time += m.jobs[j].Length
			cost += m.jobs[j].Cost(time)
		}
	}
	return cost
}

// compareRatios is negative if a has more weight for its work than c.
func (b *book) compareRatios(a, c held) int {
	high, low := bits.Mul64(uint64(b.jobs[c.job].Weight), uint64(a.left))
	otherHigh, otherLow := bits.Mul64(uint64(b.jobs[a.job].Weight), uint64(c.left))
	if high != otherHigh {
		return cmp.Compare(high, otherHigh)
	}
	return cmp.Compare(low, otherLow)
}
