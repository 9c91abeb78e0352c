package aggregate

import (
	"cmp"
	"slices"

	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
)

// A study is all that verdicts are reached from.
type study struct {
	data.Results // with the profile, the trials, the contrasts' rows and the cells' summaries
	optima       []data.Optimum
	theorems     []data.TheoremCheck

	arms     contrast.Arms
	measured map[series][]contrast.Cell
	overalls []data.Overall
	pivoting map[string]bool // the solvers that took any pivots
}

// A series is the contrast of an experiment's ascending order with another, in one measure.
type series struct {
	experiment, order string
	measure           data.Measure
}

func newStudy(p pipeline.Profile, trials []data.Trial) *study {
	s := &study{arms: contrast.ArmsOf(trials), measured: map[series][]contrast.Cell{}, pivoting: map[string]bool{}}
	s.Profile, s.Trials = p, trials
	for _, c := range append(p.Contrasts(), data.Implied(p)...) {
		pairs := s.arms.Pairs(c)
		for _, m := range data.Efforts {
			cells := contrast.Cells(pairs, m)
			s.Ratios = append(s.Ratios, contrast.Rows(c, m, cells)...)
			if !c.Asked {
				s.measured[series{c.Variant.Experiment, c.Variant.Order, m}] = cells
			}
		}
	}
	for _, e := range s.byName() {
		for _, order := range slices.Sorted(slices.Values(e.Orders)) {
			if e.Family != design.Census { // It is no sample.
				s.summarise(e.Name, order)
			}
		}
	}
	for _, t := range trials {
		s.pivoting[t.Solver] = s.pivoting[t.Solver] || t.Pivots > 0
	}
	return s
}

func (s *study) byName() []pipeline.Experiment {
	return slices.SortedFunc(slices.Values(s.Profile.Experiments), func(a, b pipeline.Experiment) int { return cmp.Compare(a.Name, b.Name) })
}

// measures reports whether a measure tells a solver's work. A solver of one's own need not count pivots.
func (s *study) measures(m data.Measure, solver string) bool {
	return m != data.Pivots || data.CountsAllPivots(solver) && s.pivoting[solver]
}

// pool pools those cells of a series that keep accepts.
func (s *study) pool(of series, keep func(n, h int) bool) contrast.Pool {
	return contrast.PoolOf(data.Where(contrast.Poolable(s.measured[of]), func(c contrast.Cell) bool { return keep(c.N, c.H) })...)
}

func everyCell(_, _ int) bool { return true }

// onPapersProblem reports whether an experiment compared the two orders on the paper's model and instances.
func (s *study) onPapersProblem(e pipeline.Experiment) bool {
	return e.Family == design.Equal && e.Model == design.Paper && s.Of(e.Name, design.Desc) != nil
}

// defaults returns, for each solver, its first plain experiment on the paper's problem. Those
// of the study "order" go first.
func (s *study) defaults() (chosen []pipeline.Experiment) {
	for _, e := range slices.Concat(s.Profile.Study(design.StudyOrder), s.Profile.Experiments) {
		taken := slices.ContainsFunc(chosen, func(o pipeline.Experiment) bool { return o.Solver == e.Solver })
		if !taken && data.IsPlain(e) && s.onPapersProblem(e) {
			chosen = append(chosen, e)
		}
	}
	return chosen
}

// otherSettings returns the experiments of the study "order" that change a setting.
func (s *study) otherSettings() []pipeline.Experiment {
	return data.Where(s.Profile.Study(design.StudyOrder), func(e pipeline.Experiment) bool { return !data.IsPlain(e) && s.onPapersProblem(e) })
}
