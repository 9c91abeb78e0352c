package solve

import (
	"context"
	"fmt"
	"io"
	"strings"

	"tardy/pipeline"
	"tardy/schedule"
	"tardy/stages/internal/data"
	"tardy/stages/internal/journal"
	"tardy/stages/internal/recording"
)

// Record returns a new recording, and says in log what it took and what it left. The recording has
// the solves that a run, finished or not, has for its long experiments. Of the recording in use it
// keeps the lines that can stand in for the run's other solves, and with keep also all the rest.
func Record(ctx context.Context, r *pipeline.Run, keep bool, log io.Writer) ([]byte, error) {
	if !hasLong(r.Profile) {
		return nil, fmt.Errorf("the profile of %s has no experiment with long = true", r.Dir)
	}
	records, _, err := journal.Read(pipeline.JournalDir(r.Dir))
	if err != nil {
		return nil, err
	}
	m, err := newMemory(r, records)
	if err != nil {
		return nil, err
	}
	p, err := readPlan(r, m.builds)
	if err != nil {
		return nil, err
	}
	if err := computeKeys(ctx, p.units, r.Workers); err != nil {
		return nil, err
	}
	if err := m.settle(ctx, p.units, r.Workers); err != nil {
		return nil, err
	}
	rec := recorder{machine: r.Manifest.Machine, added: map[lineID]bool{}, replaced: map[int]bool{}, standsIn: map[int]bool{}}
	for _, t := range tasksOf(p.units) {
		if err := rec.take(m, t); err != nil {
			return nil, err
		}
	}
	rec.keepOld(m.recording, keep)
	_, err = fmt.Fprintf(log, "%sRecorded %d solves from the journal. Kept %d that the run uses and %d others. The run still lacks %d.\n",
		strings.Join(rec.remarks, ""), rec.fresh, rec.used, rec.others, rec.lacking)
	return rec.out.Bytes(), err
}

// A recorder builds a new recording from a run and the old one.
type recorder struct {
	machine pipeline.Machine // of the run
	out     recording.Recording
	added   map[lineID]bool // to out, since one solve can settle the tasks of several budgets
	remarks []string

	// By line of the old recording:
	replaced map[int]bool // out has this solve already
	standsIn map[int]bool // it serves a live solve where the solver is not installed

	fresh, used, others, lacking int
}

// A lineID tells apart the lines of a recording.
type lineID struct {
	key    string
	budget journal.Budget
}

// take records a task if it is long, and notes which old lines are for it.
func (rec *recorder) take(m *memory, t *task) error {
	lines, err := m.recordedLines(t)
	if err != nil {
		return err
	}
	for _, line := range lines {
		if t.long {
			rec.replaced[line.Line] = true
		} else {
			rec.standsIn[line.Line] = true
		}
	}
	switch {
	case !t.long:
		return nil
	case t.finished == nil:
		rec.lacking++
		return nil
	}
	return rec.add(t)
}

// add writes a finished task's line, once. A wrong answer is a result, and is marked. Any other fault is refused.
func (rec *recorder) add(t *task) error {
	record, name := t.finished.Record, fmt.Sprintf("%v %s", t.Instance, t.Order)
	line := lineID{record.Key, record.Budget}
	if rec.added[line] {
		return nil
	}
	rec.added[line] = true
	if t.finished.recorded {
		rec.used++
	} else {
		rec.fresh++
	}
	_, invalid := schedule.Check(t.Jobs, schedule.FromSlots(record.Slots))
	if invalid != nil && record.Status != data.Optimal {
		record.Objective, record.Slots = 0, nil // Its best point paid α, and so is no schedule.
	}
	fault := checkResult(t.Jobs, record.Result)
	if fault != nil && record.Status != data.Optimal {
		return fmt.Errorf("%s cannot be recorded: %w", name, fault)
	}
	if fault != nil {
		rec.remarks = append(rec.remarks, fmt.Sprintf("%s on %s is recorded as a wrong answer: %v.\n", name, t.Solver, fault))
	}
	if record.Long == nil { // A live experiment made it, and only long solves name their machine.
		record.Long = &rec.machine
	}
	rec.out.Add(name, record, fault != nil)
	return nil
}

// keepOld copies the old lines that stand in for live solves, and with all the others that were not replaced.
func (rec *recorder) keepOld(old *recording.Recording, all bool) {
	for _, line := range old.Solves {
		switch {
		case rec.replaced[line.Line]:
			continue
		case rec.standsIn[line.Line]:
			rec.used++
		case all:
			rec.others++
		default:
			continue
		}
		rec.out.Add(line.Of, old.Record(line), line.Wrong)
	}
}
