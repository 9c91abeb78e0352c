package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"tardy/internal/random"
	"tardy/internal/slow"
)

const crashProfile = `
[[experiment]]
name = "lp"
model = "paper"
cells = [{ n = "3..5", h = 2, count = 70 }]
[[experiment]]
name = "gl"
model = "paper"
solver = "glpk"
cells = [{ n = "4..5", h = 2, count = 70 }]
`

// A started run, which the test may kill.
type started struct {
	*exec.Cmd
	done chan struct{}
	log  bytes.Buffer
}

func start(t *testing.T, dir, profile, workers string) *started {
	s := &started{Cmd: exec.Command(binary, "run", "--profile", profile, "--dir", dir, "--workers", workers), done: make(chan struct{})}
	s.Stderr = &s.log
	if err := s.Start(); err != nil {
		t.Fatal(err)
	}
	go func() { _ = s.Wait(); close(s.done) }()
	t.Cleanup(func() { _ = s.Process.Kill(); <-s.done })
	return s
}

func (s *started) ended() bool {
	select {
	case <-s.done:
		return true
	default:
		return false
	}
}

// await polls a condition. Its patience only keeps a broken test from hanging.
func await(t *testing.T, what string, condition func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !condition(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting for ", what)
		}
	}
}

// helpers returns the live workers of a run folder, and the solvers that they started.
func helpers(dir string) (workers, solvers []int) {
	procs, _ := filepath.Glob("/proc/[0-9]*")
	for _, proc := range procs {
		pid, _ := strconv.Atoi(filepath.Base(proc))
		if args, _ := os.ReadFile(proc + "/cmdline"); bytes.Contains(args, []byte("\x00worker\x00"+dir)) {
			workers = append(workers, pid)
		} else if cwd, _ := os.Readlink(proc + "/cwd"); strings.HasPrefix(cwd, dir) {
			solvers = append(solvers, pid)
		}
	}
	return workers, solvers
}

func awaitNoHelpers(t *testing.T, dir string) {
	t.Helper()
	await(t, "workers and solvers to end", func() bool { w, s := helpers(dir); return len(w)+len(s) == 0 })
}

func journalLines(dir string) int {
	data, _ := os.ReadFile(filepath.Join(dir, "journal/solves.log"))
	return bytes.Count(data, []byte("\n"))
}

func TestKillsLoseNothing(t *testing.T) {
	slow.Test(t, "it kills and resumes a run many times")
	t.Parallel()
	root := t.TempDir()
	profile, whole, dir := write(t, root, "p.toml", crashProfile), filepath.Join(root, "whole"), filepath.Join(root, "killed")
	mustRun(t, root, binary, "run", "--profile", profile, "--dir", whole)
	r := random.New(1, "kills")
	kill := func(run *started, signal syscall.Signal) {
		_ = run.Process.Signal(signal)
		<-run.done
		awaitNoHelpers(t, dir)
		if log := run.log.String(); strings.Contains(log, "tardy:") && !strings.Contains(log, "interrupted") {
			t.Fatalf("the run did not go on:\n%s", log)
		}
	}
	exists := func(file string) bool { _, err := os.Stat(filepath.Join(dir, file)); return err == nil }
	killAt := func(files ...string) { // each is written before the manifest that records it
		for _, file := range files {
			run := start(t, dir, profile, "2")
			await(t, file, func() bool { return exists(file) || run.ended() })
			kill(run, syscall.SIGKILL)
		}
	}
	killAt("journal/lock", "data/draws.csv", "data/instances.csv")
	for round := range 24 {
		run := start(t, dir, profile, "2")
		advance := func() {
			target := journalLines(dir) + 1 + r.Intn(8)
			await(t, "more solves", func() bool { return journalLines(dir) >= target || run.ended() })
		}
		if advance(); round%3 == 2 { // The run must outlive its worker.
			if workers, _ := helpers(dir); len(workers) > 0 {
				_ = syscall.Kill(workers[0], syscall.SIGKILL)
			}
			advance()
		}
		if run.ended() {
			t.Fatalf("the run ended before kill %d:\n%s", round, &run.log)
		}
		kill(run, []syscall.Signal{syscall.SIGKILL, syscall.SIGINT}[round%2])
	}
	killAt("data/optima.csv", "data/controls.csv", "figures/examples.svg", "report/report.html")

	mustRun(t, root, binary, "run", "--profile", profile, "--dir", dir)
	mustRun(t, root, binary, "verify", dir)
	mustRun(t, whole, "sh", "-ec", `for f in data/*.csv; do cmp "$f" "../killed/$f"; done`)
	if got, want := journalLines(dir), journalLines(whole); got != want {
		t.Errorf("the journal has %d solves, and that of an undisturbed run %d", got, want)
	}
}

// The solves here would take minutes, so a solver that is not killed is seen to linger.
func TestLockAndSolversDieWithTheRun(t *testing.T) {
	slow.Test(t, "it waits for solvers to start and end")
	t.Parallel()
	root := t.TempDir()
	dir := filepath.Join(root, "run")
	profile := write(t, root, "p.toml", `experiment = [
		{ name = "a", model = "paper", solver = "glpk", cells = [{ n = 9, h = 5, count = 1 }] },
		{ name = "h", model = "paper", solver = "highs", cells = [{ n = 9, h = 5, count = 1 }] },
		{ name = "b", model = "paper", solver = "lpsolve", cells = [{ n = 9, h = 5, count = 1 }] }]`)
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGINT, syscall.SIGTERM} {
		run := start(t, dir, profile, "3")
		await(t, "the solvers to start", func() bool { w, s := helpers(dir); return len(w) == 3 && len(s) > 0 }) // The libraries run in their workers.
		second := start(t, dir, profile, "3")
		if <-second.done; second.ProcessState.ExitCode() != 2 || !strings.Contains(second.log.String(), "in use by another run") {
			t.Errorf("a second run: %v\n%s", second.ProcessState, &second.log)
		}
		_ = run.Process.Signal(signal)
		<-run.done
		awaitNoHelpers(t, dir)
	}
	if n := journalLines(dir); n != 0 {
		t.Errorf("%d abandoned solves were recorded", n)
	}
}

// The launcher leaves a child behind it, and both ignore every signal that they can.
func TestAnOwnSolverDiesWithTheRun(t *testing.T) {
	root := t.TempDir()
	dir := filepath.Join(root, "run")
	launcher := "#!/bin/sh\n[ \"$1\" != --version ] || exec echo 1\ntrap '' INT TERM HUP\nsleep 600 &\nexec sleep 600 <\"$1\"\n"
	if err := os.Chmod(write(t, root, "tardy-solver-deaf", launcher), 0o777); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", root+string(os.PathListSeparator)+os.Getenv("PATH"))
	profile := write(t, root, "p.toml", `experiment = [{ name = "a", model = "paper", solver = "deaf", cells = [{ n = 2, h = 2, count = 1 }] }]`)
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGINT} {
		run := start(t, dir, profile, "1")
		await(t, "the solver to start", func() bool { _, s := helpers(dir); return len(s) == 2 })
		_ = run.Process.Signal(signal)
		<-run.done
		awaitNoHelpers(t, dir)
		if promise := "the same command goes on from here"; signal == syscall.SIGINT && !strings.Contains(run.log.String(), promise) {
			t.Error(&run.log)
		}
	}
}
