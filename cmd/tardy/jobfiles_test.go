package main

import (
	"encoding/csv"
	"encoding/json"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tardy/internal/sheet"
)

// Each row of expected.csv has a file, its flags, its objective or "refused", an id that
// must survive, and some text of the answer or the refusal.
func TestJobFilesOfEveryKind(t *testing.T) {
	t.Parallel()
	const dir = "testdata/jobfiles"
	rows, err := csv.NewReader(strings.NewReader(read(t, dir, "expected.csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		args, objective, id, says := slices.Concat([]string{"schedule", row[0]}, strings.Fields(row[1])), row[2], row[3], row[4]
		cmd := exec.Command(binary, args...)
		cmd.Dir = dir
		if out, err := cmd.Output(); objective == "refused" {
			exit, _ := err.(*exec.ExitError) //nolint:errorlint // Output returns it unwrapped.
			if exit == nil || exit.ExitCode() != 2 || !strings.Contains(string(exit.Stderr), says) {
				t.Errorf("%q: %v, want a refusal that says %q", args, err, says)
			}
			continue
		} else if err != nil || !strings.Contains(string(out), says) || !strings.Contains(string(out), "\n"+id) {
			t.Errorf("%q: %v, want %q and %q in\n%s", args, err, says, id, out)
			continue
		}
		var answer struct {
			Objective float64
			Columns   map[string]string
			Unused    []string `json:"unused_columns"`
		}
		cmd = exec.Command(binary, append(args, "--json")...)
		cmd.Dir = dir
		out, _ := cmd.Output()
		want, _ := strconv.ParseFloat(objective, 64)
		if err := json.Unmarshal(out, &answer); err != nil || answer.Objective != want || answer.Columns["due"] == "" || answer.Unused == nil {
			t.Errorf("%q: %+v, %v; want %v", args, answer, err, want)
		}
	}
}

// These files invite a wrong reading. Each row of expected.csv has a file, its flags, and its objective, or some text
// of its refusal, or both if either will do. It may also have some text that the answer must hold.
func TestFilesThatAreEasilyMisread(t *testing.T) {
	t.Parallel()
	for _, dir := range []string{"testdata/misreads", "testdata/formats", "testdata/tables"} {
		rows, err := csv.NewReader(strings.NewReader(read(t, dir, "expected.csv"))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range rows[1:] {
			field := func(name string) string { return sheet.Row{Cells: row}.Cell(slices.Index(rows[0], name)) }
			command, objective, refusal, says := "tardy schedule "+row[0]+" "+row[1], field("objective"), field("refusal"), field("says")
			out := mustRun(t, dir, "sh", "-c", command+`; echo "status $?"`)
			told := strings.ReplaceAll(out, row[0], "") // A file's name may have the very word.
			isAnswer := objective != "" && strings.HasSuffix(out, "tardiness: "+objective+" (proved optimal)\nstatus 0\n")
			isRefusal := refusal != "" && strings.Contains(told, refusal) && strings.HasSuffix(out, "status 2\n")
			if (!isAnswer || !strings.Contains(told, says)) && !isRefusal {
				t.Errorf("%s: want %q with %q, or a refusal with %q, got\n%s", command, objective, says, refusal, out)
			}
		}
	}
}
