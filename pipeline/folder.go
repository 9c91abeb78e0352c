package pipeline

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

const (
	journalDir  = "journal"
	tempDir     = journalDir + "/.tardy-work" // It is emptied, so no person must think of its name.
	replacedDir = journalDir + "/replaced"
	lockPath    = journalDir + "/lock"
	ledgerPath  = journalDir + "/ledger.json"
)

// A folder is a run folder on disk.
type folder struct {
	dir      string
	manifest *Manifest
	ledger   ledger
	force    bool      // whether files that tardy did not write may be replaced
	log      io.Writer // for where their copies are
}

// A ledger is what this copy of a folder knows beyond its manifest. A clone has
// none, so it computes everything anew.
type ledger struct {
	// Written holds the digests of the files that tardy wrote here. Each is entered
	// before its file, so a run killed before the manifest is not taken for an edit.
	Written map[string]bool `json:"written"`
	// Done holds, for each stage that was computed here, a digest of its record.
	Done map[string]string `json:"done"`
	// Tools holds, for each such stage, what computed it.
	Tools map[string]map[string]string `json:"tools"`
}

func readLedger(dir string) ledger {
	l := ledger{map[string]bool{}, map[string]string{}, map[string]map[string]string{}}
	if data, err := os.ReadFile(filepath.Join(dir, ledgerPath)); err == nil {
		_ = json.Unmarshal(data, &l) // Without a ledger the stages merely run again.
	}
	return l
}

// openFolder reads a folder, which need not exist. With force, a manifest that
// cannot be read counts as none.
func openFolder(dir string, force bool, log io.Writer) (*folder, error) {
	f := &folder{dir: dir, ledger: readLedger(dir), force: force, log: log}
	var err error
	if f.manifest, err = ReadManifest(dir); err == nil {
		return f, nil
	}
	f.manifest = &Manifest{Stages: map[string]stageRecord{}}
	if errors.Is(err, fs.ErrNotExist) {
		return f, nil
	}
	if !force {
		return nil, fmt.Errorf("%w (run with --force to replace it)", err)
	}
	clear(f.ledger.Done)
	return f, f.setAside(manifestPath)
}

func (f *folder) path(file string) string { return filepath.Join(f.dir, file) }

// write replaces a file whole or not at all.
func (f *folder) write(file string, data []byte) error {
	if err := replaceFile(f.path(file), data); err != nil {
		return fmt.Errorf("cannot write %s: %w", f.path(file), err)
	}
	return nil
}

// setAside copies a file that tardy did not write here into the journal folder,
// because it might not be possible to compute it again.
func (f *folder) setAside(file string) error {
	data, err := os.ReadFile(f.path(file))
	if errors.Is(err, fs.ErrNotExist) || err == nil && f.ledger.Written[digest(data)] {
		return nil
	} else if err != nil {
		return err
	}
	kept := filepath.Join(replacedDir, file+"."+digest(data)[:8])
	if err := f.write(kept, data); err != nil {
		return err
	}
	if record, _ := f.manifest.record(file); record.SHA256 != digest(data) { // Those of a fresh clone go without a word.
		_, _ = fmt.Fprintf(f.log, "%s is not as tardy wrote it, and is replaced; a copy is kept as %s\n", f.path(file), f.path(kept))
	}
	return nil
}

// commit puts a finished stage's files in place, and removes those that it no longer makes.
func (f *folder) commit(name string, record stageRecord, tools map[string]string, outputs map[string]output) error {
	record.Files = map[string]fileRecord{}
	var changed, obsolete []string
	for _, file := range slices.Sorted(maps.Keys(outputs)) {
		record.Files[file] = fileRecord{digest(outputs[file].data), outputs[file].rows}
		if old, err := os.ReadFile(f.path(file)); err != nil || digest(old) != record.Files[file].SHA256 {
			changed = append(changed, file)
		}
	}
	for file := range f.manifest.Stages[name].Files {
		if _, kept := outputs[file]; !kept {
			obsolete = append(obsolete, file)
		}
	}
	if !f.force {
		if err := f.refuseStrangers(changed); err != nil {
			return err
		}
	}
	for _, file := range slices.Concat(changed, obsolete) {
		if err := f.setAside(file); err != nil {
			return err
		}
	}
	for _, file := range record.Files {
		f.ledger.Written[file.SHA256] = true
	}
	delete(f.ledger.Done, name)
	if err := f.write(ledgerPath, marshal(f.ledger)); err != nil {
		return err
	}
	for _, file := range changed {
		if err := f.write(file, outputs[file].data); err != nil {
			return err
		}
	}
	f.manifest.Stages[name] = record
	for _, file := range slices.DeleteFunc(obsolete, f.manifest.Has) { // Another stage may have taken a file over.
		if err := os.Remove(f.path(file)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if err := f.writeManifest(); err != nil {
		return err
	}
	f.ledger.Done[name], f.ledger.Tools[name] = digestOf(record), tools
	return f.write(ledgerPath, marshal(f.ledger))
}

func (f *folder) writeManifest() error {
	f.manifest.Format, f.manifest.Tool, f.manifest.Seed = format, Version, f.manifest.Profile.Seed
	return f.write(manifestPath, marshal(f.manifest))
}
