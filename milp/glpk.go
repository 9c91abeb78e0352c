package milp

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"tardy/internal/design"
)

var glpkTuning = tuning{pick: []string{design.Pseudocost}, dialect: &glpkDialect, pickOptions: glpkBranching}

// glpk drives glpsol. Its one limit is elapsed time, in whole seconds.
var glpk = program{
	command: "glpsol", packages: "Debian's package glpk-utils (conda-forge and Homebrew: glpk)", versionArgs: []string{"--version"},
	args: func(model, solution string, o options) []string {
		args := []string{"--mps", model, "--write", solution}
		if o.Time > 0 {
			const longest = math.MaxInt32 / 1000 // It counts milliseconds in an int.
			args = append(args, "--tmlim", fmt.Sprint(min(longest, int64(math.Ceil(o.Time.Seconds())))))
		}
		if o.Pick == design.Pseudocost {
			args = append(args, "--pcost")
		}
		for _, flag := range o.parameters {
			args = append(args, flag.Name)
		}
		return args
	},
	read: readGLPK,
}

// From the GLPK reference manual. A line of progress starts with the number of
// simplex iterations so far; in the tree search it ends with the numbers of active and
// of fathomed subproblems. The solution's status is o (integer optimal), f (integer
// feasible), n (no solution exists) or u (undefined).
var (
	glpkPivots = regexp.MustCompile(`(?m)^[ *#+] *(\d+): `)
	glpkNodes  = regexp.MustCompile(`(?m)^\+.*\((\d+); (\d+)\)$`)
	glpkStatus = regexp.MustCompile(`(?m)^s mip \d+ \d+ ([ofnu]) `)
	glpkValue  = regexp.MustCompile(`(?m)^j (\d+) (\S+)$`)
)

func readGLPK(out programOutput) (a answer, err error) {
	a.Pivots, a.Nodes = lastNumber(glpkPivots, out.log, 1), lastNumber(glpkNodes, out.log, 1)+lastNumber(glpkNodes, out.log, 2)
	status := glpkStatus.FindStringSubmatch(out.solution)
	switch {
	case status == nil || !strings.Contains(out.solution, "\ne o f"):
		return a, errors.New("its solution file is missing or cut short")
	case status[1] == "o":
		a.Status = Optimal
	case status[1] != "n" && strings.Contains(out.log, "TIME LIMIT EXCEEDED"):
		a.Status = TimeLimit
	default:
		return a, fmt.Errorf("it ended with the status %q", status[1])
	}
	if status[1] != "u" {
		a.values, err = readValues(glpkValue, out.solution, out.columns)
	}
	return a, err
}
