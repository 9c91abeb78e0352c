package solve

import (
	"errors"

	"tardy"
	"tardy/internal/design"
	"tardy/milp"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/journal"
	"tardy/stages/internal/recording"
	"tardy/stages/internal/released"
)

const (
	// requiredSolver is the one without which a run stops rather than goes on.
	requiredSolver = design.LPSolve
	// compiledSolver is compiled before a worker's first solve, outside any time limit.
	compiledSolver = design.HiGHS
)

// A solverBuild is the build of a solver that a run is about.
type solverBuild struct {
	name       string
	formerName string // under which an earlier release journalled it, if one did
	missing    error  // why the solver cannot run here, if it cannot
}

// findBuild returns the installed build of a solver. If there is none it returns the last one
// in the journal, so that removing a solver loses none of its solves.
func findBuild(solver string, records []journal.Record) (b solverBuild, err error) {
	var journalled []string
	for _, record := range records {
		if record.Solver == solver {
			journalled = append(journalled, record.Build)
		}
	}
	b.name, err = installedBuild(solver)
	if errors.Is(err, milp.ErrNotInstalled) {
		b.missing = err
	} else if err != nil {
		return b, err
	}
	if b.missing != nil && len(journalled) > 0 {
		b.name = journalled[len(journalled)-1]
	}
	b.formerName = released.FormerName(b.name, journalled)
	return b, nil
}

// installedBuild identifies a solver on this machine.
func installedBuild(solver string) (string, error) {
	if solver == design.Builtin {
		return "part of tardy 2", nil // The number rises when its methods change, and with them its nodes.
	}
	s, err := milp.Open(solver)
	if err != nil {
		return data.Absent, err
	}
	return s.Build(), nil
}

// tools names the solver builds, the code and the recording that the profile would use here.
func tools(p pipeline.Profile) map[string]string {
	t := map[string]string{"the code of the models and solvers": tardy.SolverDigest()}
	usesRecording := p.HasLong()
	for _, e := range p.Experiments {
		name := "solver " + e.Solver
		if t[name] == "" {
			t[name], _ = installedBuild(e.Solver) // An error comes up again when the stage runs.
		}
		usesRecording = usesRecording || t[name] == data.Absent
	}
	if usesRecording {
		t["the recording"] = recording.Digest()
	}
	return t
}
