package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestTheReferenceReportKeepsItsBounds(t *testing.T) {
	report := read(t, "../../report/report.md")
	figures, tables := strings.Count(report, "\n!["), strings.Count(report, "\n|---")
	if words := len(strings.Fields(report)); words > 3000 || figures > 10 || figures == 0 {
		t.Errorf("%d words and %d figures", words, figures)
	}
	if sourced := regexp.MustCompile("\\.csv\\) · `tardy run [a-z ]+`").FindAllString(report, -1); len(sourced) != figures+tables {
		t.Errorf("%d figures and %d tables, but %d have their data and command", figures, tables, len(sourced))
	}
	for _, page := range []string{report, read(t, "../../report/appendix.md")} {
		for _, link := range regexp.MustCompile(`\]\((\.\./[^)]+)\)`).FindAllStringSubmatch(page, -1) {
			read(t, "../../report", link[1])
		}
	}
}

func TestTheRecordingCoversTheDefaultProfile(t *testing.T) {
	t.Parallel()
	var long string
	for _, block := range strings.Split(read(t, "../../pipeline/profiles/default.toml"), "[[experiment]]") {
		if strings.Contains(block, "\nlong = true") {
			long += "[[experiment]]" + block
		}
	}
	dir := t.TempDir()
	out := mustRun(t, dir, "env", "PATH=/nowhere", binary, "run", "generate", "filter", "solve", "--profile", write(t, dir, "long.toml", long))
	if strings.Contains(out, "lacks") || !strings.Contains(out, "from the recording") {
		t.Error(out)
	}
}
