package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tardy/internal/slow"
)

// download returns a folder as a user unpacks it: the Makefile, its scripts and a small run, with no git.
// The binary under test stands where make would build it.
func download(t *testing.T) string {
	dir := t.TempDir()
	mustRun(t, "../..", "cp", "-R", "Makefile", "scripts", dir)
	write(t, dir, "p.toml", `experiment = [{ name = "a", model = "paper", cells = [{ n = 3, h = 2, count = 2 }] }]`)
	mustRun(t, dir, "sh", "-ec", `mkdir bin; ln -s "$0" bin/tardy; bin/tardy run --profile p.toml; rm -r journal`, binary)
	return dir
}

// tryMake runs make without building or installing anything.
func tryMake(dir string, args ...string) (string, error) {
	cmd := exec.Command("make", append([]string{"-o", "build", "-o", "solvers", "PROFILE=p.toml"}, args...)...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "MAKEFLAGS=", "MAKELEVEL=") // not those of a make that runs this test
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func TestMakeDiffFindsTheRunThatCameWithTheSource(t *testing.T) {
	slow.Test(t, "it makes a dozen runs")
	t.Parallel()
	const commit = "git -c user.name=a -c user.email=a@example.org -c commit.gpgsign=false commit -q --allow-empty -m a"
	for name, setUp := range map[string]string{
		"a download":                        "",
		"a clone":                           "git init -q; git add data; " + commit,
		"a download in a foreign work tree": "git init -q; " + commit,
	} {
		t.Run(name, func(t *testing.T) {
			dir := download(t)
			mustRun(t, dir, "sh", "-ec", setUp)
			for _, seed := range []string{"7", "8"} {
				if out, err := tryMake(dir, "FLAGS=--seed "+seed); err != nil {
					t.Fatal(out)
				}
				out, _ := tryMake(dir, "diff")
				if !strings.Contains(out, "from 2020 to "+seed) || strings.Contains(out, "fatal") {
					t.Errorf("after a run with seed %s:\n%s", seed, out)
				}
				mustRun(t, dir, "rm", "-r", "journal") // The user's run must not now pass for the one that came.
			}
		})
	}
}

func TestMakeDiffSaysWhenThatRunIsGone(t *testing.T) {
	slow.Test(t, "it makes two runs")
	t.Parallel()
	dir := download(t)
	mustRun(t, dir, binary, "run", "--seed", "7")
	if out, err := tryMake(dir, "diff"); err == nil || !strings.HasPrefix(out, "The run that came with tardy is no longer in data/") {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestMakeBuildsWhereGitFails(t *testing.T) {
	slow.Test(t, "it builds a program")
	dir := t.TempDir()
	mustRun(t, "../..", "cp", "Makefile", dir)
	mustRun(t, dir, "sh", "-ec", "git init -q; mkdir -p cmd/tardy")
	write(t, dir, "go.mod", "module tardy\n")
	write(t, filepath.Join(dir, "cmd/tardy"), "main.go", "package main\n\nfunc main() {}\n")
	t.Setenv("GOFLAGS", "-buildvcs=auto")            // Go's default
	t.Setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1") // git then acts as in another user's checkout
	t.Setenv("MAKEFLAGS", "")
	plain := exec.Command("go", "build", "./cmd/tardy")
	plain.Dir = dir
	if out, _ := plain.CombinedOutput(); !strings.Contains(string(out), "error obtaining VCS status") {
		t.Skipf("this git trusts every checkout:\n%s", out)
	}
	mustRun(t, dir, "make", "build")
	mustRun(t, dir, filepath.Join(dir, "bin/tardy"))
}

// The installers here only say how they were called, and tardy's stand-in finds the solvers that the file "found" lists.
func TestWhereMakeGetsTheSolvers(t *testing.T) {
	t.Parallel()
	const (
		debian     = "apt-get install -y -qq --no-install-recommends lp-solve glpk-utils coinor-cbc"
		fromConda  = " --override-channels --channel conda-forge "
		libraries  = "highs=1.15.1 scip=10.1.0 libblas=*=*netlib liblapack=*=*netlib\n"
		withoutAny = "Going on without: highs scip. To get them from conda-forge"
	)
	programs := map[string]string{
		"id":         `echo "$UID_IS"`,
		"apt-get":    `echo "apt-get $*"; echo lpsolve glpk cbc >>found`,
		"sudo":       `echo "sudo was called"; exec "$@"`,
		"micromamba": `echo "micromamba $*"`,
		"tardy":      `for s in cbc glpk highs lpsolve scip; do grep -qw $s found && echo "$s 1.0" || echo "$s is not installed"; done`,
	}
	for _, c := range []struct {
		uid, has, found string
		want, never     []string
	}{
		{"0", "apt-get micromamba", "", []string{debian, fromConda + libraries}, []string{"sudo"}},
		{"7", "apt-get sudo micromamba", "", []string{fromConda + "lp_solve=5.5.2.11 glpk=5.0 coincbc=2.10.13 " + libraries}, []string{"sudo", "apt-get"}},
		{"7", "apt-get sudo", "", []string{"may ask for your password.\nsudo was called", debian, withoutAny}, nil},
		{"7", "apt-get", "", []string{"As root, please run: apt-get install lp-solve", "Going on without: lp_solve"}, nil},
		{"0", "micromamba", "cbc glpk highs lpsolve scip", nil, []string{"micromamba", "without"}},
	} {
		dir := t.TempDir()
		mustRun(t, dir, "sh", "-ec", `for tool in sed grep dirname env; do ln -s "$(command -v $tool)" .; done`)
		write(t, dir, "found", c.found)
		for _, name := range strings.Fields("id tardy " + c.has) {
			mustRun(t, dir, "sh", "-ec", `printf '#!/bin/sh\n%s\n' "$1" >"$0"; chmod +x "$0"`, name, programs[name])
		}
		script, _ := filepath.Abs("../../scripts/install-packages")
		out := mustRun(t, dir, "env", "-i", "PATH="+dir, "HOME="+dir, "UID_IS="+c.uid, script, "solvers", "tardy")
		if slices.ContainsFunc(c.want, func(s string) bool { return !strings.Contains(out, s) }) ||
			slices.ContainsFunc(c.never, func(s string) bool { return strings.Contains(strings.ReplaceAll(out, dir, ""), s) }) {
			t.Errorf("user %s with %s:\n%s", c.uid, c.has, out)
		}
	}
}
