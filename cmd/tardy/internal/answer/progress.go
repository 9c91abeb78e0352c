package answer

import (
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"tardy/internal/jobfile"
)

// A search that lasts longer than quiet shows its progress, and then anew after each pause.
const quiet, pause = time.Second, 200 * time.Millisecond

// showProgress keeps one line of a terminal up to date with what it is told, until stop clears it.
func showProgress(terminal io.Writer, f *jobfile.File) (tell func(objective, bound int64), stop func()) {
	type standing struct{ best, bound int64 }
	var latest atomic.Pointer[standing]
	done, begin := make(chan struct{}), time.Now()
	var group sync.WaitGroup
	group.Go(func() {
		shown := false
		for wait := quiet; ; wait = pause {
			select {
			case <-done:
				if shown {
					_, _ = io.WriteString(terminal, "\r\x1b[K") // Trouble in showing it is no reason to stop.
				}
				return
			case <-time.After(wait):
			}
			if s := latest.Load(); s != nil && s.best > 0 {
				shown = true
				_, _ = fmt.Fprintf(terminal, "\r%.0f s: best %s, bound %s, gap %.3g %%\x1b[K",
					time.Since(begin).Seconds(), f.Cost(s.best), f.Cost(s.bound), 100*float64(s.best-s.bound)/float64(s.best))
			}
		}
	})
	tell = func(objective, bound int64) { latest.Store(&standing{objective, bound}) }
	return tell, func() {
		close(done)
		group.Wait()
	}
}
