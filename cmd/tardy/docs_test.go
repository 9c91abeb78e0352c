package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tardy/internal/slow"
)

// A listing is a fenced block of a page. Its fence gives its language, and then any
// file that it belongs in, and any table of that file.
type listing struct{ language, file, table, text string }

var fence = regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*) ?(\\S*)\n(.*?)^```$")

func listings(t *testing.T, page string) (all []listing) {
	for _, m := range fence.FindAllStringSubmatch(read(t, "../..", page), -1) {
		all = append(all, listing{m[1], m[2], m[3], m[4]})
	}
	return all
}

func read(t testing.TB, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t testing.TB, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// mustRun runs a program in a folder, with the binary under test first on the path.
func mustRun(t testing.TB, dir string, args ...string) string {
	t.Helper()
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "PATH="+filepath.Dir(binary)+string(os.PathListSeparator)+os.Getenv("PATH"))
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%q: %v\n%s", args, err, out)
	}
	return string(out)
}

// follow does what a page says: it saves its files, and runs its shell listings.
func follow(t *testing.T, dir, page string) (output string) {
	for _, l := range listings(t, page) {
		if l.language == "sh" {
			output += mustRun(t, dir, "sh", "-ec", l.text)
		} else if l.file != "" {
			write(t, dir, l.file, l.text)
		}
	}
	return output
}

func TestDocsOwnProfile(t *testing.T) {
	slow.Test(t, "it makes a run")
	t.Parallel()
	dir := t.TempDir()
	if out := follow(t, dir, "docs/files.md"); !strings.Contains(out, "solve: 280 optimal") {
		t.Error(out)
	}
	if !strings.HasPrefix(read(t, dir, "runs/mine/figures/study-controls.pdf"), "%PDF") {
		t.Error("the controls' figure is no PDF")
	}
}

// buildWith builds tardy as if some of its files were replaced by others.
func buildWith(t *testing.T, dir string, overlay map[string]string) string {
	text, err := json.Marshal(struct{ Replace map[string]string }{overlay})
	if err != nil {
		t.Fatal(err)
	}
	program := filepath.Join(dir, "changed")
	mustRun(t, "../..", "go", "build", "-buildvcs=false", "-overlay", write(t, dir, "overlay.json", string(text)), "-o", program, "./cmd/tardy")
	return program
}

func TestDocsAddAModelAndASolver(t *testing.T) {
	slow.Test(t, "it builds tardy again")
	t.Parallel()
	dir, overlay := t.TempDir(), map[string]string{}
	for _, l := range listings(t, "docs/architecture.md") {
		if l.table != "" {
			opening := regexp.MustCompile(`var ` + l.table + ` = .*\{\n`)
			l.text = opening.ReplaceAllString(read(t, "../..", l.file), "${0}"+l.text)
		}
		if saved := write(t, dir, filepath.Base(l.file), l.text); l.language == "go" {
			overlay[l.file] = saved
		}
	}
	extended := buildWith(t, dir, overlay)
	if out := mustRun(t, dir, extended, "run", "--profile", "extended.toml"); !strings.Contains(out, "solve: 20 optimal") {
		t.Error(out)
	}
}

func TestDocsReproducing(t *testing.T) {
	slow.Test(t, "it makes several quick runs")
	t.Parallel()
	if out := follow(t, t.TempDir(), "docs/reproducing.md"); strings.Count(out, "The portable results agree.") != 2 {
		t.Error(out)
	}
}

// followAndCompare also holds a page's listings of output against what its commands print.
func followAndCompare(t *testing.T, page string) string {
	return followAndCompareIn(t, t.TempDir(), page)
}

func followAndCompareIn(t *testing.T, dir, page string) (out string) {
	out = follow(t, dir, page)
	for _, l := range listings(t, page) {
		if l.language == "text" && !strings.Contains(out, l.text) {
			t.Errorf("the page shows\n%s\nbut the commands print\n%s", l.text, out)
		}
	}
	return out
}

func TestDocsScheduling(t *testing.T) {
	t.Parallel()
	out := followAndCompare(t, "docs/scheduling.md")
	if !regexp.MustCompile(`(?s)"objective": 2,.*objective function: 2\.0+\n.*mip = +2\.0+e\+00 >= +tree is empty`).MatchString(out) {
		t.Errorf("the models do not all give 2:\n%s", out)
	}
}

func TestDocsJobFiles(t *testing.T) {
	t.Parallel()
	followAndCompare(t, "docs/job-files.md")
}

func TestDocsStudy(t *testing.T) {
	slow.Test(t, "it makes a run")
	t.Parallel()
	dir := t.TempDir()
	mustRun(t, ".", "cp", "-R", "../../examples", dir)
	followAndCompareIn(t, dir, "docs/study.md")
	for _, l := range listings(t, "docs/study.md") {
		file := map[string]string{"toml": "study.toml", "csv": "workshop.csv", "markdown": "paper.md"}[l.language]
		if file != "" && !strings.Contains(read(t, dir, "examples/study", file), l.text) {
			t.Errorf("the page shows\n%s\nwhich is not in %s", l.text, file)
		}
	}
	if report := read(t, dir, "runs/mine/report/report.md"); strings.Count(report, "**[") != 1 {
		t.Errorf("only the sentence that the page adds should have a mark:\n%s", report)
	}
	contrasts := read(t, dir, "runs/mine/data/contrasts.csv")
	for _, pooled := range []string{"cuts,pivots,,,31,", "finish-or-due,pivots,,,31,", "tight:desc,pivots,,,60,"} {
		if !strings.Contains(contrasts, "\n"+pooled) {
			t.Errorf("contrasts.csv has no row that starts with %s", pooled)
		}
	}
}
