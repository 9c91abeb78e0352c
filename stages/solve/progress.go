package solve

import (
	"fmt"
	"io"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"tardy/internal/silence"
)

// logEvery is the least time between two lines of progress in a log.
const logEvery = 15 * time.Second

// A progress shows a bar on a terminal, and plain lines elsewhere. While no solve ends, it names
// the one that has run longest. Trouble in showing it is no reason to stop a run.
type progress struct {
	out     io.Writer
	bar     *progressbar.ProgressBar // nil unless out is a terminal
	total   int
	began   time.Time
	endWait func()

	mu      sync.Mutex
	done    int
	running []*runningSolve // the oldest first
	shown   time.Time
}

type runningSolve struct {
	task  *task
	began time.Time
}

func newProgress(out io.Writer, total int) *progress {
	p := &progress{out: out, total: total, began: time.Now(), shown: time.Now()}
	if f, isFile := silence.Unwrap(out).(*os.File); total > 0 && isFile && term.IsTerminal(int(f.Fd())) {
		p.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(out), progressbar.OptionShowCount(),
			progressbar.OptionSetDescription("solve:"), progressbar.OptionSetWidth(20), progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false), progressbar.OptionThrottle(200*time.Millisecond), progressbar.OptionClearOnFinish())
	}
	p.endWait = silence.Await(out, p.waitingFor)
	return p
}

// begin notes that a solve is running, until end is called.
func (p *progress) begin(t *task) (end func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	s := &runningSolve{t, time.Now()}
	p.running = append(p.running, s)
	return func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.running = slices.DeleteFunc(p.running, func(other *runningSolve) bool { return other == s })
	}
}

// waitingFor is the line that breaks a silence.
func (p *progress) waitingFor() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	line := fmt.Sprintf("solve: %d of %d", p.done, p.total)
	if len(p.running) == 0 {
		return line + ", waiting to write the journal"
	}
	t, spent := p.running[0].task, time.Since(p.running[0].began).Round(time.Second)
	line += fmt.Sprintf(", waiting for %s on the %s model at %v, order %s (%v so far; its time limit is %v)",
		t.Solver, t.Formulation.Model, t.Instance.Cell, t.Order, spent, t.TimeLimit)
	if others := len(p.running) - 1; others > 0 {
		line += fmt.Sprintf(", and for %d more", others)
	}
	return line
}

// step counts a finished solve.
func (p *progress) step() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done++
	every := logEvery
	if p.bar != nil {
		every = time.Second
		_ = p.bar.Add(1)
	}
	if time.Since(p.shown) < every {
		return
	}
	p.shown = time.Now()
	outlook := "estimating the time left"
	// All cells advance together, so the pace so far holds. But the first tenth has more than its share of dear solves.
	if 10*p.done >= p.total {
		left := time.Since(p.began) / time.Duration(p.done) * time.Duration(p.total-p.done)
		outlook = fmt.Sprintf("about %v left", left.Round(time.Second))
	}
	if p.bar != nil {
		p.bar.Describe("solve: " + outlook)
	} else {
		_, _ = fmt.Fprintf(p.out, "solve: %d of %d, %s\n", p.done, p.total, outlook)
	}
}

func (p *progress) close() {
	p.endWait()
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
