package released

import (
	"regexp"
	"slices"

	"tardy/pipeline"
)

var librariesOfBuild = regexp.MustCompile(`, libraries .*\)$`)

// WithoutLibraries is a solver's build as release 1 named it.
func WithoutLibraries(build string) string { return librariesOfBuild.ReplaceAllString(build, ")") }

// MayBeOneBuild reports whether two names of builds agree as far as both go.
func MayBeOneBuild(a, b string) bool {
	return a == b || a == WithoutLibraries(b) || b == WithoutLibraries(a)
}

// NamesLibraries reports whether a folder's manifest can name the libraries of a build at all.
func NamesLibraries(m *pipeline.Manifest) bool { return m.Format > 1 }

// FormerName returns release 1's name for a build, if solves stored under that name count for it, and
// otherwise "". journalled are the builds of this solver in the run's journals, oldest first.
//
// Release 1 did not say which libraries a solver had loaded. Its solves are taken to be from the first
// libraries that the journal names with the same program, or else from today's.
func FormerName(build string, journalled []string) string {
	former := WithoutLibraries(build)
	first := slices.IndexFunc(journalled, func(b string) bool { return b != former && WithoutLibraries(b) == former })
	if former == build || !slices.Contains(journalled, former) || first >= 0 && journalled[first] != build {
		return ""
	}
	return former
}
