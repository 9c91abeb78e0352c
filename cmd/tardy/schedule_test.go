package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"tardy/internal/cases"
	"tardy/internal/random"
	"tardy/internal/slow"
	"tardy/schedule"
)

func asCSV(jobs []schedule.Job) string {
	var text strings.Builder
	text.WriteString("release,length,due,weight\n")
	for _, j := range jobs {
		fmt.Fprintf(&text, "%d,%d,%d,%d\n", j.Release, j.Length, j.Due, j.Weight)
	}
	return text.String()
}

type printed struct {
	Status     string
	Objective  int64
	LowerBound int64 `json:"lower_bound"`
	Runs       []struct {
		Job        string
		Start, End int64
	}
}

// checkJSON reads the command's output, and checks its schedule.
func checkJSON(t *testing.T, jobs []schedule.Job, out []byte) (p printed) {
	t.Helper()
	if err := json.Unmarshal(out, &p); err != nil {
		t.Fatalf("%v\n%.300s", err, out)
	}
	var s schedule.Schedule
	for _, r := range p.Runs {
		number, _ := strconv.Atoi(r.Job)
		s = append(s, schedule.Run{Job: number - 1, Start: r.Start, End: r.End})
	}
	if cost, err := schedule.Check(jobs, s); err != nil || cost != p.Objective || (p.Status == "optimal") != (p.LowerBound == cost) || p.LowerBound > cost {
		t.Errorf("%s at %d, bound %d; checked: %d, %v", p.Status, p.Objective, p.LowerBound, cost, err)
	}
	return p
}

func TestScheduleKnownOptima(t *testing.T) {
	slow.Test(t, "it runs tardy on every known optimum")
	t.Parallel()
	dir := t.TempDir()
	for _, c := range cases.Load(t, "../../testdata/optima.csv") {
		out := mustRun(t, dir, binary, "schedule", write(t, dir, "jobs.csv", asCSV(c.Jobs)), "--json", "--time-limit", "5m")
		if p := checkJSON(t, c.Jobs, []byte(out)); p.Status != "optimal" || p.Objective != c.Optimum {
			t.Errorf("%s: %s at %d, want %d", c.Name, p.Status, p.Objective, c.Optimum)
		}
	}
}

func TestScheduleBeyondProof(t *testing.T) {
	t.Parallel()
	r, jobs := random.New(1, "hard"), make([]schedule.Job, 3000)
	for i := range jobs {
		release := r.Int63n(60_000)
		jobs[i] = schedule.Job{Release: release, Length: 1 + r.Int63n(100), Due: release + r.Int63n(40_000), Weight: 1 + r.Int63n(10)}
	}
	dir := t.TempDir()
	file := write(t, dir, "jobs.csv", strings.Replace(asCSV(jobs), "\n", ",notes\n", 1))
	for _, limit := range []string{"50ms", "100h"} {
		var out bytes.Buffer
		cmd := exec.Command(binary, "schedule", file, "--json", "--time-limit", limit)
		cmd.Stdout = &out
		notes, err := cmd.StderrPipe()
		if err != nil || cmd.Start() != nil {
			t.Fatal(err)
		}
		// The note on the ignored column shows that the file has been read.
		if _, err := notes.Read(make([]byte, 1)); err == nil && limit == "100h" {
			_ = cmd.Process.Signal(os.Interrupt)
		}
		if err := cmd.Wait(); err != nil {
			t.Fatal(err)
		}
		if p := checkJSON(t, jobs, out.Bytes()); p.Status != "feasible" || p.LowerBound <= 0 {
			t.Errorf("limit %s: %s at %d, bound %d", limit, p.Status, p.Objective, p.LowerBound)
		}
	}
}

func TestOutKeepsIDsAsText(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "jobs.csv", "id,p,d\n\"x;=3+3\",1,1\n\"y\t@z\",1,2\n=1,1,3\n\"a \"\"b\"\", c\",1,4\n")
	mustRun(t, dir, binary, "schedule", "jobs.csv", "--out", "out.csv")
	const want = "job,start,end,completion,tardiness\n" +
		"\"x;=3+3\",0,1,1,0\n\"y\t@z\",1,2,2,0\n'=1,2,3,3,0\n\"a \"\"b\"\", c\",3,4,4,0\n"
	if got := read(t, dir, "out.csv"); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestOutTakesItsFoldersGroup(t *testing.T) {
	t.Parallel()
	groups, _ := os.Getgroups()
	if os.Getuid() == 0 {
		groups = append(groups, os.Getgid()+1)
	}
	at := slices.IndexFunc(groups, func(group int) bool { return group != os.Getgid() })
	dir := t.TempDir()
	if at < 0 || os.Chown(dir, -1, groups[at]) != nil || os.Chmod(dir, 0o775|os.ModeSetgid) != nil {
		t.Skip("this user cannot give a folder to a second group")
	}
	mustRun(t, dir, binary, "schedule", write(t, dir, "jobs.csv", "p,d\n1,1\n"), "--out", "out.csv")
	info, err := os.Stat(filepath.Join(dir, "out.csv"))
	if err != nil {
		t.Fatal(err)
	}
	if got := int(info.Sys().(*syscall.Stat_t).Gid); got != groups[at] {
		t.Errorf("the file has group %d, and its folder %d", got, groups[at])
	}
}
