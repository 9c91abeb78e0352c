package milp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"time"
	"unicode"

	"tardy/internal/child"
	"tardy/internal/design"
)

const (
	// ownPrefix and a solver's name make the name of its program.
	ownPrefix = "tardy-solver-"
	// startVariable names the environment variable that gives such a program longer to start.
	startVariable = "TARDY_SOLVER_START"
	usualStart    = time.Minute
)

// An ownName can be neither a path nor an option, and needs no escaping in any file.
var ownName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9._-]{0,39}$`)

// ErrNoStart is wrapped by the error for a program that hangs before it has seen a model.
var ErrNoStart = errors.New("did not start")

// OwnSolvers lists the solvers of the user's own: each NAME for which PATH has a program
// tardy-solver-NAME.
func OwnSolvers() (names []string) {
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		files, _ := os.ReadDir(cmp.Or(folder, ".")) // PATH often names folders that do not exist.
		for _, file := range files {
			if name, ok := strings.CutPrefix(file.Name(), ownPrefix); ok && checkOwnName(name) == nil {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// checkOwnName also refuses another spelling of a built-in solver, which is surely a slip.
func checkOwnName(name string) error {
	plain := strings.NewReplacer("_", "", "-", "").Replace(strings.ToLower(name))
	switch {
	case slices.Contains(Solvers(), plain):
		return fmt.Errorf("solver %q is not one of %q: write %q", name, Solvers(), plain)
	case !ownName.MatchString(name) || plain == design.Builtin:
		return fmt.Errorf("solver %q is not one of %q, nor the NAME of a program %sNAME: "+
			"a letter, then at most 39 letters, digits, dots, hyphens "+
			"or underscores, and never a path or a command", name, Solvers(), ownPrefix)
	}
	return nil
}

// startLimit is how long a program may take to give its version, or to open its requests.
func startLimit() (time.Duration, error) {
	text := cmp.Or(os.Getenv(startVariable), usualStart.String())
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return 0, fmt.Errorf("%s is %q, and must be a time such as 5m", startVariable, text)
	}
	return limit, nil
}

func locateOwn(name string) (installation, error) {
	program := ownPrefix + name
	file, err := lookPath(program)
	if err != nil {
		return installation{}, fmt.Errorf("%s %w: it is not one of %q, and %s", name, ErrNotInstalled, Solvers(), whyNotFound(program))
	}
	version, err := askVersion(file)
	if err != nil {
		return installation{}, fmt.Errorf("%s --version %w", program, err)
	}
	return installation{version: version, program: file, file: file}, nil
}

func whyNotFound(program string) string {
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		file := filepath.Join(folder, program)
		if _, err := os.Stat(file); err == nil {
			return file + " is not executable: see chmod +x"
		}
	}
	return "there is no program " + program + " on PATH"
}

// askVersion returns the first line that a program prints for --version, fit to show anywhere.
func askVersion(file string) (string, error) {
	limit, err := startLimit()
	if err != nil {
		return "", fmt.Errorf("was not run: %w", err)
	}
	group, err := child.NewGroup()
	if err != nil {
		return "", fmt.Errorf("was not run: %w", err)
	}
	defer group.Kill()
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	var out, log tail
	cmd := command(ctx, file, []string{"--version"})
	cmd.SysProcAttr, cmd.Stdout, cmd.Stderr = group.Member(), &out, &log
	err = cmd.Run()
	line, _, _ := strings.Cut(strings.TrimSpace(string(out)), "\n")
	words := strings.FieldsFunc(strings.ToValidUTF8(line, " "), func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) })
	switch {
	case ctx.Err() != nil:
		return "", fmt.Errorf("did not end within %v; if it needs longer, set %s", limit, startVariable)
	case cmd.ProcessState == nil:
		return "", fmt.Errorf("cannot be run (%w); a script needs a first line such as #!/bin/sh that names a program, and Unix line ends", err)
	case !cmd.ProcessState.Success():
		return "", fmt.Errorf("ended with %s; its last words: %s", cmd.ProcessState, lastWords(slices.Concat(out, log)))
	case len(words) == 0:
		return "", errors.New("printed nothing on standard output")
	}
	return fmt.Sprintf("%.120s", strings.Join(words, " ")), nil
}

// startOwn runs the solver's program on two named pipes, and waits until it has opened the first.
func startOwn(ctx context.Context, s *Solver) (*server, error) {
	limit, err := startLimit()
	if err != nil {
		return nil, err
	}
	dir, err := makePipes(s.TempDir)
	if err != nil {
		if dir, err = makePipes(""); err != nil { // Some network file systems have no pipes.
			return nil, err
		}
	}
	v, err := launch(s.program, dir)
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	v.dir = dir
	if err := v.awaitOpening(ctx, limit); err != nil {
		v.stop(0)
		if errors.Is(err, ErrNoStart) {
			err = fmt.Errorf("%w; its last words: %s", err, lastWords(v.log))
		}
		return nil, err
	}
	return v, nil
}

const requestsPipe, repliesPipe = "requests", "replies"

// makePipes makes a folder, which only this user can enter, with the two pipes in it.
func makePipes(parent string) (dir string, err error) {
	if parent, err = filepath.Abs(cmp.Or(parent, os.TempDir())); err != nil {
		return "", err
	}
	if dir, err = os.MkdirTemp(parent, "tardy-"); err != nil {
		return "", err
	}
	for _, pipe := range []string{requestsPipe, repliesPipe} {
		if err := syscall.Mkfifo(filepath.Join(dir, pipe), 0o600); err != nil {
			return "", errors.Join(&os.PathError{Op: "mkfifo", Path: dir, Err: err}, os.RemoveAll(dir))
		}
	}
	return dir, nil
}

func launch(program, dir string) (*server, error) {
	requests, replies := filepath.Join(dir, requestsPipe), filepath.Join(dir, repliesPipe)
	readingEnd, err := openPipe(replies, os.O_RDONLY)
	if err != nil {
		return nil, err
	}
	writingEnd, err := openPipe(replies, os.O_WRONLY)
	if err != nil {
		return nil, errors.Join(err, readingEnd.Close())
	}
	cmd := command(context.Background(), program, []string{requests, replies})
	cmd.Dir = dir // Solvers leave logs where they run.
	return startServer(filepath.Base(program), cmd, readingEnd, writingEnd)
}

// awaitOpening opens the pipe of requests, which succeeds once the process has its other end.
func (v *server) awaitOpening(ctx context.Context, limit time.Duration) error {
	const tick = 5 * time.Millisecond // Counting ticks, and not the clock, allows for a run that is suspended.
	for left := limit; left > 0; left -= tick {
		if pipe, err := openPipe(filepath.Join(v.dir, requestsPipe), os.O_WRONLY); !errors.Is(err, syscall.ENXIO) {
			v.requests = pipe
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-v.ended:
			return v.death("before it opened its pipe of requests")
		case <-time.After(tick):
		}
	}
	return fmt.Errorf("%s %w: in %v it has not opened its first argument, the pipe of requests (if it needs longer, set %s)",
		v.name, ErrNoStart, limit, startVariable)
}

// openPipe opens a named pipe without waiting for its other end. Reads and writes then wait as usual.
func openPipe(path string, mode int) (*os.File, error) {
	fd, err := syscall.Open(path, mode|syscall.O_NONBLOCK|syscall.O_CLOEXEC, 0)
	if err == nil {
		err = syscall.SetNonblock(fd, false)
	}
	if err != nil {
		return nil, &os.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(fd), path), nil
}
