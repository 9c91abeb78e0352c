package milp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"tardy/internal/cputime"
)

// own drives a solver of the user's own, by the protocol in docs/own-solver.md.
var own = backend{nodeLimit: true, tuning: tuning{seed: true, dialect: &ownDialect}, start: startOwn, solve: runOwn}

type ownRequest struct {
	matrixForm
	Seed      int     `json:"seed"`
	TimeLimit float64 `json:"time_limit"`
	NodeLimit int64   `json:"node_limit"`
	Options   string  `json:"options,omitempty"`
}

// An ownReply has floats for counts, since that is how MATLAB and Gurobi hold them.
type ownReply struct {
	Error   string    `json:"error"`
	Status  Status    `json:"status"`
	Values  []float64 `json:"values"`
	Seconds *float64  `json:"seconds"`
	Nodes   float64   `json:"nodes"`
	Pivots  float64   `json:"pivots"`
}

func runOwn(ctx context.Context, s *Solver, m *Model, o options) (answer, error) {
	var reply ownReply
	clock := cputime.Start()
	request := ownRequest{m.matrixForm(), o.Seed, o.Time.Seconds(), o.Nodes, o.Options}
	forming := clock.Stop()
	handover, err := s.ask(ctx, request, &reply)
	if err == nil {
		err = reply.check(len(m.columns))
	}
	if err != nil {
		return answer{}, err
	}
	return answer{Result{Status: reply.Status, Nodes: int64(reply.Nodes), Pivots: int64(reply.Pivots),
		Search: time.Duration(*reply.Seconds * float64(time.Second)), Handover: forming + handover}, reply.Values}, nil
}

// check says how a reply breaks the protocol, or passes on the error that it holds.
func (r ownReply) check(columns int) error {
	const (
		maxSeconds = 1e9     // 30 years, well within a time.Duration
		maxCount   = 1 << 53 // the whole numbers that a float64 holds
	)
	isCount := func(x float64) bool { return 0 <= x && x <= maxCount && x == math.Trunc(x) }
	statuses := []Status{Optimal, TimeLimit, WorkLimit}
	switch {
	case r.Error != "":
		return fmt.Errorf("it replied with the error %.300q", r.Error)
	case r.Status == "":
		return errors.New(`its reply has neither "status" nor "error"`)
	case !slices.Contains(statuses, r.Status):
		return fmt.Errorf(`the "status" of its reply is %.40q, which is not one of %q`, r.Status, statuses)
	case r.Seconds == nil:
		return errors.New(`its reply lacks "seconds", the processor time of the search`)
	case *r.Seconds < 0 || *r.Seconds > maxSeconds:
		return fmt.Errorf(`the "seconds" of its reply are %g, which no search takes`, *r.Seconds)
	case !isCount(r.Nodes) || !isCount(r.Pivots):
		return fmt.Errorf(`its reply has %g "nodes" and %g "pivots", which must be whole numbers from 0`, r.Nodes, r.Pivots)
	case len(r.Values) == 0 && r.Status == Optimal:
		return errors.New(`its reply says "optimal", but has no "values"`)
	case len(r.Values) != 0 && len(r.Values) != columns:
		return fmt.Errorf(`its reply has %d "values" for a model of %d columns`, len(r.Values), columns)
	}
	return nil
}
