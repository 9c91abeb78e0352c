package main

import (
	"encoding/csv"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"tardy/internal/slow"
	"tardy/pipeline"
)

// rowsOf reads a checkpoint of a run folder, with each row's cells by their column's name.
func rowsOf(t *testing.T, dir, file string) (rows []map[string]string) {
	t.Helper()
	lines, err := csv.NewReader(strings.NewReader(read(t, dir, file))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, column := range lines[0] {
			row[column] = line[i]
		}
		rows = append(rows, row)
	}
	return rows
}

// showSolve runs tardy show, where no solver can be found, on the instance and order of a row of solves.csv.
func showSolve(t *testing.T, dir string, solve map[string]string, flags ...string) string {
	t.Helper()
	command := []string{"env", "PATH=/nowhere", "TARDY_LPSOLVE=/nowhere", binary, "show", "--dir", dir,
		solve["experiment"], solve["n"], solve["h"], solve["c"], "--order", solve["order"]}
	return mustRun(t, ".", append(command, flags...)...)
}

func TestShowPrintsTheSolvesOfReleases(t *testing.T) {
	slow.Test(t, "it runs tardy about 100 times")
	forEachRelease(t, func(t *testing.T, r release) {
		dir := r.unpack(t)
		mustRun(t, dir, "rm", "-r", "journal", "figures", "report")
		times, seen := rowsOf(t, dir, "data/timing/solves.csv"), map[string]bool{}
		for i, s := range rowsOf(t, dir, "data/solves.csv") {
			kind := s["experiment"] + " " + s["order"] + " " + s["status"]
			if seen[kind] {
				continue
			}
			seen[kind] = true
			objective := s["objective"]
			if objective == "" {
				objective = "-"
			}
			want := strings.Join([]string{s["order"], s["status"], objective, s["pivots"], s["nodes"],
				times[i]["inner_s"], times[i]["outer_s"], s["schedule"]}, " ")
			out := showSolve(t, dir, s)
			if !strings.Contains(strings.Join(strings.Fields(out), " "), want) {
				t.Errorf("%s: no row %q in\n%s", kind, want, out)
			}
			if warned := strings.Contains(out, "Release 2 solved"); warned != (s["experiment"] == "pseudocost") {
				t.Errorf("%s: the note on release 2 is misplaced in\n%s", kind, out)
			}
		}
		if len(seen) < 10 {
			t.Errorf("only %d kinds of solve", len(seen))
		}
	})
}

var glpsolPivots = regexp.MustCompile(`(?s).*\n[ *#+] *(\d+): `) // the last line of progress

// checkExports gives glpsol the export of each solve on GLPK, and returns the distinct counts of pivots.
func checkExports(t *testing.T, dir, format string) map[string]bool {
	t.Helper()
	profile, err := pipeline.LoadProfile(dir)
	if err != nil {
		t.Fatal(err)
	}
	counts, options := map[string]bool{}, map[string][]string{}
	for _, e := range profile.Experiments {
		if e.Pick == "pseudocost" {
			options[e.Name] = []string{"--pcost"}
		}
	}
	for _, s := range rowsOf(t, dir, "data/solves.csv") {
		if s["solver"] != "glpk" {
			continue
		}
		file := write(t, dir, "model."+format, showSolve(t, dir, s, "--export", format))
		log := mustRun(t, dir, append([]string{"glpsol", "--" + format, file, "--write", "solution"}, options[s["experiment"]]...)...)
		if got := glpsolPivots.FindStringSubmatch(log)[1]; got != s["pivots"] {
			t.Errorf("%v: glpsol took %s pivots on the export", s, got)
		}
		if !strings.Contains(read(t, dir, "solution"), fmt.Sprintf(" o %s\n", s["objective"])) {
			t.Errorf("%v: glpsol found another optimum:\n%s", s, read(t, dir, "solution"))
		}
		counts[s["pivots"]] = true
	}
	return counts
}

// Pivots depend on the order of every row and column, so only the very model repeats them.
func TestShowExportsRepeatThePivots(t *testing.T) {
	slow.Test(t, "it runs glpsol 80 times")
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "p.toml", `seed = 5
[[experiment]]
name = "lists"
model = "paper"
solver = "glpk"
layout = ["job-major", "job-fastest"]
reverse = ["both", "columns", "rows"]
cells = [{ n = 4, h = 2, count = 1, first = 3 }]
[[experiment]]
name = "alpha"
model = "paper"
solver = "glpk"
family = ["unequal", "weighted"]
alpha = ["5*max", "omit"]
orders = ["asc", "desc", "shuffled"]
cells = [{ n = 4, h = 2, count = 2 }]
[[experiment]]
name = "deadline"
model = "deadline"
solver = "glpk"
cells = [{ n = 6, h = 3, count = 2 }]
`)
	mustRun(t, dir, binary, "run", "generate", "filter", "solve", "--profile", "p.toml")
	for _, format := range []string{"mps", "lp"} {
		if counts := checkExports(t, dir, format); len(counts) < 15 {
			t.Errorf("too few distinct counts to tell models apart: %v", counts)
		}
	}
}

func TestShowExportsRepeatThePivotsOfReleases(t *testing.T) {
	slow.Test(t, "it solves each release's profile again, to compare the solvers' builds")
	forEachRelease(t, func(t *testing.T, r release) {
		dir := r.unpack(t)
		needSolversOf(t, dir)
		if counts := checkExports(t, dir, "mps"); len(counts) < 2 {
			t.Errorf("too few distinct counts: %v", counts)
		}
	})
}
