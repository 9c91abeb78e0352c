package jobfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// all spells each instance of a file as its name, its line and its jobs, or else gives the refusal.
func all(text string, o Options) string {
	files, err := ReadAll("j.csv", []byte(text), o)
	if err != nil {
		return err.Error()
	}
	var spelt string
	for _, f := range files {
		spelt += fmt.Sprintf("%s@%d%v", f.Instance.Name, f.Instance.Line, f.Jobs)
	}
	return spelt
}

func TestAllInstancesAreRead(t *testing.T) {
	for _, c := range []struct {
		text, want string
		Options
	}{
		{text: "p,d\n6,7", want: "1@1[{0 6 7 1}]"},
		{text: "p,d\n1.5,7\n\np,d\n3,5", want: "1@1[{0 15 70 1}]2@4[{0 3 5 1}]"},
		{text: "6 4 7\n3 5 5", want: "1@1[{0 6 7 4}]2@2[{0 3 5 5}]", Options: Options{ORLib: 1}},
	} {
		if got := all(c.text, c.Options); got != c.want {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestAColumnOfInstances(t *testing.T) {
	const together = "A@2[{0 6 7 1} {0 3 5 1}]B@4[{0 2 8 1}]"
	for _, name := range []string{"Instance", "instance_id", "InstanceNo", "Inst. #", "Problem instance", "Instanz", "Problem", "Scenario", "Data set", "Test case"} {
		for _, separator := range []string{",", ";", "\t", " | ", "   "} {
			text := strings.ReplaceAll(name+",Job,p,d,Setup\nA,x,6,7,1\nA,y,3,5,1\nB,x,2,8,1", ",", separator)
			if got := all(text, Options{}); got != together {
				t.Errorf("%q: got %s", text, got)
			}
		}
	}
	for _, c := range []struct {
		text, want string
		Options
	}{
		{text: "Instance,p,d\nA,6,7\n,3,5\nB,2,8", want: together},
		{text: "Instance,p,d\nA,6,7\nａ,3,5\nB,2,8", want: together},
		{text: "Instance,p,d\n1,6,7\n１,3,5\n01,1,1\n1.0,2,2\n10,2,8", want: "1@2[{0 6 7 1} {0 3 5 1} {0 1 1 1} {0 2 2 1}]10@6[{0 2 8 1}]"},
		{text: "Problem,p,d\n7.1,6,7\n7.1,3,5\n7.10,2,8", want: "7.1@2[{0 6 7 1} {0 3 5 1}]7.10@4[{0 2 8 1}]"},
		{text: "Week,p,d\nA,6,7\nA,3,5\nB,2,8", want: together, Options: Options{Column: []string{"instance=Week"}}},
		{text: "Instanz,Dauer,Termin\nA,6,7\nA,3,5\nB,2,8", want: together, Options: columns("-,length,due")},
		{text: "Instance,p,d\nB,2,8\nA,6,7\nB,1,1", want: "B@2[{0 2 8 1} {0 1 1 1}]A@3[{0 6 7 1}]"},
		{text: "Set,Instance,p,d\na,1,6,7\n,1,3,5\nb,1,2,8", want: "a 1@2[{0 6 7 1} {0 3 5 1}]b 1@4[{0 2 8 1}]"},
		{text: "Instance,A,A,B\np,6,3,2\nd,7,5,8", want: "A@1[{0 6 7 1} {0 3 5 1}]B@1[{0 2 8 1}]"},
		{text: "Instance,p,d\n#1,6,7\n#2,3,5", want: "#1@2[{0 6 7 1}]#2@3[{0 3 5 1}]"},

		{text: "Instance,p,d\nA,6,7\nB,3,5", want: "1@1[{0 6 7 1} {0 3 5 1}]", Options: Options{Column: []string{"instance=-"}}},
		{text: "Problem,p,d\nleak,6,7\nrust,3,5", want: "1@1[{0 6 7 1} {0 3 5 1}]"},
		{text: "Instance,p,d\n,6,7\n,3,5", want: "1@1[{0 6 7 1} {0 3 5 1}]"},
		{text: "Instance 3 (old)\np 6 3 2\nd 7 5 8", want: "1@1[{0 6 7 1} {0 3 5 1} {0 2 8 1}]"},

		{text: "Instance,p,d\n,6,7\nA,3,5", want: `j.csv:2: "" in the column "Instance" names no instance`},
		{text: "Instance,p,d\nA,6,7\nA,3,5\n,1,1\nB,2,8", want: `j.csv:4: "" in the column "Instance" names no instance`},
		{text: "Instance,p,d\nA,6,7\n#N/A,3,5", want: `j.csv:3: "#N/A" in the column "Instance" names no instance`},
		{text: "p,d,Instance\n6,7,A\n3,5,#REF!", want: `j.csv:3: "#REF!" in the column`},
		{text: "Instance,p,d\nA,6,7\nB,3,5\nTotal,9,12", want: `j.csv:4: "Total" in the column`},
		{text: "Week,Job no.,p,d\n7,1,6,7\n7,2,3,5\n8,1,2,8\n8,2,1,1", want: `j.csv:4: the ids start again from "1"`},
		{text: "p,d\n6,7", want: `j.csv:1: --column names "week" as the instance`, Options: Options{Column: []string{"instance=Week"}}},
	} {
		if got := all(c.text, c.Options); got != c.want && (!strings.HasPrefix(c.want, "j.csv") || !strings.HasPrefix(got, c.want)) {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
	const text = "Instance,p,d\n0,6,7\n1,3,5"
	checkSaid(t, text, Options{}, `j.csv:3: the file has 2 instances; choose one with --instance K`)
	checkSaid(t, text, Options{Instance: 1}, `in instance 1 of 2, where "Instance" is "0"`)
}

func TestInstancesUnderAMergedCell(t *testing.T) {
	merge := func(f *excelize.File) error { return f.MergeCell("Sheet1", "A2", "A3") }
	text := plan(t, [][]any{{"Instance", "p", "d"}, {"A", 6, 7}, {nil, 3, 5}, {"B", 2, 8}}, merge)
	if got := all(text, Options{}); got != "A@2[{0 6 7 1} {0 3 5 1}]B@4[{0 2 8 1}]" {
		t.Error(got)
	}
}
