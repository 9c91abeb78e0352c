package milp

import (
	"fmt"
	"regexp"
	"strings"
)

// cbc drives COIN-OR's cbc. Its default seeds are fixed and its gaps are zero.
var cbc = program{
	command: "cbc", packages: "Debian's package coinor-cbc (conda-forge: coincbc; Homebrew: cbc)", versionArgs: []string{"-quit"}, usesLAPACK: true,
	args: func(model, solution string, o options) []string {
		args := []string{model, "-timeMode", "cpu"} // Its default differs between versions.
		for _, option := range append(o.parameters, o.asParameters("-maxNodes", "-seconds")...) {
			args = append(args, option.Name, option.Value)
		}
		if o.Seed != 0 { // One is for its simplex code and one for its search. Both take 0 to mean the clock.
			args = append(args, "-randomSeed", fmt.Sprint(o.Seed), "-randomCbcSeed", fmt.Sprint(o.Seed))
		}
		return append(args, "-solve", "-solution", solution)
	},
	read: readCBC,
}

// CBC's count of iterations is that of its cut rounds and tree search. It leaves out
// the first relaxation, heuristics and strong branching, so it is often 0.
var (
	cbcPivots = regexp.MustCompile(`(?m)^Total iterations: +(\d+)`)
	cbcNodes  = regexp.MustCompile(`(?m)^Enumerated nodes: +(\d+)`)
	cbcValue  = regexp.MustCompile(`(?m)^[* ]*\d+ X(\d+) +(\S+)`)
)

// readCBC goes by the first line of the solution file. Only a bare "Optimal" is a
// claim of optimality; "Optimal (within gap tolerance)" is not.
func readCBC(out programOutput) (a answer, err error) {
	a.Pivots, a.Nodes = lastNumber(cbcPivots, out.log, 1), lastNumber(cbcNodes, out.log, 1)
	first, _, _ := strings.Cut(out.solution, "\n")
	status, _, _ := strings.Cut(first, " - objective value")
	status, relaxed := strings.CutSuffix(status, " (no integer solution - continuous used)")
	switch {
	case status == "Optimal":
		a.Status = Optimal
	case status == "Stopped on time":
		a.Status = TimeLimit
	case status == "Stopped on iterations" && strings.Contains(out.log, "Stopped on node limit"):
		a.Status = WorkLimit
	case status != "" && out.overtime:
		// When time runs out during preprocessing, CBC calls the model infeasible.
		a.Status, relaxed = TimeLimit, true
	default:
		return a, fmt.Errorf("it ended with the status %q", status)
	}
	if !relaxed {
		a.values, err = readValues(cbcValue, out.solution, out.columns)
	}
	return a, err
}
