package jobfile

import (
	"strings"
	"testing"
)

type reads struct {
	text, want string
	Options
}

// checkAll expects the jobs, or the start of an error.
func checkAll(t *testing.T, cases []reads) {
	t.Helper()
	for _, c := range cases {
		got := describe(c.text, c.Options)
		if isError := strings.HasPrefix(c.want, "j.csv") || strings.HasPrefix(c.want, "--"); !strings.HasPrefix(got, c.want) || !isError && got != c.want {
			t.Errorf("%.120q\n got %.300s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestHeaders(t *testing.T) {
	checkAll(t, []reads{
		{text: "p,d,weight,penalty\n1,2,3,4", want: "1 0 1 2 3"},
		{text: "order,p,d\nx,1,2\nx,3,4", want: "1 0 1 2 1|2 0 3 4 1"},
		{text: "PID,AT,BT,WT,Deadline\nP1,1,2,7,3", want: "P1 1 2 3 1"},
		{text: "p,d,Importance,Available\n1,2,High,1", want: "1 0 1 2 1"},
		{text: "p,d,penalty,Submitted\n1,2,$50,2026-03-01", want: "1 0 1 2 50"},
		{text: "p,d,Arrival Date\n1,2,n/a\n3,4,5", want: `j.csv:2: release "n/a" is not a number`},
		{text: "p,d,penalty\n1,2,-\n3,4,-\n5,6,7", want: "1 0 1 2 1|2 0 3 4 1|3 0 5 6 7"},
		{text: "Effort,40,Deadline,Friday\np,d\n1,2", want: "1 0 1 2 1"},
		{text: "p,d,penalty,late fee\n1,2,3,4", want: `j.csv:1: the columns "penalty" and "late fee" could both be the weight`},
		{text: "工件;工时 (h);交期;w\n甲;1;2;3", want: "甲 0 1 2 1", Options: Options{Column: []string{"id=工件", "length=工时", "due=交期", "weight=-"}}},
		{text: "p,d,x\n1,2,3", want: "1 0 1 3 2", Options: Options{Column: []string{"due=X", "weight=d"}}},
		{text: "p,d\n1,2", want: `j.csv:1: --column names "w" as the weight`, Options: Options{Column: []string{"weight=w"}}},
		{text: "p,d\n1,2", want: `--column "size=p" is not ROLE=HEADER`, Options: Options{Column: []string{"size=p"}}},
	})
}

func TestShapes(t *testing.T) {
	const two = "a 0 1 2 1|b 0 3 4 1"
	byPlace := Options{Columns: []string{"id", "length", "due"}}
	checkAll(t, []reads{
		{text: "Jobs by length and due date\njob  Processing time  Due date\n---  ---  ---\na  1  2\nb 3 4", want: two},
		{text: "# made by hand\n# job p d\na 1 2\n// gone 9 9\nb 3 4 # last", want: two},
		{text: "# length, due in hours\nid,p,d\na,1,2\n# c,5,6\nb,3,4", want: two},
		{text: "```csv\nid,p,d\na,1,2\nb,3,4\n```", want: two},
		{text: "2\nid p d\na 1 2\nb 3 4", want: two},
		{text: "   p  d\na  1  2\nb  3  4", want: two},
		{text: "p,d\na,1,2\nb,3,4", want: two},
		{text: "Intro, with a comma\n\n| **Job** | p | d |\n|:-|-:|-:|\n| `a` | 1 | 2 |\n| b | 3 | 4 |\n\nMore text.", want: two},
		{text: "job | p | d\n--- | --- | ---\na | 1 | 2\nb | 3 | 4", want: two},
		{text: "Plan\nJob a b\nProcessing time 1 3\nDue date 2 4", want: two},
		{text: "| j | a | b |\n|---|---|---|\n| p_j | 1 | 3 |\n| d_j | 2 | 4 |", want: two},
		{text: ",,\n,job,a,b\n,p,1,3\n,d,2,4", want: two},
		{text: "job,r,p,d,x\nlength,1,2,3,4\ndue,5,6,7,8", want: "r 0 1 5 1|p 0 2 6 1|d 0 3 7 1|x 0 4 8 1"},
		{text: "id,p,d\np,1,2\nd,3,4", want: "p 0 1 2 1|d 0 3 4 1"},
		{text: "id,p,d\n#1,1,2\n#2,3,4", want: "#1 0 1 2 1|#2 0 3 4 1"},
		{text: "id,p,d\n# 1,1,2\n# 2,3,4", want: "# 1 0 1 2 1|# 2 0 3 4 1"},
		{text: "id,p,d,note\n12\" pipe,1,2,\x00\nFräse,3,4,5\xb0", want: `12" pipe 0 1 2 1|Fräse 0 3 4 1`},
		{text: "note,id,p,d\n# of parts,a,1,2\n,b,3,4", want: two},
		{text: "id,p,d\n# 1,1,2\nRush,3,4", want: "# 1 0 1 2 1|Rush 0 3 4 1"},
		{text: "id,p,d\n# 1,1,2\n2,3,4", want: "2 0 3 4 1"},
		{text: "  job  p  d\n0  a  1  2\n5  b  3  4", want: two},
		{text: "  job  p  d\n0  a  1  2\n5  b  3  4\n\n[2 rows x 3 columns]", want: two},
		{text: " id | p | d\n----+---+---\n a | 1 | 2\n b | 3 | 4\n(2 rows)", want: two},
		{text: "id,p,d\na,1,2\nb,3,4\n\nNote: in hours", want: two},
		{text: "id\tLength\td\na\t1\t\t2\nb\t\t3\t\t4", want: two},
		{text: "|id|p|d|\n|-|-|-|\n|a|$1$|2|\n|~~c~~|5|6|\n|b|3|4|", want: two},
		{text: "id,r,p,d,w\na,-,1,2,100%\nb,0,3,4,–", want: two},
		{text: "id,p,d\nMean,1,2\nb,3,4\nc,9,9", want: "Mean 0 1 2 1|b 0 3 4 1|c 0 9 9 1"},
		{text: ",0,1\na,1,2\nb,3,4", want: two, Options: byPlace},
		{text: "n = 2\na 1 2\nb 3 4", want: two, Options: byPlace},
		{text: "job,a,b\nlength,1,3\ndue,2,4", want: two, Options: byPlace},
		{text: "Auftrag;a;b\nDauer;1;3\nTermin;2;4", want: two, Options: Options{Columns: byPlace.Columns, JobsInColumns: true}},
		{text: "a;1;2\nb;3;4", want: two, Options: byPlace},
		{text: "Woche 7\nAuftrag,Dauer,Termin\na,1,2\nb,3,4", want: two, Options: byPlace},
		{text: "% two jobs\n2\na 1 2\nb 3 4", want: two, Options: byPlace},

		{text: "3\na 1 2\nb 3 4", want: "j.csv:1: this line counts 3 jobs, but 2 follow", Options: byPlace},
		{text: "a,one,2\nb,3,4", want: `j.csv:1: length "one" is not a number`, Options: byPlace},
		{text: "a 1\nb 3 4", want: "j.csv:1: the row has 2 cells, not 3", Options: byPlace},
		{text: "Job  p  d  w\nOrder 17  6  7  1\nOrder 18  2  4", want: "j.csv:3: the row has 3 cells, not 4"},
		{text: "r p d w\n0 1 2 3\n1 2 3", want: "j.csv:3: the row has 3 cells, not 4"},
		{text: "job,a,b\np,1,3\n\nd,2,x", want: `j.csv:4: due "x" is not a number`},
		{text: "id,p,d\n#1,1,\n#2,3,4", want: "j.csv:2: due is empty"},
		{text: "id,p,d\nTotal,4,6\na,1,2\nb,3,4", want: `j.csv:2: "Total" looks like the sum`},
		{text: "id,p,d\na,1,2\nb,2,4\nAverage,1.5,3", want: `j.csv:4: "Average" looks like the average`},
		{text: "id,p,d\na,1,2\nb,3,4\n,4,", want: "j.csv:4: due is empty, and every job needs one\nThe table can be read without line 4"},
		{text: "id,p,d\na,1,2\nOrder 17", want: "j.csv:3: length is empty"},
		{text: "1 2\n3 4", want: "j.csv:1: there is no header that names"},
	})
}

func TestTheReadingIsShown(t *testing.T) {
	f, err := Read("j.csv", strings.NewReader("Task,p,Due,Rush factor,notes\na,1,2,3,x"), Options{})
	const want = `Read: id from "Task", length from "p", due from "Due"
Assumed: all weights 1; all releases 0
Unused: "Rush factor", "notes" (to use one: --column 'weight=Rush factor' or --column 'release=Rush factor')`
	if err != nil || strings.Join(f.Lines(), "\n") != want {
		t.Errorf("%v\n%+v", err, f)
	}
}
