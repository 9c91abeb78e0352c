package jobfile

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"tardy/internal/jobfile/table"
)

var namedLines = regexp.MustCompile(`can be read without (.*):\n`)

// Each line that starts with ! is no job. The refusal must name just those, and without them the file must read.
func TestARefusalNamesTheLinesToRemove(t *testing.T) {
	ldw := columns("length,due,weight")
	for text, o := range map[string]Options{
		"!2 1\n6 7 4\n3 5 5":                                                            ldw,
		"!2,1\n6,7,4\n3,5,5":                                                            ldw,
		"6 7 4\n3 5 5\n!Optimal order: 2 1\n!Cost = 8":                                  ldw,
		"p,d,w\n6,7,4\n3,5,5\n!Find the best order.":                                    {},
		"p;d;w\n6;7;4\n!afternoon\n3;5;5":                                               {},
		"p d w\n6 7 4\n3 5 5\n!Which order is the best?\n!Show how\n!Say why":           {},
		"p d w\n6 7 4\n3 5 5\n!Show your working.":                                      {},
		"p\td\tw\n6\t7\t4\n3\t5\t5\n!Total\t":                                           {},
		"p d w\n9 9 9\n8 8 8\n!best: [2, 1]\np d w\n6 7 4\n3 5 5\n!best: [1, 2]":        {Instance: 2},
		"1\n9 9 9\n2\n6 7 4\n3 5 5\n!best:\n!8\n!2 1":                                   instance(2, ldw),
		"j p d w\n1 9 9 9\n!Best order 1 2\nj p d w\n1 6 7 4\n2 3 5 5\n!Best order 2 1": {Instance: 2},
		"!There are 2 orders at the lathe\n1 2\n6 3\n7 5\n4 5":                          rowsAre("id,length,due,weight"),
		strings.Repeat("!Some words\n", 60) + "p,d,w\n6,7,4\n3,5,5":                     {},
	} {
		var want, kept []string
		for i, line := range strings.Split(text, "\n") {
			if strings.HasPrefix(line, "!") {
				want = append(want, "line "+strconv.Itoa(i+1))
			} else {
				kept = append(kept, line)
			}
		}
		message := said(strings.ReplaceAll(text, "!", ""), o)
		if m := namedLines.FindStringSubmatch(message); m == nil || m[1] != table.FirstOf(want) || !strings.Contains(message, "remove") {
			t.Errorf("%q:\n%s", text, message)
		}
		checkAll(t, []reads{{text: strings.Join(kept, "\n"), want: numbered, Options: o}})
	}
	checkSaid(t, "Dauer,Termin\n6,7\n3,5\nWhich first?", Options{}, "can be read without line 4:")
	checkSaid(t, "2 1\n6 7 4\n3 5 5", Options{}, "can be read without line 1:")
}

func TestARefusalNeverSaysToRemoveAJob(t *testing.T) {
	for _, text := range []string{
		"Instance p d\n1 5 6\n4 4\n3 2\n2 3 3\n1 9\n7 7",
		"p 6 3 2\nd 7 5 8\nw 1 2", "id p d\nsaw 6 7\nbig lathe 3 5\nmill 2 8", "p,d\n6,7\n0,5\n2,8", "id,p,d,w\nsaw,0,7,\nlathe,3,5,5\nmill,2,8,1", "p,d\n6,7\n3,5,5,2\n2,5,8,1",
	} {
		if got := said(text, Options{}); !strings.HasPrefix(got, "j.csv:") || namedLines.MatchString(got) {
			t.Errorf("%q:\n%s", text, got)
		}
	}
}

func TestARefusalOffersOnlyWhatReads(t *testing.T) {
	for _, c := range []struct {
		text, offers string // the end of a command, or nothing
		Options
	}{
		{text: "6 3 2 4\n7 5 8 9\n4 5 3 2", offers: "--jobs-in-columns --columns ROLE,ROLE,ROLE", Options: columns("length,due,weight")},
		{text: strings.Repeat("1 2 3 4 5 6 7 8 9 10\n", 6), offers: "--orlib JOBS", Options: columns("length,weight,due")},
		{text: "Instanz;Dauer;Termin\n1;6;7\n1;3;5\n2;2;8", offers: "--columns -,ROLE,ROLE --instance 1"},
		{text: "Ab;Dauer (h);Bis\n2026-03-30;6;2026-03-31\n2026-03-30;3;2026-04-01", offers: "--columns ROLE,ROLE,ROLE"},
		{text: "Job Duration Due A 6 9 B 4 5 C 3 12"},
		{text: "Job p d\n1 6 9 2 4 5"},
		{text: "Teil,Dauer,Termin\nsaw,3x,7x\nlathe,3x,5x"},
		{text: "jobs = [\n    ('saw', 6, 7),\n    ('lathe', 3, 5),\n]"},
		{text: "jobs = [\n  {\"length\": 6, \"due\": 7},\n  {\"length\": 3, \"due\": 5}\n]"},
	} {
		got := said(c.text, c.Options)
		if c.offers == "" && strings.Contains(got, "\n  tardy") || !strings.Contains(got, c.offers+"\n") {
			t.Errorf("%q: want %q in\n%s", c.text, c.offers, got)
		}
		_, sample, _ := strings.Cut(got, "on its own line below a header, as in this table:\n")
		checkAll(t, []reads{{text: sample, want: "saw 0 6 7 4|lathe 1 3 5 5"}})
	}
	checkSaid(t, "Teil;Dauer;Termin\nsaw;6;2026-03-30", Options{}, "--columns id,ROLE,ROLE is not enough: j.csv:2:")
}
