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

	key      func(jobs []schedule.Job) []int64 // what the jobs are sorted by, with ties by release; nil is release alone
	backward bool                              // the sorted list is turned round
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
	bothWays("due", "by due date", each(func(j schedule.Job) int64 { return j.Due })),
	bothWays("slack", "by slack", each(func(j schedule.Job) int64 { return j.Due - j.Release - j.Length })),
	bothWays("length", "by length", each(func(j schedule.Job) int64 { return j.Length })),
	bothWays("weight", "by weight", each(func(j schedule.Job) int64 { return j.Weight })),
	bothWays("finish", "by likely finish", likelyFinishes),
)

// Orders lists the names of all orders.
var Orders = func() (names []string) {
	for _, o := range orders {
		names = append(names, o.Name)
	}
	return names
}()

// bothWays gives the order that lists the least key first, and that very list backwards.
func bothWays(name, label string, key func([]schedule.Job) []int64) []Order {
	return []Order{
		{Name: name, Label: label, key: key},
		{Name: name + "-desc", Label: label + ", reversed", key: key, backward: true},
	}
}

// OrderOf returns the order of that name. One that is not among [Orders] lists the jobs as [Asc] does.
func OrderOf(name string) Order {
	if i := slices.Index(Orders, name); i >= 0 {
		return orders[i]
	}
	return Order{Name: name}
}

// List lists jobs that are given by ascending release. Only a random order calls shuffle.
func (o Order) List(jobs []schedule.Job, shuffle func(n int, swap func(a, b int))) []schedule.Job {
	places := make([]int, len(jobs))
	for i := range places {
		places[i] = i
	}
	if o.key != nil {
		keys := o.key(jobs)
		slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	}
	if o.backward {
		slices.Reverse(places)
	}
	if o.random {
		shuffle(len(places), func(a, b int) { places[a], places[b] = places[b], places[a] })
	}
	listed := make([]schedule.Job, len(jobs))
	for i, place := range places {
		listed[i] = jobs[place]
	}
	return listed
}

// Returned43 reports whether a solve in this order returned schedule (43), which runs each job whole in order of
// release. slots has the job of each slot, numbered as listed from 1, or 0 for idle time. The answer is known
// only in an order whose numbers show the order of release, whatever the slots are.
func (o Order) Returned43(slots []int) (returned, known bool) {
	if o.key != nil || o.random {
		return false, false
	}
	busy := slices.DeleteFunc(slices.Clone(slots), func(job int) bool { return job == 0 })
	if o.backward {
		slices.Reverse(busy)
	}
	return slices.IsSorted(busy), true
}

func each(key func(schedule.Job) int64) func([]schedule.Job) []int64 {
	return func(jobs []schedule.Job) (keys []int64) {
		for _, j := range jobs {
			keys = append(keys, key(j))
		}
		return keys
	}
}

// likelyFinishes gives each job's completion time under the rule of the modified due date: in each slot the machine
// runs the released job with the least max(due date, now + time left), and of those the one with the least left.
func likelyFinishes(jobs []schedule.Job) []int64 {
	finishes := make([]int64, len(jobs))
	left := each(func(j schedule.Job) int64 { return j.Length })(jobs)
	for now, done := int64(0), 0; done < len(jobs); now++ {
		modifiedDue := func(j int) int64 { return max(jobs[j].Due, now+left[j]) }
		next := -1
		for j, job := range jobs {
			if job.Release > now || left[j] == 0 {
				continue
			}
			if next < 0 || cmp.Or(modifiedDue(j)-modifiedDue(next), left[j]-left[next]) < 0 {
				next = j
			}
		}
		if next < 0 {
			continue // The machine is idle.
		}
		if left[next]--; left[next] == 0 {
			finishes[next] = now + 1
			done++
		}
	}
	return finishes
}
