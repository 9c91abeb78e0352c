package main

import (
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"tardy/milp"
)

// binary is the real program, built once for all tests.
var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "tardy-test")
	if err != nil {
		panic(err)
	}
	binary = filepath.Join(dir, "tardy")
	code := 1
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", binary, ".").CombinedOutput(); err != nil {
		fmt.Printf("go build: %v\n%s", err, out)
	} else {
		code = m.Run()
	}
	_ = os.RemoveAll(dir)
	os.Exit(code)
}

// quickScripts take about a second each, and are the only ones that go test -short runs.
var quickScripts = []string{"advice", "dates", "schedule", "show", "small_alpha", "usage"}

func TestScripts(t *testing.T) { runScripts(t, "testdata/script") }

// runScripts drives the binary by the scripts in a folder. $REPO is the root of the repository.
func runScripts(t *testing.T, dir string) {
	repo, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	scripts, _ := filepath.Glob(dir + "/[a-z]*.txtar") // not macOS's ._ files
	if testing.Short() {
		scripts = slices.DeleteFunc(scripts, func(file string) bool {
			return !slices.Contains(quickScripts, strings.TrimSuffix(filepath.Base(file), ".txtar"))
		})
	}
	testscript.Run(t, testscript.Params{
		Files: scripts,
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", filepath.Dir(binary)+string(os.PathListSeparator)+env.Getenv("PATH")+
				string(os.PathListSeparator)+filepath.Join(dataHome(), "solvers/bin")) // Scripts wrap the solvers' programs.
			env.Setenv("REPO", repo)
			for _, name := range []string{"HOME", "XDG_DATA_HOME", "TARDY_HIGHS", "TARDY_LPSOLVE", "TARDY_SCIP", "CONDA_PREFIX", "LD_LIBRARY_PATH", "NODE_PATH"} {
				env.Setenv(name, os.Getenv(name)) // These lead to the solvers.
			}
			env.Setenv("NPM_HIGHS", filepath.Join(dataHome(), "node_modules/highs"))
			return nil
		},
		Condition: condition,
		Cmds:      map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "replace": replace, "reseal": reseal},
	})
}

// dataHome is where make installs solvers.
func dataHome() string {
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(os.Getenv("HOME"), ".local/share")), "tardy")
}

// condition knows [npm-highs], and [solver:NAME] for one that is installed. Under CI=true every solver must be.
func condition(name string) (bool, error) {
	if name == "npm-highs" {
		_, err := os.Stat(filepath.Join(dataHome(), "node_modules/highs"))
		return err == nil, nil
	}
	solver, ok := strings.CutPrefix(name, "solver:")
	if !ok {
		return false, fmt.Errorf("there is no condition %q", name)
	}
	_, err := milp.Open(solver)
	if errors.Is(err, milp.ErrNotInstalled) && os.Getenv("CI") != "true" {
		return false, nil
	}
	return true, err
}

// exits STATUS PROGRAM ARG... runs a program that must end with that status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	var exit *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); !errors.As(err, &exit) || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

// replace FILE PATTERN TEXT edits a file. The pattern must match; TEXT may hold Go's escapes.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	old, pattern := ts.ReadFile(args[0]), regexp.MustCompile("(?m)"+args[1])
	text, err := strconv.Unquote(`"` + strings.ReplaceAll(args[2], `"`, `\"`) + `"`)
	ts.Check(err)
	if !pattern.MatchString(old) {
		ts.Fatalf("%s has no match for %s", args[0], args[1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(pattern.ReplaceAllString(old, text)), 0o666))
}

// reseal FILE gives each line of a journal or recording its right checksum.
func reseal(ts *testscript.TestScript, _ bool, args []string) {
	var text []byte
	for line := range strings.Lines(ts.ReadFile(args[0])) {
		_, body, _ := strings.Cut(strings.TrimSpace(line), " ")
		text = fmt.Appendf(text, "%08x %s\n", crc32.ChecksumIEEE([]byte(body)), body)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), text, 0o666))
}
