package milp

import (
	"cmp"
	"fmt"
	"math"
	"slices"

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
	Options string
}

// A tuning lists the settings that a solver has beyond its defaults.
type tuning struct {
	branch, pick []string
	seed         bool
}

// Validate reports whether the named solver exists and has these settings.
func (s Settings) Validate(solver string) error {
	if err := (Limits{}).Validate(solver); err != nil {
		return err
	}
	b, _ := backendOf(solver)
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
		check(s.Pick, []string{design.First, design.Pseudocost, design.Release}, has.pick))
}
