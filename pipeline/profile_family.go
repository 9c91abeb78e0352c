package pipeline

import (
	"slices"
	"strings"

	"tardy/internal/family"
)

// Limits on a family that is like another.
const (
	maxSpread = 100
	maxShift  = 1000
	// Every draw is a row of draws.csv, kept or not.
	maxDrawsPerInstance = 1000
	maxDraws            = 5_000_000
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
	case own.File == "" && own.Like == "":
		return faultf("", `a family needs a file, such as file = "mine.csv", or like, one of %q`, family.Random)
	case own.File != "" && (own.Like != "" || own.Spread != nil || own.Shift != 0 || own.Seed != nil):
		return faultf("file", "a family with a file is not drawn, so it takes no like, spread, shift or seed")
	case own.File != "":
		return checkInstances(own)
	case own.Spread != nil && !(*own.Spread >= 0 && *own.Spread <= maxSpread): // TOML has a nan.
		return faultf("spread", "spread must be from 0 to the limit of %d", maxSpread)
	case own.Shift < -maxShift || own.Shift > maxShift:
		return faultf("shift", "shift must be from -%d to %[1]d", maxShift)
	}
	return oneOf("like", family.Random, own.Like)
}

// checkYields refuses a family for whose instances generate would have to draw for ever, or nearly.
func (p Profile) checkYields() *fault {
	draws := 0.0
	for _, q := range p.Quotas() {
		i := slices.IndexFunc(p.Families, func(own family.Family) bool { return own.Name == q.Family && own.Like != "" })
		if i < 0 {
			continue
		}
		perInstance, commonest := p.Families[i].DrawsPerInstance(q.N, q.H, maxDrawsPerInstance)
		if perInstance > maxDrawsPerInstance {
			cause := "follow the releases, so that a theorem solves them; raise spread"
			if commonest == family.Condition10 {
				cause = "include one before slot 1, which condition (10) forbids; raise shift, or lower spread"
			}
			return faultf("", "in the cell %v the filter keeps under 1 in %d draws of family %s: mostly their due dates %s",
				q.Cell, maxDrawsPerInstance, q.Family, cause).under("family", i)
		}
		if draws += perInstance * float64(q.Count); draws > maxDraws {
			return faultf("", "in the cell %v the filter keeps about 1 in %.0f draws of family %s, which takes the profile past the limit "+
				"of %d draws; ask for fewer instances", q.Cell, perInstance, q.Family, maxDraws).under("family", i)
		}
	}
	return nil
}
