package jobfile

import (
	"slices"
	"strings"
	"testing"

	"tardy/internal/slow"
)

// said is what the answer says of how a file was read, or else the refusal.
func said(text string, o Options) string {
	o.Command = "tardy"
	f, err := Read("j.csv", strings.NewReader(text), o)
	if err != nil {
		return err.Error()
	}
	return strings.Join(f.Lines(), "\n")
}

func checkSaid(t *testing.T, text string, o Options, want string) {
	t.Helper()
	if got := said(text, o); !strings.Contains(got, want) {
		t.Errorf("%q: want %q in\n%s", text, want, got)
	}
}

func TestBlocksOfAnotherShapeAreNoInstances(t *testing.T) {
	const first, last = "2\n9 9 9\n8 8 8\n\n", "\n2\n6 7 4\n3 5 5\n"
	for _, between := range []string{"best:\n28\n1 2\n", "28\n1 2\n", "optimum\n1\n2 1\n", "1\n1 2 3 4 5\n"} {
		for number := range 4 {
			got := said(first+between+last, instance(number, columns("length,due,weight")))
			if !strings.HasPrefix(got, "j.csv:") || strings.Contains(got, "instances") {
				t.Errorf("%q with --instance %d: %s", between, number, got)
			}
		}
	}
}

func TestAHeaderWhoseMeaningIsTurnedHasNoRole(t *testing.T) {
	for _, name := range []string{
		"Received (days ago)", "Arrival (hours ago)", "Released [days before today]", "Ready (days waiting)", "Submitted (age)",
		"Received days ago", "Weight (rank)", "Importance (1 = highest)",
	} {
		checkSaid(t, "p,d,"+name+"\n6,7,2", Options{}, "all weights 1; all releases 0\nUnused: \""+name+`"`)
	}
	for _, name := range []string{"Due (days ago)", "Deadline (days overdue)", "Due (days past)"} {
		checkSaid(t, "p,"+name+"\n6,7", Options{}, `there is no column "due"`)
	}
	for _, name := range []string{"Duration (hours spent)", "Processing time (per piece)"} {
		checkSaid(t, "d,"+name+"\n6,7", Options{}, `there is no column "length"`)
	}
	checkSaid(t, "p,Due (days from now)\n6,7", Options{}, `due from "Due (days from now)"`)
	checkSaid(t, "p,d,Received (days ago)\n6,7,-2", Options{Column: []string{"release=Received"}}, `release from "Received (days ago)"`)
}

func TestAHintNeverChoosesAmongColumns(t *testing.T) {
	checkSaid(t, "p,d,Material cost,Fne\n6,7,16,4", Options{}, "--column weight=HEADER or --column release=HEADER")
	checkSaid(t, "r,p,d,Priority,Value,Note\n0,6,7,1,$4,x", Options{}, "(to use one: --column weight=HEADER)")
	checkSaid(t, "r,p,d,Priority,Value\n0,6,7,,4\n0,3,5,2,5", Options{}, "(to use one: --column weight=HEADER)")
	checkSaid(t, "r,p,d,Priority,Value\n0,6,7,n/a,4\n0,3,5,2,5", Options{}, "(to use one: --column weight=HEADER)")
	checkSaid(t, "r,p,d,Priority,Note\n0,6,7,1,x", Options{}, "(to use one: --column weight=Priority)")
}

func TestALineThatMayBeACommentIsReported(t *testing.T) {
	for _, start := range []string{"# 7", "#7", "#mill", "# mill", "//mill", "// 7", "%mill", "-- mill", ";mill", "!mill", "## 7"} {
		for _, text := range []string{"id,p,d\nsaw,6,7\n@,3,5", "id,p,d\n1,6,7\n@,3,5", "Note,id,p,d\n,a,6,7\n@,b,3,5"} {
			got := said(strings.Replace(text, "@", start, 1), Options{})
			if !strings.Contains(got, "line 3 (comment)") && !strings.Contains(got, "like a comment") {
				t.Errorf("%q in %q: %s", start, text, got)
			}
		}
	}
	checkSaid(t, "id,p,d\n#1,6,7\nb,1,1\n# 3,3,5\n#4,1,1", Options{}, "is a job: line 2, line 4, line 5")
}

// Each of these is refused, and is read rightly once the command that the refusal shows is filled in.
func TestARefusalThatColumnsWouldCureShowsTheCommand(t *testing.T) {
	slow.Test(t, "it tries the commands for 60 files")
	const jobs = "saw,6,7,4\nlathe,3,5,5\n"
	for _, heading := range []string{
		"", "Pieza,Horas de torno,Fecha tope,Multa\n", "Job,Processing,Due,Late\nname,time,date,fee\n", "Job,Length,Length,Due\n",
		"Job\nProcessing Time\nDue Date\nWeight\n", "Job,Work\n(days) Processing Time\n(days) Due Date\n(days ahead)\n",
		"Job,Processing\nTime,Due\nDate,Weight\n", "Length,Due\n", "Due,Length,Days left,Fee\n",
		"Job,Length,Due,Weight,Spare\nall in the same unit\n",
	} {
		for _, separator := range []string{",", ";", "\t", " | ", " ", "   "} {
			text := strings.ReplaceAll(heading+jobs, ",", separator)
			message := said(text, Options{})
			if !strings.HasPrefix(message, "j.csv:") || describe(text, columns("id,length,due,weight")) != named {
				continue
			}
			isForRows := func(m []string) bool { return m[1] == "" && strings.Count(m[2], ",") >= 3 }
			showsRows := strings.Contains(message, `"saw"`)
			if !showsRows || !slices.ContainsFunc(offeredCommand.FindAllStringSubmatch(message, -1), isForRows) {
				t.Errorf("%q:\n%s", text, message)
			}
		}
	}
}
