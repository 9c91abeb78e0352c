package pipeline

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"

	"tardy/internal/child"
)

// A state is how a stage's files stand, from best to worst.
type state int

const (
	current  state = iota
	outdated       // fit to read, but computed elsewhere or by other tools
	stale          // missing, or made from other settings or inputs
	edited         // not what tardy wrote
)

// A status is a state and the reasons for it.
type status struct {
	state   state
	reasons []string
}

func (s *status) add(to state, format string, args ...any) {
	s.state, s.reasons = max(s.state, to), append(s.reasons, fmt.Sprintf(format, args...))
}

func (s status) why() string { return firstFew(s.reasons) }

func firstFew(reasons []string) string {
	const most = 3
	if len(reasons) > most {
		return fmt.Sprintf("%s; and %d more", strings.Join(reasons[:most], "; "), len(reasons)-most)
	}
	return strings.Join(reasons, "; ")
}

// isOlder reports whether a stage's files are of a format that later stages cannot read.
func (f *folder) isOlder(stage Stage) bool {
	have, ran := f.manifest.Stages[stage.Name]
	return ran && have.Format < stage.Format
}

// inspectFiles compares a stage's files with the manifest.
func (f *folder) inspectFiles(stage Stage) status {
	var s status
	recorded := f.manifest.Stages[stage.Name].Files
	tables, files := map[string]Checkpoint{}, slices.Collect(maps.Keys(recorded))
	for _, c := range stage.Checkpoints {
		tables[c.Path()], files = c, append(files, c.Path())
	}
	slices.Sort(files)
	for _, file := range slices.Compact(files) {
		want, known := recorded[file]
		data, err := os.ReadFile(f.path(file))
		switch sum := digest(data); {
		case errors.Is(err, fs.ErrNotExist):
			if known || recorded != nil && !f.isOlder(stage) {
				s.add(stale, "%s is missing", file)
			}
		case err != nil:
			s.add(edited, "%v", err)
		case sum == want.SHA256:
		case f.ledger.Written[sum]:
			s.add(stale, "%s is from an unfinished or earlier run", file)
		case tables[file] == nil:
			s.add(stale, "%s was changed", file)
		case !known:
			s.add(edited, "%s is not in the manifest", file)
		default:
			if cause := damage(tables[file], data, want); cause != "" {
				s.add(edited, "%s", cause)
			}
		}
	}
	return s
}

// damage says how a checkpoint differs from its record, or "" if it holds the
// same values and was only saved another way.
func damage(c Checkpoint, data []byte, want fileRecord) string {
	canonical, rows, err := c.canonical(data)
	switch {
	case err == nil && digest(canonical) == want.SHA256:
		return ""
	case err == nil && rows < want.Rows:
		return fmt.Sprintf("%s was cut short: it has %d of its %d rows", c.Path(), rows, want.Rows)
	case err == nil:
		return c.Path() + " was changed: its values are not the ones that tardy wrote"
	}
	return fmt.Sprintf("%s was changed or cut short (%v)", c.Path(), err)
}

// expected is the record, without files, that the stage would get if it ran now.
func (f *folder) expected(stage Stage, p Profile) stageRecord {
	record := stageRecord{Format: stage.Format, Inputs: map[string]string{}}
	if stage.Settings != nil {
		record.Settings = stage.Settings(p)
	}
	for _, input := range stage.Inputs {
		record.Inputs[input] = digestOf(f.manifest.Stages[input].Files)
	}
	return record
}

// inspect says whether a stage's files are fit for later stages to read.
func (f *folder) inspect(stage Stage, p Profile) status {
	s := f.inspectFiles(stage)
	have, ran := f.manifest.Stages[stage.Name]
	if !ran {
		s.add(stale, "it has not run to its end yet")
		return s
	}
	want := f.expected(stage, p)
	for _, change := range Changes(have.Settings, want.Settings) {
		s.add(stale, "%s", change)
	}
	for _, input := range stage.Inputs {
		// An earlier release's stage may have read less, and what it did not read cannot have made it stale.
		if digest, read := have.Inputs[input]; read && digest != want.Inputs[input] {
			s.add(stale, "the files of %s changed", input)
		}
	}
	return s
}

// inspectHere also asks whether the files were computed in this folder, with the
// tools that it has now.
func (f *folder) inspectHere(stage Stage, p Profile) status {
	s := f.inspect(stage, p)
	switch {
	case s.state != current:
	case f.isOlder(stage):
		s.add(outdated, "its files are sound, but in an older format")
	case f.ledger.Done[stage.Name] != digestOf(f.manifest.Stages[stage.Name]):
		s.add(outdated, "its files are sound, but were not computed in this folder")
	default:
		for _, solver := range slices.Sorted(maps.Keys(f.manifest.Failed)) {
			if stage.Sharded {
				s.add(outdated, "every solve on %s failed", solver)
			}
		}
		for _, change := range Changes(f.ledger.Tools[stage.Name], stage.tools(p)) {
			s.add(outdated, "%s", change)
		}
	}
	return s
}

func (s Stage) tools(p Profile) map[string]string {
	if s.Tools != nil {
		return s.Tools(p)
	}
	return map[string]string{"the program": programDigest()}
}

// programDigest identifies the running binary, with its figures and sentences.
var programDigest = sync.OnceValue(func() string {
	path, _ := child.Self() // If there is none, reading fails.
	code, err := os.ReadFile(path)
	if err != nil {
		return Version
	}
	return digest(code)[:8]
})

// Changes describes how two sets of named settings differ, in order of name.
func Changes(old, now map[string]string) []string {
	var changes []string
	for name, value := range now {
		if was, ok := old[name]; !ok {
			changes = append(changes, fmt.Sprintf("%s (%s) is new", name, value))
		} else if was != value {
			changes = append(changes, fmt.Sprintf("%s changed from %s to %s", name, was, value))
		}
	}
	for name, was := range old {
		if _, ok := now[name]; !ok {
			changes = append(changes, fmt.Sprintf("%s (%s) is gone", name, was))
		}
	}
	slices.Sort(changes)
	return changes
}
