package milp

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"tardy/internal/cputime"
)

// highsVariable names the environment variable that gives the library's path, or the npm package's folder.
const highsVariable = "TARDY_HIGHS"

// Values of HiGHS's kHighsModelStatus. It reports its node limit as a "solution limit".
const highsOptimal, highsTimeLimit, highsSolutionLimit = 7, 13, 16

// A highsRequest is a model, and HiGHS's options by their own names.
type highsRequest struct {
	Options []parameter `json:"options"`
	matrixForm
}

type highsReply struct {
	Error            string
	Status           int
	Pivots, Nodes    int64
	Values           []float64
	Handover, Search time.Duration
}

// locateHiGHS finds HiGHS's own library. Failing that, or if the user names its folder, it takes the WebAssembly build from npm.
func locateHiGHS() (installation, error) {
	given := os.Getenv(highsVariable)
	if info, err := os.Stat(given); err == nil && info.IsDir() {
		return locateWebAssembly(given)
	}
	found, absent := loadHiGHS()
	if absent != nil && given == "" {
		for root := range npmRoots {
			if found, err := locateWebAssembly(filepath.Join(root, "highs")); err == nil {
				return found, nil
			}
		}
	}
	return found, absent
}

func runHiGHS(ctx context.Context, s *Solver, m *Model, o options) (answer, error) {
	ours := []parameter{
		{"output_flag", "false"},
		{"mip_rel_gap", "0"}, // The default, 0.0001, would call a near miss optimal.
		{"random_seed", fmt.Sprint(o.Seed)},
	}
	clock := cputime.Start()
	request := highsRequest{slices.Concat(o.parameters, ours, o.asParameters("mip_max_nodes", "time_limit")), m.matrixForm()}
	forming := clock.Stop()
	ask := askLibrary
	if s.platform == webAssembly {
		ask = askNode
	}
	reply, err := ask(ctx, s, request)
	if err != nil {
		return answer{}, err
	}
	// A count is −1 if HiGHS stopped before it began counting.
	a := answer{Result{Pivots: max(0, reply.Pivots), Nodes: max(0, reply.Nodes), Search: reply.Search, Handover: forming + reply.Handover}, reply.Values}
	switch {
	case reply.Status == highsOptimal && a.values != nil:
		a.Status = Optimal
	case reply.Status == highsTimeLimit:
		a.Status = TimeLimit
	case reply.Status == highsSolutionLimit && o.Nodes > 0:
		a.Status = WorkLimit
	default:
		return a, fmt.Errorf("it ended with the model status %d", reply.Status)
	}
	return a, nil
}
