package solve

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/journal"
	"tardy/stages/internal/recording"
)

// Record returns a new recording, and says in log what it took and what it left. The recording has
// the solves that a run, finished or not, has for its long experiments. Of the recording in use it
// keeps the lines that the run uses or that can stand in for its live solves, and with keep also all the rest.
//
// Old lines stay in their order, and new ones follow them. A solve that was made again on the same
// build takes the place of its old line.
func Record(ctx context.Context, r *pipeline.Run, keep bool, log io.Writer) ([]byte, error) {
	if !r.Profile.HasLong() {
		return nil, fmt.Errorf("the profile of %s has no experiment with long = true", r.Dir)
	}
	records, _, err := journal.Read(pipeline.JournalDir(r.Dir))
	if err != nil {
		return nil, err
	}
	p, m, err := prepare(ctx, r, records)
	if err != nil {
		return nil, err
	}
	rec := recorder{memory: m, machine: r.Manifest.Machine, taken: map[lineID]bool{}, inUse: map[lineID]bool{}, newer: map[int]entry{}}
	for _, c := range p.cells {
		for _, solve := range c.borrowed {
			rec.inUse[idOf(solve.Record)] = true
		}
	}
	for _, t := range tasksOf(p.units) {
		if err := rec.take(t); err != nil {
			return nil, err
		}
	}
	text := rec.write(keep)
	_, err = fmt.Fprintf(log, "%sRecorded %d solves from the journal. Kept %d that the run uses and %d others. The run still lacks %d.\n",
		strings.Join(rec.remarks, ""), len(rec.taken), rec.used, rec.others, rec.lacking)
	return text, err
}

// A recorder builds a new recording from a run and the old one.
type recorder struct {
	*memory
	machine pipeline.Machine // of the run
	remarks []string

	taken map[lineID]bool // from the journal; one solve can settle the tasks of several budgets
	inUse map[lineID]bool // old lines that serve the run
	newer map[int]entry   // by the old line that each replaces
	added []entry

	used, others, lacking int
}

// A lineID tells apart the lines of a recording.
type lineID struct {
	key    string
	budget journal.Budget
}

func idOf(r journal.Record) lineID { return lineID{r.Key, r.Budget} }

// An entry is a line to be.
type entry struct {
	of     string
	record journal.Record
	wrong  bool
}

// take records a task if it is long, and notes which old lines are for it.
func (rec *recorder) take(t *task) error {
	switch {
	case !t.long:
		for _, build := range rec.recording.Builds(t.Solver) {
			found, err := rec.recordedOn(build, t)
			if err != nil {
				return err
			} else if found != nil {
				rec.inUse[idOf(found.Record)] = true
			}
		}
	case t.isOpen() || t.finished.Status == data.Failed:
		if t.wanted {
			rec.lacking++
		}
	case t.isRecorded():
		rec.inUse[idOf(t.finished.Record)] = true
	case !rec.taken[idOf(t.finished.Record)]:
		return rec.add(t)
	}
	return nil
}

// add enters a task's solve. A wrong answer is a result, and is marked. Any other fault is refused.
func (rec *recorder) add(t *task) error {
	record, name := t.finished.Record, fmt.Sprintf("%v %s", t.Instance, t.Order)
	rec.taken[idOf(record)] = true
	if record.Status != data.Optimal { // Its best point may have paid α. Only a schedule is kept, at its own cost.
		kept := claimOf(judge(t.Jobs, 0, record.Result))
		record.Objective, record.Slots = kept.Objective, kept.Slots
	}
	fault := checkResult(t.Jobs, record.Result)
	if fault != nil && record.Status != data.Optimal {
		return fmt.Errorf("%s cannot be recorded: %w", name, fault)
	} else if fault != nil {
		rec.remarks = append(rec.remarks, fmt.Sprintf("%s on %s is recorded as a wrong answer: %v.\n", name, t.Solver, fault))
	}
	if record.Long == nil { // A live experiment made it, and only long solves name their machine.
		record.Long = &rec.machine
	}
	old := rec.recordedByKey[record.Key]
	at := slices.IndexFunc(old, func(line *recording.Solve) bool { return line.Budget == record.Budget })
	if at < 0 {
		rec.added = append(rec.added, entry{name, record, fault != nil})
	} else {
		rec.newer[old[at].Line] = entry{name, record, fault != nil}
	}
	return nil
}

// write returns the new file. With all it keeps every old line that was not replaced.
func (rec *recorder) write(all bool) []byte {
	var out recording.Recording
	if all { // The sources keep their numbers, which every line holds.
		for _, source := range rec.recording.Sources {
			source.Solves = 0
			out.Sources = append(out.Sources, source)
		}
	}
	for _, line := range rec.recording.Solves {
		e, replaced := rec.newer[line.Line]
		if !replaced {
			e = entry{line.Of, rec.recording.Record(line), line.Wrong}
		}
		switch {
		case replaced:
		case rec.inUse[idOf(e.record)]:
			rec.used++
		case all:
			rec.others++
		default:
			continue
		}
		out.Add(e.of, e.record, e.wrong)
	}
	for _, e := range rec.added {
		out.Add(e.of, e.record, e.wrong)
	}
	return out.Bytes()
}
