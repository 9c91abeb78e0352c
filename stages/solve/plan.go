package solve

import (
	"cmp"
	"fmt"
	"slices"

	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/identity"
	"tardy/stages/internal/journal"
)

// A task is one solve. Experiments that ask for the same solve share its task.
type task struct {
	request
	long     bool
	setup    int // the same for the orders of an instance under one setup
	unit     *unit
	build    solverBuild
	keys     identity.Keys
	wanted   bool      // on the run's build, by some cell
	finished *finished // on that build; nil until it is found or solved
}

// key is the one under which the task goes into the journal.
func (t *task) key() string { return t.keys.On(t.build.name) }

func (t *task) isOpen() bool     { return t.finished == nil }
func (t *task) isRecorded() bool { return t.finished != nil && t.finished.recorded }

// sitting names the sitting in which the task was solved, if it was, and if its record names one.
func (t *task) sitting() string {
	if t.isOpen() {
		return ""
	}
	return t.finished.Sitting
}

// A unit is the solves of one instance that are to be compared: its orders under one setup, and
// under each other setup that a [[compare]] sets against it. They take turns on one worker, and fall in one shard.
type unit struct {
	instance data.ID
	rank     float64 // how far through its cell the instance is, from 0 to 1
	tasks    []*task
}

// absorb moves the tasks of another unit into this one.
func (u *unit) absorb(other *unit) {
	if other == u {
		return
	}
	for _, t := range other.tasks {
		t.unit = u
	}
	u.tasks, u.rank = append(u.tasks, other.tasks...), min(u.rank, other.rank)
	other.tasks = nil
}

// A setupID names the orders of an instance by their ascending solve, whether or not that is one of them. A solve
// that experiments ask for under other budgets, or both as long and as live, is a task in each of their setups.
type setupID struct {
	ascending identity.Solve
	budget    journal.Budget
	long      bool
}

// A plan is every solve that a profile asks for.
type plan struct {
	instances []data.Instance
	seed      uint64
	builds    map[string]solverBuild // by solver

	cells []*cell // in the order of solves.csv
	units []*unit
}

func newPlan(profile pipeline.Profile, instances []data.Instance, builds map[string]solverBuild) (*plan, error) {
	p := &plan{instances: instances, seed: profile.Seed, builds: builds}
	setups := map[setupID]int{} // each one's place among the units
	byID := data.Index(instances, func(in data.Instance) data.ID { return in.ID })
	byName := func(a, b pipeline.Experiment) int { return cmp.Compare(a.Name, b.Name) }
	for _, e := range slices.SortedFunc(slices.Values(profile.Experiments), byName) {
		for _, q := range e.Quotas() {
			c := &cell{experiment: &e, long: e.LongAt(q.Cell)}
			p.cells = append(p.cells, c)
			for k, id := range data.IDs(q) {
				in, ok := byID[id]
				if !ok {
					return nil, fmt.Errorf("%s lacks the instance %v", data.Instances, id)
				}
				p.add(c, in, float64(k)/float64(q.Count), setups)
			}
		}
	}
	for _, c := range profile.Contrasts() {
		if c.Asked {
			p.join(c)
		}
	}
	p.units = slices.DeleteFunc(p.units, func(u *unit) bool { return len(u.tasks) == 0 })
	p.cells = slices.DeleteFunc(p.cells, func(c *cell) bool { return len(c.tasks) == 0 })
	return p, nil
}

// add enters a cell's solves of one instance.
func (p *plan) add(c *cell, in data.Instance, rank float64, setups map[setupID]int) {
	e := c.experiment
	id := setupID{identity.Of(*e, in.ID, design.Asc), budgetOf(*e, in.Cell), c.long}
	setup, known := setups[id]
	if !known {
		setup = len(p.units)
		setups[id] = setup
		p.units = append(p.units, &unit{instance: in.ID, rank: rank})
	}
	u := p.units[setup]
	u.rank = min(u.rank, rank)
	for _, order := range slices.Sorted(slices.Values(e.Orders)) {
		at := slices.IndexFunc(u.tasks, func(t *task) bool { return t.Order == order })
		if at < 0 {
			at = len(u.tasks)
			t := &task{request: newRequest(*e, in, order, p.seed), long: c.long, setup: setup, unit: u, build: p.builds[e.Solver]}
			t.RequiredBuild = t.build.name
			u.tasks = append(u.tasks, t)
		}
		c.tasks = append(c.tasks, u.tasks[at])
	}
}

// join puts the two arms of a contrast in one unit, for each instance that they share.
func (p *plan) join(c pipeline.Contrast) {
	base := data.Index(p.tasksOfArm(c.Base), func(t *task) data.ID { return t.Instance })
	for _, variant := range p.tasksOfArm(c.Variant) {
		if t, shared := base[variant.Instance]; shared && c.Covers(t.Instance.Cell) {
			t.unit.absorb(variant.unit)
		}
	}
}

func (p *plan) tasksOfArm(arm pipeline.Arm) (tasks []*task) {
	for _, c := range p.cells {
		if c.experiment.Name == arm.Experiment {
			tasks = append(tasks, data.Where(c.tasks, func(t *task) bool { return t.Order == arm.Order })...)
		}
	}
	return tasks
}

// share returns the units of a shard. Dealing them out in turn, largest cells
// first, gives every shard the same mix of cells to within one unit each, which
// balances the cost without having to predict it.
func (p *plan) share(shard pipeline.Shard) []*unit {
	units := slices.Clone(p.units)
	slices.SortStableFunc(units, func(a, b *unit) int { return b.instance.N*b.instance.H - a.instance.N*a.instance.H })
	if shard.Count == 0 {
		return units
	}
	var own []*unit
	for i := shard.Index - 1; i < len(units); i += shard.Count {
		own = append(own, units[i])
	}
	return own
}

func tasksOf(units []*unit) (tasks []*task) {
	for _, u := range units {
		tasks = append(tasks, u.tasks...)
	}
	return tasks
}
