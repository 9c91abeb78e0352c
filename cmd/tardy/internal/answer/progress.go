package answer

import (
	"fmt"
	"io"
	"sync"
	"time"

	"tardy/internal/jobfile"
)

// A search that lasts longer than quiet shows its progress, and then anew after each pause.
const quiet, pause = time.Second, 200 * time.Millisecond

// showProgress keeps one line of a terminal up to date with what it is told, until stop clears it.
func showProgress(terminal io.Writer, f *jobfile.File) (tell func(objective, bound int64), stop func()) {
	var mu sync.Mutex
	var best, least int64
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
			mu.Lock()
			objective, bound := best, least
			mu.Unlock()
			if objective > 0 {
				shown = true
				_, _ = fmt.Fprintf(terminal, "\r%.0f s: best %s, bound %s, gap %.3g %%\x1b[K",
					time.Since(begin).Seconds(), f.Cost(objective), f.Cost(bound), 100*float64(objective-bound)/float64(objective))
			}
		}
	})
	return func(objective, bound int64) {
			mu.Lock()
			defer mu.Unlock()
			best, least = objective, bound
		}, func() {
			close(done)
			group.Wait()
		}
}
