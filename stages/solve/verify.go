package solve

import (
	"context"
	"fmt"
	"slices"

	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// A stored run is the solve stage's inputs and results, read back.
type stored struct {
	instances   []data.Instance
	byID        map[data.ID]data.Instance
	trials      []data.Trial
	experiments map[string]pipeline.Experiment
}

func readStored(r *pipeline.Run) (stored, error) {
	in := &data.Reader{Run: r}
	s := stored{instances: data.Read(in, data.Instances), trials: in.Trials(),
		experiments: data.Index(r.Profile.Experiments, func(e pipeline.Experiment) string { return e.Name })}
	s.byID = data.Index(s.instances, func(in data.Instance) data.ID { return in.ID })
	for i, instance := range s.instances {
		if len(instance.Due) != instance.N || len(instance.Lengths) != instance.N || len(instance.Weights) != instance.N {
			return s, fmt.Errorf("%s:%d: the row does not list %d jobs", data.Instances, i+2, instance.N)
		}
	}
	return s, in.Err
}

// verify computes the optima again, and judges every stored answer again as if a
// solver had just given it.
func verify(ctx context.Context, r *pipeline.Run) error {
	s, err := readStored(r)
	if err != nil {
		return err
	}
	optima, err := exactOptima(ctx, s.instances, r.Workers)
	if err != nil {
		return err
	}
	data.Optima.Write(r, optima)
	exact := data.Index(optima, func(o data.Optimum) data.ID { return o.ID })
	solves := make([]data.Solve, len(s.trials))
	for i, t := range s.trials {
		solves[i] = judge(s.byID[t.ID()].Jobs(t.Order, r.Profile.Seed), exact[t.ID()].Optimum, claimOf(t.Solve))
		label(&solves[i], s.experiments[t.Experiment], t.ID(), t.Order)
	}
	data.Solves.Write(r, solves)
	return checkComplete(r, s.trials)
}

// checkComplete reports a solve that the profile asks for and the run lacks, or the reverse.
func checkComplete(r *pipeline.Run, trials []data.Trial) error {
	type row struct {
		arm      pipeline.Arm
		instance data.ID
	}
	has := map[row]bool{}
	for i, t := range trials {
		if !slices.Contains([]string{data.Optimal, data.WorkLimit, data.TimeLimit, data.Wrong, data.Failed}, t.Status) {
			return fmt.Errorf("%s:%d: %q is no status", data.Solves, i+2, t.Status)
		}
		has[row{pipeline.Arm{Experiment: t.Experiment, Order: t.Order}, t.ID()}] = true
	}
	asked := 0
	for _, e := range r.Profile.Experiments {
		excused := r.Manifest.LeftOut[e.Name]
		for _, q := range e.Quotas() {
			for _, id := range data.IDs(q) {
				for _, order := range e.Orders {
					if has[row{pipeline.Arm{Experiment: e.Name, Order: order}, id}] {
						asked++
					} else if e.LongAt(q.Cell) && excused > 0 {
						excused--
					} else if e.LongAt(q.Cell) || r.Manifest.Solvers[e.Solver] != data.Absent {
						return fmt.Errorf("%s lacks %v in order %s of experiment %s", data.Solves, id, order, e.Name)
					}
				}
			}
		}
	}
	if asked != len(trials) {
		return fmt.Errorf("%s has %d rows that are repeated, or that the profile does not ask for", data.Solves, len(trials)-asked)
	}
	return nil
}
