package pipeline

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"time"
)

// A Stage is one step of the study. It may read the files of every stage before it.
type Stage struct {
	Name string
	// Checkpoints are the tables that it writes.
	Checkpoints []Checkpoint
	// Format is the last format of run folders in which its checkpoints changed so that
	// later stages cannot read the old ones. Those are then computed again, with no solver.
	Format int
	// Inputs names the stages whose files it reads.
	Inputs []string
	// Settings returns, by name, all that its results take from the profile.
	Settings func(Profile) map[string]string
	// Tools returns, by name, the versions of what computes them on this machine.
	// When one changes the stage runs again, but its old files stay fit to read.
	// If Tools is nil, that is the running program as a whole.
	Tools func(Profile) map[string]string
	// Sharded marks the stage that divides its work by [Run.Shard].
	Sharded bool
	// Check, if it is not nil, refuses a profile that the stage would fail on, before any stage runs.
	Check func(Profile) error
	// Run computes the stage's files and hands them to the Run.
	Run func(context.Context, *Run) error
	// Verify computes again what it can with no solver. Each file that it hands to the
	// Run must equal the stored one. If it is nil, only hashes are checked.
	Verify func(context.Context, *Run) error
}

// A Run is what a stage sees of a run folder.
type Run struct {
	Dir      string
	Profile  Profile
	Manifest *Manifest
	Workers  int
	Shard    Shard
	Reuse    []string // other run folders whose finished solves count too
	Log      io.Writer
	// Long asks for the solves that long experiments lack, and with Force for all of theirs.
	Long, Force bool
	Machine     Machine // this one

	// Journalled is set by a shard: how many solves its journal holds when it ends.
	Journalled int

	outputs    map[string]output
	warnings   []string
	solverTime time.Duration
}

// Open returns a finished or unfinished run, for reading.
func Open(dir string) (*Run, error) {
	m, err := ReadManifest(dir)
	if err != nil {
		return nil, err
	}
	return &Run{Dir: dir, Profile: m.Profile, Manifest: m, Workers: runtime.GOMAXPROCS(0), Log: io.Discard}, nil
}

type output struct {
	data []byte
	rows int
}

// ReadFile reads a file of the run folder.
func (r *Run) ReadFile(path string) ([]byte, error) { return os.ReadFile(filepath.Join(r.Dir, path)) }

// WriteFile makes data an output of the stage. It reaches the disk only if the
// stage succeeds.
func (r *Run) WriteFile(path string, data []byte) { r.outputs[path] = output{data: data} }

// JournalDir is the folder, ignored by git, for a run folder's work in progress.
func JournalDir(dir string) string { return filepath.Join(dir, journalDir) }

// TempDir is a folder that is emptied at the start of each run.
func (r *Run) TempDir() string { return filepath.Join(r.Dir, tempDir) }

// Logf writes a line of progress.
func (r *Run) Logf(format string, args ...any) { _, _ = fmt.Fprintf(r.Log, format+"\n", args...) }

// Warnf tells the user of a doubt about the stage's files. The manifest keeps the warning,
// and each run that finds the stage up to date repeats it.
func (r *Run) Warnf(format string, args ...any) {
	warning := fmt.Sprintf(format, args...)
	r.warnings = append(r.warnings, warning)
	r.Logf("warning: %s", warning)
}

// Spent records processor time inside solvers, for the run's closing line.
func (r *Run) Spent(d time.Duration) { r.solverTime += d }
