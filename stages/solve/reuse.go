package solve

import (
	"context"
	"fmt"
	"slices"

	"tardy/stages/internal/data"
	"tardy/stages/internal/journal"
)

// A finished solve is one that need not be done again.
type finished struct {
	journal.Record
	recorded bool // it is from the recording, and so was timed on the recording's machine
}

// A source looks in one place for a solve that settles a task. It returns nil if there is none.
type source func(*task) (*finished, error)

// sources lists the places where a task's solve may be found, on the run's build. The first that has it settles the task.
func (m *memory) sources(t *task) []source {
	switch {
	case t.long && m.forced:
		return []source{m.solvedAsLong}
	case t.long:
		return []source{m.solvedAsLong, m.recorded, m.journalled, m.inherited, m.failedAsLong}
	case t.build.missing != nil:
		return []source{m.journalled, m.inherited, m.recorded}
	default: // The solver is here, so the solve is timed here and never taken from the recording.
		return []source{m.journalled, m.inherited}
	}
}

// mayBeRecorded reports whether the recording is among a task's sources.
func (m *memory) mayBeRecorded(t *task) bool {
	return t.long && !m.forced || !t.long && t.build.missing != nil
}

// solvedAsLong finds the newest solve that --long has made. It goes before the recording, since
// the user asked for it. A solve that a live experiment happens to share does not.
func (m *memory) solvedAsLong(t *task) (*finished, error) {
	newestFirst := data.Where(m.byKey[t.key()], func(r journal.Record) bool { return r.Long != nil })
	slices.Reverse(newestFirst)
	return bestFit(newestFirst, t.Budget), nil
}

// failedAsLong finds a failure that only --long would try again. Without it, its whole cell would be left out.
func (m *memory) failedAsLong(t *task) (*finished, error) {
	for _, record := range m.byKey[t.key()] {
		if !m.long && record.Long != nil && record.Status == data.Failed && record.Budget == t.Budget {
			return &finished{Record: record}, nil
		}
	}
	return nil, nil
}

// recorded finds a solve in the recording.
func (m *memory) recorded(t *task) (*finished, error) { return m.recordedOn(t.build.name, t) }

// journalled finds a solve in the folder's journal, or in one given by --reuse. Of several it
// prefers one that took turns with a task of the unit that is settled already.
func (m *memory) journalled(t *task) (*finished, error) {
	records := m.byKey[t.key()]
	for _, other := range t.unit.tasks {
		if name := other.sitting(); name != "" && len(records) > 1 {
			if found := bestFit(data.Where(records, func(r journal.Record) bool { return r.Sitting == name }), t.Budget); found != nil {
				return found, nil
			}
		}
	}
	return bestFit(records, t.Budget), nil
}

// inherited finds a solve that an earlier release journalled under another name of that build.
func (m *memory) inherited(t *task) (*finished, error) {
	if t.build.formerName == "" {
		return nil, nil
	}
	return bestFit(m.byKey[t.keys.On(t.build.formerName)], t.Budget), nil
}

// recall finds what is done already of some of a plan's units.
func (m *memory) recall(ctx context.Context, p *plan, units []*unit, workers int) error {
	if len(m.recording.Solves) > 0 { // Even a shard must then see whether each cell is recorded whole.
		units = p.units
	}
	if err := computeKeys(ctx, units, workers); err != nil {
		return err
	}
	if err := m.settle(ctx, units, workers); err != nil {
		return err
	}
	return m.borrow(ctx, p.cells, workers)
}

// settle asks the sources, in order, for each task of the units that is not finished. Long tasks
// go first, since live ones may have been made again to take turns with them.
func (m *memory) settle(ctx context.Context, units []*unit, workers int) error {
	return inParallel(ctx, len(units), workers, func(_ context.Context, i int) (err error) {
		for _, long := range []bool{true, false} {
			for _, t := range units[i].tasks {
				for _, find := range m.sources(t) {
					if t.long == long && t.isOpen() && err == nil {
						t.finished, err = find(t)
					}
				}
			}
		}
		return err
	})
}

// computeKeys gives each task of the units its keys, for which it must form the task's model.
func computeKeys(ctx context.Context, units []*unit, workers int) error {
	tasks := tasksOf(units)
	return inParallel(ctx, len(tasks), workers, func(ctx context.Context, i int) (err error) {
		t := tasks[i]
		if t.keys, err = t.Keys(ctx, t.Jobs); err != nil {
			return fmt.Errorf("%v: %w", t.Instance, err)
		}
		return nil
	})
}

// bestFit returns the first record that was made under this very budget, or else the first that fits it.
func bestFit(records []journal.Record, b journal.Budget) *finished {
	fitting := data.Where(records, func(r journal.Record) bool { return fits(r, b) })
	if len(fitting) == 0 {
		return nil
	}
	exact := slices.IndexFunc(fitting, func(r journal.Record) bool { return r.Budget == b })
	return &finished{Record: fitting[max(exact, 0)]}
}

// fits reports whether solving again under a budget would repeat a record.
func fits(r journal.Record, b journal.Budget) bool {
	switch {
	case r.Status == data.Failed: // A failure is tried again.
		return false
	case wasCutShort(r.Solver, r.Result, r.TimeLimit) && !isOwn(r.Solver): // Releases 1 to 4 kept such solves.
		return false
	case r.Budget == b:
		return true
	case r.Status == data.TimeLimit || r.Inner >= b.TimeLimit:
		return false
	case r.PivotLimit == b.PivotLimit:
		return true
	}
	return r.Status == data.Optimal && (b.PivotLimit == 0 || r.Pivots < b.PivotLimit)
}
