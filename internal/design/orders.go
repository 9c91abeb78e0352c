package design

import (
	"cmp"
	"slices"

	"tardy/schedule"
)

// An Order is a way to list an instance's jobs for a solver.
type Order struct {
	Name string
	// Label says what was done to an instance that ascending order is compared with.
	Label string

	sort     func([]schedule.Job) // from the list by release, which settles ties; nil leaves that list
	backward bool                 // the sorted list is turned round
	random   bool
}

var orders = slices.Concat(
	[]Order{
		{Name: Asc},
		{Name: Desc, Label: "jobs reversed", backward: true}, // Eqs. (5) and (7).
		{Name: Shuffled, Label: "jobs shuffled", random: true},
		{Name: Repeat, Label: "solved again"},
		{Name: Reseeded, Label: "another seed"},
	},
	bothWays("due", "by due date", by(func(j schedule.Job) int64 { return j.Due })),
	bothWays("slack", "by slack", by(func(j schedule.Job) int64 { return j.Due - j.Release - j.Length })),
	bothWays("length", "by length", by(func(j schedule.Job) int64 { return j.Length })),
	bothWays("weight", "by weight", by(func(j schedule.Job) int64 { return j.Weight })),
	bothWays("finish", "by likely finish", byLikelyFinish),
)

// Orders lists the names of all orders.
var Orders = func() (names []string) {
	for _, o := range orders {
		names = append(names, o.Name)
	}
	return names
}()

// bothWays gives an order, and its very list backwards.
func bothWays(name, label string, sort func([]schedule.Job)) []Order {
	return []Order{
		{Name: name, Label: label, sort: sort},
		{Name: name + "-desc", Label: label + ", reversed", sort: sort, backward: true},
	}
}

// OrderOf returns the order of that name. One that is not among [Orders] lists the jobs as [Asc] does.
func OrderOf(name string) Order {
	if i := slices.Index(Orders, name); i >= 0 {
		return orders[i]
	}
	return Order{Name: name}
}

// Arrange puts jobs that are listed by ascending release in this order. Only a random order calls shuffle.
func (o Order) Arrange(jobs []schedule.Job, shuffle func()) {
	if o.sort != nil {
		o.sort(jobs)
	}
	if o.backward {
		slices.Reverse(jobs)
	}
	if o.random {
		shuffle()
	}
}

// Returned43 reports whether a solve in this order returned schedule (43), which runs each job whole in order of
// release. slots has the job of each slot, numbered as listed from 1, or 0 for idle time. The answer is known
// only in an order whose numbers show the order of release, whatever the slots are.
func (o Order) Returned43(slots []int) (returned, known bool) {
	if o.sort != nil || o.random {
		return false, false
	}
	busy := slices.DeleteFunc(slices.Clone(slots), func(job int) bool { return job == 0 })
	if o.backward {
		slices.Reverse(busy)
	}
	return slices.IsSorted(busy), true
}

func by(key func(schedule.Job) int64) func([]schedule.Job) {
	return func(jobs []schedule.Job) {
		slices.SortStableFunc(jobs, func(a, b schedule.Job) int { return cmp.Compare(key(a), key(b)) })
	}
}

// byLikelyFinish lists the jobs as they finish under the rule of the modified due date: in each slot the machine
// runs the released job with the least max(due date, now + time left), and of those the one with the least left.
func byLikelyFinish(jobs []schedule.Job) {
	var finished []schedule.Job
	ran := make([]int64, len(jobs))
	left := func(j int) int64 { return jobs[j].Length - ran[j] }
	for now := int64(0); len(finished) < len(jobs); now++ {
		modifiedDue := func(j int) int64 { return max(jobs[j].Due, now+left(j)) }
		next := -1
		for j, job := range jobs {
			ready := job.Release <= now && left(j) > 0
			if ready && (next < 0 || cmp.Or(modifiedDue(j)-modifiedDue(next), left(j)-left(next)) < 0) {
				next = j
			}
		}
		if next < 0 {
			continue // The machine is idle.
		}
		if ran[next]++; left(next) == 0 {
			finished = append(finished, jobs[next])
		}
	}
	copy(jobs, finished)
}
