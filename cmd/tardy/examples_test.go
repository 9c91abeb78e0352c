package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var withExamples = flag.Bool("examples", false, "also test the solvers in examples/solvers, which need SciPy, Octave and a native HiGHS")

func needExamples(t *testing.T) {
	if !*withExamples {
		t.Skip("make test-examples runs it")
	}
	// Another Python may stand before the system's, for which SciPy was installed.
	if exec.Command("python3", "-c", "from scipy.optimize import milp").Run() != nil {
		dir := t.TempDir()
		if err := os.Symlink("/usr/bin/python3", filepath.Join(dir, "python3")); err != nil {
			t.Fatal(err)
		}
		t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	}
}

func TestExampleSolvers(t *testing.T) {
	needExamples(t)
	runScripts(t, "testdata/examples")
}

func TestExampleSolversPage(t *testing.T) {
	needExamples(t)
	dir := t.TempDir()
	mustRun(t, ".", "cp", "-R", "../../examples", dir)
	if out := follow(t, dir, "docs/own-solver.md"); !strings.Contains(out, "scipy    works") || !strings.Contains(out, "solve: 40 optimal") {
		t.Error(out)
	}
}
