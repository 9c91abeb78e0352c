package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// oddPaper has text that would be code or a list to typst, and pictures that are not the run's.
const oddPaper = `# A #panic("title")

` + "~~~ ```#panic()\ncode\n~~~\n\n```{=typst}\n#panic(\"block\")\n```\n\n`#panic(\"span\")`{=typst}" + ` #panic("text") $x$ @cite <label> // and t<sub>asc</sub>(1).

![in](../figures/in.svg)

*A caption ] with a bracket, [data](../data/x.csv), and [a section](appendix.md#more).*

![out](../../out.svg) ![linked](../figures/link.svg) ![far](https://example.invalid/far.svg)

| Claim | Verdict |
|---|---|
| 1. First | **[check failed: it is #panic("cell")]**(x) |
`

func TestPDF(t *testing.T) {
	const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="9" height="9"/></svg>`
	dir := t.TempDir()
	for name, text := range map[string]string{
		"a run/report/report.md": oddPaper, "a run/report/appendix.md": "# Appendix\n\n## More\n", "a run/figures/in.svg": svg, "out.svg": svg,
	} {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	run := filepath.Join(dir, "a run")
	if err := os.Symlink("../../out.svg", filepath.Join(run, "figures/link.svg")); err != nil {
		t.Fatal(err)
	}
	var made [2][]byte
	for i := range made {
		out, err := exec.CommandContext(t.Context(), "../../scripts/pdf", run).CombinedOutput()
		if err != nil && strings.Contains(string(out), "is not installed") {
			t.Skipf("%s", out)
		}
		if err != nil || strings.Count(string(out), "left out") != 3 || strings.Contains(string(out), "in.svg") {
			t.Fatalf("%v: %s", err, out)
		}
		if made[i], err = os.ReadFile(filepath.Join(run, "report/report.pdf")); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.HasPrefix(made[0], []byte("%PDF")) || !bytes.Equal(made[0], made[1]) {
		t.Error("the same pages did not give the same PDF")
	}
}
