// Package trail follows one instance through the checkpoints of the first three stages: its
// draw, its jobs in each order, its optimum and its solves.
//
// "tardy show" prints a [Trail], and the notebook words and draws one. Neither needs a solver,
// nor any file of a later stage.
package trail

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"tardy/internal/design"
	"tardy/milp"
	"tardy/pipeline"
	"tardy/schedule"
	"tardy/stages/internal/data"
	"tardy/stages/internal/identity"
)

// Tables are the checkpoints through which a trail runs.
type Tables struct {
	Manifest  *pipeline.Manifest
	Draws     []data.Draw
	Instances []data.Instance
	Optima    []data.Optimum
	Trials    []data.Trial
}

// Read reads the tables. It takes the solves from the caller, who may have read them already.
func Read(in *data.Reader, trials []data.Trial) Tables {
	return Tables{
		Manifest:  in.Run.Manifest,
		Draws:     data.Read(in, data.Draws),
		Instances: data.Read(in, data.Instances),
		Optima:    data.Read(in, data.Optima),
		Trials:    trials,
	}
}

// A Trail is what a run holds on one instance in one experiment.
type Trail struct {
	Experiment pipeline.Experiment
	Draw       data.Draw // only its place and number, if a file gave the instance
	Instance   data.Instance
	Optimum    data.Optimum
	Orders     []Order

	manifest *pipeline.Manifest
}

// An Order is the instance in one of the experiment's orders.
type Order struct {
	Name        string
	Jobs        []schedule.Job
	Formulation milp.Formulation
	// Solve is nil if the run went on without it: its solver was absent, or it is long and was left out.
	Solve *data.Trial
}

// Model forms the model that the solver got.
func (o Order) Model() (*milp.Model, error) { return milp.Build(o.Jobs, o.Formulation) }

// Find follows the c-th instance of a cell in an experiment. If the run lacks one of the
// three, the error says which ones it has.
func (t Tables) Find(experiment string, cell pipeline.Cell, c int) (Trail, error) {
	experiments := t.Manifest.Profile.Experiments
	e, found := data.First(experiments, func(e pipeline.Experiment) bool { return e.Name == experiment })
	if !found {
		names := join(experiments, func(e pipeline.Experiment) string { return e.Name })
		return Trail{}, fmt.Errorf("the run has no experiment %q; it has %s", experiment, names)
	}
	quota, found := data.First(e.Quotas(), func(q pipeline.Quota) bool { return q.Cell == cell })
	if !found {
		cells := join(e.Quotas(), pipeline.Quota.String)
		return Trail{}, fmt.Errorf("experiment %s has no cell (N, H) = %v; it has %s", e.Name, cell, cells)
	}
	first, last := quota.Skip+1, quota.Skip+quota.Count
	if c < first || c > last {
		return Trail{}, fmt.Errorf("experiment %s has no instance %d in the cell %v; it has %d to %d", e.Name, c, cell, first, last)
	}
	return t.follow(e, data.ID{Place: data.Place{Family: e.Family, Cell: cell}, C: c})
}

// follow joins the rows of an instance.
func (t Tables) follow(e pipeline.Experiment, id data.ID) (Trail, error) {
	instance, found := data.First(t.Instances, func(in data.Instance) bool { return in.ID == id })
	if !found {
		return Trail{}, fmt.Errorf("%s lacks the instance %v", data.Instances, id)
	}
	draw, found := data.First(t.Draws, func(d data.Draw) bool { return d.Place == id.Place && d.Number == instance.Draw })
	if instance.IsGiven() {
		draw = data.Draw{Place: id.Place, Number: instance.Draw}
	} else if !found {
		return Trail{}, fmt.Errorf("%s lacks the draw of the instance %v", data.Draws, id)
	}
	optimum, found := data.First(t.Optima, func(o data.Optimum) bool { return o.ID == id })
	if !found {
		return Trail{}, fmt.Errorf("%s lacks the instance %v", data.Optima, id)
	}
	trail := Trail{Experiment: e, Draw: draw, Instance: instance, Optimum: optimum, manifest: t.Manifest}
	solves := data.Where(t.Trials, func(s data.Trial) bool { return s.Experiment == e.Name && s.ID() == id })
	for _, name := range e.Orders {
		order := Order{Name: name, Jobs: instance.Jobs(name, t.Manifest.Profile.Seed), Formulation: identity.Of(e, id, name).Formulation}
		if solve, found := data.First(solves, func(s data.Trial) bool { return s.Order == name }); found {
			order.Solve = &solve
		}
		trail.Orders = append(trail.Orders, order)
	}
	return trail, nil
}

// Solved reports whether a solver got the instance, whatever came of it.
func (t Trail) Solved() bool {
	return slices.ContainsFunc(t.Orders, func(o Order) bool { return o.Solve != nil })
}

// Recorded reports whether the instance's solves come from the recording.
func (t Trail) Recorded() bool {
	return slices.ContainsFunc(t.Orders, func(o Order) bool { return o.Solve != nil && o.Solve.Recorded })
}

// Only narrows the trail to one order. If it lacks that one, the error says which ones it has.
func (t Trail) Only(order string) (Trail, error) {
	e := t.Experiment
	if !slices.Contains(e.Orders, order) {
		return t, fmt.Errorf("experiment %s has no order %q; it has %s", e.Name, order, strings.Join(e.Orders, ", "))
	}
	t.Orders = data.Where(t.Orders, func(o Order) bool { return o.Name == order })
	return t, nil
}

// Command is the one that prints an instance's trail.
func Command(experiment string, cell pipeline.Cell, c int) string {
	return fmt.Sprintf("tardy show %s %d %d %d", experiment, cell.N, cell.H, c)
}

// Export writes the model that the solver got in the trail's one order, as "mps" or "lp".
// A comment in the file says where it came from.
func (t Trail) Export(w io.Writer, format string) error {
	if t.Experiment.Model == design.Exact {
		return fmt.Errorf("experiment %s has no model to export: it runs tardy's exact solver", t.Experiment.Name)
	}
	if len(t.Orders) != 1 {
		return fmt.Errorf("--export needs --order, one of %s", strings.Join(t.Experiment.Orders, ", "))
	}
	order := t.Orders[0]
	m, err := order.Model()
	if err != nil {
		return err
	}
	m.Comment = fmt.Sprintf("%s --order %s", Command(t.Experiment.Name, t.Instance.Cell, t.Instance.C), order.Name)
	if format == "lp" {
		return m.WriteLP(w)
	}
	return m.WriteMPS(w)
}

// join lists the names of some things, or says that there are none.
func join[T any](things []T, name func(T) string) string {
	if len(things) == 0 {
		return "none"
	}
	var names []string
	for _, thing := range things {
		names = append(names, name(thing))
	}
	return strings.Join(names, ", ")
}
