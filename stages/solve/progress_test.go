package solve

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"tardy/internal/silence"
)

func TestASilentRunNamesItsOldestSolve(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var quick, slow, later task
		slow.Solver, slow.TimeLimit = "glpk", time.Hour
		var out strings.Builder
		p := newProgress(silence.NewLog(&out), 3)
		endQuick := p.begin(&quick)
		p.begin(&slow)
		time.Sleep(time.Second)
		endQuick()
		p.step()
		p.begin(&later)
		time.Sleep(time.Minute)
		p.close()
		time.Sleep(time.Minute)

		lines := strings.Split(strings.TrimSpace(out.String()), "\n")
		last := lines[len(lines)-1]
		if len(lines) != 2 || !strings.HasPrefix(last, "solve: 1 of 3, waiting for glpk") ||
			!strings.HasSuffix(last, "(50s so far; its time limit is 1h0m0s), and for 1 more") {
			t.Error(out.String())
		}
	})
}

func TestTheTimeLeftFollowsThePaceSoFar(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		p := newProgress(&out, 20)
		defer p.close()
		for range 2 {
			time.Sleep(logEvery)
			p.step()
		}
		if want := "solve: 1 of 20, estimating the time left\nsolve: 2 of 20, about 4m30s left\n"; out.String() != want {
			t.Errorf("got\n%swant\n%s", &out, want)
		}
	})
}
