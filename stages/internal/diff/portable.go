package diff

import (
	"slices"

	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// A keyedTable is a portable checkpoint, and how to compare it.
type keyedTable struct {
	table   pipeline.Checkpoint
	lastKey string // the last of the leading columns that tell its rows apart
	// kind says where a difference between two rows belongs, or nil if it is to be expected.
	kind func(rowPair) *findings
}

// compareTables goes through the portable checkpoints. Their order matters: the solves say
// which experiments are unsettled, before any summary of them is compared.
func (c *comparison) compareTables() error {
	required := []keyedTable{
		{data.Draws, "draw", c.asAnswer},
		{data.Instances, "c", c.asAnswer},
		{data.Rejections, "h", c.asAnswer},
		{data.Theorems, "statement", c.asAnswer},
		{data.Optima, "c", c.asAnswer},
		{data.Solves, "order", c.asSolve},
		{data.Summaries, "order", c.asSummary},
		{data.Controls, "order", c.asSummary},
		{data.Shares, "h", c.asAnswer},
	}
	optional := c.inBoth([]keyedTable{
		{data.WorkedExamples, "instance", c.asAnswer},
		{data.Censuses, "h", c.asSummary},
		{data.Errata, "statement", c.asAnswer},
	})
	if c.verdictsCompared = c.sameRules() && c.bothHave(data.Verdicts); c.verdictsCompared {
		optional = append(optional, c.inBoth([]keyedTable{
			{data.Verdicts, "experiment", c.asVerdict},
			{data.Contrasts, "h", c.asVerdict},
			{data.Comparisons, "scope", c.asPooled},
			{data.Factors, "term", c.asPooled},
			{data.Levels, "value", c.asPooled},
		})...)
	}
	for _, t := range slices.Concat(required, optional) {
		if err := c.compareTable(t); err != nil {
			return err
		}
	}
	return nil
}

func (c *comparison) inBoth(all []keyedTable) []keyedTable {
	return data.Where(all, func(t keyedTable) bool { return c.bothHave(t.table) })
}

func (c *comparison) compareTable(t keyedTable) error {
	a, b, err := readBoth(c, t.table.Cells)
	if err != nil {
		return err
	}
	if a == nil && b == nil && t.table == data.Solves {
		c.unsolved = true
	}
	if (a == nil) != (b == nil) {
		c.answers.add(t.table.Path(), "only one of the runs has this file")
		return nil
	}
	for _, p := range pairRows(a, b, t.lastKey) {
		kind := t.kind(p)
		if kind != nil && !slices.Equal(p.a, p.b) {
			kind.add(t.table.Path(), p.describe())
		}
	}
	return nil
}

func (c *comparison) asAnswer(rowPair) *findings { return &c.answers }

// asSummary expects other intervals under other rules. The solves behind them are compared in any case.
func (c *comparison) asSummary(p rowPair) *findings {
	if c.unsettled[p.either("experiment")] || !c.sameRules() {
		return nil
	}
	return &c.answers
}

// asPooled expects figures over several experiments to differ if any solve does. A row that only one
// run has is expected too, since the order of a profile's experiments decides which are pooled.
func (c *comparison) asPooled(p rowPair) *findings {
	if len(c.unsettled) > 0 || p.a == nil || p.b == nil {
		return nil
	}
	return &c.verdicts
}

// asVerdict always shows another verdict, and treats the figures beside it as pooled ones.
func (c *comparison) asVerdict(p rowPair) *findings {
	if a, b := p.cells("verdict"); a != b {
		return &c.verdicts
	}
	return c.asPooled(p)
}

// asSolve is for the rows of solves.csv, and notes which experiments are unsettled. Which of
// several optima a solver returns, and how far it gets within a limit, is effort.
func (c *comparison) asSolve(p rowPair) *findings {
	statusA, statusB := p.cells("status")
	if !slices.Equal(p.a, p.b) || statusA == data.TimeLimit {
		c.unsettled[p.either("experiment")] = true
	}
	objectiveA, objectiveB := p.cells("objective")
	switch {
	case p.a == nil || p.b == nil:
		return &c.answers
	case statusA == data.TimeLimit || statusB == data.TimeLimit:
		c.timeLimited++
		return nil
	case statusA == data.WorkLimit || statusB == data.WorkLimit, statusA == statusB && objectiveA == objectiveB:
		return &c.effort
	}
	return &c.answers
}
