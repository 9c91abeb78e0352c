package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/header"
	"tardy/internal/random"
	"tardy/internal/slow"
)

func read(t *testing.T, text string, positions ...string) (*Table, error) {
	t.Helper()
	grids, err := grid.Read("j.csv", []byte(text), "")
	if err != nil {
		t.Fatal(err)
	}
	names, err := NewNaming(nil, positions, false)
	if err != nil {
		t.Fatal(err)
	}
	tables, err := Read(grids, names)
	if err != nil {
		return nil, err
	}
	return tables[0], nil
}

// spell lists each job's cells that are filled, the line of its length, and then what was skipped.
func spell(t *Table) string {
	var jobs []string
	for _, job := range t.Jobs {
		var cells []string
		for _, c := range job {
			if c.Text != "" {
				cells = append(cells, c.Text)
			}
		}
		jobs = append(jobs, fmt.Sprintf("%s@%d", strings.Join(cells, "/"), job[header.Length].Line))
	}
	return fmt.Sprint(jobs, t.Skipped)
}

func TestRowsAreSorted(t *testing.T) {
	for text, want := range map[string]string{
		"d;id;p\n2,5;a;1 h": "[a/1 h/2,5@2] []",
		"Plan\nWeek 7\n\nid,p,d\na,1,2\n# b,3,4\nNote: x": "[a/1/2@5] [{1 2 title} {6 6 comment} {7 7 note}]",
		"Text\n|p|d|\n|-|-|\n|1|2|\nMore text":            "[1/2@4] [{1 1 title} {5 5 note}]",
		"1\np,d\nmin,h\n1,2":                              "[1/2@4] []",
		"Plan\njob,a,b\np,1,3\nd,2,4\nChecked":            "[a/1/2@3 b/3/4@3] [{1 1 title} {5 5 note}]",
		"p,Unit,Due,Time\n1,h,2026-03-30,8:00":            "[1 h/2026-03-30 8:00@2] []",
		"p,d\n1,2\nsoon,later":                            "[1/2@2 soon/later@3] []",
	} {
		if table, err := read(t, text); err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := spell(table); got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestRanking(t *testing.T) {
	worstFirst := []rank{{}, {fit: poor}, {fit: poor, cells: 9}, {fit: poor, roles: 1}, {fit: exact}, {complete: true, fit: poor}, {complete: true, fit: exact}, {complete: true, values: 2, fit: loose}}
	for i, a := range worstFirst {
		for j, b := range worstFirst {
			if a.beats(b) != (i > j) {
				t.Errorf("%+v beats %+v: %v", a, b, a.beats(b))
			}
		}
	}
}

func TestWhichGridWins(t *testing.T) {
	for text, want := range map[string]rune{
		"p, d\n1, 2":                  ',',  // Spaces fit as well, and come later.
		"p;d\n1,5;2,5":                ';',  // Commas give no header.
		"# length, due\np\td\n1\t2":   '\t', // A comment fits loosely.
		"p\td\tw\n1\t\t2\t3\n4\t5\t6": ' ',  // So do tabs that only align.
		"length, due date\n1 2":       ' ',  // Commas fit only the header.
	} {
		if table, err := read(t, text); err != nil {
			t.Errorf("%q: %v", text, err)
		} else if table.Separator != want {
			t.Errorf("%q is cut at %q, want %q", text, table.Separator, want)
		}
	}
}

// Whatever is strewn among a table's rows, each line is exactly one of a job, the header, and something skipped.
func TestEveryLineIsAccountedFor(t *testing.T) {
	slow.Test(t, "it reads many random files")
	r, tables := random.New(1, "lines"), 0
	strays := []string{"", "# a comment", "// 1,2,3", "Note: rush", "Plan for week 7", "(3 rows)", "Desk,Phone", "x,,", "```", "Total,9,9"}
	for range 2000 {
		lines := []string{"id,p,d", "a,1,2", "b,3,4", "c,5,6"}
		for range r.Intn(4) {
			lines = slices.Insert(lines, r.Intn(len(lines)+1), strays[r.Intn(len(strays))])
		}
		text := strings.ReplaceAll(strings.Join(lines, "\n"), ",", []string{",", ";", "\t", " | ", " ", "   "}[r.Intn(6)])
		table, err := read(t, text, [][]string{nil, {"id", "length", "due"}}[r.Intn(2)]...)
		if err != nil {
			continue
		}
		tables++
		uses := map[int]int{table.HeaderLine: 1}
		for _, job := range table.Jobs {
			uses[job[header.Length].Line]++
		}
		for _, s := range table.Skipped {
			for line := s.From; line <= s.To; line++ {
				uses[line]++
			}
		}
		for i, line := range lines {
			if line != "" && uses[i+1] != 1 {
				t.Fatalf("line %d is used %d times in\n%s\n%s", i+1, uses[i+1], text, spell(table))
			}
		}
	}
	if tables < 1000 {
		t.Errorf("only %d tables were read", tables)
	}
}
