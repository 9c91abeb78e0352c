// Package design names the factors of an experiment, as profiles and checkpoints spell
// them. Every other package takes the names from here.
package design

// The orders that have a part of their own in the study. [Orders] lists all in which an instance can be handed to a solver.
const (
	Asc      = "asc"
	Desc     = "desc"
	Shuffled = "shuffled"
	Repeat   = "repeat"   // ascending again
	Reseeded = "reseeded" // ascending, with the solver's next seed
)

// The models.
const (
	Paper    = "paper"
	Deadline = "deadline"
	Exact    = "exact" // no model: package schedule
)

// The solvers.
const (
	LPSolve = "lpsolve"
	GLPK    = "glpk"
	CBC     = "cbc"
	HiGHS   = "highs"
	SCIP    = "scip"
	Builtin = "builtin" // that of [Exact]
)

// The orders of a model's columns.
const (
	JobMajor   = "job-major"   // job, part, slot, with the slot running fastest
	SlotMajor  = "slot-major"  // slot, job, part
	JobFastest = "job-fastest" // slot, part, job, as MATLAB stores an array of N × H × T
	Nudged     = "nudged"      // job-major, with the last column but one moved to the front
)

// The two lists of a model, either or both of which [Desc] turns round.
const (
	Columns = "columns"
	Rows    = "rows"
	Both    = "both"
)

// The settings of a search: the side that is searched first, and the variable to branch on.
const (
	Default    = "default"
	Down       = "down"
	Up         = "up"
	First      = "first"
	Pseudocost = "pseudocost"
	Release    = "release"
)

// The keys of a profile that the study "cause" crosses.
const (
	KeyBranch = "branch"
	KeyPick   = "pick"
	KeyLayout = "layout"
)

// The rules for α that take no factor.
const (
	AlphaPaper = "paper" // Eq. (25)
	AlphaOmit  = "omit"
)

// The protocols by which the orders of an instance are timed.
const (
	Balanced = "balanced" // they take turns at going first, each after an untimed solve
	Naive    = "naive"    // they run as listed, with nothing before them
)

// The studies: the parts of the report that show an experiment.
const (
	StudyOrder    = "order"
	StudyCause    = "cause"
	StudyPlacebo  = "placebo"
	StudyControls = "controls"
	StudyLayout   = "layout"
	StudyAlpha    = "alpha"
	StudyFamilies = "families"
	StudyModels   = "models"
	StudyExamples = "examples"
)

// Studies lists them.
var Studies = []string{
	StudyOrder, StudyCause, StudyPlacebo, StudyControls, StudyLayout, StudyAlpha, StudyFamilies, StudyModels, StudyExamples,
}

// The families of instances.
const (
	Equal    = "equal"
	Unequal  = "unequal"
	Weighted = "weighted"
	Example  = "example"
	Census   = "census"
)
