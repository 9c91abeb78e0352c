package pipeline

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"time"

	"tardy/internal/design"
	"tardy/milp"
)

// WithSolver returns the profile with all of its models on one solver. Seeds and limits on work
// are dropped if that solver may lack them, and a time limit takes the place of a pivot limit.
// An experiment is left out if it is about a setting that the solver lacks, or would repeat an
// earlier one, and with it go its comparisons. The manuscript and the appendix go too, since their
// words are about the profile as written. The notice says what was changed, and the report shows it.
func (p Profile) WithSolver(solver string) (Profile, error) {
	if err := (milp.Limits{}).Validate(solver); err != nil {
		return Profile{}, err
	}
	stays := func(e Experiment) bool { return e.Model == design.Exact || e.Solver == solver }
	if !slices.ContainsFunc(p.Experiments, func(e Experiment) bool { return !stays(e) }) {
		return p, nil
	}
	var kept []Experiment
	var formerSolvers, leftOut, lost []string
	var shortened []time.Duration
	renamed := map[string]string{}
	for _, e := range p.Experiments {
		moved, keys, possible := e, []string(nil), true
		if !stays(e) {
			moved, keys, possible = e.on(solver)
		}
		for i, earlier := range kept {
			possible = possible && !moved.repeats(earlier, e.Solver != formerSolvers[i])
		}
		if !possible {
			leftOut = append(leftOut, e.Name)
			continue
		}
		lost = append(lost, keys...)
		if moved.TimeLimit != e.TimeLimit {
			shortened = append(shortened, moved.Limits().Time)
		}
		moved.Name = freeName(moved.Name, kept)
		renamed[e.Name] = moved.Name
		kept, formerSolvers = append(kept, moved), append(formerSolvers, e.Solver)
	}
	if !slices.ContainsFunc(kept, func(e Experiment) bool { return e.Solver == solver }) {
		return Profile{}, fmt.Errorf("%s lacks the settings of every experiment of the profile", solver)
	}
	p.Experiments, p.Notice = kept, solverNotice(solver, lost, leftOut, shortened, p.Notice)
	p.Compares, p.Manuscript, p.Appendix = p.comparesAfter(renamed), nil, nil
	if f := p.check(); f != nil {
		return Profile{}, fmt.Errorf("%s: %s", f.key, f.cause)
	}
	return p, nil
}

// comparesAfter returns the comparisons that still have both arms, under their experiments' new names.
func (p Profile) comparesAfter(renamed map[string]string) (kept []comparison) {
	for _, c := range p.Compares {
		base, variant := parseArm(c.Base), parseArm(c.Variant)
		base.Experiment, variant.Experiment = renamed[base.Experiment], renamed[variant.Experiment]
		c.Base, c.Variant = base.String(), variant.String()
		if _, err := p.Compare(c.Base, c.Variant); err == nil {
			kept = append(kept, c)
		}
	}
	return kept
}

// on moves an experiment to a solver, and names the keys that it loses. It is not possible if
// the experiment would then be about something else. Nothing is known of a solver of the user's
// own, so that gets only the time limit.
func (e Experiment) on(solver string) (_ Experiment, lost []string, possible bool) {
	if e.Options != "" { // They are in the words of its own solver.
		return e, nil, false
	}
	builtIn := slices.Contains(milp.Solvers(), solver)
	lacks := func(l milp.Limits, s milp.Settings) bool {
		return !builtIn || cmp.Or(l.Validate(solver), s.Validate(solver)) != nil
	}
	lose := func(key string, had bool) {
		if had {
			lost = append(lost, key)
		}
	}
	if e.PivotLimit != 0 && lacks(milp.Limits{Pivots: 1}, milp.Settings{}) {
		lost = append(lost, "pivot_limit")
		if limit := timeFor(e.PivotLimit); limit < e.Limits().Time {
			e.TimeLimit = limit.String()
		}
		e.PivotLimit = 0
	}
	if lacks(milp.Limits{Nodes: 1}, milp.Settings{}) {
		lose("node_limit", e.NodeLimit != 0)
		e.NodeLimit, e.Cells = 0, slices.Clone(e.Cells)
		for i := range e.Cells {
			lose("node_limit", e.Cells[i].NodeLimit != 0)
			e.Cells[i].NodeLimit = 0
		}
	}
	if lacks(milp.Limits{}, milp.Settings{Seed: 1}) {
		reseeded := slices.Contains(e.Orders, design.Reseeded)
		if e.SolverSeed != 0 || reseeded && len(e.Orders) == 2 { // The seed is what it is about.
			return e, nil, false
		}
		lose("reseed", e.Reseed)
		lose(`the order "reseeded"`, reseeded)
		e.Reseed, e.Orders = false, slices.DeleteFunc(slices.Clone(e.Orders), func(order string) bool { return order == design.Reseeded })
	}
	if named := "-" + e.Name + "-"; strings.Contains(named, "-"+e.Solver+"-") {
		e.Name = strings.Trim(strings.Replace(named, "-"+e.Solver+"-", "-"+solver+"-", 1), "-")
	}
	e.Solver = solver
	return e, lost, milp.Settings{Branch: e.Branch, Pick: e.Pick}.Validate(solver) == nil
}

// timeFor is the time limit that stands in for a pivot limit. Without it, solves that were meant
// to be cut short at once could each run for minutes. It is in whole seconds, as GLPK's limit is.
func timeFor(pivots int64) time.Duration {
	const perPivot = 10 * time.Minute / 1_000_000 // The default profile has these two limits side by side.
	countable := min(pivots, int64(math.MaxInt64/perPivot))
	return max(time.Second, (time.Duration(countable) * perPivot).Truncate(time.Second))
}

// repeats reports whether an experiment asks what an earlier one does. If they came from
// different solvers, their sizes, limits and seeds only suited those, and do not count.
func (e Experiment) repeats(earlier Experiment, fromAnotherSolver bool) bool {
	e.Name = earlier.Name
	if fromAnotherSolver {
		e.Cells, e.Long, e.Reseed = earlier.Cells, earlier.Long, earlier.Reseed
		e.PivotLimit, e.NodeLimit, e.TimeLimit = earlier.PivotLimit, earlier.NodeLimit, earlier.TimeLimit
	}
	return e.Model != design.Exact && reflect.DeepEqual(e, earlier)
}

// freeName numbers a name that is taken.
func freeName(name string, taken []Experiment) string {
	free := name
	for n := 2; slices.ContainsFunc(taken, func(e Experiment) bool { return e.Name == free }); n++ {
		free = fmt.Sprintf("%s-%d", name, n)
	}
	return free
}

func solverNotice(solver string, lost, leftOut []string, shortened []time.Duration, former string) string {
	notice := fmt.Sprintf("Every model is solved by %s, in place of the profile's solvers.", solver)
	if lost != nil {
		notice += fmt.Sprintf(" It runs without these settings: %s.", strings.Join(slices.Compact(slices.Sorted(slices.Values(lost))), ", "))
	}
	if shortened != nil {
		notice += fmt.Sprintf(" In place of a pivot limit, a solve stops after at most %v.", slices.Max(shortened))
	}
	if leftOut != nil {
		const most = 3 // The notice stands in the report's answer.
		if len(leftOut) > most {
			leftOut = append(leftOut[:most], fmt.Sprintf("and %d more", len(leftOut)-most))
		}
		notice += " These experiments would need a setting that it is not given, or repeat another, and are left out: " +
			strings.Join(leftOut, ", ") + "."
	}
	if former != "" {
		notice += " The profile as written says: " + former
	}
	return notice
}
