package milp

import (
	"context"
	"fmt"
	"time"

	"tardy/internal/cputime"
)

// Values of SCIP_STATUS. SCIP 10 renumbered them, which is one reason to refuse other versions.
const scipOptimal, scipTotalNodeLimit, scipTimeLimit = 1, 21, 23

// runSCIP solves in this process, on the calling thread. SCIP's gaps are zero by default.
func runSCIP(ctx context.Context, _ *Solver, m *Model, o options) (a answer, _ error) {
	clock := cputime.Start()
	defer clock.Stop()
	p, err := newSCIPProblem()
	if err != nil {
		return a, err
	}
	defer p.close()
	ours := append(o.asParameters("limits/totalnodes", "limits/time"), parameter{"randomization/randomseedshift", fmt.Sprint(o.Seed)},
		parameter{"misc/catchctrlc", "FALSE"}) // Signals belong to the program that has loaded it.
	for _, setting := range append(o.parameters, ours...) {
		if err := p.set(setting.Name, setting.Value); err != nil {
			return a, err
		}
	}
	if p.load(m); p.err != nil {
		return a, p.err
	}
	a.Handover = clock.Elapsed()
	p.search(ctx)
	a.Search = clock.Elapsed() - a.Handover
	if p.err != nil {
		return a, p.err
	}

	// SCIP counts the pivots of strong branching apart from the others. Nodes are summed over its restarts.
	// Neither count includes the smaller problems that its heuristics solve.
	a.Pivots, a.Nodes = p.pivots(p.scip)+p.strongPivots(p.scip), p.totalNodes(p.scip)
	a.values = p.bestPoint()
	switch status := p.status(p.scip); {
	case status == scipOptimal && a.values != nil:
		a.Status = Optimal
	case status == scipTotalNodeLimit:
		a.Status = WorkLimit
	case status == scipTimeLimit:
		a.Status = TimeLimit
	default:
		return a, fmt.Errorf("it ended with the status %d", status)
	}
	return a, nil
}

// load copies the model into SCIP: first the columns in their order, and then the rows.
func (p *scipProblem) load(m *Model) {
	const binary = 0 // SCIP_VARTYPE_BINARY
	variables, values := make([][]uintptr, len(m.rows)), make([][]float64, len(m.rows))
	for i, c := range m.columns {
		var variable uintptr
		if !p.ok(p.createVariable(p.scip, &variable, fmt.Sprint("X", i+1), 0, 1, float64(c.cost), binary)) {
			return
		}
		p.variables = append(p.variables, variable)
		p.ok(p.addVariable(p.scip, variable))
		for _, e := range c.entries {
			variables[e.row], values[e.row] = append(variables[e.row], variable), append(values[e.row], float64(e.value))
		}
	}
	for i, r := range m.rows {
		lower, upper := -p.infinity(p.scip), float64(r.bound)
		if r.equal {
			lower = upper
		}
		var row uintptr
		if !p.ok(p.createRow(p.scip, &row, fmt.Sprint("R", i+1), int32(len(values[i])), variables[i], values[i], lower, upper)) {
			return
		}
		p.ok(p.addRow(p.scip, row))
		p.ok(p.releaseRow(p.scip, &row))
	}
}

// search solves, and interrupts SCIP if ctx ends first.
func (p *scipProblem) search(ctx context.Context) {
	const again = 10 * time.Millisecond // SCIP forgets an interrupt that comes before its search has begun.
	ended, watched := make(chan struct{}), make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		defer close(watched)
		for {
			p.interrupt(p.scip)
			select {
			case <-ended:
				return
			case <-time.After(again):
			}
		}
	})
	p.ok(p.solve(p.scip))
	close(ended)
	if !stop() {
		<-watched // The problem must outlive the last interrupt.
	}
}

// bestPoint returns nil if there is none.
func (p *scipProblem) bestPoint() []float64 {
	best := p.bestSolution(p.scip)
	if best == 0 {
		return nil
	}
	values := make([]float64, len(p.variables))
	p.solutionValues(p.scip, best, int32(len(values)), p.variables, values)
	return values
}
