package milp

import (
	"regexp"
	"strings"
)

// many bounds the counts of rounds, cuts and the like. It is far from overflowing a solver's int.
const many = 1_000_000

// lpsolveDialect has the names of lp_solve's files of parameters, and the numbers of its lp_lib.h.
// It lacks presolve, which removes columns, so that a solution no longer lines up with the model.
var lpsolveDialect = dialect{asAssignments, "pivoting=1", []offer{
	{"pivoting", sumOf([]int{0, 1, 2, 3}, 4, 32, 128, 1024, 2048, 4096, 16384)},
	{"bb_rule", sumOf([]int{0, 1, 2, 3, 4, 5, 6}, 8, 16, 32, 64, 128, 256, 1024, 4096, 8192, 16384, 32768)},
	{"bb_floorfirst", between(0, 2)},
	{"scaling", sumOf([]int{0, 1, 2, 3, 4, 7}, 8, 16, 32, 64, 128)},
	{"simplextype", oneOf("5 6 9 10")},
	{"basiscrash", oneOf("0 2 3")},
	{"improve", between(0, 15)},
	{"anti_degen", between(0, 511)},
	{"maxpivot", between(10, 10_000)}, // With 1, it fails on small models.
}}

// glpkBranching are the flags that choose GLPK's rule of branching.
const glpkBranching = "--first --last --mostf --drtom --pcost"

// glpkDialect has the flags of glpsol's MIP solver that take no value. Its flags for the simplex
// method, such as --dual, do not reach that solver.
var glpkDialect = dialect{asAssignments, "--cuts --first", []offer{
	{glpkBranching + " --dfs --bfs --bestp --bestb --cuts --gomory --mir --cover --clique --fpump --nointopt",
		domain{"given alone", func(value string) bool { return value == "" }}},
}}

// cbcDialect takes whole names and one value for each, since cbc reads any other word as
// an abbreviation, a command or a file. The values "save" and "file" would write one.
var cbcDialect = dialect{asPairs, "-cuts off", []offer{
	{"-cuts -gomoryCuts -probingCuts -knapsackCuts -cliqueCuts -mixedIntegerRoundingCuts -twoMirCuts -flowCoverCuts " +
		"-zeroHalfCuts -liftAndProjectCuts -reduceAndSplitCuts", oneOf("off on root ifmove forceOn")},
	{"-heuristics -feasibilityPump -roundingHeuristic -greedyHeuristic -Rins -Rens -DivingCoefficient -combineSolutions " +
		"-presolve -perturbation", oneOf("off on")},
	{"-preprocess", oneOf("off on equal sos")},
	{"-nodeStrategy", oneOf("hybrid fewest depth upfewest downfewest updepth downdepth")},
	{"-scaling", oneOf("off equilibrium geometric automatic")},
	{"-strongBranching -trustPseudoCosts -cutDepth -passCuts -passTreeCuts", between(0, many)},
}}

// highsDialect has those options of HighsOptions.h that steer its MIP solver.
var highsDialect = dialect{asAssignments, "presolve=off", []offer{
	{"presolve", oneOf("off choose on")},
	{"mip_detect_symmetry mip_allow_restart mip_root_presolve_only mip_allow_cut_separation_at_nodes " +
		within("mip_heuristic_run_*", "feasibility_jump rins rens root_reduced_cost zi_round shifting"), oneOf("true false")},
	{"mip_heuristic_effort", domain{"a decimal number from 0 to 1", regexp.MustCompile(`^(0(\.\d{1,9})?|1(\.0)?)$`).MatchString}},
	{"mip_pscost_minreliable", between(0, many)},
	{"mip_pool_soft_limit", between(1, many)},
	{"mip_lp_age_limit mip_pool_age_limit", between(0, 1000)},
}}

// scipDialect has parameters of SCIP 10 that bear on a linear model, and the emphases of its shell.
var scipDialect = dialect{asAssignments, "separating/maxrounds=0", []offer{
	{"heuristics/emphasis presolving/emphasis separating/emphasis", oneOf(strings.Join(scipEmphases, " "))},
	{within("branching/*/priority", "relpscost pscost inference mostinf leastinf fullstrong allfullstrong random") +
		within("nodeselection/*/stdpriority", "estimate bfs dfs restartdfs hybridestim breadthfirst"), between(-many, 500*many)},
	{within("separating/*/freq", "aggregation clique cmir flowcover gomory impliedbounds knapsackcover mcf oddcycle strongcg zerohalf") +
		within("heuristics/*/freq", "alns clique coefdiving crossover feaspump fracdiving locks oneopt pscostdiving rens rins "+
			"rounding shiftandpropagate shifting simplerounding trivial vbounds zirounding"), between(-1, 65534)},
	{"presolving/maxrounds presolving/maxrestarts propagating/maxrounds propagating/maxroundsroot propagating/probing/maxprerounds " +
		"separating/maxrounds separating/maxroundsroot", between(-1, many)},
	{"separating/maxcuts separating/maxcutsroot branching/relpscost/minreliable branching/relpscost/maxreliable", between(0, many)},
	{"conflict/enable lp/presolving misc/allowstrongdualreds misc/allowweakdualreds", oneOf("TRUE FALSE true false")},
	{"nodeselection/childsel", oneOf("d u p i l r h")},
	{"branching/scorefunc", oneOf("s p q")},
	{"lp/initalgorithm lp/resolvealgorithm", oneOf("s p d")},
	{"lp/pricing", oneOf("l a f p s q d")},
	{"lp/scaling", between(0, 2)},
	{"misc/usesymmetry", between(0, 7)},
}}

// ownDialect finds nothing to refuse, since a solver of the user's own judges its options itself.
var ownDialect dialect

// within puts each of the words in place of the pattern's star.
func within(pattern, words string) (names string) {
	for _, word := range strings.Fields(words) {
		names += strings.Replace(pattern, "*", word, 1) + " "
	}
	return names
}
