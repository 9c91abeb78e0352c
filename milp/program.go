package milp

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"tardy/internal/child"
	"tardy/internal/cputime"
)

// A program is a solver that runs on a model file. Its search time is the processor
// time of its whole process, which includes starting up and reading that file:
// the times that these programs print are too coarse to use.
type program struct {
	command     string
	packages    string   // how to get it
	versionArgs []string // make it print its version and end
	usesLAPACK  bool     // so that its pivots depend on which one it loads
	// args are the arguments to solve an MPS file and write a solution file.
	args func(model, solution string, o options) []string
	// read interprets a run that exited with status 0.
	read func(out programOutput) (answer, error)
}

// A programOutput is what a program left behind.
type programOutput struct {
	log, solution string
	columns       int
	overtime      bool // it ran for all of its time limit
}

const (
	unknownVersion = "unknown"
	probeLimit     = 10 * time.Second // for a program to give its version
)

var dottedVersion = regexp.MustCompile(`\d+(\.\d+)+`)

func (p program) locate() (installation, error) {
	file, err := lookPath(p.command)
	for _, folder := range inCondaEnvironments("bin") {
		if err != nil {
			file, err = lookPath(filepath.Join(folder, p.command))
		}
	}
	if err != nil {
		return installation{}, fmt.Errorf("%s %w: install %s", p.command, ErrNotInstalled, p.packages)
	}
	if p.usesLAPACK {
		// A program from elsewhere, such as conda's, may not start on the system's libraries.
		if found := p.probe(file, referenceLAPACK()); found.version != unknownVersion {
			return found, nil
		}
	}
	return p.probe(file, nil), nil
}

// lookPath finds a program as the user's shell would, even in a relative folder on PATH.
// It returns the whole path, since solvers run in other folders.
func lookPath(program string) (string, error) {
	file, err := exec.LookPath(program)
	if err != nil && !errors.Is(err, exec.ErrDot) {
		return "", err
	}
	return filepath.Abs(file)
}

// probe runs the program for its version, and sees what it loads.
func (p program) probe(file string, env []string) installation {
	ctx, cancel := context.WithTimeout(context.Background(), probeLimit)
	defer cancel()
	var trace bytes.Buffer
	cmd := command(ctx, file, p.versionArgs)
	cmd.Env, cmd.Stderr = slices.Concat(cmd.Env, env, traceLibraries, []string{traceKernel}), &trace
	out, _ := cmd.Output() // A program that cannot run fails each solve, with its cause.
	libraries := solverLibraries(trace.Bytes())
	return installation{version: cmp.Or(string(dottedVersion.Find(out)), unknownVersion), program: file, file: file,
		libraries: libraries, kernel: kernel(trace.Bytes(), libraries), env: env}
}

// oneThread holds the libraries of linear algebra, which would take every core, to one.
var oneThread = []string{
	"OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1", "MKL_NUM_THREADS=1", "BLIS_NUM_THREADS=1", "VECLIB_MAXIMUM_THREADS=1",
}

func command(ctx context.Context, file string, args []string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, file, args...)
	cmd.Env, cmd.SysProcAttr, cmd.WaitDelay = slices.Concat(os.Environ(), oneThread, []string{"LC_ALL=C"}), child.Tied(), time.Second
	return cmd
}

func (p program) solve(ctx context.Context, s *Solver, m *Model, o options) (answer, error) {
	dir, err := os.MkdirTemp(s.TempDir, "tardy-")
	if err != nil {
		return answer{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	// The names are relative to dir, so that no path of the user's reaches the solver.
	const modelFile, solutionFile = "model.mps", "solution.txt"

	clock := cputime.Start() // It also pins the thread, to which the child is tied.
	defer clock.Stop()
	var text bytes.Buffer
	if err := errors.Join(m.WriteMPS(&text), os.WriteFile(filepath.Join(dir, modelFile), text.Bytes(), 0o666)); err != nil {
		return answer{}, err
	}
	handover := clock.Elapsed()

	cmd := command(ctx, s.program, p.args(modelFile, solutionFile, o))
	cmd.Dir, cmd.Env = dir, append(cmd.Env, s.env...)
	log, err := cmd.CombinedOutput()
	solution, full := readSolution(filepath.Join(dir, solutionFile), err == nil)
	if full != nil {
		return answer{}, full
	}
	if err != nil {
		return answer{}, fmt.Errorf("%s ended with %s; its last words: %s", p.command, err.Error(), lastWords(log))
	}
	search := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	a, err := p.read(programOutput{string(log), string(solution), len(m.columns), o.Time > 0 && search >= o.Time})
	if err != nil {
		return a, fmt.Errorf("%w; its last words: %s", err, lastWords(log))
	}
	a.Search, a.Handover = search, handover
	return a, nil
}

// readSolution returns what a program wrote, if anything. It fails only if the disk had no room for it all,
// which CBC does not notice and GLPK takes for a failure of its own.
func readSolution(file string, exitedWell bool) ([]byte, error) {
	const block = 512 // A full disk cuts a file at a multiple of this.
	text, err := os.ReadFile(file)
	switch {
	case len(text)%block != 0:
		return text, nil
	case err == nil && exitedWell && !bytes.HasSuffix(text, []byte("\n")): // Another worker may have made room since.
		return nil, &os.PathError{Op: "write", Path: file, Err: syscall.ENOSPC}
	}
	return text, os.WriteFile(file, make([]byte, len(text)+64*block), 0o666) // Could it have been longer?
}

// noCause matches the lines that programs print after the cause of their death: the indented
// frames of a stack, and the closing lines of Node and Octave.
var noCause = regexp.MustCompile(`^(\s|[}^]?$|Node\.js v|error: called from)`)

// lastWords quotes the last line of a log that may say what went wrong.
func lastWords(log []byte) string {
	lines := strings.Split(strings.TrimSpace(string(log)), "\n")
	last := lines[len(lines)-1]
	for _, line := range lines {
		if !noCause.MatchString(line) {
			last = line
		}
	}
	return fmt.Sprintf("%.300q", strings.TrimSpace(last))
}

// lastNumber returns a group of the last match of a pattern as a number, or 0.
func lastNumber(pattern *regexp.Regexp, text string, group int) int64 {
	matches := pattern.FindAllStringSubmatch(text, -1)
	if matches == nil {
		return 0
	}
	n, _ := strconv.ParseInt(matches[len(matches)-1][group], 10, 64)
	return n
}

// readValues collects the matches of a pattern whose groups are a column's number,
// from 1, and its value. A column that is not listed is 0.
func readValues(pattern *regexp.Regexp, text string, columns int) ([]float64, error) {
	values := make([]float64, columns)
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		column, err1 := strconv.Atoi(match[1])
		value, err2 := strconv.ParseFloat(match[2], 64)
		if err1 != nil || err2 != nil || column < 1 || column > columns {
			return nil, fmt.Errorf("cannot read %q in its solution", match[0])
		}
		values[column-1] = value
	}
	return values, nil
}
