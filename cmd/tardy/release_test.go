package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tardy/internal/slow"
)

// A release is frozen in a folder of testdata, whose files it made and which never change:
// run.tar.gz is its run of profile.toml, journal included, and names.txt is what it offered.
type release string

const (
	release1 release = "release1" // commit 135fa29
	release2 release = "release2" // commit 0572826
	release3 release = "release3" // commit b346063
	release4 release = "release4" // commit c3cd6e3
)

func forEachRelease(t *testing.T, test func(*testing.T, release)) {
	t.Parallel()
	for _, r := range []release{release1, release2, release3, release4} {
		t.Run(string(r), func(t *testing.T) { test(t, r) })
	}
}

func (r release) path(file string) string { return filepath.Join("testdata", string(r), file) }

func (r release) unpack(t *testing.T) (dir string) {
	dir = t.TempDir()
	mustRun(t, ".", "tar", "-xzf", r.path("run.tar.gz"), "-C", dir)
	return dir
}

// milpSolves returns the lines of a run's solves and times, but for the exact solver's, cut
// to the columns of release 1.
func milpSolves(t *testing.T, dir string) (lines []string) {
	for file, columns := range map[string]int{"data/solves.csv": 13, "data/timing/solves.csv": 7} {
		for line := range strings.Lines(read(t, dir, file)) {
			if !strings.HasPrefix(line, "exact,") {
				lines = append(lines, strings.Join(strings.Split(strings.TrimSpace(line), ",")[:columns], ","))
			}
		}
	}
	slices.Sort(lines)
	return lines
}

func TestReleasesVerify(t *testing.T) {
	slow.Test(t, "it solves some of each release's solves again")
	forEachRelease(t, func(t *testing.T, r release) {
		dir := r.unpack(t)
		mustRun(t, dir, binary, "verify", ".", "--solve-again", "200")
		if out := mustRun(t, dir, binary, "diff", ".", r.unpack(t)); !strings.Contains(out, "The portable results agree.") {
			t.Error(out)
		}
		// A spreadsheet's copy of a checkpoint is still that checkpoint.
		write(t, dir, "data/timing/solves.csv", strings.ReplaceAll(read(t, dir, "data/timing/solves.csv"), "\n", "\r\n"))
		mustRun(t, dir, binary, "verify", ".")
	})
}

func TestReleasesAreRenderedAgain(t *testing.T) {
	slow.Test(t, "it draws each release's figures")
	forEachRelease(t, func(t *testing.T, r release) {
		dir := r.unpack(t)
		before := milpSolves(t, dir)
		if out := mustRun(t, dir, "env", "PATH=/nowhere", "TARDY_LPSOLVE=/nowhere", binary, "run", "render"); !slices.Equal(milpSolves(t, dir), before) {
			t.Errorf("the solves changed:\n%s", out)
		}
		mustRun(t, dir, binary, "verify", ".")
		if out := mustRun(t, dir, binary, "diff", ".", r.unpack(t)); !strings.Contains(out, "The portable results agree.") {
			t.Error(out)
		}
	})
}

// npmHiGHS selects the build of HiGHS that releases 1 to 4 used. Where that is not installed, their journals stand in for it.
var npmHiGHS = "TARDY_HIGHS=" + filepath.Join(dataHome(), "node_modules/highs")

// A solve that is done again gets another time, so equal times show that none was.
func TestReleasesAreFinishedFromTheirJournals(t *testing.T) {
	slow.Test(t, "it runs each release's folder again")
	forEachRelease(t, func(t *testing.T, r release) {
		profile, err := filepath.Abs(r.path("profile.toml"))
		if err != nil {
			t.Fatal(err)
		}
		for name, command := range map[string][]string{
			"its own profile":  {"env", npmHiGHS, binary, "run"},
			"the profile file": {"env", npmHiGHS, binary, "run", "--profile", profile},
			"no solver":        {"env", "PATH=/nowhere", "TARDY_LPSOLVE=/nowhere", "TARDY_HIGHS=/nowhere", "XDG_DATA_HOME=/nowhere", binary, "run"},
		} {
			t.Run(name, func(t *testing.T) {
				dir := r.unpack(t)
				if name != "no solver" {
					needSolversOf(t, dir)
				}
				if name == "no solver" && r == release2 { // Its misdriven solves would need lp_solve.
					entries := slices.DeleteFunc(strings.Split(read(t, profile), "\n\n"), func(e string) bool { return strings.Contains(e, `name = "pseudocost"`) })
					command = append(slices.Clone(command), "--profile", write(t, dir, "p.toml", strings.Join(entries, "\n\n")))
				}
				before := slices.DeleteFunc(milpSolves(t, dir), misdriven)
				mustRun(t, dir, "rm", "-r", "data/solves.csv", "data/timing", "figures", "report")
				if out := mustRun(t, dir, command...); !slices.Equal(slices.DeleteFunc(milpSolves(t, dir), misdriven), before) {
					t.Errorf("the solves changed:\n%s", out)
				}
				mustRun(t, dir, binary, "verify", ".")
			})
		}
	})
}

// misdriven picks the lines of the experiment in which release 2 cleared lp_solve's flags.
func misdriven(line string) bool { return strings.HasPrefix(line, "pseudocost,") }

func TestRelease2PseudocostsAreSolvedAgain(t *testing.T) {
	slow.Test(t, "it runs a release's folder again")
	t.Parallel()
	dir, fresh := release2.unpack(t), t.TempDir()
	needSolversOf(t, dir)
	solves := func(dir string) (lines string) {
		for line := range strings.Lines(read(t, dir, "data/solves.csv")) {
			if misdriven(line) {
				lines += line
			}
		}
		return lines
	}
	before := solves(dir)
	if out := mustRun(t, dir, "env", npmHiGHS, binary, "run"); !strings.Contains(out, "solve: 16 to solve") {
		t.Error(out)
	}
	mustRun(t, fresh, binary, "run", "generate", "filter", "solve", "--profile", dir)
	if now := solves(dir); now == before || now != solves(fresh) {
		t.Errorf("release 2 had\n%s\nand now they are\n%s", before, now)
	}
}

// needSolversOf skips a test where the solvers are other builds than those that made a run.
func needSolversOf(t *testing.T, dir string) {
	here := t.TempDir()
	mustRun(t, here, binary, "run", "generate", "filter", "solve", "--profile", dir)
	for _, build := range regexp.MustCompile(`[\d.]+ \(\w+/\w+, \w+(, libraries \w+\))?`).FindAllString(read(t, dir, "data/manifest.json"), -1) {
		if !strings.Contains(read(t, here, "data/manifest.json"), build) {
			t.Skipf("the build %s is not installed", build)
		}
	}
}

// jsonFields lists the paths of the fields in a JSON text. The keys of maps count as one.
func jsonFields(path string, text []byte) (fields []string) {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	if json.Unmarshal(text, &list) == nil {
		for _, item := range list {
			fields = append(fields, jsonFields(path+"[]", item)...)
		}
	} else if json.Unmarshal(text, &object) == nil {
		for key, value := range object {
			if regexp.MustCompile(`\.(settings|inputs|files|shard_tools|left_out)$`).MatchString(path) {
				key = "*"
			}
			fields = append(append(fields, "json "+path+"."+key), jsonFields(path+"."+key, value)...)
		}
	}
	return fields
}

// fileNames lists the CSV columns, with their places, and the JSON fields that the binary writes.
func fileNames(t *testing.T, r release) (names []string) {
	dir := t.TempDir()
	profile := write(t, dir, "p.toml", read(t, r.path("profile.toml")))
	mustRun(t, dir, binary, "run", "--profile", profile, "--shard", "1/1")
	mustRun(t, dir, binary, "run")
	mustRun(t, "../..", binary, "schedule", "examples/runway.csv", "--out", filepath.Join(dir, "schedule.csv"))
	for _, pattern := range []string{"*.csv", "data/*.csv", "data/timing/*.csv"} {
		files, _ := filepath.Glob(filepath.Join(dir, pattern))
		for _, file := range files {
			header, _, _ := strings.Cut(read(t, file), "\n")
			for i, column := range strings.Split(header, ",") {
				names = append(names, fmt.Sprintf("csv %s %02d %s", strings.TrimPrefix(file, dir+"/"), i+1, column))
			}
		}
	}
	names = append(names, jsonFields("manifest", []byte(read(t, dir, "data/manifest.json")))...)
	for line := range strings.Lines(read(t, dir, "journal/solves.log")) {
		_, record, _ := strings.Cut(line, " ")
		names = append(names, jsonFields("journal", []byte(record))...)
	}
	answer := mustRun(t, "../..", "sh", "-c", "tardy schedule examples/paper-84.csv --slots --json --method deadline 2>/dev/null")
	return append(names, jsonFields("schedule", []byte(answer))...)
}

func offeredNames(t *testing.T, r release) []string {
	offered := slices.Concat(goNames(t), commandNames(t), fileNames(t, r))
	for _, target := range regexp.MustCompile(`(?m)^([a-z][a-z0-9-]*):`).FindAllStringSubmatch(read(t, "../../Makefile"), -1) {
		offered = append(offered, "make "+target[1])
	}
	return offered
}

func TestReleasedNamesAreStillOffered(t *testing.T) {
	slow.Test(t, "it loads every exported package, for each release")
	forEachRelease(t, func(t *testing.T, r release) {
		offered := offeredNames(t, r)
		for name := range strings.Lines(read(t, r.path("names.txt"))) {
			if name = strings.TrimSpace(name); !slices.Contains(offered, name) {
				t.Errorf("it offered: %s", name)
			}
		}
	})
}
