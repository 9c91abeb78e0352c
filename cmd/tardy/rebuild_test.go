package main

import (
	"strings"
	"testing"

	"tardy/internal/slow"
)

func TestChangedCodeSolvesWhatItTouches(t *testing.T) {
	slow.Test(t, "it builds tardy several times")
	t.Parallel()
	for _, c := range []struct{ file, old, new, want string }{
		{"stages/internal/label/label.go", "ties by release", "by release", "filter: up to date\nsolve: up to date\naggregate: done"},
		{"stages/plot/plot.go", "const width = ", "const width = 1 + ", "aggregate: up to date\nplot: done"},
		{"stages/render/page.html", "<head>", "<head> ", "aggregate: up to date\nplot: done"},
		{"milp/paper.go", "cost = alpha ", "cost = alpha + int64(len(g.jobs)/4) ", "solve: 8 to solve, 14 in the journal"}, // only at N = 4
		{"internal/family/family.go", "r.NormFloat64()", "-r.NormFloat64()", "generate: done"},
		{"internal/design/orders.go", "slices.Reverse(jobs)", "slices.Reverse(jobs[1:])", "solve: 10 to solve, 12 in the journal"}, // the 8 + 2 descending ones
	} {
		dir := t.TempDir()
		mustRun(t, dir, binary, "run", "--profile", write(t, dir, "p.toml", read(t, "testdata/small.toml")))
		edited := write(t, dir, "edited", strings.Replace(read(t, "../..", c.file), c.old, c.new, 1))
		if out := mustRun(t, dir, buildWith(t, dir, map[string]string{c.file: edited}), "run"); !strings.Contains(out, c.want) {
			t.Errorf("after a change to %s, want %q:\n%s", c.file, c.want, out)
		}
	}
}

// A shard from a Mac must merge with one from elsewhere.
func TestStrayFilesLeaveTheBuildAsItIs(t *testing.T) {
	slow.Test(t, "it builds tardy again")
	t.Parallel()
	dir, overlay := t.TempDir(), map[string]string{}
	stray := write(t, dir, "stray", "\x00\x05\x16\x07 Mac OS X")
	for _, file := range []string{"milp/._paper.go", "schedule/._job.go", "stages/solve/Icon\r", "stages/filter/filter.go~", "pipeline/profiles/._quick.toml"} {
		overlay[file] = stray
	}
	profile := write(t, dir, "p.toml", read(t, "testdata/small.toml"))
	mustRun(t, dir, binary, "run", "--profile", profile, "--dir", "1", "--shard", "1/2")
	mustRun(t, dir, buildWith(t, dir, overlay), "run", "--profile", profile, "--dir", "2", "--shard", "2/2")
	mustRun(t, dir, binary, "merge", "--dir", "both", "--require-all", "1", "2")
}
