package pipeline

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
)

// usualPages match the files of the stages that have no checkpoints. Which of them a run writes is
// known only at its end, but a file in their way should stop it before it starts.
func usualPages(formats []string) (patterns []string) {
	for _, page := range []string{"report", "appendix", "notebook"} {
		patterns = append(patterns, "report/"+page+".md", "report/"+page+".html")
	}
	for _, figure := range []string{"fig[1-4]-*", "study-*", "notebook-*", "examples", "mu-pivots-heat", "cells-*", "scatter-*"} {
		for _, format := range formats {
			patterns = append(patterns, "figures/"+figure+"."+format)
		}
	}
	return patterns
}

// checkRoom refuses a folder in which a file that tardy did not write is in the way of some stages. It changes nothing.
// With force, only the journal's folder must be free.
func checkRoom(dir string, stages []Stage, p Profile, force bool) error {
	f, err := openFolder(dir, false, io.Discard)
	switch {
	case err != nil && force:
		return nil
	case err != nil:
		return err
	case force:
		return f.checkJournal()
	}
	var files []string
	for _, stage := range stages {
		for _, c := range stage.Checkpoints {
			files = append(files, c.Path())
		}
	}
	if slices.ContainsFunc(stages, func(s Stage) bool { return s.Checkpoints == nil }) {
		for _, pattern := range usualPages(slices.Compact(append([]string{"svg"}, p.Formats...))) {
			found, _ := fs.Glob(os.DirFS(dir), pattern) // The patterns are sound.
			files = append(files, found...)
		}
	}
	if err := f.refuseStrangers(files); err != nil {
		return err
	}
	return f.checkJournal()
}

// refuseStrangers names those of some files that are there, and that tardy cannot show it wrote.
func (f *folder) refuseStrangers(files []string) error {
	var strangers []string
	for _, file := range files {
		if f.manifest.Has(file) {
			continue
		}
		if data, err := os.ReadFile(f.path(file)); err == nil && !f.ledger.Written[digest(data)] {
			strangers = append(strangers, f.path(file)+" is not in the manifest")
		}
	}
	if strangers == nil {
		return nil
	}
	return fmt.Errorf("%s. A run would overwrite what may be yours. Move it away, or choose another --dir; if this is a run folder "+
		"that has lost %s, restore that. tardy run --force goes on, and keeps copies in %s", firstFew(strangers), manifestPath, replacedDir)
}

// ourJournal matches the start of a file of solves.
var ourJournal = regexp.MustCompile(`^[0-9a-f]{8} \{"format"`)

// checkJournal refuses a person's own folder that has the name of the journal's. A run would
// mix its files with theirs, and hide them all from git.
func (f *folder) checkJournal() error {
	if lock, err := os.Stat(f.path(lockPath)); f.manifest.Format > 0 || err == nil && lock.Size() == 0 {
		return nil // The lock is the first thing that a run writes.
	}
	return fs.WalkDir(os.DirFS(f.dir), journalDir, func(file string, entry fs.DirEntry, err error) error {
		switch {
		case file == journalDir+"/slurm": // tardy slurm writes there before any run does.
			return fs.SkipDir
		case err != nil || entry.IsDir() || entry.Name() == ".DS_Store":
			return nil
		case file == journalDir+"/solves.log": // It may be all that was saved of a run.
			if data, _ := os.ReadFile(f.path(file)); ourJournal.Match(data) {
				return nil
			}
		}
		return fmt.Errorf("%s is in the way: tardy did not write it, and needs %s for itself. Move it away, or choose another --dir",
			f.path(file), filepath.Join(f.dir, journalDir))
	})
}
