package pipeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tardy/internal/design"
)

// A comparison is a [[compare]], as it is written.
type comparison struct {
	Name    string `toml:"name" json:"name"`
	Base    string `toml:"base" json:"base"`
	Variant string `toml:"variant" json:"variant"`
	// Cells, if there are any, narrow it to some of the cells that the arms share.
	Cells []region `toml:"cells" json:"cells,omitempty"`
}

// A region is a rectangle of cells.
type region struct {
	N span `toml:"n" json:"n"`
	H span `toml:"h" json:"h"`
}

// An Arm is an experiment in one order.
type Arm struct{ Experiment, Order string }

// String writes an arm as a profile does: EXPERIMENT:ORDER, or EXPERIMENT for ascending order.
func (a Arm) String() string { return strings.TrimSuffix(a.Experiment+":"+a.Order, ":"+design.Asc) }

// A Contrast sets a variant arm against a base arm, instance by instance.
type Contrast struct {
	Name          string
	Base, Variant Arm
	// Asked is set for a [[compare]], and not for an experiment's other orders.
	Asked bool

	regions []region
}

// Covers reports whether the contrast takes in a cell, should both arms have it.
func (c Contrast) Covers(cell Cell) bool {
	return c.regions == nil || slices.ContainsFunc(c.regions, func(r region) bool { return block{N: r.N, H: r.H}.has(cell) })
}

// Contrasts lists each [[compare]], and then each experiment's other orders against its ascending one.
func (p Profile) Contrasts() (all []Contrast) {
	for _, c := range p.Compares {
		all = append(all, Contrast{Name: c.Name, Base: parseArm(c.Base), Variant: parseArm(c.Variant), Asked: true, regions: c.Cells})
	}
	for _, e := range p.Experiments {
		for _, order := range e.Orders {
			if variant := (Arm{e.Name, order}); order != design.Asc {
				all = append(all, Contrast{Name: variant.String(), Base: Arm{e.Name, design.Asc}, Variant: variant})
			}
		}
	}
	return all
}

// Compare returns the contrast of any two arms, which are written as in a profile. It refuses arms that share no instance.
func (p Profile) Compare(base, variant string) (Contrast, error) {
	c := Contrast{Name: parseArm(variant).String(), Base: parseArm(base), Variant: parseArm(variant), Asked: true}
	if f := p.checkContrast(c); f != nil {
		return c, fmt.Errorf("%s", f.cause)
	}
	return c, nil
}

func parseArm(text string) Arm {
	experiment, order, hasOrder := strings.Cut(strings.TrimSpace(text), ":")
	if !hasOrder {
		order = design.Asc
	}
	return Arm{strings.TrimSpace(experiment), strings.TrimSpace(order)}
}

func (p Profile) checkCompares() *fault {
	if len(p.Compares) > maxExperiments {
		return faultf("", "the profile is past the limit of %d comparisons", maxExperiments).under("compare", maxExperiments)
	}
	for i, c := range p.Contrasts()[:len(p.Compares)] {
		f := p.checkContrast(c)
		if len(c.Name) > maxNameLength || !plainName.MatchString(c.Name) {
			f = badName(c.Name)
		} else if slices.ContainsFunc(p.Compares[:i], func(earlier comparison) bool { return strings.EqualFold(earlier.Name, c.Name) }) {
			f = faultf("name", "name %q is taken by an earlier comparison", c.Name) // Some file systems would give both one figure.
		}
		if f != nil {
			return f.under("compare", i)
		}
	}
	return nil
}

func (p Profile) checkContrast(c Contrast) *fault {
	base, badBase := p.experimentOf("base", c.Base)
	variant, badVariant := p.experimentOf("variant", c.Variant)
	if f := cmp.Or(badBase, badVariant); f != nil {
		return f
	}
	for _, a := range base.Quotas() {
		for _, b := range variant.Quotas() {
			if a.Family == b.Family && a.Cell == b.Cell && c.Covers(a.Cell) && max(a.Skip, b.Skip) < min(a.Skip+a.Count, b.Skip+b.Count) {
				return nil
			}
		}
	}
	return faultf("variant", "%v and %v share no instance, so they cannot be compared: give them one family, and cells and a first in common",
		c.Base, c.Variant)
}

// experimentOf finds an arm's experiment, or says what is wrong with the key that names it.
func (p Profile) experimentOf(key string, a Arm) (Experiment, *fault) {
	var names []string
	for _, e := range p.Experiments {
		if e.Name == a.Experiment && slices.Contains(e.Orders, a.Order) {
			return e, nil
		} else if e.Name == a.Experiment {
			return e, faultf(key, "%s: experiment %s has no order %q, only %q", key, e.Name, a.Order, e.Orders)
		}
		names = append(names, e.Name)
	}
	return Experiment{}, faultf(key, "%s: there is no experiment %q; the profile has %s", key, a.Experiment, firstFew(names))
}
