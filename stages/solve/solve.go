// Package solve is the third stage: it runs each experiment, finds the exact optimum
// of every instance, and checks every answer against that optimum.
//
// Finished solves go to a journal, under a key that package identity makes from their content.
// So an interrupted run goes on where it stopped, experiments that overlap share their solves,
// and a changed profile solves only what is new.
//
// A solve is either long or live. A long one comes from the recording, and is made here only on
// request. A live one is made here, unless its solver is missing: then the recording may stand in.
//
// The stage goes through these files in turn:
//
//	plan.go     the profile becomes tasks, one for each solve
//	reuse.go    a list of sources settles the tasks that are done already
//	cell.go     a cell that is not whole may come from the recording, on another build
//	sitting.go  the other tasks of each instance take turns
//	queue.go    the instances are put in order
//	pool.go     workers solve them, and each result goes to the journal
//	clock.go    a solve that a pause or a busy machine cut short is made again
//	account.go  the manifest says where the solves came from
//	judge.go    every result is checked, and becomes a row
//
// Solves run in worker processes, one at a time in each, because lp_solve keeps
// state for the whole process, and because a crash then costs one solve. A worker
// is the running program started again with the argument [WorkerCommand], upon
// which that program must call [Serve].
package solve

import (
	"cmp"
	"context"
	"errors"
	"os"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/journal"
)

// Stage writes data/optima.csv, data/solves.csv and data/timing/solves.csv.
var Stage = pipeline.Stage{
	Name:        "solve",
	Checkpoints: []pipeline.Checkpoint{data.Optima, data.Solves, data.Timings},
	Inputs:      []string{"filter"},
	Settings:    data.ExperimentSettings,
	Tools:       tools,
	Sharded:     true,
	Run:         run,
	Verify:      verify,
}

func run(ctx context.Context, r *pipeline.Run) (err error) {
	j, err := journal.Open(pipeline.JournalDir(r.Dir), r.Log)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, j.Close()) }()
	p, m, err := prepare(ctx, r, j.Records)
	if err != nil {
		return err
	}
	q, err := p.finish(ctx, r, m, j)
	if err != nil {
		return err
	}
	if r.Shard.Count > 0 { // A shard leaves only its journal.
		r.Journalled = len(j.Records) + len(tasksIn(q.todo))
		return nil
	}
	if m.forced {
		if err := os.Remove(forcedPath(r)); err != nil {
			return err
		}
	}
	p.account(r, q)
	optima, err := exactOptima(ctx, p.instances, r.Workers)
	if err != nil {
		return err
	}
	solves, timings := p.rows(r, optima)
	data.Optima.Write(r, optima)
	data.Solves.Write(r, solves)
	data.Timings.Write(r, timings)
	return nil
}

// finish solves what is left of the run's share, as far as it may.
func (p *plan) finish(ctx context.Context, r *pipeline.Run, m *memory, j *journal.Journal) (*queue, error) {
	units := p.share(r.Shard)
	q, err := newQueue(r, p.cells, units)
	if err != nil {
		return nil, err
	}
	q.announce(r, m.builds)
	if err := solveAll(ctx, r, q.todo, j); err != nil {
		return nil, err
	}
	r.Manifest.Failed = allFailed(units)
	// A long task that was left out may be the same solve as a live one that has just been made.
	for _, t := range tasksIn(q.todo) {
		m.byKey[t.key()] = append(m.byKey[t.key()], t.finished.Record)
	}
	return q, m.settle(ctx, units, r.Workers)
}

// prepare plans a run, and finds what is done already of its share. own are the records of its journal.
func prepare(ctx context.Context, r *pipeline.Run, own []journal.Record) (*plan, *memory, error) {
	m, err1 := newMemory(r, own)
	instances, err2 := data.Instances.Read(r)
	if err := cmp.Or(err1, err2); err != nil {
		return nil, nil, err
	}
	p, err := newPlan(r.Profile, instances, m.builds)
	if err != nil {
		return nil, nil, err
	}
	return p, m, m.recall(ctx, p, p.share(r.Shard), r.Workers)
}
