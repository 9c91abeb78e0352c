package pipeline

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"path/filepath"

	"tardy/internal/sheet"
)

// A Manuscript is a page as its author wrote it: Markdown with holes. A run folder keeps its
// text, so that the page can be made again where the file is not.
type Manuscript struct {
	File string `json:"file"` // as the profile names it
	Text string `json:"text"`
}

// readBeside reads a file that a profile names, from the profile's own folder. Someone else's profile must be
// safe to run, so the path may not lead out of that folder, and neither may a link.
func readBeside(folder fs.FS, key, name string, limit int64) ([]byte, *fault) {
	if !filepath.IsLocal(name) {
		return nil, faultf(key, "%s: %q must be a path inside the profile's folder", key, name)
	}
	data, err := readRegular(folder, path.Clean(name), limit)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	if err != nil {
		return nil, faultf(key, "%s: cannot read %q in the profile's folder: %v", key, name, err)
	}
	return data, nil
}

func readRegular(folder fs.FS, name string, limit int64) ([]byte, error) {
	info, err := fs.Stat(folder, name)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular(): // Opening a pipe would wait for ever.
		return nil, errors.New("it is not an ordinary file")
	case info.Size() > limit:
		return nil, fmt.Errorf("it is past the limit of %d MB", limit>>20)
	}
	f, err := folder.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return io.ReadAll(io.LimitReader(f, limit))
}

// readManuscript returns nil if the profile names none.
func readManuscript(folder fs.FS, key, name string) (*Manuscript, *fault) {
	if name == "" {
		return nil, nil
	}
	data, f := readBeside(folder, key, name, maxProfileBytes)
	if f != nil {
		return nil, f
	}
	text, err := sheet.Text(name, data)
	if err != nil {
		return nil, faultf(key, "%s: %v", key, err)
	}
	return &Manuscript{File: name, Text: text}, nil
}
