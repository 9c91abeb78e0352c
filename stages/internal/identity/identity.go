// Package identity says when two solves are the same solve.
//
// Experiments that ask for the same solve share it: the plan runs it once, the journal and the
// recording store it under one key, and the tallies count it once. All of them go by [Solve].
//
// A new key of profiles that can alter a solve needs a field in [Solve], a line in [Of] and a
// line in [Solve.Keys]. The tests of this package fail until it has all three.
package identity

import (
	"context"
	"crypto/sha256"
	"fmt"
	"strings"

	"tardy/internal/design"
	"tardy/milp"
	"tardy/pipeline"
	"tardy/schedule"
	"tardy/stages/internal/data"
)

// revision changes when solvers are driven or read differently. Every key holds it, so raising
// it solves everything again.
const revision = "1"

// A Solve is all that a profile decides about one solve. Within a run, equal values are the same solve.
//
// The limits on pivots and time are no part of it, since a solve that ends within them does not
// depend on them. The limit on nodes is, since it can steer CBC.
type Solve struct {
	Instance data.ID
	// Copy is 0 for a drawn instance. For one of a file it says which copy of those jobs it is, from 1. It then takes the
	// place of H and the number in the key, since those change when other instances of the file are edited.
	Copy  int
	Order string
	// Reverse is the one list of the model that descending order turns round. Empty is both.
	Reverse     string
	Formulation milp.Formulation
	Solver      string
	Settings    milp.Settings
	NodeLimit   int64
	// NaiveOrders is empty under the balanced protocol. Under the naive one it lists the experiment's
	// orders, with spaces between them, since a solve's time then depends on what ran before it.
	NaiveOrders string
}

// Of identifies an experiment's solve of an instance in an order.
func Of(e pipeline.Experiment, instance data.ID, order string) Solve {
	s := Solve{
		Instance:    instance,
		Copy:        e.CopyAt(instance.Cell, instance.C),
		Order:       order,
		Reverse:     e.Reverse,
		Formulation: e.Formulation(),
		Solver:      e.Solver,
		Settings:    e.SettingsOf(instance.C, order),
		NodeLimit:   e.LimitsAt(instance.Cell).Nodes,
	}
	// Reversing the jobs turns round both the model's columns and its rows. An experiment
	// that wants only one of those lists reversed has the other turned back.
	switch {
	case order == design.Desc && e.Reverse == design.Columns:
		s.Formulation.Backward = design.Rows
	case order == design.Desc && e.Reverse == design.Rows:
		s.Formulation.Backward = design.Columns
	}
	if e.Protocol == design.Naive {
		s.NaiveOrders = strings.Join(e.Orders, " ")
	}
	return s
}

// IsNaive reports whether the solve runs in its place as listed, with no untimed solve before it.
func (s Solve) IsNaive() bool { return s.NaiveOrders != "" }

// Keys gives the key under which a solve is stored, for any build of its solver.
type Keys struct {
	solver string
	text   []byte
}

// On returns the key for one build.
func (k Keys) On(build string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s|%s %s %s", revision, k.solver, build, k.text))
	return fmt.Sprintf("%.12x", sum)
}

// Keys names the solve across runs. Between runs the jobs and the code may change too, so a key also
// holds the jobs and the very model. An edit to a model's code then solves again exactly what it touches.
//
// Stored solves are found by this text. So a new field must add nothing to it while it has its zero value.
func (s Solve) Keys(ctx context.Context, jobs []schedule.Job) (Keys, error) {
	in, f := s.Instance, s.Formulation
	if s.Copy > 0 {
		in.H, in.C = 0, s.Copy // No drawn instance has an H of 0.
	}
	text := fmt.Appendf(nil, "%d|%s %d %d %d|%s", s.NodeLimit, in.Family, in.N, in.H, in.C, s.Order)
	text = fmt.Appendf(text, "|%s %s %s", f.Model, f.Layout, f.Alpha)
	if s.Settings != (milp.Settings{}) || s.Reverse != "" {
		text = fmt.Appendf(text, "|%s %s %d %s", s.Settings.Branch, s.Settings.Pick, s.Settings.Seed, s.Reverse)
	}
	if s.Settings.Options != "" {
		text = fmt.Appendf(text, "|options %q", s.Settings.Options)
	}
	if s.Solver == design.LPSolve && s.Settings.Pick == design.Pseudocost {
		text = append(text, "|flags kept"...) // A revision of this one setting: see released.Superseded.
	}
	if s.IsNaive() {
		text = fmt.Appendf(text, "|naive %s", s.NaiveOrders)
	}
	for _, j := range jobs {
		text = fmt.Appendf(text, "|%d %d %d %d", j.Release, j.Length, j.Due, j.Weight)
	}
	text, err := s.appendContent(ctx, text, jobs)
	if err != nil {
		return Keys{}, err
	}
	return Keys{s.Solver, text}, ctx.Err()
}

// appendContent adds a digest of the model. The exact solver has no model, so its answer
// stands in, which is as quick to compute.
func (s Solve) appendContent(ctx context.Context, text []byte, jobs []schedule.Job) ([]byte, error) {
	if s.Formulation.Model == design.Exact {
		best, err := schedule.Solve(ctx, jobs)
		if err != nil {
			return nil, err
		}
		return fmt.Append(text, best.Schedule, best.Nodes), nil
	}
	m, err := milp.Build(jobs, s.Formulation)
	if err != nil {
		return nil, err
	}
	return fmt.Appendf(text, "|%x", m.Digest()), nil
}
