package pipeline

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"
)

// stagingName is the folder in which a file is written before it takes its place. It lies beside
// that file, since a rename cannot leave its disk and any folder of a run may be a link or a mount.
// The name is fixed, so that the next write clears away what a killed run left.
const stagingName = ".tardy-tmp"

// replaceFile writes a file whole or not at all. The caller holds the run folder's lock.
func replaceFile(path string, data []byte) error {
	staging := filepath.Join(filepath.Dir(path), stagingName)
	if err := makeFolder(staging); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(staging) }()
	return renameio.WriteFile(path, data, 0o666, renameio.WithTempDir(staging))
}

// makeFolder is [os.MkdirAll], with a better error than "file exists" for a link whose target is gone.
func makeFolder(dir string) error {
	err := os.MkdirAll(dir, 0o777)
	if refused, ok := errors.AsType[*fs.PathError](err); ok && errors.Is(err, fs.ErrExist) {
		if target, err := os.Readlink(refused.Path); err == nil {
			return fmt.Errorf("%s is a link to %s, which is not there: create that folder, or mount its disk",
				refused.Path, target)
		}
	}
	return err
}
