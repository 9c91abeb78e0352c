package solve

import (
	"time"

	"tardy/stages/internal/identity"
)

// A kind is the solves that are expected to cost alike: one cell under one setup.
type kind identity.Solve

// kindOf leaves out of a solve's identity what changes with its instance and its order.
func kindOf(s identity.Solve) kind {
	s.Instance.C, s.Settings.Seed = 0, 0
	s.Order, s.Formulation.Backward = "", ""
	return kind(s)
}

// A forecast weighs each solve that is left by what those of its kind have cost so far.
// Costs differ by a factor of a million between cells, and dear cells have small samples.
type forecast map[kind]*tab

type tab struct {
	left, done int
	spent      time.Duration
}

func newForecast(tasks []*task) forecast {
	f := forecast{}
	for _, t := range tasks {
		k := kindOf(t.Solve)
		if f[k] == nil {
			f[k] = &tab{}
		}
		f[k].left++
	}
	return f
}

func (f forecast) enter(k kind, took time.Duration) {
	t := f[k]
	t.left, t.done, t.spent = t.left-1, t.done+1, t.spent+took
}

// workLeft is for one worker. It is not known while over a tenth of the kinds have no
// finished solve. After that, such a kind counts like the mean of the others.
func (f forecast) workLeft() (_ time.Duration, known bool) {
	var sum time.Duration
	var seen, unseen int
	for _, t := range f {
		if t.done == 0 {
			unseen++
		} else {
			sum, seen = sum+t.spent/time.Duration(t.done)*time.Duration(t.left), seen+1
		}
	}
	if seen == 0 || 10*unseen > seen+unseen {
		return 0, false
	}
	return sum + sum/time.Duration(seen)*time.Duration(unseen), true
}
