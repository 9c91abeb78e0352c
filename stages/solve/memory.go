package solve

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/google/renameio/v2"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/journal"
	"tardy/stages/internal/recording"
)

// A memory is every stored solve that a run may use. reuse.go says which of them a task gets.
type memory struct {
	builds map[string]solverBuild // by solver
	// long is set by --long, and forced when long solves are to be made again, by --long with --force.
	long, forced bool

	byKey map[string][]journal.Record // of the journals, oldest first

	recording     *recording.Recording // empty if the run has no use for it
	recordedByKey map[string][]*recording.Solve
}

// newMemory gathers the records of the folder's own journal, those of the folders that it reuses, and the recording.
func newMemory(r *pipeline.Run, own []journal.Record) (m *memory, err error) {
	m = &memory{
		builds:        map[string]solverBuild{},
		long:          r.Long,
		forced:        r.Long && r.Force,
		byKey:         map[string][]journal.Record{},
		recording:     &recording.Recording{},
		recordedByKey: map[string][]*recording.Solve{},
	}
	var records []journal.Record
	for _, dir := range r.Reuse {
		reused, _, err := journal.Read(pipeline.JournalDir(dir))
		if err != nil {
			return nil, err
		}
		records = append(records, reused...)
	}
	reused := len(records)
	records = append(records, own...)
	if m.forced {
		tooOld, err := beginForcing(r, len(own))
		if err != nil {
			return nil, err
		}
		for i := range reused + tooOld {
			records[i].Long = nil // Only live tasks may still use it.
		}
	}
	for _, record := range records {
		m.byKey[record.Key] = append(m.byKey[record.Key], record)
	}
	needsRecording := r.Profile.HasLong() && !m.forced
	for _, e := range r.Profile.Experiments {
		if _, found := m.builds[e.Solver]; !found {
			if m.builds[e.Solver], err = findBuild(e.Solver, records); err != nil {
				return nil, err
			}
		}
		needsRecording = needsRecording || m.builds[e.Solver].missing != nil
	}
	if needsRecording {
		if m.recording, err = recording.Load(); err != nil {
			return nil, err
		}
	}
	for i, line := range m.recording.Solves {
		m.recordedByKey[line.Key] = append(m.recordedByKey[line.Key], &m.recording.Solves[i])
	}
	return m, nil
}

// recordedOn returns the recording's solve of a task on a build, or nil, after checking its line.
// Of several it takes the last, which is the newest.
func (m *memory) recordedOn(build string, t *task) (*finished, error) {
	for _, line := range slices.Backward(m.recordedByKey[t.keys.On(build)]) {
		if record := m.recording.Record(*line); fits(record, t.Budget) {
			return &finished{record, true}, m.checkLine(t, *line)
		}
	}
	return nil, nil
}

// checkLine refuses a damaged line of the recording. A solver's wrong answer is no damage: it is
// a result, and was marked as wrong when it was recorded.
func (m *memory) checkLine(t *task, line recording.Solve) error {
	fault := checkResult(t.Jobs, line.Result)
	marked := line.Wrong && line.Status == data.Optimal
	switch {
	case fault != nil && !marked:
		return m.recording.Errorf(line.Line, "%v", fault)
	case fault == nil && line.Wrong:
		return m.recording.Errorf(line.Line, "the solve is marked as wrong, but nothing is wrong with it")
	}
	return nil
}

// forcedPath is a file that holds the length of the journal when long solves were last forced. It
// stays until they are all done, so that the same command goes on after an interruption. A shard
// keeps it for good, because a study that is submitted again also runs the shards that had finished.
func forcedPath(r *pipeline.Run) string { return filepath.Join(pipeline.JournalDir(r.Dir), "forced") }

// beginForcing returns how many of the journal's records are from before the forcing began.
func beginForcing(r *pipeline.Run, journalled int) (tooOld int, _ error) {
	text, err := os.ReadFile(forcedPath(r))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return 0, err
	}
	tooOld, err = strconv.Atoi(string(text))
	if err == nil && 0 <= tooOld && tooOld <= journalled {
		return tooOld, nil
	}
	return journalled, renameio.WriteFile(forcedPath(r), []byte(strconv.Itoa(journalled)), 0o666)
}
