// Package filter is the second stage: it drops the draws that the theorems solve
// or that condition (10) forbids, and counts each reason. It also holds the
// theorems against the exact solver, since the study relies on them. The instances
// of a user's file enter here, after the drawn ones.
package filter

import (
	"context"
	"fmt"

	"tardy/internal/family"
	"tardy/pipeline"
	"tardy/schedule"
	"tardy/stages/internal/data"
)

// Stage writes data/instances.csv, data/rejections.csv and data/theorems.csv.
var Stage = pipeline.Stage{
	Name:        "filter",
	Checkpoints: []pipeline.Checkpoint{data.Instances, data.Rejections, data.Theorems},
	Inputs:      []string{"generate"},
	Settings:    settings,
	Tools:       data.InstanceTools,
	Run:         run,
	Verify:      run,
}

func run(ctx context.Context, r *pipeline.Run) error {
	draws, err := data.Draws.Read(r)
	if err != nil {
		return err
	}
	for i, d := range draws {
		fits := func(list []int64) bool { return len(list) == 0 || len(list) == d.N }
		if len(d.Shifts) != d.N || !fits(d.Lengths) || !fits(d.Weights) {
			return fmt.Errorf("%s:%d: the row does not list %d jobs", data.Draws, i+2, d.N)
		}
	}
	checks, err := checkTheorems(ctx, draws)
	if err != nil {
		return err
	}
	instances, rejections := filter(draws)
	fromFiles, counts := given(r.Profile)
	data.Instances.Write(r, append(instances, fromFiles...))
	data.Rejections.Write(r, append(rejections, counts...))
	data.Theorems.Write(r, checks)
	return nil
}

// filter takes the draws sorted by place.
func filter(draws []data.Draw) (instances []data.Instance, rejections []data.Rejection) {
	for i, d := range draws {
		if i == 0 || d.Place != draws[i-1].Place {
			rejections = append(rejections, data.Rejection{Place: d.Place})
		}
		counts := &rejections[len(rejections)-1]
		counts.Draws++
		jobs := d.Jobs(d.H)
		switch family.Screen(jobs) {
		case family.Theorem2:
			counts.Theorem2++
		case family.Theorem1:
			counts.Theorem1++
			if d.KeptByShiftReading(d.H) {
				counts.ShiftReading++
			}
		case family.Agreeable:
			counts.Agreeable++
		case family.Condition10:
			counts.Condition10++
		case family.Kept:
			counts.Accepted++
			instances = append(instances, instanceOf(data.ID{Place: d.Place, C: counts.Accepted}, d.Number, jobs))
		}
	}
	return instances, rejections
}

func instanceOf(id data.ID, draw int, jobs []schedule.Job) data.Instance {
	in := data.Instance{ID: id, Draw: draw}
	for _, j := range jobs {
		in.Lengths, in.Weights, in.Due = append(in.Lengths, j.Length), append(in.Weights, j.Weight), append(in.Due, j.Due)
	}
	return in
}
