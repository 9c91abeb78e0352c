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
	file          string
	version       func(major, minor, release, build *int32)
	makeLP        func(rows, columns int32) uintptr
	deleteLP      func(lp uintptr)
	setVerbose    func(lp uintptr, level int32)
	setRowType    func(lp uintptr, row, kind int32) bool
	setBound      func(lp uintptr, row int32, value float64) bool
	addColumn     func(lp uintptr, count int32, values *float64, rows *int32) bool
	setBinary     func(lp uintptr, column int32, binary bool) bool
	setFloorFirst func(lp uintptr, side int32)
	floorFirst    func(lp uintptr) int32
	rule          func(lp uintptr) int32
	priority      func(lp uintptr, place int32) int32
	setRule       func(lp uintptr, rule int32)
	setWeights    func(lp uintptr, weights *float64) bool
	putAbortFunc  func(lp, callback, handle uintptr)
	solve         func(lp uintptr) int32
	variables     func(lp uintptr, values *float64) bool
	randUniform   func(lp uintptr, limit float64) float64
	srand         func(seed uint32)
	setters       map[string]*func(lp uintptr, value int32) // by the name of the option
	// These two are called from the callback at every pivot, so they skip reflection.
	totalPivots, totalNodes uintptr
	callback                uintptr
}

// loadLPSolve loads the library once for the process.
var loadLPSolve = sync.OnceValues(func() (_ *lpsolveLibrary, err error) {
	lib := &lpsolveLibrary{callback: purego.NewCallback(lpsolveShouldStop)}
	functions := []function{
		{"lp_solve_version", &lib.version}, {"make_lp", &lib.makeLP}, {"delete_lp", &lib.deleteLP}, {"set_verbose", &lib.setVerbose},
		{"set_constr_type", &lib.setRowType}, {"set_rh", &lib.setBound}, {"add_columnex", &lib.addColumn}, {"set_binary", &lib.setBinary},
		{"set_bb_floorfirst", &lib.setFloorFirst}, {"set_bb_rule", &lib.setRule}, {"set_var_weights", &lib.setWeights},
		{"get_bb_floorfirst", &lib.floorFirst}, {"get_bb_rule", &lib.rule}, {"get_var_priority", &lib.priority},
		{"put_abortfunc", &lib.putAbortFunc}, {"solve", &lib.solve}, {"get_variables", &lib.variables},
		{"get_total_iter", &lib.totalPivots}, {"get_total_nodes", &lib.totalNodes}, {"rand_uniform", &lib.randUniform}, {"srand", &lib.srand},
	}
	lib.setters = map[string]*func(uintptr, int32){}
	for _, option := range lpsolveDialect.offers { // Each has one name, and the library a function set_NAME.
		lib.setters[option.names] = new(func(uintptr, int32))
		functions = append(functions, function{"set_" + option.names, lib.setters[option.names]})
	}
	if lib.file, err = lpsolveFile.load(functions, func() error { return nil }); err != nil {
		return nil, err
	}
	// rand_uniform seeds C's generator from the clock on its first call. Spend that
	// call now, so that the seed which each solve sets stays in force.
	lib.randUniform(0, 1)
	return lib, nil
})

func locateLPSolve() (installation, error) {
	lib, err := loadLPSolve()
	if err != nil {
		return installation{}, err
	}
	var v [4]int32
	lib.version(&v[0], &v[1], &v[2], &v[3])
	return installation{version: fmt.Sprintf("%d.%d.%d.%d", v[0], v[1], v[2], v[3]), file: lib.file}, nil
}

// count calls one of the library's counters.
func count(counter, lp uintptr) int64 {
	n, _, _ := purego.SyscallN(counter, lp)
	return int64(n)
}
