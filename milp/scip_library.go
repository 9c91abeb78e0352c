package milp

import (
	"fmt"
	"sync"
)

var scipFile = library{title: "SCIP", stem: "libscip", variable: "TARDY_SCIP",
	packages: "conda-forge's package scip (make does so, if micromamba, mamba or conda is on PATH)"}

const (
	// scipMajor is the version whose headers the functions and constants here were checked against.
	scipMajor = 10
	scipOkay  = 1 // SCIP_OKAY
)

// scipLibrary is the part of SCIP's C interface that we call.
type scipLibrary struct {
	major, minor, patch              func() int32
	create, free                     func(scip *uintptr) int32
	includePlugins, solve, interrupt func(scip uintptr) int32
	setQuiet                         func(scip uintptr, quiet uint32)
	createProblem                    func(scip uintptr, name string) int32
	parameter                        func(scip uintptr, name string) uintptr
	infinity                         func(scip uintptr) float64
	createVariable                   func(scip uintptr, variable *uintptr, name string, lower, upper, cost float64, kind int32) int32
	createRow                        func(scip uintptr, row *uintptr, name string, count int32, variables []uintptr, values []float64, lower, upper float64) int32
	addVariable, addRow              func(scip, item uintptr) int32
	releaseVariable, releaseRow      func(scip uintptr, item *uintptr) int32
	status                           func(scip uintptr) int32
	pivots, strongPivots, totalNodes func(scip uintptr) int64
	bestSolution                     func(scip uintptr) uintptr
	solutionValues                   func(scip, solution uintptr, count int32, variables []uintptr, values []float64) int32

	parameterType func(parameter uintptr) int32
	setBool       func(scip uintptr, name string, value bool) int32
	setInt        func(scip uintptr, name string, value int32) int32
	setLong       func(scip uintptr, name string, value int64) int32
	setReal       func(scip uintptr, name string, value float64) int32
	setChar       func(scip uintptr, name string, value byte) int32

	emphasiseHeuristics, emphasisePresolving, emphasiseSeparating func(scip uintptr, emphasis int32, quiet bool) int32
}

var libSCIP scipLibrary

// loadSCIP fills in libSCIP, once for the process.
var loadSCIP = sync.OnceValues(func() (installation, error) {
	lib := &libSCIP
	return scipFile.load([]function{
		{"SCIPmajorVersion", &lib.major}, {"SCIPminorVersion", &lib.minor}, {"SCIPtechVersion", &lib.patch},
		{"SCIPcreate", &lib.create}, {"SCIPfree", &lib.free}, {"SCIPincludeDefaultPlugins", &lib.includePlugins},
		{"SCIPsetMessagehdlrQuiet", &lib.setQuiet}, {"SCIPcreateProbBasic", &lib.createProblem}, {"SCIPinfinity", &lib.infinity},
		{"SCIPcreateVarBasic", &lib.createVariable}, {"SCIPaddVar", &lib.addVariable}, {"SCIPreleaseVar", &lib.releaseVariable},
		{"SCIPcreateConsBasicLinear", &lib.createRow}, {"SCIPaddCons", &lib.addRow}, {"SCIPreleaseCons", &lib.releaseRow},
		{"SCIPsolve", &lib.solve}, {"SCIPinterruptSolve", &lib.interrupt}, {"SCIPgetStatus", &lib.status},
		{"SCIPgetNLPIterations", &lib.pivots}, {"SCIPgetNStrongbranchLPIterations", &lib.strongPivots}, {"SCIPgetNTotalNodes", &lib.totalNodes},
		{"SCIPgetBestSol", &lib.bestSolution}, {"SCIPgetSolVals", &lib.solutionValues},
		{"SCIPgetParam", &lib.parameter}, {"SCIPparamGetType", &lib.parameterType}, {"SCIPsetBoolParam", &lib.setBool},
		{"SCIPsetIntParam", &lib.setInt}, {"SCIPsetLongintParam", &lib.setLong}, {"SCIPsetRealParam", &lib.setReal}, {"SCIPsetCharParam", &lib.setChar},
		{"SCIPsetHeuristics", &lib.emphasiseHeuristics}, {"SCIPsetPresolving", &lib.emphasisePresolving}, {"SCIPsetSeparating", &lib.emphasiseSeparating},
	}, func() (string, error) {
		if lib.major() != scipMajor {
			return "", fmt.Errorf("is version %d, and tardy knows only the C interface of version %d", lib.major(), scipMajor)
		}
		return fmt.Sprintf("%d.%d.%d", lib.major(), lib.minor(), lib.patch()), nil
	})
})

// A scipProblem is one instance of SCIP. Each solve gets its own, so that no earlier one can steer it.
type scipProblem struct {
	*scipLibrary
	scip      uintptr
	variables []uintptr // by column
	err       error     // the first
}

func newSCIPProblem() (*scipProblem, error) {
	p := &scipProblem{scipLibrary: &libSCIP}
	if !p.ok(p.create(&p.scip)) {
		return nil, p.err
	}
	p.setQuiet(p.scip, 1)
	if !p.ok(p.includePlugins(p.scip)) || !p.ok(p.createProblem(p.scip, "TARDY")) {
		p.close()
	}
	return p, p.err
}

// ok takes the code that a call returned, and reports whether all calls so far went well.
func (p *scipProblem) ok(code int32) bool {
	if code != scipOkay && p.err == nil {
		p.err = fmt.Errorf("the library returned the error code %d", code)
	}
	return p.err == nil
}

func (p *scipProblem) close() {
	for i := range p.variables {
		p.releaseVariable(p.scip, &p.variables[i])
	}
	p.free(&p.scip)
}
