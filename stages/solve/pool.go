package solve

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/journal"
)

// solveAll solves the sittings on the run's workers, and journals each result at once.
func solveAll(ctx context.Context, r *pipeline.Run, sittings []sitting, j *journal.Journal) error {
	workers := min(r.Workers, len(sittings))
	bar := newProgress(r.Log, len(tasksIn(sittings)))
	defer bar.close()
	var mu sync.Mutex
	var writeErr error
	told := map[string]bool{} // the causes of failure
	finish := func(t *task, sitting string, result journal.Result) error {
		mu.Lock()
		defer mu.Unlock()
		record := journal.Record{Key: t.key(), Solver: t.Solver, Build: t.build.name, Budget: t.Budget, Result: result, Sitting: sitting}
		if t.long {
			record.Long = &r.Machine
		}
		if writeErr == nil { // Nothing may follow a line that was cut off.
			writeErr = j.Append(record)
		}
		if record.Status == data.Failed && !told[record.Cause] {
			told[record.Cause] = true
			r.Logf("solve: a solve failed: %s", record.Cause)
		}
		t.finished = &finished{Record: record}
		r.Spent(record.Inner)
		bar.step()
		return writeErr
	}
	var next atomic.Int64
	var broken sync.Map
	crowding := (workers-1)/runtime.NumCPU() + 1
	group, ctx := errgroup.WithContext(ctx)
	for range workers {
		group.Go(func() error {
			l := &lane{tempDir: r.TempDir(), crowding: crowding, ready: map[string]bool{}, worked: map[string]bool{}, broken: &broken}
			defer func() { l.process.finish() }()
			for i := next.Add(1) - 1; i < int64(len(sittings)); i = next.Add(1) - 1 {
				for _, t := range sittings[i].tasks {
					end := bar.begin(t)
					result, err := l.solveInFull(ctx, t.request)
					end()
					if err == nil {
						err = finish(t, sittings[i].name, result)
					}
					if err != nil {
						return err
					}
				}
			}
			return nil
		})
	}
	return group.Wait()
}

// inParallel does n pieces of work in this process, and stops at the first error.
func inParallel(ctx context.Context, n, workers int, do func(ctx context.Context, i int) error) error {
	workers = min(workers, runtime.GOMAXPROCS(0))
	group, ctx := errgroup.WithContext(ctx)
	for first := range workers {
		group.Go(func() (err error) {
			for i := first; i < n && err == nil; i += workers {
				err = do(ctx, i)
			}
			return err
		})
	}
	return group.Wait()
}
