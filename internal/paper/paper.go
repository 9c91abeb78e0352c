// Package paper holds what Romanuke (2020) prints, as data: V. V. Romanuke,
// KPI Science News 2020/1, DOI 10.20535/kpi-sn.2020.1.180877. Nothing here is a
// result of this project.
package paper

import (
	"slices"

	"tardy/schedule"
)

// An Example is one of the paper's worked instances.
type Example struct {
	Label   string // its equation numbers
	Slug    string // the same, fit for a file name
	H       int64
	Due     []int64 // by ascending release
	Optimum int64
	// The times that the paper gives for each order, in seconds; 0 where it gives none.
	AscSeconds, DescSeconds float64
	Schedules               []Printed
}

// A Printed schedule is one that the paper calls optimal.
type Printed struct {
	Equation   int
	Descending bool
	Slots      []int
}

// The worked examples.
var (
	Example36 = Example{Label: "(36)", Slug: "36", H: 3, Due: []int64{3, 4, 5, 6}, Optimum: 12, Schedules: []Printed{
		{37, false, whole(3, 1, 2, 3, 4)}, {38, false, whole(3, 1, 3, 4, 2)}, {39, false, whole(3, 1, 4, 3, 2)},
		{40, false, whole(3, 1, 4, 2, 3)}, {41, false, whole(3, 1, 3, 2, 4)}, {42, false, whole(3, 1, 2, 4, 3)},
	}}
	Example72 = Example{Label: "(72)", Slug: "72", H: 2, Due: []int64{2, 3, 4, 5}, Optimum: 6, Schedules: []Printed{
		{72, false, whole(2, 1, 2, 3, 4)},
	}}
	Example84 = Example{Label: "(84)/(85)", Slug: "84", H: 2, Due: []int64{5, 1, 4, 3, 10}, Optimum: 9,
		AscSeconds: 0.093, DescSeconds: 0.073, Schedules: []Printed{
			{86, false, []int{1, 2, 2, 3, 1, 3, 4, 4, 5, 5}}, {87, false, []int{1, 2, 2, 3, 3, 1, 4, 4, 5, 5}},
			{88, true, []int{5, 4, 4, 3, 5, 3, 2, 2, 1, 1}}, {89, true, []int{5, 4, 4, 3, 3, 5, 2, 2, 1, 1}},
		}}
	Example90 = Example{Label: "(90)/(91)", Slug: "90", H: 3, Due: []int64{2, 7, 2, 7, 7, 2, 12}, Optimum: 45,
		AscSeconds: 69.51, DescSeconds: 36.52, Schedules: []Printed{
			{92, false, whole(3, 1, 3, 5, 6, 7, 4, 2)}, {93, true, whole(3, 7, 5, 6, 3, 4, 2, 1)}, {94, true, whole(3, 7, 5, 3, 2, 1, 4, 6)},
		}}

	Examples = []Example{Example36, Example72, Example84, Example90}
)

// Schedule73 is given for [Example72] as feasible, with a tardiness of 7.
var Schedule73 = whole(2, 1, 4, 3, 2)

// Jobs lists the example in ascending order.
func (e Example) Jobs() []schedule.Job {
	jobs := make([]schedule.Job, len(e.Due))
	for i, due := range e.Due {
		jobs[i] = schedule.Job{Release: int64(i), Length: e.H, Due: due, Weight: 1}
	}
	return jobs
}

// Check prices a printed schedule against the listing that it was printed for.
func (e Example) Check(p Printed) (int64, error) {
	jobs := e.Jobs()
	if p.Descending {
		slices.Reverse(jobs)
	}
	return schedule.Check(jobs, schedule.FromSlots(p.Slots))
}

// whole spells out a schedule that runs each job for h slots in a row.
func whole(h int, jobs ...int) []int {
	var slots []int
	for _, j := range jobs {
		slots = append(slots, slices.Repeat([]int{j}, h)...)
	}
	return slots
}
