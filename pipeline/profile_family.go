package pipeline

import (
	"slices"
	"strings"

	"tardy/internal/family"
)

// Limits on a family that is like another. They keep its due dates within what a model can price.
const (
	maxSpread = 100
	maxShift  = 1000
)

func (p Profile) checkFamilies() *fault {
	if len(p.Families) > maxExperiments {
		return faultf("", "the profile is past the limit of %d families", maxExperiments).under("family", maxExperiments)
	}
	taken := family.Names()
	for i, own := range p.Families {
		if f := checkFamily(own, taken); f != nil {
			return f.under("family", i)
		}
		taken = append(taken, own.Name)
	}
	return nil
}

func checkFamily(own family.Family, taken []string) *fault {
	switch {
	case len(own.Name) > maxNameLength || !plainName.MatchString(own.Name):
		return badName(own.Name)
	case slices.ContainsFunc(taken, func(name string) bool { return strings.EqualFold(name, own.Name) }):
		return faultf("name", "name %q is taken by a family that is built in, or by an earlier one", own.Name)
	case own.Spread != nil && !(*own.Spread >= 0 && *own.Spread <= maxSpread): // TOML has a nan.
		return faultf("spread", "spread must be from 0 to the limit of %d", maxSpread)
	case own.Shift < -maxShift || own.Shift > maxShift:
		return faultf("shift", "shift must be from -%d to %[1]d", maxShift)
	}
	return oneOf("like", family.Random, own.Like)
}

// familyNames lists the families that a sample or an experiment may name.
func (p Profile) familyNames() []string {
	names := family.Names()
	for _, own := range p.Families {
		names = append(names, own.Name)
	}
	return names
}
