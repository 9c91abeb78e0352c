package solve

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"

	"tardy/internal/child"
	"tardy/internal/cputime"
)

var errHung = errors.New("the solver did not stop at its time limit, and was killed")

// A process is a running worker, seen from the stage. It leads a process group,
// which holds any solver that it starts.
type process struct {
	cmd     *exec.Cmd
	in      io.WriteCloser
	replies chan reply // closed when the worker's output ends
}

func startProcess(tempDir string) (*process, error) {
	self, err := child.Self()
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(self, WorkerCommand, tempDir)
	cmd.Args[0] = os.Args[0] // for the list of processes
	cmd.SysProcAttr = child.Tied()
	cmd.SysProcAttr.Setpgid = true
	in, err1 := cmd.StdinPipe()
	out, err2 := cmd.StdoutPipe()
	if err := errors.Join(err1, err2); err != nil {
		return nil, err
	}
	runtime.LockOSThread() // The worker inherits from the thread that starts it.
	defer runtime.UnlockOSThread()
	relaxTimers()
	if err := cmd.Start(); err != nil {
		return nil, fmt.Errorf("cannot start a worker: %w", err)
	}
	p := &process{cmd, in, make(chan reply, 1)}
	go func() {
		defer close(p.replies)
		for decoder := json.NewDecoder(out); ; {
			var r reply
			if decoder.Decode(&r) != nil {
				return
			}
			p.replies <- r
		}
	}()
	return p, nil
}

// ask sends a request and waits for its reply. After an error the worker must be stopped.
// On a busy machine it has more patience, since a solver that counts processor time is then slow and not hung.
func (p *process) ask(ctx context.Context, q request, patience time.Duration) (reply, error) {
	if err := json.NewEncoder(p.in).Encode(q); err != nil {
		return reply{}, fmt.Errorf("the worker died: %w", err)
	}
	answer, err := p.await(ctx, patience)
	if errors.Is(err, errHung) {
		return p.await(ctx, time.Duration(float64(patience)*(cputime.Slowdown()-1)))
	}
	return answer, err
}

// await counts its patience in ticks seen, so a suspended run is not a hang.
func (p *process) await(ctx context.Context, patience time.Duration) (reply, error) {
	const tick = 100 * time.Millisecond
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for ; patience >= 0; patience -= tick {
		select {
		case r, ok := <-p.replies:
			if !ok {
				return reply{}, errors.New("the worker died")
			}
			return r, nil
		case <-ctx.Done():
			return reply{}, ctx.Err()
		case <-ticker.C:
		}
	}
	return reply{}, errHung
}

// finish lets an idle worker end by itself, so that the time of a solver which it keeps is
// counted with the run's, and then stops it. It may be called on nil.
func (p *process) finish() {
	if p != nil {
		_ = p.in.Close()
		select {
		case <-p.replies:
		case <-time.After(time.Second):
		}
		p.stop()
	}
}

// stop kills the worker and whatever it started.
func (p *process) stop() {
	_ = syscall.Kill(-p.cmd.Process.Pid, syscall.SIGKILL) // It may be gone already.
	_ = p.cmd.Wait()
}
