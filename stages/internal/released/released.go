// Package released knows how the run folders of earlier releases differ from today's, so that
// no other package has to. The stages ask it a question, and get an answer in today's terms.
//
//	release  format  what differs
//	1        1       a solver's build is named without its libraries (builds.go)
//	2        2       lp_solve with pseudocosts was driven wrongly
//	2 and 3  2 and 3 a journal may have a line of status "note", which only names a build; no key finds it
//	1 to 4   1 to 4  aggregate's intervals and verdicts followed other rules
//
// The tables that only releases 1 and 2 needed are in the package below this one.
// docs/reproducing.md says under "Upgrading" what all this means for a user.
package released

import (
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

// RulesOf returns the format by whose rules aggregate wrote a folder's tables.
func RulesOf(m *pipeline.Manifest) int {
	return max(1, m.Stages["aggregate"].Format) // Format 1 named none.
}

// SameRules reports whether two folders reached their verdicts by the same rules.
func SameRules(a, b *pipeline.Manifest) bool { return RulesOf(a) == RulesOf(b) }

// The first formats in which aggregate's tables followed today's rules.
const (
	CensusSince = 2 // the census and the worked examples
	ChecksSince = 3 // the wrong solves, the tallies and the errata
	Today       = 5 // all of them
)
