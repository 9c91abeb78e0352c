package jobfile

import (
	"strings"
	"testing"
)

const (
	named    = "saw 0 6 7 4|lathe 0 3 5 5"
	numbered = "1 0 6 7 4|2 0 3 5 5"
)

func columns(roles string) Options { return Options{Columns: strings.Split(roles, ",")} }

func rowsAre(roles string) Options {
	return Options{Columns: strings.Split(roles, ","), JobsInColumns: true}
}

func instance(number int, o Options) Options {
	o.Instance = number
	return o
}

func TestARowOfNumbersIsNoHeader(t *testing.T) {
	ldw := rowsAre("length,due,weight")
	checkAll(t, []reads{
		{text: "6 3\n7 5\n4 5", want: numbered, Options: ldw},
		{text: "6,3\n7,5\n4,5", want: numbered, Options: ldw},
		{text: "6;3,5\n7;5,5\n4;5,5", want: "1 0 6 7 4|2 0 3.5 5.5 5.5", Options: ldw},
		{text: "Plan\n2\n6\t3\n7\t5\n4\t5", want: numbered, Options: ldw},
		{text: "A plan for the week\n6 3\n7 5\n4 5", want: numbered, Options: ldw},
		{text: "saw lathe\n6 3\n7 5\n4 5", want: named, Options: rowsAre("id,length,due,weight")},
		{text: "saw,lathe\n6,3\n7,5\n4,5", want: named, Options: rowsAre("id,length,due,weight")},
		{text: "  1 2\np 6 3\nd 7 5\nw 4 5", want: numbered},
		{text: ",1,2\np,6,3\nd,7,5\nw,4,5", want: numbered},
		{text: "0,1,2\n6,7,4\n3,5,5", want: numbered, Options: Options{Column: []string{"length=0", "due=1", "weight=2"}}},

		{text: "6,7,4\n3,5,5", want: "j.csv:1: there is no header", Options: Options{Column: []string{"length=6", "due=7"}}},
		{text: "6 3 2\n7 5 8", want: "j.csv:1: there is no header", Options: Options{Column: []string{"length=6", "due=7"}, JobsInColumns: true}},
		{text: "1 2\n6 3\n7 5\n4 5", want: "j.csv:4: this row has no label and no role", Options: ldw},
		{text: "6,3,2\n7,5\n4,5,3", want: "j.csv:2: the list has 2 cells", Options: ldw},
		{text: "6 3\n7 5", want: "j.csv:1: --columns names 3 rows, but there are 2", Options: ldw},
		{text: "a,1,2\nb,3,4\nc,1,2\nd,3,4\np,5,6", want: "j.csv:1: there is no header"},
	})
}

func TestACountMustMatch(t *testing.T) {
	ldw := columns("length,due,weight")
	checkAll(t, []reads{
		{text: "2026\nPlan\np d w\n6 7 4\n3 5 5", want: numbered},
		{text: "p d w\n2\n6 7 4\n3 5 5", want: numbered},
		{text: "2\n1\n6 7 4\n3 5 5", want: numbered, Options: ldw},
		{text: "3\np,d,w\n6,7,4\n3,5,5", want: "j.csv:1: this line counts 3 jobs, but 2 follow"},
		{text: "Number of jobs: 3\nPlan\np,d,w\n6,7,4\n3,5,5", want: "j.csv:1: this line counts 3 jobs, but 2 follow"},
		{text: "3\np 6 3\nd 7 5", want: "j.csv:1: this line counts 3 jobs, but 2 follow"},
		{text: "n = 3\np = [6, 3]\nd = [7, 5]", want: "j.csv:1: this line counts 3 jobs, but 2 follow"},
		{text: "3\n6 3\n7 5\n4 5", want: "j.csv:1: this line counts 3 jobs, but 2 follow", Options: rowsAre("length,due,weight")},
		{text: "4\n6 3 2 4\n7 5 8 9\n4 5 3 2", want: "j.csv:2: the row has 4 cells, and --columns names 3; give each cell", Options: ldw},
	})
}

func TestARowMustFitItsHeader(t *testing.T) {
	const spaced = "Job 1 0 6 7 4|Job 2 0 3 5 5"
	checkAll(t, []reads{
		{text: "Order Processing Time Due Date Weight\nsaw 6 7 4\nlathe 3 5 5", want: named},
		{text: "Job Name Service Time Due Date Late Penalty\nsaw 6 7 4\nlathe 3 5 5", want: named},
		{text: "Job No. Setup Time Processing Time Due Date Weight\n1 9 6 7 4\n2 9 3 5 5", want: numbered},
		{text: "# processing time, due date, weight\n6 7 4\n3 5 5", want: numbered},
		{text: "length, due, weight\n6 7 4\n3 5 5", want: numbered},
		{text: "Job Arrival Time Burst Time Deadline\nP1 1 2 3", want: "P1 1 2 3 1"},
		{text: "Job Processing Time (min) Due Date (h)\na 30 1", want: "a 0 30 60 1"},
		{text: "   Job  Processing Time  Due Date  Weight\n0  1  6  7  4\n1  2  3  5  5", want: numbered},
		{text: "   Job  p  d  w  Customer Name\n0  1  6  7  4  x\n1  2  3  5  5  y", want: numbered},
		{text: "Job Duration Deadline Late Penalty\nJob 1 6 7 4\nJob 2 3 5 5", want: spaced},
		{text: "Job p d w\nJob 1 6 7 4\nJob 2 3 5 5", want: spaced},
		{text: "Job Duration Deadline Grief Factor\nJob 1 6 7 4\nJob 2 3 5 5", want: "1 0 6 7 1|2 0 3 5 1", Options: Options{Column: []string{"id=-"}}},
		{text: "Job 1 6 7 4\nJob 2 3 5 5", want: spaced, Options: columns("id,length,due,weight")},
		{text: "Job 1 6 7 4\nJob 2 3 5 5", want: numbered, Options: columns("-,id,length,due,weight")},
		{text: "Type Job p d w\nA 1 6 7 4\nA 2 3 5 5", want: numbered},

		{text: "Order Length Due Date\nPart 17 6 7\nGear 4 3 5", want: `j.csv:1: "Due Date" looks like one header`},
		{text: "Order Length Due Grief Factor\nPart 17 6 7 4\nGear 4 3 5 5\nPart 2 1 1 1", want: `j.csv:4: id "Part" is repeated from line 2; give each job its own, in quotes`},
		{text: "Job Length Due Weight\n1 6 7\n2 3 5", want: "j.csv:1: the header has 4 cells, and the row below it 3"},
		{text: "Job Foo Bar Length Baz Qux Due\na 1 2 3 4 5", want: "j.csv:1: the header has 7 cells, and the row below it 6"},
		{text: "Nr,Dauer,Termin\n1,2,5,7", want: "j.csv:2: the row has 4 cells, and the header 3", Options: columns("id,length,due")},
		{text: "6 3 2 4\n7 5 8 9\n4 5 3 2", want: "j.csv:1: the row has 4 cells, and --columns names 3; give each cell", Options: columns("length,due,weight")},
		{text: "Order 17 6 7\nOrder 23 3 5", want: `j.csv:1: the row has 4 cells, and --columns names 3; give each cell`, Options: columns("-,length,due")},
		{text: "1 6 7\n2 3 5\n3 2 8", want: "j.csv:1: the row has 3 cells, and --columns names 2; give each cell", Options: columns("length,due")},
		{text: strings.Repeat("1 2 3 4 5 6 7 8 9 10\n", 6), want: "j.csv:1: the row has 10 cells, and --columns names 3; give each cell", Options: columns("length,weight,due")},
	})
}

func TestRolesByPositionKeepTheirUnits(t *testing.T) {
	checkAll(t, []reads{
		{text: "Dauer;Termin\nmin;h\n30;1", want: "1 0 30 60 1", Options: columns("length,due")},
		{text: "min;h\nDauer;Termin\n30;1", want: "1 0 30 60 1", Options: columns("length,due")},
		{text: "Dauer;Einheit;Termin (h)\n30;min;1\n2;h;3", want: "1 0 30 60 1|2 0 120 180 1", Options: columns("length,-,due")},
		{text: "Ab;Dauer (h);Termin;Uhrzeit\n2026-03-30 08:00;1;2026-03-30;9:30", want: "1 2026-03-30 08:00 1 2026-03-30 09:30 1", Options: columns("release,length,due,-")},
		{text: "Tiempo de torno (min) Fecha tope (h)\n30 1", want: "j.csv:1: the text above the table speaks of min and h", Options: columns("length,due")},
	})
}

func TestASecondTable(t *testing.T) {
	const csv, markdown = "id,p,d,w\nsaw,6,7,4\nlathe,3,5,5\n", "|id|p|d|w|\n|-|-|-|-|\n|saw|6|7|4|\n|lathe|3|5|5|\n"
	spaces := strings.ReplaceAll(csv, ",", " ")
	checkAll(t, []reads{
		{text: csv + "\nDesk,Extension\nfront,12", want: named},
		{text: csv + ",,,\nWho to call,,,\nDesk,Extension,,\nfront,12,,", want: named},
		{text: csv + "\nMachine,Speed,Power,Year\nA,1,2,3\nB,4,5,6\n\nShift,From,To\nearly,6,14", want: named},
		{text: markdown + "\n## Machines\n\n|Machine|Speed|Power|Year|\n|-|-|-|-|\n|A|1|2|3|", want: named},
		{text: markdown + "\n|Desk|Who|\n|-|-|\n|front|Ann|", want: named},
		{text: "|Desk|Extension|\n|-|-|\n|front|12|\n\n" + markdown, want: named},
		{text: spaces + "\nWho to call\nDesk Extension\nfront 12", want: named},
		{text: "Nr,Dauer,Termin,Strafe\nsaw,6,7,4\nlathe,3,5,5\n\nTisch,Nummer\nvorn,12", want: named, Options: columns("id,length,due,weight")},
		{text: "|id|p|d|w|\n|-|-|-|-|\n|saw|6|7|4|\n\nAnd then:\n\n|lathe|3|5|5|", want: named},

		{text: csv + "\nmill,tbd,tbd,1\npolish,4,9,2", want: `j.csv:5: length "tbd" is not a number`},
		{text: csv + "\nmill,tbd,tbd,\npolish,4,9,", want: `j.csv:5: length "tbd" is not a number`},
		{text: csv + "\nTuesday\nmill,2,8,3", want: "j.csv:5: length is empty"},
		{text: spaces + "\nMore jobs for Tuesday\nmill 2 8 3", want: "j.csv:5: this line is no job"},
		{text: csv + "\nDesk,Extension\nfront,12\nmill,2,8,3", want: `j.csv:5: length "Extension" is not a number`},
		{text: csv + "\nid,Arrival\nsaw,1\nlathe,2", want: `j.csv:5: this second table has a release, "Arrival"`},
		{text: csv + "\n" + csv, want: "j.csv:5: the file has 2 instances; choose one with --instance K, from 1 to 2; if they are one table"},
		{text: csv + "saw,6,7,4\nlathe,3,5,5\n", want: `j.csv:4: the ids start again from "saw"`},
	})
}

func TestListsUnderLabels(t *testing.T) {
	checkAll(t, []reads{
		{text: "duration:\n6 3\n\ndue date:\n7 5\n\nweight:\n4 5", want: numbered},
		{text: "Processing times\n6, 3\nDue dates\n7, 5\nWeights\n4, 5", want: numbered},
		{text: "p\n6,3\nd\n7,5\nw\n4,5", want: numbered},
		{text: "p\n6,5\n3,5\nd\n7,5\n5,5", want: "1 0 6.5 7.5 1|2 0 3.5 5.5 1"},
		{text: "p:\n600 300\n200\nd:\n700 500\n800", want: "1 0 600 700 1|2 0 300 500 1|3 0 200 800 1"},
		{text: "jobs:\nsaw lathe\np:\n6 3\nd:\n7 5\nw:\n4 5", want: named},
		{text: "Jobs:\nsaw\nlathe\nLengths:\n6\n3\nDeadlines:\n7\n5\nWeights:\n4\n5", want: named},
		{text: "jobs:\n2\np:\n6 3\nd:\n7 5\nw:\n4 5", want: numbered},
		{text: "Problem Size: 2\nBegin Problem\nProcess Times:\n6\n3\nWeights:\n4\n5\nDuedates:\n7\n5\nSetup Times:\n-1\t0\t9\n0\t1\t9\nEnd Problem", want: numbered},
		{text: "# p first\nLengths:\n" + strings.Repeat("1\n", 60) + "Due dates:\n" + strings.Repeat("1\n", 59) + "x1", want: "j.csv:63: the list has 59 cells, and that of line 2 has 60"},
		{text: "n = 2;\np = [6, 3];\nd = [7,5];\nw = [\n 4,\n 5\n];", want: numbered},
		{text: "names = ['saw', 'lathe']\nprocessing_times = [6, 3]\ndue_dates = [7, 5]\nweights = [4, 5]", want: named},
		{text: "# processing times\n6 3\n# due dates\n7 5\n# weights\n4 5", want: numbered},
		{text: "p = [6, 3]  # hours\nd = [7, 5]  # hours too\nw = [4, 5]", want: numbered},
		{text: "{\n \"p\": [6, 3],\n \"d\": [7, 5],\n \"w\": [4, 5]\n}", want: numbered},
		{text: "p 6 3\nd 7 5\n" + strings.Repeat("other 0 0\n", 60) + "w 4 5", want: numbered},
		{text: "p: 6, 3\nd: 7, 5\nw: 4, 5", want: numbered},
		{text: "Job name saw lathe\nProcessing time 6 3\nDue date 7 5\nWeight 4 5", want: named},
		{text: "Dauer:\n6 3\nTermin:\n7 5\nStrafe:\n4 5", want: numbered, Options: rowsAre("length,due,weight")},
		{text: "Dauer:\n6 3\nTermin:\n7 5\nStrafe:\n4 5", want: numbered, Options: Options{Column: []string{"length=Dauer", "due=Termin", "weight=Strafe"}}},

		{text: "p:\n6 3\nd:\n7 5\nw:\n4", want: "j.csv:5: the list has 1 cells"},
		{text: "p:\n6\n3\nd:\n7\n-\nw:\n4\n5", want: "j.csv:4: the list has 1 cells"},
		{text: "p:\n1 6\n2 3\nd:\n1 7\n2 5", want: "j.csv:1: each line of this list seems to start with a job's number"},
		{text: "p = [[6, 3], [2, 4]]\nd = [[7, 5], [8, 9]]", want: "j.csv:1:"},
		{text: "p = [\n[6, 3],\n[2, 4]\n]\nd = [\n[7, 5],\n[8, 9]\n]", want: "j.csv:"},
		{text: "p:\n6\n0\nd:\n7\n5", want: `j.csv:3: length "0" must be positive`},
		{text: "p 6 3\n2 4\nd 7 5\n8 9", want: "j.csv:2: this row has no label and no role"},
		{text: "p,6,3\n2,4\nd,7,5\n8,9", want: "j.csv:2: this row starts with a number, and no label"},
	})
}

func TestInstances(t *testing.T) {
	ldw := columns("length,due,weight")
	for text, o := range map[string]Options{
		"1\n9 9 9\n2\n6 7 4\n3 5 5\n1\n8 8 8":                                            ldw,
		"3\n1\n9 9 9\n\n2\n6 7 4\n3 5 5\n\n1\n8 8 8":                                     ldw,
		"Instance 1\n1\n9 9 9\n\nInstance 2\n2\n6 7 4\n3 5 5":                            ldw,
		"# first\nn = 1\n9,9,9\n# second\nn = 2\n6,7,4\n3,5,5":                           ldw,
		"a,b,c\n9,9,9\n\na,b,c\n6,7,4\n3,5,5":                                            ldw,
		"1\np d w\n9 9 9\n2\np d w\n6 7 4\n3 5 5":                                        {},
		"p d w\n1\n9 9 9\n2\n6 7 4\n3 5 5":                                               {},
		"Monday\np,d\n9,9\n\nTuesday\nDue,Length,Weight\n7,6,4\n5,3,5":                   {},
		"# p d w\n9 9 9\n# p d w\n6 7 4\n3 5 5":                                          {},
		"3\n9 9 9\n9 9 9\n9 9 9\n2\n6 3\n7 5\n4 5":                                       rowsAre("length,due,weight"),
		"p 9 9 9\nd 9 9 9\n\np 6 3\nd 7 5\nw 4 5":                                        {},
		"p:\n9 9 9\nd:\n9 9 9\np:\n6 3\nd:\n7 5\nw:\n4 5":                                {},
		"n = 3\np = [9, 9, 9]\nd = [9, 9, 9]\nn = 2\np = [6, 3]\nd = [7, 5]\nw = [4, 5]": {},
		"9 9 9\n9 9 9 6\n3 4 5 7 5":                                                      {ORLib: 2},
	} {
		checkAll(t, []reads{{text: text, want: numbered, Options: instance(2, o)}})
		for number, want := range map[int]string{0: "choose one with --instance", 4: "there is no --instance 4"} {
			if got := describe(text, instance(number, o)); !strings.Contains(got, want) {
				t.Errorf("%q: got %s, want %s", text, got, want)
			}
		}
	}
	checkAll(t, []reads{
		{text: "p d w\n6 7 4\n3 5 5", want: numbered, Options: Options{Instance: 1}},
		{text: "3\n6 7 4\n5\n2 8 3", want: "j.csv:1: this line counts 3 jobs, but 1 follow", Options: ldw},
		{text: "1\n9 9 9\n3\n6 7 4\n3 5 5", want: "j.csv:3: this line counts 3 jobs, but 2 follow", Options: instance(2, ldw)},
		{text: "1 2 3", want: "--orlib fixes the layout", Options: Options{ORLib: 1, Columns: ldw.Columns}},
	})
}

func TestTotalsAreNoJobs(t *testing.T) {
	checkAll(t, []reads{
		{text: "id,p,d\na,6,7\nb,3,5\nc,2,8\nTotal,8,15", want: `j.csv:5: "Total" looks like the sum`},
		{text: "id,p,d\na,6,7\na,3,5\nTotal,9,12", want: `j.csv:4: "Total" looks like the sum`, Options: Options{Column: []string{"id=-"}}},
		{text: "Pieza,p,d\na,6,7\nb,3,5\nTotal horas,9,12", want: `j.csv:4: "Total horas" looks like the sum`},
		{text: "id,p,d\na,6,7\nb,3,5\nMonday total,9,12\nc,1,1", want: `j.csv:4: "Monday total" looks like the sum`},
		{text: "Order,p,d\na,6,7\nb,3,5\n,9,12", want: "j.csv:4: this length looks like the sum"},
		{text: "id,p,d\na,6,7\nTotal,3,5", want: "a 0 6 7 1|Total 0 3 5 1"},
		{text: "id,p,d\na,6,7\nTotal refit,9,5", want: "a 0 6 7 1|Total refit 0 9 5 1"},
	})
}

func TestSetupsAreNotCountedNorOffered(t *testing.T) {
	for _, text := range []string{
		"p,d,Setup time\n1,2,3", "p,d,s_j\n1,2,3", "p,d,Changeover (min)\n1,2,3", "p;d;Rüstzeit\n1;2;3", "p,d,SetupTime,Completion\n1,2,3,4", "p,d,Set-up\n1,2,3",
		"p 1 2\nd 3 4\nsetup 5 6", "p:\n1 2\nd:\n3 4\nSetup Times:\n0 1 9\n1 0 9", "p,d\n1,2\n\nSetup times\nfrom,to,time\na,b,3",
	} {
		f, err := Read("j.csv", strings.NewReader(text), Options{})
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if said := strings.Join(f.Lines(), "\n"); !strings.Contains(said, "setups are not counted") || strings.Contains(said, "weight=") || strings.Contains(said, "release=") {
			t.Errorf("%q:\n%s", text, said)
		}
	}
}

func TestARefusalShowsRowsAndCommands(t *testing.T) {
	got := describe("Pedidos\n\n| Pieza | Horas de torno | Fecha tope | Setup |\n|-|-|-|-|\n| 锯 | 6 | 7 | 1 |\n| lathe | 3 | 5 | 1 |", Options{Command: "tardy schedule j.csv"})
	const want = `j.csv:3: there is no column "length" among ["Pieza" "Horas de torno" "Fecha tope" "Setup"]; name it with --column length=HEADER, or give all roles by position
The first rows, as they were split:
  line 3:  "Pieza"  "Horas de torno"  "Fecha tope"  "Setup"
  line 5:  "锯"     "6"               "7"           "1"
  line 6:  "lathe"  "3"               "5"           "1"
Fill in each ROLE with id, release, length, due or weight, or with - to leave it out.
If each row is a job:
  tardy schedule j.csv --columns id,ROLE,ROLE,-
If each column is a job:
  tardy schedule j.csv --jobs-in-columns --columns id,ROLE,ROLE
Or write each job on its own line below a header, as in this table:
  id,release,length,due,weight
  saw,0,6,7,4
  lathe,1,3,5,5`
	if got != want {
		t.Errorf("got\n%s", got)
	}
}
