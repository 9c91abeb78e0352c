// Package label names solvers, experiments and numbers in English, for those who print them.
package label

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"tardy/internal/design"
	"tardy/internal/family"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// Solver is a solver's name as its makers write it.
func Solver(solver string) string {
	return cmp.Or(map[string]string{
		design.LPSolve: "lp_solve", design.GLPK: "GLPK", design.CBC: "CBC", design.HiGHS: "HiGHS", design.SCIP: "SCIP",
		design.Builtin: "exact solver",
	}[solver], solver)
}

// Experiment describes an experiment in words, with any setting that is not the default.
func Experiment(e pipeline.Experiment) string {
	text := fmt.Sprintf("%s model on %s", e.Model, Solver(e.Solver))
	switch e.Model {
	case design.Exact:
		text = "exact solver"
	case design.Paper:
		text = "paper's model on " + Solver(e.Solver)
	}
	return strings.Join(append([]string{text}, departures(e)...), ", ")
}

// Setting says briefly how an experiment departs from the paper's model at a solver's defaults.
func Setting(e pipeline.Experiment) string {
	all := departures(e)
	if e.Model != design.Paper && e.Model != design.Exact {
		all = slices.Insert(all, 0, e.Model+" model")
	}
	return cmp.Or(strings.Join(all, ", "), design.Default)
}

func departures(e pipeline.Experiment) (all []string) {
	for _, d := range []struct {
		applies bool
		text    string
	}{
		{e.Branch != "", e.Branch + " first"},
		{e.Pick == design.Release, "ties by release"},
		{e.Pick == design.First, "first column"},
		{e.Pick == design.Pseudocost, "pseudocosts"},
		{e.Layout != "" && e.Layout != design.JobMajor, e.Layout},
		{e.Reverse != "", e.Reverse + " only"},
		{e.Alpha != "" && e.Alpha != design.AlphaPaper, alphaLabel(e.Alpha)},
		{e.Protocol == design.Naive, "in a fixed order"},
		{e.Protocol != "" && e.Protocol != design.Naive, "taking turns"},
		{e.SolverSeed != 0, fmt.Sprint("seed ", e.SolverSeed)},
		{e.Family == design.Unequal, "unequal lengths"},
		{e.Family == design.Weighted, "weighted jobs"},
		{e.Family != "" && !slices.Contains(family.Names(), e.Family), "family " + e.Family},
		{e.Options != "", "with " + e.Options},
	} {
		if d.applies {
			all = append(all, d.text)
		}
	}
	return all
}

// Measure says what a verdict rests on.
func Measure(m data.Measure) string {
	return cmp.Or(map[data.Measure]string{data.InnerTime: "time", data.OuterTime: "outer time"}[m], string(m))
}

// Capital starts a label with a capital, unless it begins with a name that has none.
func Capital(text string) string {
	if text == "" || text[0] >= utf8.RuneSelf || strings.HasPrefix(text, Solver(design.LPSolve)) {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

func alphaLabel(rule string) string {
	if rule == design.AlphaOmit {
		return "forbidden slots left out"
	}
	return "α = " + strings.NewReplacer("*", " × ", "paper", "the paper's", "max", "the largest other price").Replace(rule)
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
