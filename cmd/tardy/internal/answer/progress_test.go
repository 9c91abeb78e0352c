package answer

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"tardy/internal/jobfile"
)

func TestOnlyALongSearchShowsProgress(t *testing.T) {
	for lasts, want := range map[time.Duration]string{
		900 * time.Millisecond:  "",
		1100 * time.Millisecond: "\r1 s: best 20, bound 19.5, gap 2.5 %\x1b[K\r\x1b[K",
	} {
		synctest.Test(t, func(t *testing.T) {
			var terminal strings.Builder
			tell, stop := showProgress(&terminal, &jobfile.File{Scale: jobfile.Scale{Per: 1, TimePlaces: 1}})
			tell(200, 195)
			time.Sleep(lasts)
			if stop(); terminal.String() != want {
				t.Errorf("after %v: %q", lasts, terminal.String())
			}
		})
	}
}
