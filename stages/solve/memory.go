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

	byKey     map[string][]journal.Record // of the journals, oldest first
	longByKey map[string][]journal.Record // those that --long made; if forced, only since the forcing began

	recording     *recording.Recording // empty if the run has no use for it
	recordedByKey map[string][]*recording.Solve
}

// newMemory gathers the records of the folder's own journal, those of the folders that it reuses, and the recording.
func newMemory(r *pipeline.Run, own []journal.Record) (m *memory, err error) {
	m = &memory{
		long:          r.Long,
		forced:        r.Long && r.Force,
		byKey:         map[string][]journal.Record{},
		longByKey:     map[string][]journal.Record{},
		recording:     &recording.Recording{},
		recordedByKey: map[string][]*recording.Solve{},
	}
	records, err := reusedRecords(r)
	if err != nil {
		return nil, err
	}
	records = append(records, own...)
	m.add(records)
	if m.forced {
		tooOld, err := beginForcing(r, len(own))
		if err != nil {
			return nil, err
		}
		clear(m.longByKey)
		m.addLong(own[tooOld:])
	}
	m.builds, err = findBuilds(r, records)
	if err != nil {
		return nil, err
	}
	if hasLong(r.Profile) && !m.forced || m.lacksASolver() {
		return m, m.loadRecording()
	}
	return m, nil
}

func reusedRecords(r *pipeline.Run) (all []journal.Record, _ error) {
	for _, dir := range r.Reuse {
		records, _, err := journal.Read(pipeline.JournalDir(dir))
		if err != nil {
			return nil, err
		}
		all = append(all, records...)
	}
	return all, nil
}

func (m *memory) add(records []journal.Record) {
	for _, record := range records {
		m.byKey[record.Key] = append(m.byKey[record.Key], record)
	}
	m.addLong(records)
}

func (m *memory) addLong(records []journal.Record) {
	for _, record := range records {
		if record.Long != nil {
			m.longByKey[record.Key] = append(m.longByKey[record.Key], record)
		}
	}
}

func hasLong(p pipeline.Profile) bool {
	return slices.ContainsFunc(p.Experiments, func(e pipeline.Experiment) bool {
		return slices.ContainsFunc(e.Quotas(), func(q pipeline.Quota) bool { return e.LongAt(q.Cell) })
	})
}

func (m *memory) lacksASolver() bool {
	for _, build := range m.builds {
		if build.missing != nil {
			return true
		}
	}
	return false
}

func (m *memory) loadRecording() (err error) {
	m.recording, err = recording.Load()
	if err != nil {
		return err
	}
	for i, line := range m.recording.Solves {
		m.recordedByKey[line.Key] = append(m.recordedByKey[line.Key], &m.recording.Solves[i])
	}
	return nil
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
