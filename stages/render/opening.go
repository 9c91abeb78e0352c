package render

import (
	"math"
	"slices"

	"tardy/internal/data"
	"tardy/internal/design"
)

// An opening is what the report's first three sentences say.
type opening struct {
	Cells int // that the solvers share
	// Each solver at its defaults is in one of these.
	Ahead       []lead
	Level, Open []string
	// Steering is the first solver that was tried with other search settings and has an effect to explain.
	Steering *steering
	Tried    int // search settings, on any solver
	// Conclusion is how the paper's main conclusion fares.
	Conclusion []rulingOn
}

// A lead is by how many per cent descending order takes more or less work on a solver.
type lead struct {
	Solver string
	By     float64
	More   bool
}

// A steering is what other search settings do to a solver's effect. Either may be nil.
type steering struct {
	Solver            string
	Reverses, Lessens *data.Judged
}

// A rulingOn is the solvers that share a ruling.
type rulingOn struct {
	Ruling  data.Ruling
	Solvers []string
}

const mainClaim = 13

// Opening concludes from the effects on shared cells, and from the verdicts.
func (v *view) Opening() (o opening) {
	var seen []string
	for _, j := range v.Judged(data.Shared) {
		name := data.SolverName(j.Of.Solver)
		if slices.Contains(seen, j.Of.Solver) {
			o.steer(name, j)
			continue
		}
		seen, o.Cells = append(seen, j.Of.Solver), len(j.N)
		if setting := data.Setting(j.Of); setting != design.Default {
			name += " (" + setting + ")"
		}
		switch {
		case j.Finding.Ahead():
			o.Ahead = append(o.Ahead, lead{name, math.Abs(j.Mu.Value), j.Finding == data.AscAhead})
		case j.Finding == data.NoEffect:
			o.Level = append(o.Level, name)
		default:
			o.Open = append(o.Open, name)
		}
	}
	for _, ruling := range []data.Ruling{data.Agrees, data.Partly, data.Opposite, data.Null, data.Undecided} {
		on := rulingOn{Ruling: ruling}
		for _, h := range v.Holdings(mainClaim) {
			if h.Ruling == ruling {
				on.Solvers = append(on.Solvers, data.SolverName(h.Solver))
			}
		}
		if on.Solvers != nil {
			o.Conclusion = append(o.Conclusion, on)
		}
	}
	return o
}

// steer takes in a setting. Of those that change the search alone, it keeps the first that
// reverses the effect, and the first that removes it, or else the first that shrinks it.
func (o *opening) steer(solver string, j data.Judged) {
	rest := j.Of
	if rest.Branch, rest.Pick = "", ""; !data.Plain(rest) || data.Plain(j.Of) || j.Base == "" {
		return
	}
	o.Tried++
	if j.Change != data.Reverses && j.Change != data.Vanishes && j.Change != data.Shrinks {
		return
	}
	if o.Steering == nil {
		o.Steering = &steering{Solver: solver}
	}
	switch s := o.Steering; {
	case s.Solver != solver:
	case j.Change == data.Reverses:
		if s.Reverses == nil {
			s.Reverses = &j
		}
	case s.Lessens == nil || s.Lessens.Change == data.Shrinks && j.Change == data.Vanishes:
		s.Lessens = &j
	}
}
