package milp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/ebitengine/purego"

	"tardy/internal/cputime"
)

var highsFile = library{title: "HiGHS", stem: "libhighs", variable: highsVariable,
	packages: "conda-forge's package highs (make does so, if micromamba, mamba or conda is on PATH; Homebrew: highs)"}

// Constants of HiGHS's highs_c_api.h, in its major version 1.
const (
	highsMajor                                   = 1
	highsError                                   = -1
	highsByColumns, highsMinimise, highsIntegral = 1, 1, 1
	highsFeasible                                = 2
	highsInterruptCallback                       = 6
)

// highsLibrary is the part of HiGHS's C interface that we call.
type highsLibrary struct {
	major, minor, patch func() int32
	sizeOfInt           func(highs uintptr) int32
	create              func() uintptr
	destroy             func(highs uintptr)
	setOption           func(highs uintptr, name, value string) int32
	passMIP             func(highs uintptr, columns, rows, entries, format, sense int32, offset float64,
		costs, lower, upper, rowLower, rowUpper []float64, starts, indices []int32, values []float64, integrality []int32) int32
	setCallback   func(highs, callback, handle uintptr) int32
	startCallback func(highs uintptr, kind int32) int32
	run           func(highs uintptr) int32
	modelStatus   func(highs uintptr) int32
	intInfo       func(highs uintptr, name string, value *int32) int32
	int64Info     func(highs uintptr, name string, value *int64) int32
	solution      func(highs uintptr, values, duals, rowValues, rowDuals []float64) int32
	callback      uintptr
}

var libHiGHS highsLibrary

// loadHiGHS fills in libHiGHS, once for the process.
var loadHiGHS = sync.OnceValues(func() (installation, error) {
	lib := &libHiGHS
	lib.callback = purego.NewCallback(highsShouldStop)
	return highsFile.load([]function{
		{"Highs_versionMajor", &lib.major}, {"Highs_versionMinor", &lib.minor}, {"Highs_versionPatch", &lib.patch},
		{"Highs_getSizeofHighsInt", &lib.sizeOfInt}, {"Highs_create", &lib.create}, {"Highs_destroy", &lib.destroy},
		{"Highs_setStringOptionValue", &lib.setOption}, {"Highs_passMip", &lib.passMIP},
		{"Highs_setCallback", &lib.setCallback}, {"Highs_startCallback", &lib.startCallback},
		{"Highs_run", &lib.run}, {"Highs_getModelStatus", &lib.modelStatus}, {"Highs_getSolution", &lib.solution},
		{"Highs_getIntInfoValue", &lib.intInfo}, {"Highs_getInt64InfoValue", &lib.int64Info},
	}, func() (string, error) {
		if lib.major() != highsMajor || lib.sizeOfInt(0) != 4 {
			return "", fmt.Errorf("is not version %d with 32-bit integers, whose C interface tardy knows", highsMajor)
		}
		return fmt.Sprintf("%d.%d.%d", lib.major(), lib.minor(), lib.patch()), nil
	})
})

// highsSearches maps each search under way to the channel that ends it.
var highsSearches sync.Map

// highsShouldStop is HiGHS's callback. The first field of its answer asks for an interrupt.
func highsShouldStop(_, _, _ uintptr, interrupt *int32, highs uintptr) {
	done, _ := highsSearches.Load(highs)
	select {
	case <-done.(<-chan struct{}):
		*interrupt = 1
	default:
	}
}

// askLibrary searches in this process, on the calling thread.
func askLibrary(ctx context.Context, _ *Solver, q highsRequest) (reply highsReply, _ error) {
	lib, clock := &libHiGHS, cputime.Start()
	defer clock.Stop()
	highs := lib.create()
	defer lib.destroy(highs)
	for _, option := range append(q.Options, parameter{"threads", "1"}) {
		if lib.setOption(highs, option.Name, option.Value) == highsError {
			return reply, fmt.Errorf("the library refused the option %s=%s", option.Name, option.Value)
		}
	}
	if !lib.load(highs, q.matrixForm) {
		return reply, errors.New("the library refused the model")
	}
	highsSearches.Store(highs, ctx.Done())
	defer highsSearches.Delete(highs)
	lib.setCallback(highs, lib.callback, highs)
	lib.startCallback(highs, highsInterruptCallback)
	reply.Handover = clock.Elapsed()
	lib.run(highs) // The model's status says how it ended.
	reply.Search = clock.Elapsed() - reply.Handover

	var pivots, pointStatus int32
	lib.intInfo(highs, "simplex_iteration_count", &pivots)
	lib.int64Info(highs, "mip_node_count", &reply.Nodes)
	lib.intInfo(highs, "primal_solution_status", &pointStatus)
	reply.Status, reply.Pivots = int(lib.modelStatus(highs)), int64(pivots)
	if pointStatus == highsFeasible {
		reply.Values = make([]float64, len(q.Costs))
		lib.solution(highs, reply.Values, nil, nil, nil)
	}
	return reply, nil
}

// load copies the model into HiGHS.
func (lib *highsLibrary) load(highs uintptr, m matrixForm) bool {
	columns, rowUpper := len(m.Costs), convert[float64](m.Bounds)
	rowLower := slices.Clone(rowUpper)
	for i, equal := range m.Equal {
		if !equal {
			rowLower[i] = math.Inf(-1)
		}
	}
	return highsError != lib.passMIP(highs, int32(columns), int32(len(m.Bounds)), int32(len(m.Values)), highsByColumns, highsMinimise, 0,
		convert[float64](m.Costs), make([]float64, columns), slices.Repeat([]float64{1}, columns), rowLower, rowUpper,
		convert[int32](m.Starts), convert[int32](m.Indices), convert[float64](m.Values), slices.Repeat([]int32{highsIntegral}, columns))
}

func convert[To float64 | int32, From int | int64](numbers []From) []To {
	converted := make([]To, len(numbers))
	for i, x := range numbers {
		converted[i] = To(x)
	}
	return converted
}
