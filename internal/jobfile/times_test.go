package jobfile

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"tardy/internal/random"
	"tardy/internal/slow"
)

func TestUnitsAndDates(t *testing.T) {
	checkAll(t, []reads{
		{text: "p (min),due (h)\n30,1.5", want: "1 0 30 90 1"},
		{text: "p (h),due (min)\n1,20", want: "1 0 1 0.333333 1"},
		{text: "Length (p),Due (d)\n30,2", want: "1 0 30 2 1"},
		{text: "p,d\n1h30,2 days\n90 min,PT1H\n0:45,1 day 02:00:00", want: "1 0 90 2880 1|2 0 90 60 1|3 0 45 1560 1"},
		{text: "p,Due (days)\n12,1", want: "1 0 12 24 1", Options: Options{Unit: "h"}},
		{text: "p (min),Due (hours from now)\n30,1", want: "1 0 30 60 1"},
		{text: "p (s),d (s)\n0:45,1:30", want: "1 0 45 90 1"},
		{text: "r,Days,d\n20260330,1,99991231", want: "1 2026-03-30 1 9999-12-31 1"},
		{text: "p (ms),d (s)\n250,1", want: "1 0 250 1000 1"},
		{text: "p (months),d (months)\n2,1", want: "1 0 2 1 1"},
		{text: "r,p (h),d\n8am,1,1:30 PM\n12:00 pm,1,26:00", want: "1 08:00 1 13:30 1|2 12:00 1 26:00 1"},
		{text: "r;p (d);d\nMon, 30 Mar 2026;1;April 2nd, 2026\n2026年3月31日;1;2.4.2026\n31.03.2026;1;2-Apr-26",
			want: "1 2026-03-30 1 2026-04-02 1|2 2026-03-31 1 2026-04-02 1|3 2026-03-31 1 2026-04-02 1"},
		{text: "r,p (h),d\n2026-03-29T00:00:00+01:00,1,2026-03-29T05:00:00+02:00", want: "1 2026-03-29 00:00 1 2026-03-29 04:00 1"},
		{text: "r,p (d),d\n03/30/2026,1,04/01/2026", want: "1 2026-03-30 1 2026-04-01 1"},
		{text: "p (d),d\n1,20260401", want: "1 2026-03-30 1 2026-04-01 1", Options: Options{Start: "2026-03-30"}},
		{text: "r,p (d),due date\n46111,1,46113.5", want: "1 2026-03-30 00:00 1 2026-04-01 12:00 1", Options: Options{Dates: "serial"}},
		{text: "r,p,due date\n46111,1,46113", want: "1 46111 1 46113 1", Options: Options{Dates: "none"}},
		{text: "r,p,due date\n0,1,46113", want: "1 0 1 46113 1"},
		{text: "p,d\n1,20260401\n1,31415926", want: "1 0 1 20260401 1|2 0 1 31415926 1"},
		{text: "Duration (est. minutes),d (h)\n30,1", want: "1 0 30 60 1"},
		{text: "p,d\n(min),(h)\n30,1", want: "1 0 30 60 1"},
		{text: "minutes,hours\np,d\n30,1", want: "1 0 30 60 1"},
		{text: "p,Unit,d (h)\n30,min,1\n2,h,3", want: "1 0 30 60 1|2 0 120 180 1"},
		{text: "d (h),Unit,p\n1,min,30", want: "1 0 30 60 1"},
		{text: "Qty,Unit,p,d (h)\n9,m,3,1", want: "1 0 3 1 1"},
		{text: "p (hhmm),d (h)\n0130,1\n30,2", want: "1 0 1.5 1 1|2 0 0.5 2 1"},
		{text: "r (h.mm),p (h.mm),d (h.mm)\n8,1.3,9.15", want: "1 08:00 1.5 09:15 1"},
		{text: "r,p,Deadline (relative)\n5,1,2", want: "1 5 1 7 1"},
		{text: "r,p,Deadline (relative to start)\n5,1,7", want: "1 5 1 7 1"},
		{text: "r,p (d),Due (days after arrival)\n2026-03-30,1,2\n2026-03-31,1,2", want: "1 2026-03-30 1 2026-04-01 1|2 2026-03-31 1 2026-04-02 1"},
		{text: "Release date,Release time,p (h),Due,Time\n2026-03-30,8:00,1,2026-03-31,9:30", want: "1 2026-03-30 08:00 1 2026-03-31 09:30 1"},
		{text: "r p d\n2026-03-30 08:00 6 h 2026-03-31 09:30", want: "1 2026-03-30 08:00 6 2026-03-31 09:30 1"},
		{text: "r (mm/dd/yyyy),p (d),d\n01/03/2026,1,01/04/2026", want: "1 2026-01-03 1 2026-01-04 1"},
		{text: "r,p (h),d\n2026-03-30 08:00,0.333333333,2026-03-30 09:00", want: "1 2026-03-30 08:00 0.333333 2026-03-30 09:00 1"},
		{text: "p,d\n0.30000000000000004,120.5", want: "1 0 0.3 120.5 1"},
		{text: "r,p (h),d\n08.00,1,15.00", want: "1 8 1 15 1"},
		{text: "r,p (h),d\n00:30,1,02:00\n22:00,1,23:00", want: "1 00:30 1 02:00 1|2 22:00 1 23:00 1", Options: Options{Start: "00:30"}},

		{text: "r,p (h),d\n22:00,1,23:00\n00:30,1,02:00", want: `j.csv:3: release "00:30" may be on the next day`},
		{text: "r,p (h),d\n08.30,1,09.15", want: `j.csv:2: due "09.15" could be a clock time`},
		{text: "p (15 min),d (h)\n2,1", want: `j.csv:2: length "2" is in steps, which cannot be converted`},
		{text: "p (15 min),d (half hours)\n2,1", want: `j.csv:1: "p (15 min)" and "d (half hours)" count in different steps`},
		{text: "Lengths in minutes; due dates in hours\np,d\n90,1", want: "j.csv:1: the text above the table speaks of min and h"},
		{text: "r (UTC),p (h),d (CET)\n08:00,1,10:00", want: "j.csv:1: the releases and the due dates are in different time zones"},
		{text: "r,p,due date\n46111,1,46113", want: `j.csv:2: due "46113" could be a spreadsheet's serial number of a date; say which with --dates`},
		{text: "r,p (h),d\n1774857600,1,1774861200", want: `j.csv:2: due "1774861200" could be a Unix time`},
		{text: "r,p,d\n20260330,1,20260401", want: `j.csv:2: length "1" has no unit, and stands beside dates or clock times; give one in the header, or with --unit`},
		{text: "r,p (h),d (days)\n1,1,1", want: `j.csv:2: release "1" has no unit, and other times are in h and d`},
		{text: "Release (r),Length (h),Due (d)\n0,1,1", want: `j.csv:1: the (d) in "Due (d)" could be days or a symbol`},
		{text: "p (h),d (months)\n1,1", want: `j.csv:2: due "1" is in months, which cannot be converted`},
		{text: "r,p (d),d\n01/01/2026,1,01/01/2026\n01/03/2026,1,02/03/2026", want: `j.csv:3: release "01/03/2026" could have its day, month and year in several orders; say which with --dates dmy or --dates mdy`},
		{text: "r,p (d),d\n13/03/2026,1,14/03/2026\n03/15/2026,1,03/16/2026", want: `j.csv:3: release "03/15/2026" is no date in the order dmy, which line 2 requires`},
		{text: "r,p (d),d\n20260227,1,20260228\n20260227,1,20260230", want: `j.csv:3: due "20260230" is a date that does not exist`},
		{text: "p (d),d\n1,2026-04-01", want: `j.csv:2: due "2026-04-01" is a date or clock time, but no release says when work can begin; give that with --start`},
		{text: "r,p (h),d\nMon 08:00,1,Tue 09:00", want: `j.csv:2: release "Mon 08:00" is no number`},
		{text: "r,p (min),d\n0800,90,0930", want: `j.csv:2: due "0930" could be a date or a clock time`},
		{text: "Release date;Days;Due date\n28.03;6;02.04", want: `j.csv:2: due "02.04" could be a date without its year`},
		{text: "r,p (h),d\n22:00,1,02:00", want: `j.csv:2: due "02:00" is before the job can start, or else on the next day`},
		{text: "r,p (h),d\n2026-03-30,1,15:00", want: `j.csv:2: due "15:00" and the first time in the file are not both dates`},
		{text: "r,p (d),d\n2026-03-30,1,7", want: `j.csv:2: due "7" is no date, but other times are`},
	})
}

// Random jobs, in minutes, are written in a random shape with times in random spellings.
func TestAnySpellingGivesTheSameJobs(t *testing.T) {
	slow.Test(t, "it reads many spellings")
	r, origin := random.New(1, "spellings"), time.Date(2026, 3, 13, 0, 0, 0, 0, time.UTC)
	for range 2000 {
		layout := []string{time.DateTime, "02/01/2006 15:04", "1/2/2006 3:04 PM", time.RFC3339, "2 Jan 2006 15:04", "200601021504", ""}[r.Intn(7)]
		moment := func(minutes int) string {
			if layout == "" {
				return fmt.Sprintf("%dh %dm", minutes/60, minutes%60)
			}
			return origin.Add(time.Duration(minutes) * time.Minute).Format(layout)
		}
		rows, want := [][]string{{"Job", "Release", "Length (min)", "Due", "w_j"}}, ""
		for i := range 1 + r.Intn(6) {
			release, length, due, weight := min(i, 1)*r.Intn(9000), 1+r.Intn(500), r.Intn(20000), r.Intn(9)
			rows = append(rows, []string{fmt.Sprint("job", i), moment(release), fmt.Sprint(length), moment(due), fmt.Sprint(weight)})
			want += fmt.Sprintln(release, length, due, weight)
		}
		if r.Intn(3) == 0 {
			turned := make([][]string, len(rows[0]))
			for _, row := range rows {
				for i, cell := range row {
					turned[i] = append(turned[i], cell)
				}
			}
			rows = turned
		}
		separator, text := []string{",", ";", "\t", " | ", "   "}[r.Intn(5)], []string{"", "# a comment\n", "Plan\n\n"}[r.Intn(3)]
		if separator == "   " && len(rows[0]) > 1 && rows[1][0] == "Release" {
			separator = "\t" // Jobs in columns, with spaces both between and within cells, are beyond telling.
		}
		for _, row := range rows {
			text += strings.Join(row, separator) + "\n"
		}
		f, err := Read("j.csv", strings.NewReader(text), Options{})
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		got := ""
		for _, j := range f.Jobs {
			got += fmt.Sprintln(f.Time(j.Release), f.Time(j.Length), f.Time(j.Due), j.Weight)
		}
		if got != want {
			t.Fatalf("%s reads as\n%s", text, got)
		}
	}
}

func TestStartAmongPlainNumbers(t *testing.T) {
	from := func(start string) Options { return Options{Start: start} }
	checkAll(t, []reads{
		{text: "r,p,d\n92,6,119\n115,3,117\n,1,100", want: "1 112 6 119 1|2 115 3 117 1|3 112 1 100 1", Options: from("112")},
		{text: "p,d\n6,7", want: "1 1.5 6 7 1", Options: from("1.5")},
		{text: "p,d\n6,7", want: "1 -2 6 7 1", Options: from("-2")},
		{text: "r,p,d\n-3,6,7", want: "1 0 6 7 1", Options: from("0")},
		{text: "r,p,Deadline (relative)\n5,1,2\n,1,2", want: "1 10 1 7 1|2 10 1 12 1", Options: from("10")},
		{text: "p (h),d (days)\n6,3", want: "1 48 6 72 1", Options: from("2")},
		{text: "p (h),d (days)\n6,3", want: "1 0.5 6 72 1", Options: from("30 min")},
		{text: "r,p,d\n1,2,9", want: "1 3 2 9 1", Options: Options{Start: "4", Slots: true}},

		{text: "p,d\n6,7", want: `j.csv:2: --start "today" is not a number`, Options: from("today")},
		{text: "p,d\n6,7", want: `j.csv:2: --start "2026-03-30" is a date or clock time, and the file has none`, Options: from("2026-03-30")},
		{text: "p (h),d\n6,2026-03-30", want: `j.csv:2: --start "112" is no date or clock time`, Options: from("112")},
		{text: "p,d\n0.001,7", want: "j.csv:2: --start would overflow", Options: from("1e17")},
	})
}
