package data

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"tardy/pipeline"
)

// SolverName is a solver's name as its makers write it.
func SolverName(solver string) string {
	return cmp.Or(map[string]string{"lpsolve": "lp_solve", "glpk": "GLPK", "cbc": "CBC", "highs": "HiGHS", "builtin": "exact solver"}[solver], solver)
}

// Label describes an experiment in words, with any setting that is not the default.
func Label(e pipeline.Experiment) string {
	label := fmt.Sprintf("%s model on %s", e.Model, SolverName(e.Solver))
	switch e.Model {
	case "exact":
		label = "exact solver"
	case "paper":
		label = "paper's model on " + SolverName(e.Solver)
	}
	if e.Layout == "slot-major" {
		label += ", slot-major"
	}
	if e.Alpha != "" && e.Alpha != "paper" {
		label += ", " + alphaLabel(e.Alpha)
	}
	if e.Family == "unequal" || e.Family == "weighted" {
		label += ", " + e.Family
	}
	return label
}

// Capital starts a label, which must begin with an ASCII letter, with a capital.
func Capital(label string) string { return strings.ToUpper(label[:1]) + label[1:] }

// Variant names an experiment within its study: its solver, and what that study varies.
func Variant(e pipeline.Experiment) string {
	varied := map[string]string{"layout": e.Layout, "alpha": alphaLabel(e.Alpha), "families": e.Family}[e.Study]
	if varied == "" || e.Model != "paper" {
		return Label(e)
	}
	return SolverName(e.Solver) + ", " + varied
}

func alphaLabel(rule string) string {
	if rule == "omit" {
		return "forbidden left out"
	}
	return "α = " + strings.NewReplacer("*", " × ", "paper", "(25)", "max", "top price").Replace(rule)
}

// Signed writes a number with its sign, and with no sign if it rounds to zero.
func Signed(v float64, decimals int) string {
	s := fmt.Sprintf("%.*f", decimals, math.Abs(v))
	switch {
	case strings.Trim(s, "0.") == "":
		return s
	case v < 0:
		return "−" + s
	}
	return "+" + s
}

// Count writes a whole number with thousands separated.
func Count(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", Count(n/1000), n%1000)
}
