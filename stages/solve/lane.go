package solve

import (
	"context"
	"errors"
	"math"
	"sync"
	"time"

	"tardy/stages/internal/data"
	"tardy/stages/internal/journal"
)

// attempts is how often a solve is tried before it is recorded as failed. A worker
// that was killed from outside says nothing about the solve, and must not change
// the results.
const attempts = 3

// A lane runs solves one after another, and replaces its worker when that dies.
type lane struct {
	tempDir  string
	crowding int // workers for each core
	process  *process
	ready    map[string]bool // the solvers that the worker has started
	worked   map[string]bool // those that have finished a solve in this lane
	// broken holds, for all lanes, the cause for each solver that cannot start. Trying each of
	// its other solves could take days, and would tell nothing new.
	broken *sync.Map
}

// patience is how long a solve may take on the clock before it counts as hung.
func patience(q request) time.Duration {
	usual := 2*q.TimeLimit + 3*time.Second
	if q.Solver == compiledSolver {
		return usual + time.Minute
	}
	return usual
}

// solve returns an error only if the run cannot go on.
func (l *lane) solve(ctx context.Context, q request) (journal.Result, error) {
	if cause, broken := l.broken.Load(q.Solver); broken {
		return journal.Result{Status: data.Failed, Cause: cause.(string)}, nil
	}
	for attempt := 1; ; attempt++ {
		answer, started, err := l.attempt(ctx, q)
		if err != nil || answer.Result.Status != data.Failed {
			l.worked[q.Solver] = true
			return answer.Result, err
		}
		// Waiting again is worth it only for a start that is known to be possible.
		if attempt < attempts && (!answer.Hung || !started && l.worked[q.Solver]) {
			continue
		}
		if !started {
			l.broken.Store(q.Solver, answer.Result.Cause)
		}
		return answer.Result, nil
	}
}

// attempt starts the solver if need be, and then solves. The reply is the start's if that failed.
func (l *lane) attempt(ctx context.Context, q request) (answer reply, started bool, err error) {
	if !l.ready[q.Solver] {
		start := q
		start.Start = true
		answer, err = l.ask(ctx, start, math.MaxInt64) // The worker bounds each step of a start.
		if err != nil || answer.Result.Status == data.Failed {
			return answer, false, err
		}
	}
	answer, err = l.ask(ctx, q, time.Duration(l.crowding)*patience(q))
	l.ready[q.Solver] = answer.Result.Status != data.Failed
	return answer, true, err
}

// ask puts a request to the worker. If that dies or hangs, the reply is a failure.
func (l *lane) ask(ctx context.Context, q request, patience time.Duration) (answer reply, err error) {
	if l.process == nil {
		if l.process, err = startProcess(l.tempDir); err != nil {
			return reply{}, err
		}
	}
	if answer, err = l.process.ask(ctx, q, patience); err != nil {
		l.process.stop()
		l.process = nil
		clear(l.ready)
		answer = reply{Result: journal.Result{Status: data.Failed, Cause: err.Error()}, Hung: errors.Is(err, errHung)}
	}
	switch {
	case answer.Fatal != "":
		return reply{}, errors.New(answer.Fatal)
	case answer.Result.Status == data.Failed:
		return answer, ctx.Err()
	}
	return answer, nil
}
