package milp

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"tardy/internal/design"
)

// Settings steer a search. The zero value leaves a solver at its defaults.
type Settings struct {
	// Branch is the side that is searched first: "default", "down" or "up".
	Branch string
	// Pick chooses the variable to branch on: "default", "first" for the first fractional
	// column, "pseudocost", or "release" to break the default's ties by the jobs' release.
	Pick string
	// Seed is for the solver's random choices. Zero leaves its own.
	Seed int
	// Options are in the solver's own words: flags for GLPK and CBC, and name=value for the libraries.
	// docs/solvers.md lists those that are allowed. A solver of the user's own gets the text as it is.
	Options string
}

// A tuning lists the settings that a solver has beyond its defaults.
type tuning struct {
	branch, pick []string
	seed         bool
	dialect      *dialect // nil if it takes no options
	// branchOptions and pickOptions name the options that would undo a Branch or a Pick.
	branchOptions, pickOptions string
}

// Validate reports whether the named solver exists and has these settings.
// It looks at no installed solver, so its answer is the same on every machine.
func (s Settings) Validate(solver string) error {
	b, err := backendOf(solver)
	if err != nil {
		return err
	}
	has := b.tuning
	check := func(value string, known, offered []string) error {
		switch value = cmp.Or(value, design.Default); {
		case value == design.Default || slices.Contains(offered, value):
			return nil
		case slices.Contains(known, value):
			return fmt.Errorf("%s has no setting for %q", solver, value)
		}
		return fmt.Errorf("%q is not one of %q", value, append([]string{design.Default}, known...))
	}
	switch {
	case s.Seed != 0 && !has.seed:
		return fmt.Errorf("%s has no seed", solver)
	case s.Seed < 0 || s.Seed > math.MaxInt32:
		return fmt.Errorf("a solver's seed must be from 0 to %d", math.MaxInt32)
	}
	return cmp.Or(check(s.Branch, []string{design.Down, design.Up}, has.branch),
		check(s.Pick, []string{design.First, design.Pseudocost, design.Release}, has.pick), s.checkOptions(solver, has))
}

func (s Settings) checkOptions(solver string, has tuning) error {
	const longest = 2000 // far more than a study needs
	isControl := func(r rune) bool { return !unicode.IsPrint(r) && !strings.ContainsRune("\t\r\n", r) }
	if len(s.Options) > longest || strings.ContainsFunc(s.Options, isControl) {
		return fmt.Errorf("options must be printable text of at most %d bytes, which %.60q is not", longest, s.Options)
	}
	given := has.dialect.parameters(s.Options)
	isSet := func(value string) bool { return value != "" && value != design.Default }
	switch {
	case has.dialect == nil && s.Options != "":
		return fmt.Errorf("%s takes no options", solver)
	case isSet(s.Branch) && sets(given, has.branchOptions):
		return fmt.Errorf("the options %q would undo branch = %q: give only one of the two", s.Options, s.Branch)
	case isSet(s.Pick) && sets(given, has.pickOptions):
		return fmt.Errorf("the options %q would undo pick = %q: give only one of the two", s.Options, s.Pick)
	}
	return has.dialect.check(solver, given)
}
