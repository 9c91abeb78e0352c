package solve

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// logEvery is the least time between two lines of progress in a log.
const logEvery = 15 * time.Second

// A progress shows a bar on a terminal, and plain lines elsewhere. Trouble in
// showing it is no reason to stop a run.
type progress struct {
	out         io.Writer
	bar         *progressbar.ProgressBar
	done, total int
	workers     int
	forecast    forecast
	shown       time.Time
}

func newProgress(out io.Writer, units [][]*task, workers int) *progress {
	total := countTasks(units)
	p := &progress{out: out, total: total, workers: workers, forecast: newForecast(units), shown: time.Now()}
	if f, ok := out.(*os.File); ok && total > 0 && term.IsTerminal(int(f.Fd())) {
		p.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(out), progressbar.OptionShowCount(),
			progressbar.OptionSetDescription("solve:"), progressbar.OptionSetWidth(20), progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false), progressbar.OptionThrottle(200*time.Millisecond), progressbar.OptionClearOnFinish())
	}
	return p
}

func (p *progress) step(k kind, took time.Duration) {
	p.done++
	p.forecast.enter(k, took)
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
	if work, known := p.forecast.workLeft(); known {
		outlook = fmt.Sprintf("about %v left", (work / time.Duration(p.workers)).Round(time.Second))
	}
	if p.bar != nil {
		p.bar.Describe("solve: " + outlook)
	} else {
		_, _ = fmt.Fprintf(p.out, "solve: %d of %d, %s\n", p.done, p.total, outlook)
	}
}

func (p *progress) close() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
