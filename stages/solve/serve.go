package solve

import (
	"context"
	"encoding/json"
	"io"
	"runtime"
	"runtime/debug"

	"tardy/milp"
	"tardy/pipeline"
	"tardy/schedule"
	"tardy/stages/internal/data"
	"tardy/stages/internal/identity"
	"tardy/stages/internal/journal"
)

// WorkerCommand is the first argument with which the stage starts its workers. The
// second is the folder to pass to [Serve].
const WorkerCommand = "worker"

// A request asks a worker for one solve. The worker learns of no setting but through the solve's
// identity, so none can alter a result and yet be missing from its key.
type request struct {
	identity.Solve
	journal.Budget
	Jobs []schedule.Job // in the solve's order
	// RequiredBuild, if set, is the one that the solve is journalled under, and so must run on.
	RequiredBuild string
	// Start asks for no solve, but for the solver to be made ready.
	Start bool
}

// newRequest asks for an experiment's solve of an instance. The seed is the profile's, and decides a shuffle.
func newRequest(e pipeline.Experiment, in data.Instance, order string, seed uint64) request {
	return request{Solve: identity.Of(e, in.ID, order), Budget: budgetOf(e, in.Cell), Jobs: in.Jobs(order, seed)}
}

func budgetOf(e pipeline.Experiment, cell pipeline.Cell) journal.Budget {
	limits := e.LimitsAt(cell)
	return journal.Budget{PivotLimit: limits.Pivots, TimeLimit: limits.Time}
}

// A reply is a worker's answer.
type reply struct {
	Result journal.Result
	// Fatal is trouble with the machine, such as a full disk, and no fault of the solver.
	Fatal string
	// Hung marks a failure that took as long as one is willing to wait.
	Hung bool
}

// Serve is the life of a worker process: it answers requests until in closes, and
// then abandons the solve in flight, so that no solver outlives its run.
func Serve(ctx context.Context, in io.Reader, out io.Writer, tempDir string) error {
	runtime.GOMAXPROCS(3)   // One may wait for a request and one for a solver, and neither must hold up the rest.
	debug.SetGCPercent(400) // The heap is one model, so collecting as often as usual would save little memory.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	requests := make(chan request, 1)
	go func() {
		defer close(requests)
		defer cancel()
		for decoder := json.NewDecoder(in); ; {
			var q request
			if decoder.Decode(&q) != nil {
				return
			}
			requests <- q
		}
	}()
	w, encoder := worker{tempDir, true, map[string]*milp.Solver{}}, json.NewEncoder(out)
	defer w.close()
	for {
		select {
		case <-ctx.Done():
			return nil
		case q := <-requests:
			answer := w.answer(ctx, q)
			if ctx.Err() != nil {
				return nil
			}
			if err := encoder.Encode(answer); err != nil {
				return err
			}
		}
	}
}
