package pipeline

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

const (
	header = "release,length,due,weight\n"
	// Instances 1, 3 and 4 have two jobs, and the last is the first again.
	fourInstances = header + "5,1,6,1\n0,2,2,3\n" + header + "0,1,0,1\n" + header + "0,4,4,1\n1,1,2,1\n" + header + "5,1,6,1\n0,2,2,3\n"
	fromFile      = "[[family]]\nname = 'mine'\nfile = 'mine.csv'\n[[experiment]]\nname = 'e'\nfamily = 'mine'\nmodel = 'paper'\n"
)

func parseWith(profile, file string) (Profile, error) {
	return parseProfile("p.toml", []byte(profile), fstest.MapFS{"mine.csv": {Data: []byte(file)}})
}

func TestAFileGivesItsCells(t *testing.T) {
	one, two := Quota{"mine", Cell{1, 1}, 1, 0}, Quota{"mine", Cell{2, 4}, 3, 0}
	for cells, want := range map[string][]Quota{
		"":                                       {one, two},
		"cells = [{ n = 2 }]":                    {two},
		"cells = [{ n = '1..9', h = '1..3' }]":   {one},
		"cells = [{ n = 2, h = 4, count = 2 }]":  {{"mine", Cell{2, 4}, 2, 0}},
		"cells = [{ n = 2, first = 2 }, {n= 1}]": {one, {"mine", Cell{2, 4}, 2, 1}},
	} {
		p, err := parseWith(fromFile+cells, fourInstances)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, p.Experiments[0].Quotas()); diff != "" {
			t.Errorf("%s: %s", cells, diff)
		}
	}
}

func TestAManifestKeepsTheInstances(t *testing.T) {
	p, err := parseWith(fromFile, fourInstances)
	if err != nil {
		t.Fatal(err)
	}
	var kept Profile
	if err := json.Unmarshal(marshal(p), &kept); err != nil || kept.check() != nil {
		t.Fatal(err, kept.check())
	}
	e := kept.Experiments[0]
	got := fmt.Sprint(kept.Families[0].Instances[0].Jobs, "|", e.CopyAt(Cell{1, 1}, 1), e.CopyAt(Cell{2, 4}, 2), e.CopyAt(Cell{2, 4}, 3))
	if want := "[{0 2 2 3} {5 1 6 1}]|1 1 2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	kept.Families[0].Instances = kept.Families[0].Instances[:3]
	if kept.check() == nil {
		t.Error("a manifest that lacks an instance was accepted")
	}
}

func TestNumbersThatAreNotTheFilesAreAnnounced(t *testing.T) {
	for _, c := range []struct{ file, jobs, warning string }{
		{header + "3,1,4,1\n", "3 1 4 1", ""},
		{fourInstances, "0 2 2 3} {5 1 6 1", ""},
		{header + "-3,1,4,1\n", "0 1 7 1", "times count from the first release"},
		{header + "900000,1,900004,1\n", "0 1 4 1", "times count from the first release"},
		{header + "0,1.5,1,2\n", "0 15 10 2", "a slot is 0.1 of the file's time"},
		{"length,due,gravity\n1,1,7\n", "0 1 1 1", `Unused: "gravity"`},
	} {
		p, err := parseWith(fromFile, c.file)
		if err != nil {
			t.Fatal(err)
		}
		if jobs := strings.Trim(fmt.Sprint(p.Families[0].Instances[0].Jobs), "[{}]"); jobs != c.jobs || !strings.Contains(p.Warning(), c.warning) || c.warning == "" && p.Warning() != "" {
			t.Errorf("%q gives the jobs %s and the warning %q", c.file, jobs, p.Warning())
		}
	}
}

func TestBadFamiliesAreRefused(t *testing.T) {
	like := func(keys string, n, count int) string {
		return fmt.Sprintf("[[family]]\nname = 'mine'\n%s\n[[sample]]\nfamily = 'mine'\ncells = [{ n = %d, h = 2, count = %d }]", keys, n, count)
	}
	for _, c := range []struct{ profile, file, want string }{
		{fromFile, header + "0,1,1,1\n0,x,1,1\n", "p.toml:3: file: mine.csv:3: "},
		{fromFile, header + "0,1,1,1\n" + header + strings.Repeat("0,1,1,1\n", 21), "instance 2: its 21 jobs are past"},
		{fromFile, header + "0,51,1,1\n", "instance 1: a job of 51 slots is past"},
		{fromFile, header + "0,1,1,1\n10001,1,1,1\n", "a release 10001 slots after the first"},
		{fromFile, header + strings.Repeat("0,50,1,1\n0,49,1,1\n", 2), "p.toml:7: model: mine.csv:"},
		{fromFile, header + "0,1,0,9999999999999\n", "cost past the limit"},
		{fromFile + "cells = [{ n = 3 }]", fourInstances, "p.toml:8: mine.csv has none of these cells; its (n, h) are (1, 1), (2, 4)"},
		{fromFile + "cells = [{ n = 2, count = 4 }]", fourInstances, "p.toml:8: first and count must keep within the 3 instances"},
		{fromFile + "cells = [{ n = 2, first = 4 }]", fourInstances, "first and count"},
		{fromFile + "cells = [{ n = 2 }, { h = 4 }]", fourInstances, "listed twice"},
		{fromFile + `options = "a\u001b"`, fourInstances, `p.toml:8: options: "a\x1b" has a control character`},
		{strings.Replace(fromFile, "paper", "exact", 1) + "options = 'a=1'", fourInstances, `p.toml:8: model "exact" takes no options`},
		{fromFile + "solver = 'glpk'\noptions = '--wlp x'", fourInstances, `p.toml:9: options: "--wlp" is not an option`},
		{fromFile + "solver = 'glpk'\npick = 'pseudocost'\noptions = '--first'", fourInstances, "p.toml:10: options: "},
		{like("file = '../mine.csv'", 2, 1), "", "p.toml:3: file: \"../mine.csv\" must be a path inside"},
		{like("file = 'mine.csv'\nshift = 1", 2, 1), fourInstances, "p.toml:3: a family with a file is not drawn"},
		{like("", 2, 1), "", "p.toml:1: a family needs a file"},
		{like("like = 'census'", 2, 1), "", "p.toml:3: like: "},
		{like("like = 'equal'\nspread = nan", 2, 1), "", "p.toml:4: spread must be"},
		{like("like = 'equal'\nspread = 0.1", 20, 1), "", "a theorem solves them; raise spread"},
		{like("like = 'equal'\nshift = -20", 20, 1), "", "condition (10) forbids; raise shift"},
		{like("like = 'equal'\nspread = 0.3", 2, 100_000), "", "past the limit of 5000000 draws"},
		{strings.ReplaceAll(like("like = 'equal'", 2, 1), "mine", "Equal"), "", `p.toml:2: name "Equal" is taken`},
	} {
		if _, err := parseWith(c.profile, c.file); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestControlCharactersAreSpelledOut(t *testing.T) {
	p, err := parseWith(`name = "a\nb"`+"\n"+`notice = "\u001b[2J\u009b\u202eé\nnext"`+"\n"+fromFile, fourInstances)
	if err != nil || p.Name != `a\nb` || p.Notice != `\x1b[2J\u009b\u202eé`+"\nnext" {
		t.Errorf("got %q, %q, %v", p.Name, p.Notice, err)
	}
	p.Notice, p.Families[0].File = "\x1b", "\a.csv" // as a manifest may have them
	if f := p.check(); f != nil || p.Notice != `\x1b` || p.Families[0].File != `\a.csv` {
		t.Errorf("got %q, %q, %v", p.Notice, p.Families[0].File, f)
	}
}

func TestWithSolverKeepsComparisonsConsistent(t *testing.T) {
	p, err := parseWith(`manuscript = "mine.csv"
experiment = [
  { name = "a-cbc", solver = "cbc", model = "paper", orders = ["asc", "due", "reseeded"], cells = [{ n = 2, h = 2, count = 1 }] },
  { name = "cuts", solver = "glpk", model = "paper", options = "--cuts", cells = [{ n = 2, h = 2, count = 1 }] },
]
compare = [
  { name = "options", base = "a-cbc", variant = "cuts" },
  { name = "listing", base = "a-cbc", variant = "a-cbc:due" },
  { name = "seed", base = "a-cbc:due", variant = "a-cbc:reseeded" },
]`, "Some words.")
	if err != nil {
		t.Fatal(err)
	}
	moved, err := p.WithSolver("lpsolve")
	want := []comparison{{Name: "listing", Base: "a-lpsolve", Variant: "a-lpsolve:due"}}
	if err != nil || len(moved.Experiments) != 1 || moved.Manuscript != nil || !cmp.Equal(moved.Compares, want) {
		t.Errorf("got %+v, %v", moved, err)
	}
	if own, err := p.WithSolver("glpk"); err != nil || own.Experiments[1].Options != "--cuts" || own.Compares[0].Base != "a-glpk" {
		t.Errorf("got %+v, %v", own, err)
	}
}
