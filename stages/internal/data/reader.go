package data

import (
	"errors"
	"fmt"

	"tardy/pipeline"
)

// A Reader reads several checkpoints, and keeps the first error.
type Reader struct {
	Run *pipeline.Run
	Err error
}

// Read returns a table's rows, or nil if it has none or the reader has failed.
func Read[T any](r *Reader, t pipeline.Table[T]) (rows []T) {
	if r.Err == nil {
		rows, r.Err = t.Read(r.Run)
	}
	if len(rows) == 0 {
		return nil
	}
	return rows
}

// A Trial is a solve together with its times.
type Trial struct {
	Solve
	Inner, Outer float64
	Recorded     bool
	Source       int
	Sitting      string
}

// TimedWith reports whether two solves of one instance were timed together, taking turns on one machine.
// Releases 1 to 4 named no sittings, and let only the orders of one experiment take turns.
func (t Trial) TimedWith(u Trial) bool {
	if t.Sitting != "" || u.Sitting != "" {
		return t.Sitting == u.Sitting
	}
	return t.Experiment == u.Experiment && t.Recorded == u.Recorded && t.Source == u.Source
}

// Trials joins the solves with their times.
func (r *Reader) Trials() []Trial {
	solves, timings := Read(r, Solves), Read(r, Timings)
	if r.Err == nil && len(solves) != len(timings) {
		r.Err = errors.New(Timings.Path() + " does not have a row for each solve")
	}
	if r.Err != nil {
		return nil
	}
	trials := make([]Trial, len(solves))
	for i, s := range solves {
		t := timings[i]
		if t.Experiment != s.Experiment || t.Cell != s.Cell || t.C != s.C || t.Order != s.Order {
			r.Err = fmt.Errorf("%s:%d: the row is not that of the same line of %s", Timings, i+2, Solves)
			return nil
		}
		trials[i] = Trial{s, t.Inner, t.Outer, t.Recorded, t.Source, t.Sitting}
	}
	return trials
}
