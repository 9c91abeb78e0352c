package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"tardy/internal/slow"
)

func TestAPausedSolveIsMadeAgain(t *testing.T) {
	slow.Test(t, "it pauses a run for longer than its time limit")
	t.Parallel()
	root := t.TempDir()
	dir := filepath.Join(root, "run")
	run := start(t, dir, write(t, root, "p.toml", `experiment = [
		{ name = "a", model = "paper", solver = "glpk", time_limit = "2s", cells = [{ n = 6, h = 2, count = 6 }] }]`), "1")
	signal := func(s syscall.Signal, workers []int) {
		_ = run.Process.Signal(s)
		for _, worker := range workers {
			_ = syscall.Kill(-worker, s) // Its solver is in its group.
		}
	}
	var workers, solvers []int
	await(t, "a solver to start", func() bool { workers, solvers = helpers(dir); return len(solvers) > 0 || run.ended() })
	time.Sleep(10 * time.Millisecond) // It starts its clock after reading the model.
	signal(syscall.SIGSTOP, workers)
	time.Sleep(2500 * time.Millisecond)
	signal(syscall.SIGCONT, workers)
	<-run.done
	if solves := read(t, dir, "data/solves.csv"); strings.Count(solves, ",optimal,") != 12 {
		t.Errorf("%s\n%s", solves, &run.log)
	}
}

// The disk is a small tmpfs, in a mount namespace of the test's own.
func TestAFullDiskIsNoResult(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	if out, err := exec.Command("unshare", "-rm", "mount", "-t", "tmpfs", "none", dir).CombinedOutput(); err != nil {
		t.Skipf("a user may not mount a disk here: %v: %s", err, out)
	}
	for _, solver := range []string{"glpk", "cbc"} {
		write(t, dir, "p.toml", `experiment = [{ name = "a", model = "paper", solver = "`+solver+`", cells = [{ n = 3, h = 2, count = 1 }] }]`)
		mustRun(t, dir, "unshare", "-rm", "sh", "-exc", `
			run() { "$0" run generate filter solve --workers 1 --profile p.toml --dir "$1"; }
			run "$1-whole"
			mkdir -p "$1/journal"
			mount -t tmpfs -o size=64k none "$1/journal"
			"$0" run generate filter --profile p.toml --dir "$1"
			cat /dev/zero >"$1/journal/filler" || true
			while truncate -s -4096 "$1/journal/filler" && ! run "$1" 2>log; do
				cat log
				grep -qi 'no space left' log
				test -s "$1/journal/filler"
			done
			cmp "$1/data/solves.csv" "$1-whole/data/solves.csv"`, binary, solver)
	}
}

// The solver's first call removes the binary and kills its worker, so that the run must start another.
// Its second call puts a new build in the binary's place.
func TestARunBelongsToItsBinary(t *testing.T) {
	slow.Test(t, "it copies the binary")
	t.Parallel()
	dir := t.TempDir()
	glpsol, err := exec.LookPath("glpsol")
	if err != nil {
		t.Fatal(err)
	}
	mustRun(t, dir, "sh", "-ec", `cp "$0" tardy; cp "$0" rebuilt; echo more >>rebuilt; ln rebuilt next`, binary)
	wrapper := strings.NewReplacer("DIR", dir, "REAL", glpsol).Replace(`#!/bin/sh
if [ "$1" = --mps ] && [ -e "DIR/next" ]; then
	rm "DIR/tardy" 2>/dev/null && kill -9 $PPID && exit
	mv "DIR/next" "DIR/tardy"
fi
exec "REAL" "$@"
`)
	if err := os.Chmod(write(t, dir, "glpsol", wrapper), 0o777); err != nil {
		t.Fatal(err)
	}
	write(t, dir, "p.toml", `experiment = [{ name = "a", model = "paper", solver = "glpk", cells = [{ n = 2, h = 2, count = 1 }] }]`)
	path := "PATH=" + dir + ":" + os.Getenv("PATH")
	mustRun(t, dir, "env", path, "./tardy", "run", "--profile", "p.toml")
	mustRun(t, dir, "cmp", "tardy", "rebuilt")
	if out := mustRun(t, dir, "env", path, "./tardy", "status"); !strings.Contains(out, "the program changed") {
		t.Errorf("the new binary takes the old one's report for its own:\n%s", out)
	}
	if out := mustRun(t, dir, "env", path, binary, "status"); strings.Contains(out, "stale") {
		t.Errorf("the old binary does not know its report:\n%s", out)
	}
}
