package pipeline

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"
)

// noLockVariable names the environment variable that lets a run go on where there are no locks.
const noLockVariable = "TARDY_NO_LOCK"

// notSupported is Linux's internal ENOTSUPP, with which Cray's file systems answer flock.
const notSupported = syscall.Errno(524)

// lock claims a folder for this process, and clears what a killed run left. The
// system releases the lock when the process ends, however it ends.
func lock(dir string) (unlock func(), err error) {
	if err := makeFolder(filepath.Join(dir, journalDir)); err != nil {
		return nil, err
	}
	// NFS grants an exclusive lock only on a file that is open for writing.
	l := flock.New(filepath.Join(dir, lockPath), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	got, err := l.TryLock()
	if err := judgeLock(dir, got, err); err != nil {
		return nil, err
	}
	unlock = func() { _ = l.Unlock() }
	temp := filepath.Join(dir, tempDir)
	err = errors.Join(os.RemoveAll(temp), os.MkdirAll(temp, 0o777))
	ignore := filepath.Join(dir, journalDir, ".gitignore")
	if _, absent := os.Lstat(ignore); err == nil && absent != nil {
		err = replaceFile(ignore, []byte("*\n"))
	}
	if err != nil {
		unlock()
		return nil, err
	}
	return unlock, nil
}

// judgeLock says why a run cannot go on after an attempt to lock.
func judgeLock(dir string, got bool, err error) error {
	switch noLocks := errors.Is(err, syscall.ENOLCK) || errors.Is(err, errors.ErrUnsupported) || errors.Is(err, notSupported); {
	case noLocks && os.Getenv(noLockVariable) == "1":
		return nil
	case noLocks:
		return fmt.Errorf("the file system of %s has no locks (%w): choose a --dir on one that has, or have it mounted with them "+
			"(Lustre: flock; NFS: a running lock service); if you are sure that only one run uses the folder, set %s=1", dir, err, noLockVariable)
	case err != nil:
		return fmt.Errorf("cannot lock %s: %w", dir, err)
	case !got:
		return fmt.Errorf("%s is in use by another run; wait for it, or choose another --dir", dir)
	}
	return nil
}
