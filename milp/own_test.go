package milp

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"tardy/internal/slow"
)

// openFaulty installs and opens a solver whose program runs a shell script on its two pipes.
func openFaulty(t *testing.T, script string) *Solver {
	install(t, "tardy-solver-faulty", "#!/bin/sh\n[ \"$1\" != --version ] || exec echo 'Faulty 1'\n"+script+"\n")
	s := mustOpen(t, "faulty")
	s.TempDir = t.TempDir()
	return s
}

// replying is a script that gives the same reply to every request.
func replying(reply string) string {
	return `while read -r q; do echo '` + reply + `'; done <"$1" >"$2"`
}

func TestFaultsOfAnOwnSolverAreNamed(t *testing.T) {
	slow.Test(t, "it starts a program for each fault")
	m := mustBuild(t, hard(2, 2), Formulation{Model: "paper"})
	every := func(value string) string {
		return replying(`{"status":"optimal","seconds":1,"values":[` + strings.Repeat(value+",", len(m.columns)-1) + value + `]}`)
	}
	for script, want := range map[string]string{
		`echo 'no licence' >&2; exit 3`:                            `exit status 3 before it opened its pipe of requests; its last words: "no licence"`,
		`read -r q <"$1"; echo oops; kill -SEGV $$`:                `segmentation fault`,
		`read -r q <"$1"; printf 'E: bad\n  at f\n'`:               `exit status 0 before it replied; its last words: "E: bad"`,
		`read -r q <"$1"; printf '{"stat' >"$2"`:                   `not a JSON object on one line`,
		`read -r q <"$1"; cat /dev/zero >"$2"`:                     `cannot read its reply`,
		replying(`Welcome!`):                                       `not a JSON object on one line: "Welcome!"`,
		replying(`[1]`):                                            `not a JSON object`,
		replying(`{}`):                                             `neither "status" nor "error"`,
		replying(`{"error":"out of memory"}`):                      `the error "out of memory"`,
		replying(`{"status":2}`):                                   `"status" has the wrong type (number)`,
		replying(`{"status":"solved"}`):                            `"solved", which is not one of`,
		replying(`{"status":"time_limit"}`):                        `lacks "seconds"`,
		replying(`{"status":"time_limit","seconds":-1}`):           `no search takes`,
		replying(`{"status":"time_limit","seconds":1,"nodes":-1}`): `whole numbers`,
		replying(`{"status":"optimal","seconds":1}`):               `has no "values"`,
		replying(`{"status":"optimal","seconds":1,"values":[1]}`):  `1 "values" for a model of`,
		every("0.5"): `not Boolean`,
		every("0"):   `is violated`,
	} {
		s := openFaulty(t, script)
		if _, err := s.Solve(t.Context(), m, Limits{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngave %v\nwant %s", script, err, want)
		}
		s.Close()
		if left, _ := os.ReadDir(s.TempDir); len(left) > 0 {
			t.Errorf("%s left %v", script, left)
		}
	}
}

func TestAnOwnSolverThatHangs(t *testing.T) {
	m := mustBuild(t, hard(30, 4), Formulation{Model: "paper"}) // more than a pipe holds
	deaf := openFaulty(t, `exec sleep 600 <"$1"`)
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	if _, err := deaf.Solve(ctx, m, Limits{}); !errors.Is(err, context.DeadlineExceeded) {
		t.Error(err)
	}
	idle := openFaulty(t, `sleep 600`)
	t.Setenv(startVariable, "50ms")
	if err := idle.Start(t.Context()); !errors.Is(err, ErrNoStart) {
		t.Error(err)
	}
	install(t, "tardy-solver-mute", "#!/bin/sh\nsleep 600\n")
	if _, err := Open("mute"); err == nil || !strings.Contains(err.Error(), "--version did not end within 50ms") {
		t.Error(err)
	}
}

func TestAnOwnSolverGetsItsLimitsAndLivesOn(t *testing.T) {
	seen := filepath.Join(t.TempDir(), "seen")
	// It opens its replies anew each time, and counts its requests as nodes.
	s := openFaulty(t, `n=0; while read -r q; do echo "$q" >'`+seen+`'; n=$((n+1))
		echo '{"status":"work_limit","seconds":0.25,"values":[],"nodes":'$n'.0,"pivots":1e3,"gap":7}' >"$2"; done <"$1"`)
	m := mustBuild(t, hard(2, 2), Formulation{Model: "paper"})
	for n := int64(1); n <= 3; n++ {
		r, err := s.SolveWith(t.Context(), m, Limits{Nodes: 5, Time: 1500 * time.Millisecond}, Settings{Seed: 7, Options: `a=1  "b c"`})
		if err != nil || r.Status != WorkLimit || r.Nodes != n || r.Pivots != 1000 || r.Search != 250*time.Millisecond || r.Schedule != nil {
			t.Fatalf("request %d: %+v, %v", n, r, err)
		}
	}
	line, err := os.ReadFile(seen)
	if err != nil || !json.Valid(line) || strings.Contains(string(line), " ") ||
		!strings.HasSuffix(string(line), `],"seed":7,"time_limit":1.5,"node_limit":5,"options":"a=1\u0020\u0020\"b\u0020c\""}`+"\n") {
		t.Errorf("%s, %v", line, err)
	}
}

func TestFindingAnOwnSolver(t *testing.T) {
	for _, name := range []string{"", "../sh", "a b", "-x", "builtin", "HiGHS", "lp_solve", strings.Repeat("a", 41)} {
		if _, err := Open(name); err == nil || errors.Is(err, ErrNotInstalled) {
			t.Errorf("%q passes for a name: %v", name, err)
		}
	}
	file := install(t, "tardy-solver-mine", "#!/bin/sh\nprintf '\\n Mine\\t1.0\\033\\r\\nmore\\n'\n")
	if build := mustOpen(t, "mine").Build(); !strings.HasPrefix(build, "Mine 1.0 (") || !slices.Contains(OwnSolvers(), "mine") {
		t.Errorf("%q, among %q", build, OwnSolvers())
	}
	if err := os.Chmod(file, 0o666); err != nil {
		t.Fatal(err)
	}
	if _, err := Open("mine"); !errors.Is(err, ErrNotInstalled) || !strings.Contains(err.Error(), "is not executable") {
		t.Error(err)
	}
	for script, want := range map[string]string{
		"#!/bin/sh\r\necho 1\r\n":              "Unix line ends",
		"#!/bin/sh\n":                          "printed nothing",
		"#!/bin/sh\necho absent >&2; exit 1\n": `exit status 1; its last words: "absent"`,
	} {
		install(t, "tardy-solver-mine", script)
		if _, err := Open("mine"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", script, err)
		}
	}
}
