package milp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"tardy/internal/cputime"
)

// Values of HiGHS's kHighsModelStatus. It reports its node limit as a "solution limit".
const highsOptimal, highsTimeLimit, highsSolutionLimit = 7, 13, 16

// A highsRequest is a model, its matrix by columns, and HiGHS's options by their own names.
type highsRequest struct {
	Options struct {
		Output   bool    `json:"output_flag"`
		Gap      float64 `json:"mip_rel_gap"` // The default, 0.0001, would call a near miss optimal.
		MaxNodes int64   `json:"mip_max_nodes,omitempty"`
		Seconds  float64 `json:"time_limit,omitempty"`
		Seed     int     `json:"random_seed,omitempty"`
	} `json:"options"`
	Costs   []int64 `json:"costs"`
	Bounds  []int64 `json:"bounds"`
	Equal   []bool  `json:"equal"`
	Starts  []int   `json:"starts"`
	Indices []int   `json:"indices"`
	Values  []int64 `json:"values"`
}

type highsReply struct {
	Error            string
	Status           int
	Pivots, Nodes    int64
	Values           []float64
	Handover, Search time.Duration
}

func newHiGHSRequest(m *Model, o options) highsRequest {
	q := highsRequest{Starts: []int{0}}
	q.Options.MaxNodes, q.Options.Seconds, q.Options.Seed = min(o.Nodes, math.MaxInt32), o.Time.Seconds(), o.Seed
	for _, r := range m.rows {
		q.Bounds, q.Equal = append(q.Bounds, r.bound), append(q.Equal, r.equal)
	}
	for _, c := range m.columns {
		for _, e := range c.entries {
			q.Indices, q.Values = append(q.Indices, e.row), append(q.Values, e.value)
		}
		q.Costs, q.Starts = append(q.Costs, c.cost), append(q.Starts, len(q.Indices))
	}
	return q
}

// runHiGHS solves in the solver's Node process, which it starts if there is none.
func runHiGHS(ctx context.Context, s *Solver, m *Model, o options) (answer, error) {
	s.resident.Lock()
	defer s.resident.Unlock()
	if s.resident.node == nil {
		n, err := startNode(s)
		if err != nil {
			return answer{}, err
		}
		s.resident.node = n
	}
	var reply highsReply
	clock := cputime.Start()
	err := s.resident.node.ask(ctx, newHiGHSRequest(m, o), &reply)
	sending := clock.Stop()
	if err != nil {
		s.resident.node = nil
		return answer{}, err
	}
	// A count is −1 if HiGHS stopped before it began counting.
	a := answer{Result{Pivots: max(0, reply.Pivots), Nodes: max(0, reply.Nodes), Search: reply.Search, Handover: sending + reply.Handover}, reply.Values}
	switch {
	case reply.Error != "":
		return a, errors.New(reply.Error)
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
