// Package released knows how the run folders of earlier releases differ from today's, so that
// no other package has to. The stages ask it a question, and get an answer in today's terms.
//
//	release  format  what differs
//	1        1       a solver's build is named without its libraries (builds.go)
//	2        2       lp_solve with pseudocosts was driven wrongly
//	2 and 3  2 and 3 a journal may have a line of status "note", which names an heir (builds.go); no key finds it
//	1 to 4   1 to 4  aggregate's intervals and verdicts followed other rules
//
// The tables that only releases 1 and 2 needed are in the package below this one.
// docs/reproducing.md says under "Upgrading" what all this means for a user.
package released

import (
	"slices"

	"tardy/internal/design"
	"tardy/pipeline"
)

// Superseded reports whether a folder's solves of an experiment are not those that today's
// code would make. That is so for lp_solve with pseudocosts in release 2, which cleared the
// branching rule's flags, and so also changed the side that is searched first.
func Superseded(m *pipeline.Manifest, e pipeline.Experiment) bool {
	beforeRelease3 := m.SolvedBy == ""
	return beforeRelease3 && e.Solver == design.LPSolve && e.Pick == design.Pseudocost
}

// Warnings are what a report must say because an earlier release made the folder's solves.
func Warnings(m *pipeline.Manifest) []string {
	for _, e := range m.Profile.Experiments {
		if Superseded(m, e) {
			return []string{"The solves of lp_solve with pseudocosts are from release 2, which changed the side too; tardy run solves them again."}
		}
	}
	return nil
}

// rulesOf returns the format by whose rules aggregate wrote a folder's tables.
func rulesOf(m *pipeline.Manifest) int {
	return max(1, m.Stages["aggregate"].Format) // Format 1 named none.
}

// SameRules reports whether two folders reached their verdicts by the same rules.
func SameRules(a, b *pipeline.Manifest) bool { return rulesOf(a) == rulesOf(b) }

// rulesSince gives, for each of aggregate's steps in turn, the first format of run folders in which
// it followed today's rules.
var rulesSince = []int{1, 2, 3, 5}

// Repeatable returns those of aggregate's steps that give a folder's own tables again. Its other
// tables followed other rules, and are checked by their hashes only.
func Repeatable[Step any](steps []Step, m *pipeline.Manifest) []Step {
	firstChanged := slices.IndexFunc(rulesSince, func(since int) bool { return since > rulesOf(m) })
	if firstChanged < 0 {
		return steps
	}
	return steps[:firstChanged]
}
