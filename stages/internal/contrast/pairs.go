// Package contrast is the one way in which two sets of solves are compared.
//
// The solves of a base arm and a variant arm are paired by instance (pairs.go). Each cell gives
// the logarithm of the ratio of their means (cell.go), with a jackknife's variance (estimate.go).
// Cells are pooled with equal weights, and one rule gives any pool its verdict (pool.go).
// Nothing here draws a random number.
package contrast

import (
	"slices"

	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// A Pair is one instance in both arms.
type Pair struct{ Base, Variant *data.Trial }

// Finished reports whether both solves are optimal.
func (p Pair) Finished() bool {
	return p.Base.Status == data.Optimal && p.Variant.Status == data.Optimal
}

// Failed reports whether either solve failed, and so spent nothing that we know of.
func (p Pair) Failed() bool { return p.Base.Status == data.Failed || p.Variant.Status == data.Failed }

// Arms are a run's solves, sorted into their arms once for many contrasts.
type Arms map[pipeline.Arm][]*data.Trial

// ArmsOf sorts solves into their arms, each by cell and instance.
func ArmsOf(trials []data.Trial) Arms {
	arms := Arms{}
	for i := range trials {
		arm := pipeline.Arm{Experiment: trials[i].Experiment, Order: trials[i].Order}
		arms[arm] = append(arms[arm], &trials[i])
	}
	for _, solves := range arms {
		slices.SortStableFunc(solves, byInstance)
	}
	return arms
}

func byInstance(a, b *data.Trial) int {
	if a.Cell != b.Cell {
		return a.Compare(b.Cell)
	}
	return a.C - b.C
}

// Pairs lists the instances that both arms of a contrast solved, by cell and instance.
func (a Arms) Pairs(c pipeline.Contrast) (pairs []Pair) {
	variants := a[c.Variant]
	for _, base := range a[c.Base] {
		i, found := slices.BinarySearchFunc(variants, base, byInstance)
		if found && variants[i].Family == base.Family && c.Covers(base.Cell) {
			pairs = append(pairs, Pair{base, variants[i]})
		}
	}
	return pairs
}
