package milp

import (
	"fmt"
	"sync"

	"github.com/ebitengine/purego"
)

var lpsolveFile = library{title: "lp_solve", stem: "liblpsolve55", variable: "TARDY_LPSOLVE",
	packages: "Debian's package lp-solve (conda-forge and Homebrew: lp_solve)"}

// lpsolveLibrary is the part of lp_solve's C interface that we call.
type lpsolveLibrary struct {
	version      func(major, minor, release, build *int32)
	makeLP       func(rows, columns int32) uintptr
	deleteLP     func(lp uintptr)
	setVerbose   func(lp uintptr, level int32)
	setRowType   func(lp uintptr, row, kind int32) bool
	setBound     func(lp uintptr, row int32, value float64) bool
	addColumn    func(lp uintptr, count int32, values *float64, rows *int32) bool
	setBinary    func(lp uintptr, column int32, binary bool) bool
	rule         func(lp uintptr) int32
	setWeights   func(lp uintptr, weights *float64) bool
	putAbortFunc func(lp, callback, handle uintptr)
	solve        func(lp uintptr) int32
	variables    func(lp uintptr, values *float64) bool
	randUniform  func(lp uintptr, limit float64) float64
	srand        func(seed uint32)
	setters      map[string]*func(lp uintptr, value int32) // by the name of the option
	// These two are called from the callback at every pivot, so they skip reflection.
	totalPivots, totalNodes uintptr
	callback                uintptr
}

var libLPSolve lpsolveLibrary

// loadLPSolve fills in libLPSolve, once for the process.
var loadLPSolve = sync.OnceValues(func() (installation, error) {
	lib := &libLPSolve
	lib.callback = purego.NewCallback(lpsolveShouldStop)
	functions := []function{
		{"lp_solve_version", &lib.version}, {"make_lp", &lib.makeLP}, {"delete_lp", &lib.deleteLP}, {"set_verbose", &lib.setVerbose},
		{"set_constr_type", &lib.setRowType}, {"set_rh", &lib.setBound}, {"add_columnex", &lib.addColumn}, {"set_binary", &lib.setBinary},
		{"get_bb_rule", &lib.rule}, {"set_var_weights", &lib.setWeights},
		{"put_abortfunc", &lib.putAbortFunc}, {"solve", &lib.solve}, {"get_variables", &lib.variables},
		{"get_total_iter", &lib.totalPivots}, {"get_total_nodes", &lib.totalNodes}, {"rand_uniform", &lib.randUniform}, {"srand", &lib.srand},
	}
	lib.setters = map[string]*func(uintptr, int32){}
	for _, option := range lpsolveDialect.offers { // Each has one name, and the library a function set_NAME.
		lib.setters[option.names] = new(func(uintptr, int32))
		functions = append(functions, function{"set_" + option.names, lib.setters[option.names]})
	}
	return lpsolveFile.load(functions, func() (string, error) {
		// rand_uniform seeds C's generator from the clock on its first call. Spend that
		// call now, so that the seed which each solve sets stays in force.
		lib.randUniform(0, 1)
		var v [4]int32
		lib.version(&v[0], &v[1], &v[2], &v[3])
		return fmt.Sprintf("%d.%d.%d.%d", v[0], v[1], v[2], v[3]), nil
	})
})

// count calls one of the library's counters.
func count(counter, lp uintptr) int64 {
	n, _, _ := purego.SyscallN(counter, lp)
	return int64(n)
}
