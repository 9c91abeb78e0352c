package aggregate

import (
	"fmt"

	"tardy/pipeline"
	"tardy/schedule"
	"tardy/stages/internal/data"
	"tardy/stages/internal/identity"
)

// A sharedSolve is the same for the rows of experiments that share a solve.
type sharedSolve struct {
	identity.Solve
	status string // which may differ under other limits
}

// tallies begins with the whole run.
func tallies(p pipeline.Profile, trials []data.Trial) []data.Tally {
	all := make([]data.Tally, 1+len(p.Experiments))
	place := map[string]int{}
	for i, e := range p.Experiments {
		all[1+i].Experiment, place[e.Name] = e.Name, i
	}
	live, recorded := map[sharedSolve]*data.Trial{}, map[sharedSolve]*data.Trial{}
	for i := range trials {
		t := &trials[i]
		tally(&all[1+place[t.Experiment]], t)
		if id := (sharedSolve{identity.Of(p.Experiments[place[t.Experiment]], t.ID(), t.Order), t.Status}); t.Recorded {
			recorded[id] = t
		} else {
			live[id] = t
		}
	}
	whole := &all[0]
	for _, t := range recorded {
		tally(whole, t)
	}
	for id, t := range live {
		old, replayed := recorded[id]
		if !replayed {
			tally(whole, t)
			continue
		}
		whole.Replayed++
		if old.Pivots == t.Pivots {
			whole.Repeated++
		}
	}
	return all
}

func tally(row *data.Tally, t *data.Trial) {
	row.Solves++
	if t.Recorded {
		row.Recorded++
	}
	switch t.Status {
	case data.Optimal:
		if t.Nodes <= 1 {
			row.OneNode++
		}
	case data.WorkLimit, data.TimeLimit:
		row.Limited++
	case data.Wrong:
		row.Wrong++
	case data.Failed:
		row.Failed++
	}
}

// wrongSolves says what is wrong with each solve that was called optimal and is not.
func wrongSolves(seed uint64, trials []data.Trial, instances []data.Instance, optima []data.Optimum) (all []data.WrongSolve) {
	instanceOf := data.Index(instances, func(in data.Instance) data.ID { return in.ID })
	optimumOf := data.Index(optima, func(o data.Optimum) data.ID { return o.ID })
	for _, t := range data.Where(trials, func(t data.Trial) bool { return t.Status == data.Wrong }) {
		w := data.WrongSolve{Experiment: t.Experiment, Cell: t.Cell, C: t.C, Order: t.Order,
			Schedule: t.Schedule, Optimum: optimumOf[t.ID()].Optimum}
		jobs := instanceOf[t.ID()].Jobs(t.Order, seed)
		for _, j := range jobs {
			w.Due = append(w.Due, j.Due)
		}
		if cost, err := schedule.Check(jobs, schedule.FromSlots(t.Schedule)); err != nil {
			w.Fault = err.Error()
		} else {
			w.Fault = fmt.Sprintf("its tardiness is %d", cost)
		}
		all = append(all, w)
	}
	return all
}
