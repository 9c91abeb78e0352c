package grid

import (
	"fmt"
	"strings"
	"testing"
)

// spell lists a grid's rows as "line:cell/cell".
func spell(g Grid) string {
	var rows []string
	for r := range g.Rows {
		if r.Err != nil {
			r.Cells = []string{"(error)"}
		}
		rows = append(rows, fmt.Sprintf("%d:%s", r.Line, strings.Join(r.Cells, "/")))
	}
	return strings.Join(rows, " ")
}

func TestWaysToCutAText(t *testing.T) {
	const commas, semicolons, tabs, bars, aligned, spaced = 0, 1, 2, 3, 4, 5
	for _, c := range []struct {
		text string
		grid int
		want string
	}{
		{"a, \"b,\nc\"\n\n,,\n1,2", commas, "1:a/b,\nc 5:1/2"},
		{"a,b\n1,\"2", commas, "1:a/b 2:(error)"},
		{"a;1,5\r\nb;2", semicolons, "1:a/1,5 2:b/2"},
		{"a\t\t1", tabs, "1:a//1"},
		{"sep=:\na:1", 0, "2:a/1"},
		{"Text\n| **a** | b\\|c |\n|---|---|\n| 1 | |", bars, "1: 2:a/b|c 4:1/"},
		{"Due date   p\n--------   -\n3  4", aligned, "1:Due date/p 3:3/4"},
		{`"a b" p (h)  d`, spaced, "1:a b/p (h)/d"},
	} {
		grids, err := Read("j.csv", []byte(c.text), "")
		if err != nil {
			t.Fatal(err)
		}
		if got := spell(grids[c.grid]); got != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}
