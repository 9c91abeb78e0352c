package aggregate

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tardy/internal/design"
	"tardy/internal/family"
	"tardy/internal/paper"
	"tardy/stages/internal/data"
)

// censuses weighs the pivots of each distinct model by its chance. A cell in which a model
// is missing or unfinished has no figures.
func (s *study) censuses() (all []data.Census) {
	for _, e := range s.byName() {
		if e.Family != design.Census || !data.CountsAllPivots(e.Solver) {
			continue
		}
		for _, c := range s.measured[series{e.Name, design.Desc, data.Pivots}] {
			chances := family.CensusChances(c.H)
			row := data.Census{Experiment: e.Name, Cell: c.Cell, Models: len(c.Pairs) - c.Unfinished, PivotsAsc: math.NaN(), PivotsDesc: math.NaN()}
			if row.Models == len(chances) {
				row.PivotsAsc, row.PivotsDesc = floats.Dot(chances, c.Base[:row.Models]), floats.Dot(chances, c.Variant[:row.Models])
			}
			row.Mu = paper.Mu(row.PivotsAsc, row.PivotsDesc)
			all = append(all, row)
		}
	}
	return all
}
