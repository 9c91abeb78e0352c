package solve

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"tardy/milp"
	"tardy/pipeline"
	"tardy/schedule"
	"tardy/stages/internal/data"
	"tardy/stages/internal/released"
)

// Again is [AgainUpTo] for solves that took under a second.
func Again(ctx context.Context, r *pipeline.Run, n int, out io.Writer) (same bool, err error) {
	return AgainUpTo(ctx, r, n, time.Second, out)
}

// AgainUpTo solves up to n of a verified run's solves again, of those that took less than
// slowest, and reports whether each gave the same counts and schedule. Only the build of a
// solver that made the solve must; differences under another build are just counted.
func AgainUpTo(ctx context.Context, r *pipeline.Run, n int, slowest time.Duration, out io.Writer) (same bool, err error) {
	s, err := readStored(r)
	if err != nil {
		return false, err
	}
	chosen := sampleTrials(data.Where(s.trials, func(t data.Trial) bool {
		sound := !released.Superseded(r.Manifest, s.experiments[t.Experiment])
		return sound && t.Status != data.TimeLimit && t.Status != data.Failed && t.Inner < slowest.Seconds()
	}), n)
	w, builds := worker{solvers: map[string]*milp.Solver{}}, map[string]string{}
	defer w.close()
	var report string
	differing, excused, recorded := 0, 0, 0
	for _, t := range chosen {
		if builds[t.Solver] == "" {
			if builds[t.Solver], err = installedBuild(t.Solver); err != nil {
				return false, err
			}
		}
		q := newRequest(s.experiments[t.Experiment], s.byID[t.ID()], t.Order, r.Profile.Seed)
		answer := w.answerInTime(ctx, q)
		if ctx.Err() != nil {
			return false, ctx.Err()
		}
		if t.Recorded {
			recorded++
		}
		other := otherBuild(r.Manifest, t, builds[t.Solver])
		if line := buildsDiffer(t.Solver, other, builds[t.Solver]); other != "" && !strings.Contains(report, line) {
			report += line
		}
		got := answer.Result
		_, invalid := schedule.Check(q.Jobs, schedule.FromSlots(got.Slots))
		switch {
		case got.Pivots == t.Pivots && got.Nodes == t.Nodes && (slices.Equal(got.Slots, t.Schedule) || invalid != nil && len(t.Schedule) == 0):
		case other != "":
			excused++
		default:
			differing++
			report += fmt.Sprintf("again      FAILED: %s, %v, %s: %d pivots, %d nodes and %v, but now %d, %d and %v %s\n",
				t.Experiment, t.ID(), t.Order, t.Pivots, t.Nodes, t.Schedule, got.Pivots, got.Nodes, got.Slots, got.Cause+answer.Fatal)
		}
	}
	report += fmt.Sprintf("again      %d of %d solves gave the same pivots, nodes and schedule; %d differ under another solver build\n",
		len(chosen)-differing-excused, len(chosen), excused)
	if recorded > 0 {
		report += fmt.Sprintf("again      %d of the %d were from the recording\n", recorded, len(chosen))
	}
	_, err = io.WriteString(out, report)
	return differing == 0, err
}

// sampleTrials takes up to n, evenly spread. Recorded ones get their share, rounded up.
func sampleTrials(trials []data.Trial, n int) (chosen []data.Trial) {
	if n = min(n, len(trials)); n == 0 {
		return nil
	}
	spread := func(among []data.Trial, n int) {
		for k := range n {
			chosen = append(chosen, among[k*len(among)/n])
		}
	}
	recorded := data.Where(trials, func(t data.Trial) bool { return t.Recorded })
	spread(recorded, (n*len(recorded)+len(trials)-1)/len(trials))
	spread(data.Where(trials, func(t data.Trial) bool { return !t.Recorded }), n-len(chosen))
	return chosen
}

// answerInTime starts the solver if need be, and solves with no more patience than a run has.
func (w worker) answerInTime(ctx context.Context, q request) reply {
	if w.solvers[q.Solver] == nil {
		if err := w.start(ctx, q); err != nil {
			return failure(err)
		}
	}
	ctx, cancel := context.WithTimeout(ctx, patience(q))
	defer cancel()
	return w.answer(ctx, q)
}

// otherBuild returns the manifest's name for the build behind a solve, unless that is this one's.
func otherBuild(m *pipeline.Manifest, t data.Trial, build string) string {
	for i, source := range m.Recorded {
		mayBeIts := t.Source == i+1 || t.Recorded && t.Source == 0 // Releases 1 to 4 named no source.
		if mayBeIts && source.Solver == t.Solver && source.Build != build {
			return source.Build
		}
	}
	if t.Recorded || m.Solvers[t.Solver] == build {
		return ""
	}
	return cmp.Or(m.Solvers[t.Solver], "not named")
}

func buildsDiffer(solver, there, here string) string {
	how := "differ"
	if released.MayBeOneBuild(there, here) {
		how = "may differ, since the run names no libraries"
	}
	return fmt.Sprintf("again      the builds of %s %s: it is %s in the run, and %s here\n", solver, how, there, here)
}
