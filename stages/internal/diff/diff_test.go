package diff_test

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tardy/pipeline"
	"tardy/stages"
	"tardy/stages/internal/diff"
	"tardy/stages/solve"
)

// TestMain lets the solve stage start this program as its worker.
func TestMain(m *testing.M) {
	if len(os.Args) < 3 || os.Args[1] != solve.WorkerCommand {
		os.Exit(m.Run())
	}
	if err := solve.Serve(context.Background(), os.Stdin, os.Stdout, os.Args[2]); err != nil {
		os.Exit(1)
	}
}

const profile = `
[[experiment]]
name = "lp"
model = "paper"
cells = [{ n = "2..4", h = 2, count = 12 }]
`

// runStages runs the profile on lp_solve, in a new folder.
func runStages(t *testing.T, seed uint64, names ...string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	file := filepath.Join(dir, "p.toml")
	if err := os.WriteFile(file, []byte(profile), 0o666); err != nil {
		t.Fatal(err)
	}
	p, err := pipeline.LoadProfile(file)
	if err != nil {
		t.Fatal(err)
	}
	p.Seed = seed
	runner := pipeline.Runner{Stages: stages.All(), Dir: dir, Profile: p, Workers: 1, Log: io.Discard}
	if _, err := runner.Run(t.Context(), names...); err != nil {
		t.Fatal(err)
	}
	return dir
}

func aggregated(t *testing.T, seed uint64) (dir string) {
	return runStages(t, seed, "generate", "filter", "solve", "aggregate")
}

// An edit replaces every match of a pattern in a file of data/.
type edit struct{ file, pattern, text string }

// edited returns a changed copy of a run folder.
func edited(t *testing.T, original string, edits []edit) (dir string) {
	t.Helper()
	dir = t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "data"), os.DirFS(filepath.Join(original, "data"))); err != nil {
		t.Fatal(err)
	}
	for _, e := range edits {
		path := filepath.Join(dir, "data", e.file)
		old, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		pattern := regexp.MustCompile("(?m)" + e.pattern)
		if !pattern.Match(old) {
			t.Fatalf("%s has no match for %s", e.file, e.pattern)
		}
		if err := os.WriteFile(path, pattern.ReplaceAll(old, []byte(e.text)), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// An outcome is what a comparison must give. Its patterns match whole lines or their beginnings.
type outcome struct {
	agree        bool
	says, silent []string
}

func (want outcome) check(t *testing.T, a, b string, full bool) (out string) {
	t.Helper()
	var text strings.Builder
	agree, err := diff.Runs(stages.All(), a, b, full, &text)
	if err != nil {
		t.Fatal(err)
	}
	out = text.String()
	if agree != want.agree {
		t.Errorf("agree is %v:\n%s", agree, out)
	}
	for _, pattern := range want.says {
		if !regexp.MustCompile("(?m)^" + pattern).MatchString(out) {
			t.Errorf("no line matches %s:\n%s", pattern, out)
		}
	}
	for _, pattern := range want.silent {
		if regexp.MustCompile("(?m)^" + pattern).MatchString(out) {
			t.Errorf("a line matches %s:\n%s", pattern, out)
		}
	}
	return out
}

const firstSolve = `^(lp,equal,paper,lpsolve,3,2,1,asc)`

var (
	otherOptimum = edit{"optima.csv", `^equal,3,2,2,\d+`, "equal,3,2,2,99"}
	otherPivots  = edit{"solves.csv", firstSolve + `(,optimal,\d+,\d+),\d+`, "$1$2,777"}
	otherSummary = edit{"summary.csv", `^lp,3,2,desc,12`, "lp,3,2,desc,11"}
	otherVerdict = edit{"verdicts.csv", `^(theorems,.*,schedules),[a-z ]+`, "$1,partly"}
	otherBuild   = edit{"manifest.json", `"lpsolve": "5`, `"lpsolve": "6`}
	otherSource  = edit{"manifest.json", `"solvers": \{`, `"recorded": [{"solver": "lpsolve", "build": "6", "solves": 1}], $0`}
	otherRules   = edit{"manifest.json", `("aggregate": \{\s+"format":) \d+`, "$1 3"}
	cutByTime    = edit{"solves.csv", firstSolve + `,optimal`, "$1,time_limit"}
)

func TestEachKindOfDifference(t *testing.T) {
	original := aggregated(t, 1)
	for name, c := range map[string]struct {
		edits []edit
		want  outcome
	}{
		"none": {nil, outcome{agree: true, says: []string{
			"Inputs: the same", "Answers: the same", "Effort: the same", "Verdicts in pivots: the same", "Verdicts in time: the same",
			"Timing: the same", "The portable results agree",
		}}},
		"only how a file was saved": {[]edit{{"solves.csv", `\n`, "\r\n"}}, outcome{agree: true}},
		"an optimum": {[]edit{otherOptimum}, outcome{says: []string{
			`  data/optima.csv: family=equal n=3 h=2 c=2: optimum is \d+ in A, 99 in B`, "The runs differ in their answers",
		}}},
		"a wrong solve": {[]edit{{"solves.csv", firstSolve + `,optimal`, "$1,wrong"}}, outcome{says: []string{
			"Answers: different; rows that differ: 1", "Effort: the same",
		}}},
		"a missing solve": {[]edit{{"solves.csv", firstSolve + `.*\n`, ""}}, outcome{says: []string{
			"  data/solves.csv: .* c=1 order=asc: only in A",
		}}},
		"a setting, and with it an answer": {[]edit{otherOptimum, {"manifest.json", `"count": 12`, `"count": 13`}}, outcome{says: []string{
			"  sample of experiment lp changed", "The runs differ in their inputs",
		}}},
		"pivots, which excuse their summary": {[]edit{otherPivots, otherSummary}, outcome{says: []string{
			"Answers: the same", "Effort: different, although the solver builds are the same; solves that differ: 1", "The answers agree, but",
		}}},
		"pivots under another build": {[]edit{otherPivots, otherBuild}, outcome{says: []string{
			"Effort: different, under different solver builds", "  lpsolve is 5.* in A, and 6.* in B",
		}}},
		"pivots from a recording of another build": {[]edit{otherPivots, otherSource}, outcome{says: []string{
			"Effort: different, and so is what the runs took from a recording",
		}}},
		"a summary of equal solves": {[]edit{otherSummary}, outcome{says: []string{"  data/summary.csv: .* pairs is 12 in A, 11 in B"}}},
		"a time limit, which excuses all that follows": {[]edit{cutByTime, otherSummary, otherVerdict}, outcome{agree: true, says: []string{
			"Solves cut by a time limit, and not compared: 1", "Verdicts in pivots: different: 1",
		}}},
		"a verdict": {[]edit{otherVerdict}, outcome{says: []string{
			"  data/verdicts.csv: claim=theorems .* partly in B", "The solves agree, but the runs differ in their verdicts",
		}}},
		"a verdict under other rules": {[]edit{otherVerdict, otherRules}, outcome{agree: true, says: []string{
			"Verdicts in pivots: not compared, since the runs follow different rules",
		}}},
		"a contrast's verdict in time": {[]edit{{"timing/contrasts.csv", `^(lp:desc,inner,,(,[^,]*){7}),[a-z ]+`, "$1,not seen"}}, outcome{
			agree: true,
			says:  []string{`Verdicts in time: different in 1 of`, `  name=lp:desc measure=inner is .* "not seen" in B`},
		}},
		"a contrast's verdict": {[]edit{{"contrasts.csv", `^(lp:desc,pivots,,(,[^,]*){7}),[a-z ]+`, "$1,not seen"}}, outcome{
			says: []string{`Verdicts in pivots: different: 1`, `  data/contrasts.csv: name=lp:desc .* not seen in B`},
		}},
		"a verdict in time": {[]edit{{"timing/verdicts.csv", `^(order-matters,default,lpsolve,lp,inner),[a-z ]+`, "$1,not seen"}}, outcome{
			agree: true,
			says:  []string{`Verdicts in time: different in 1 of`, `  claim=order-matters role=default solver=lpsolve .* "not seen" in B`},
		}},
	} {
		t.Run(name, func(t *testing.T) { c.want.check(t, original, edited(t, original, c.edits), false) })
	}
}

func TestTimingIsComparedWhereARunTimedItself(t *testing.T) {
	recorded := func(rows string) edit { return edit{"timing/solves.csv", `^(lp,` + rows + `.*),false,`, "$1,true,"} }
	slower := func(cell string) edit { return edit{"timing/summary.csv", `^(lp,` + cell + `,desc),[\d.]+`, "$1,9"} }
	const leftOut, all = "Cells that both runs took from a recording, and whose timing is left out: ", `\d,2`
	original := aggregated(t, 1)
	for name, c := range map[string]struct {
		inA, inB     []edit
		says, silent []string
	}{
		"both live":    {nil, []edit{slower("3,2")}, []string{"Timing: different.* in 3 of 3 cells"}, []string{leftOut}},
		"one recorded": {[]edit{recorded(all)}, []edit{slower("3,2")}, []string{"Timing: different.* in 3 of 3 cells"}, []string{leftOut}},
		"a cell recorded in both": {
			[]edit{recorded("4,2")}, []edit{recorded("[34],2"), slower("3,2")},
			[]string{"Timing: different.* in 2 of 2 cells", leftOut + "1$", `  lp +\(3, 2\)`}, []string{`  lp +\(4, 2\)`},
		},
		"a cell that is recorded in part": {
			[]edit{recorded("4,2")}, []edit{recorded(`4,2,\d+,desc`)}, []string{`  lp +\(4, 2\)`}, []string{leftOut},
		},
		"all recorded": {[]edit{recorded(all)}, []edit{recorded(all)}, []string{"Timing: not compared", leftOut + "3$"}, []string{"  lp"}},
	} {
		t.Run(name, func(t *testing.T) {
			outcome{agree: true, says: c.says, silent: c.silent}.check(t, edited(t, original, c.inA), edited(t, original, c.inB), true)
		})
	}
}

func TestRunsThatCannotBeCompared(t *testing.T) {
	whole, unsolved := aggregated(t, 1), runStages(t, 1, "generate", "filter")
	silent := []string{"Answers", "Effort"}
	outcome{says: []string{"The runs differ in their seed"}, silent: silent}.check(t, whole, aggregated(t, 2), false)
	outcome{says: []string{"B has no data/solves.csv"}, silent: silent}.check(t, whole, unsolved, false)
	outcome{says: []string{"A has no data/solves.csv"}, silent: silent}.check(t, unsolved, whole, false)
	outcome{says: []string{"Neither run has", "Verdicts in pivots: not compared, since a run has none"}}.check(t, unsolved, unsolved, false)
	if _, err := diff.Runs(stages.All(), whole, t.TempDir(), false, io.Discard); err == nil {
		t.Error("an empty folder was compared")
	}
}

func TestBriefIsFifteenLinesWithEveryKindOfDifference(t *testing.T) {
	original := aggregated(t, 1)
	changed := edited(t, original, []edit{
		{"optima.csv", `^(equal,\d+,\d+,\d+),\d+`, "$1,99"}, {"solves.csv", `(,optimal,\d+,\d+),\d+`, "$1,777"}, otherVerdict, otherBuild,
	})
	brief := outcome{says: []string{"  data/optima.csv", "  data/solves.csv", "  data/verdicts.csv", "  lpsolve is", "For more, add --all"}}
	if out := brief.check(t, original, changed, false); strings.Count(out, "\n") != 15 {
		t.Errorf("not 15 lines:\n%s", out)
	}
	full := outcome{silent: []string{"For more"}}
	if out := full.check(t, original, changed, true); strings.Count(out, "  data/optima.csv") != 20 {
		t.Errorf("not 20 rows of optima.csv:\n%s", out)
	}
}
