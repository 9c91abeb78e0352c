package child

import (
	"cmp"
	"errors"
	"os"
)

// runningFile is where Linux keeps the running program, even after its file is replaced or removed.
const runningFile = "/proc/self/exe"

// began is the program's file as it was when the program started.
var _, began, _ = executable()

func executable() (string, os.FileInfo, error) {
	path, err := os.Executable()
	info, absent := os.Stat(path)
	return path, info, cmp.Or(err, absent)
}

// Self returns a path at which the running program can be read, or started again. It never gives
// that of a newer build: where the system has not kept the old one, it returns an error.
func Self() (string, error) {
	if _, err := os.Stat(runningFile); err == nil {
		return runningFile, nil
	}
	path, now, err := executable()
	if err != nil || !os.SameFile(began, now) {
		return "", errors.New("tardy was rebuilt or removed during the run; give the same command again")
	}
	return path, nil
}
