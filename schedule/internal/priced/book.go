package priced

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"tardy/schedule/internal/machine"
)

// A book has a piece's jobs as the search wants them, and their bills under one tariff.
//
// Jobs are numbered by rank: due date first, then the heavier, then the shorter.
type book struct {
	*tariff
	jobs    []machine.Job
	index   []int // of each job in the piece
	byRatio []int // the jobs with the most weight for their length first
	end     int64
	words   int // in a set of jobs

	arrivals []int32  // the jobs by release
	releases []int64  // of those
	arrived  []uint64 // for each count of arrivals, the set of those jobs
	toCome   []int64  // for each count of arrivals, the sum of the others' bills

	floors [][]int64 // for each job and interval, its least bill if it completes then or later
	// bills has a row for every few times, with each job's least bill if it has not begun by
	// then. They are filled in when needed, as one more than their value.
	bills    []atomic.Int64
	rowShift int
}

const maxBills = 4 << 20

// newBook returns nil if ctx ends.
func newBook(ctx context.Context, jobs []machine.Job, t *tariff) *book {
	n := len(jobs)
	b := &book{tariff: t, index: machine.Identity(n), end: machine.EndOf(jobs), words: (n + 63) / 64,
		arrivals: make([]int32, n), toCome: make([]int64, n+1), floors: make([][]int64, n)}
	slices.SortStableFunc(b.index, func(i, j int) int {
		return cmp.Or(cmp.Compare(jobs[i].Due, jobs[j].Due), cmp.Compare(jobs[j].Weight, jobs[i].Weight), cmp.Compare(jobs[i].Length, jobs[j].Length))
	})
	b.jobs = machine.Pick(jobs, b.index)
	for rank, i := range b.index {
		b.arrivals[i] = int32(rank)
	}
	b.byRatio = machine.Identity(n)
	slices.SortFunc(b.byRatio, func(i, j int) int {
		return b.compareRatios(held{int32(i), b.jobs[i].Length}, held{int32(j), b.jobs[j].Length})
	})
	var baskets [machine.MaxWorkers]basket
	if !machine.Spread(ctx, n, int64(n*len(t.price)), func(worker, j int) {
		floor, own := slices.Repeat([]int64{unpayable}, len(t.price)), baskets[worker]
		if job := b.jobs[j]; job.Release >= t.calm {
			s := t.newSlide(job, b.end-job.Length)
			for k := len(floor) - 1; k >= 0; k-- {
				s.downTo(max(job.Release, t.edges[k]-job.Length))
				floor[k] = s.bill
			}
		} else {
			t.shop(order{Job: job, until: b.end, trace: floor}, &own)
		}
		for k := len(floor) - 2; k >= 0; k-- {
			floor[k] = min(floor[k], floor[k+1])
		}
		b.floors[j], baskets[worker] = floor, own
	}) {
		return nil
	}
	b.arrived = make([]uint64, (n+1)*b.words)
	for i, j := range b.arrivals {
		b.releases = append(b.releases, jobs[i].Release)
		set := b.arrived[(i+1)*b.words:][:b.words]
		copy(set, b.arrived[i*b.words:])
		set[j/64] |= 1 << (j % 64)
	}
	for i := n - 1; i >= 0; i-- {
		b.toCome[i] = b.toCome[i+1] + b.floors[b.arrivals[i]][0]
	}
	for b.end>>b.rowShift >= int64(min(maxBills/n, 4*len(t.price))) {
		b.rowShift++
	}
	b.bills = make([]atomic.Int64, n*int(b.end>>b.rowShift+1))
	return b
}

// count is the number of jobs that are released by a time.
func (b *book) count(time int64) int {
	if time >= b.releases[len(b.releases)-1] {
		return len(b.releases)
	}
	n, _ := slices.BinarySearch(b.releases, time+1)
	return n
}

// A clerk works out bills for one worker.
type clerk struct {
	*book
	basket   basket
	memo     []remainder
	memoBits int
}

// A remainder is the least bill for what is left of a job, from the time of any of some rows on.
type remainder struct {
	job, from, to int32
	left, bill    int64
}

// row returns the bills at a time, for [clerk.whole].
func (b *book) row(time int64) []atomic.Int64 {
	return b.bills[int(time>>b.rowShift)*len(b.jobs):][:len(b.jobs)]
}

// whole is a bound on the bill of a job that has not begun by a time.
func (c *clerk) whole(row []atomic.Int64, job int, time int64) int64 {
	if bill := row[job].Load(); bill != 0 {
		return bill - 1
	}
	return c.fill(job, time)
}

// fill also serves other rows, where that is cheap.
func (c *clerk) fill(job int, time int64) int64 {
	j, own := c.jobs[job], time>>c.rowShift
	if own<<c.rowShift >= c.calm {
		s := c.newSlide(j, c.end-j.Length)
		for row := (c.end - j.Length) >> c.rowShift; row >= 0 && row<<c.rowShift >= c.calm; row-- {
			s.downTo(max(j.Release, row<<c.rowShift))
			c.bills[int(row)*len(c.jobs)+job].Store(s.bill + 1)
		}
		return c.row(time)[job].Load() - 1
	}
	j.Release = max(j.Release, own<<c.rowShift)
	o := order{Job: j, until: c.end, floor: c.floors[job], prospect: c.prospects[c.rate(j)]}
	bill, completion := c.shop(o, &c.basket)
	last := max(time, c.openUntil(o, completion, &c.basket))
	for row := time >> c.rowShift; row <= last>>c.rowShift; row++ {
		c.bills[int(row)*len(c.jobs)+job].Store(bill + 1)
	}
	return bill
}

// rebate is what a job would pay for the earliest time in which it could have done its work so far.
// resume is a time in the phase in which it goes on.
func (b *book) rebate(h held, resume int64) (price int64) {
	j := &b.jobs[h.job]
	if b.period == 0 {
		return b.upTo(j.Release+j.Length-h.left) - b.upTo(j.Release)
	}
	for time := j.Release; time < j.Release+j.Length; time++ {
		if !b.wants(h.left, resume, time) {
			price += b.price[time]
		}
	}
	return price
}

// rest is a bound on the bill for what is left of a job that has begun.
func (c *clerk) rest(h held, time, resume int64) int64 {
	job, left := h.job, h.left
	if c.period > 0 {
		left += resume % c.period * c.period // The phase is part of the key.
	}
	if c.memo == nil {
		c.memo = make([]remainder, 1<<c.memoBits)
	}
	row := int32(time >> c.rowShift)
	m := &c.memo[(uint64(job)<<32^uint64(left))*0x9e3779b97f4a7c15>>40&uint64(len(c.memo)-1)]
	if m.job == job && m.left == left && m.from <= row && row <= m.to {
		return m.bill
	}
	own := &c.memo[(uint64(job)<<40^uint64(row+1)<<20^uint64(left))*0x9e3779b97f4a7c15>>40&uint64(len(c.memo)-1)]
	if own.job != job || own.left != left || own.from != row {
		j := c.jobs[job]
		o := order{Job: j, until: c.end, floor: c.floors[job], rebate: c.rebate(h, resume), resume: resume, prospect: c.prospects[c.rate(j)]}
		o.Release, o.Length = max(j.Release+j.Length-h.left, int64(row)<<c.rowShift), h.left
		bill, completion := c.shop(o, &c.basket)
		*own = remainder{job, row, row, left, bill}
		if completion-o.Release > 8*h.left { // Then the same choice is likely to stay open for long.
			own.to = max(row, int32(c.openUntil(o, completion, &c.basket)>>c.rowShift))
			*m = *own
		}
	}
	return own.bill
}
