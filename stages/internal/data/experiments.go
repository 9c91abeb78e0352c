package data

import (
	"slices"

	"tardy/internal/design"
	"tardy/internal/family"
	"tardy/pipeline"
)

// IsPlain reports whether an experiment leaves the layout, α, the search and the protocol as they are by default,
// gives the solver no options, and takes a family that is built in.
func IsPlain(e pipeline.Experiment) bool {
	return (e.Layout == design.JobMajor || e.Layout == "") && (e.Alpha == design.AlphaPaper || e.Alpha == "") &&
		e.Branch == "" && e.Pick == "" && e.Reverse == "" && e.Protocol == "" && e.Options == "" && slices.Contains(family.Names(), e.Family)
}

// CountsAllPivots is false for CBC, which leaves most of its own out, and for the exact solver.
func CountsAllPivots(solver string) bool { return solver != design.CBC && solver != design.Builtin }

// BaseOf returns the experiment that e varies: the first of its study on the same solver and
// model that is plain, and of the paper's family. It is not e itself.
func BaseOf(p pipeline.Profile, e pipeline.Experiment) (pipeline.Experiment, bool) {
	base, found := First(p.Study(e.Study), func(base pipeline.Experiment) bool {
		return base.Solver == e.Solver && base.Model == e.Model && base.Family == design.Equal && IsPlain(base)
	})
	return base, found && base.Name != e.Name
}

// Implied lists the contrasts that a study asks for, in ascending order: every two experiments
// of "models", and each other α with that of Eq. (25).
func Implied(p pipeline.Profile) (all []pipeline.Contrast) {
	add := func(base, variant string) {
		if c, err := p.Compare(base, variant); err == nil { // Or else they share no instance.
			c.Name = variant + " vs " + base
			all = append(all, c)
		}
	}
	models := p.Study(design.StudyModels)
	for i, e := range models {
		for _, base := range models[:i] {
			add(base.Name, e.Name)
		}
	}
	for _, e := range p.Study(design.StudyAlpha) {
		if base, ok := BaseOf(p, e); ok {
			add(base.Name, e.Name)
		}
	}
	return all
}
