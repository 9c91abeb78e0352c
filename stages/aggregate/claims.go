package aggregate

import (
	"slices"

	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// A subject is what a claim is put to: a solver, with a series of one of its experiments on the paper's lattice, if it has any.
type subject struct {
	*study
	series
	role   data.Role
	solver string
}

// A basis is what a claim can be judged in.
type basis int

const (
	work      basis = iota // pivots, and inner time beside them
	outerWork              // pivots, and outer time beside them
	clock                  // time alone
	returned               // the schedules that a solver returned, which are portable for every solver
	proofs                 // no solver
)

// A claim is a rule that judges one statement of the paper.
type claim struct {
	id    data.Claim
	basis basis
	// onCells is set if the rule looks only at the subject's experiment, so that it can be put to other settings too.
	onCells bool
	rule    func(subject) data.ClaimResult
}

// claims are in the paper's order. The report's appendix states each rule in words; change both together.
var claims = []claim{
	{data.OrderMatters, work, true, orderMatters},
	{data.SmallCells, work, true, muWithin(paper.Small)},
	{data.BestCell, outerWork, true, muWithin(paper.Best)},
	{data.ManyJobs, work, true, muWithin(paper.Many)},
	{data.LongJobs, work, true, muWithin(paper.Long)},
	{data.InnerLikeOuter, clock, false, innerIsLikeOuter},
	{data.Artifact, work, true, muWithin(paper.Artifact)},
	{data.InOrderCommon, returned, false, inOrderIsCommon},
	{data.InOrderRare, returned, false, inOrderIsRare},
	{data.Instance84, work, false, onExample(paper.Example84)},
	{data.Instance90, work, false, onExample(paper.Example90)},
	{data.AlphaReverses, work, false, alphaReverses},
	{data.TheoremsHold, proofs, false, theoremsHold},
	{data.ConclusionSmall, work, true, descendingWinsSmallCells},
	{data.ConclusionJobs, work, true, trend{jobsOf, partsOf}.ascendingGains},
	{data.ConclusionParts, work, true, trend{partsOf, jobsOf}.ascendingGains},
}

// judgeClaims puts each claim to each of its subjects, and parts the verdicts that repeat on
// any machine from those in time.
func (s *study) judgeClaims() (portable, timed []data.ClaimResult) {
	for _, c := range claims {
		for _, sub := range s.subjectsOf(c) {
			for _, sub.measure = range c.measuresFor(sub) {
				r := c.rule(sub)
				r.Claim, r.Role, r.Solver, r.Measure = c.id, sub.role, sub.solver, sub.measure
				if r.Measure.IsTime() {
					timed = append(timed, r)
				} else {
					portable = append(portable, r)
				}
			}
		}
	}
	return portable, timed
}

// measuresFor lists what a claim is judged in, on a subject.
func (c claim) measuresFor(sub subject) []data.Measure {
	time := data.InnerTime
	if c.basis == outerWork || sub.role == data.Placebo {
		time = data.OuterTime
	}
	switch {
	case c.basis == returned || c.basis == proofs:
		return []data.Measure{data.Schedules}
	case c.basis == clock || sub.role == data.Placebo || !sub.measures(data.Pivots, sub.solver):
		return []data.Measure{time}
	}
	return []data.Measure{data.Pivots, time}
}

// subjectsOf begins with each solver that the profile sets on the paper's model, at its defaults.
func (s *study) subjectsOf(c claim) (all []subject) {
	if c.basis == proofs {
		return []subject{{study: s, role: data.AsInPaper, solver: design.Builtin}}
	}
	defaults := s.defaults()
	for _, e := range s.Profile.Experiments {
		if e.Model == design.Paper && !slices.ContainsFunc(all, func(o subject) bool { return o.solver == e.Solver }) {
			own, _ := data.First(defaults, func(o pipeline.Experiment) bool { return o.Solver == e.Solver })
			all = append(all, subject{s, series{experiment: own.Name, order: design.Desc}, data.AsInPaper, e.Solver})
		}
	}
	for _, e := range s.otherSettings() {
		if c.onCells {
			all = append(all, subject{s, series{experiment: e.Name, order: design.Desc}, data.OtherSetting, e.Solver})
		}
	}
	for _, e := range s.Profile.Study(design.StudyPlacebo) { // Would a model solved twice pass for the paper's effect?
		if c.id == data.SmallCells && s.Of(e.Name, design.Repeat) != nil {
			all = append(all, subject{s, series{experiment: e.Name, order: design.Repeat}, data.Placebo, e.Solver})
		}
	}
	return all
}

// bare is a result that has no figure.
func bare(v data.Verdict, detail string) data.ClaimResult {
	return data.ClaimResult{Verdict: v, Ours: data.Unknown(), Detail: detail}
}
