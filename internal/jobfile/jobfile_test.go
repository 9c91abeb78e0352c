package jobfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"tardy/internal/decimal"
	"tardy/internal/sheet"
	"tardy/schedule"
)

// describe reads a file, and lists its jobs in the file's units, or gives the error.
func describe(text string, options Options) string {
	f, err := Read("j.csv", strings.NewReader(text), options)
	if err != nil {
		return err.Error()
	}
	var jobs []string
	for i, j := range f.Jobs {
		jobs = append(jobs, strings.Join([]string{f.IDs[i], f.Moment(j.Release), f.Time(j.Length), f.Moment(j.Due), decimal.Format(j.Weight, f.WeightPlaces)}, " "))
	}
	return strings.Join(jobs, "|")
}

const clean = "id,release,length,due,weight\nZoë,0,2.5,3,1\nb€,1,0.1,-2,0.25\n"

func savedForms(t testing.TB) []string {
	encode := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	return []string{
		clean, "\ufeff" + clean, encode(charmap.Windows1252),
		encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"), strings.TrimSpace(clean),
		strings.NewReplacer(",", ";", ".", ",").Replace(clean), strings.ReplaceAll(clean, ",", "\t"), "sep=|\n" + strings.ReplaceAll(clean, ",", "|"),
		"Jobs due, week 7; \"draft\n\n,,,\n" + strings.ReplaceAll(clean, "\n", ",\n\n"),
		"Notes, W ,DUE  Date,Processing_Time (min),Release date,Job,Name\n\"x, y\",,3,\"2,5\",,Zoë,z\n, .25 ,−2,1e-1,+1.000e0,b€,z\n",
	}
}

func TestEveryFormReadsTheSame(t *testing.T) {
	for _, text := range savedForms(t) {
		if got := describe(text, Options{}); got != "Zoë 0 2.5 3 1|b€ 1 0.1 -2 0.25" {
			t.Errorf("%q reads as %s", text, got)
		}
	}
}

func TestNumbersAndFaults(t *testing.T) {
	checkAll(t, []reads{
		{text: "p,d\n1.234,5", want: "1 0 1.234 5 1"},
		{text: "p;d\n1,234;0,5", want: "1 0 1.234 0.5 1"},
		{text: "p;d\n1.234;1.234.567,8", want: "1 0 1234 1234567.8 1"},
		{text: "p;d\n1\u00a0234;0.123", want: "1 0 1234 0.123 1"},
		{text: "p;d\n1,234;1.234", want: "1 0 1.234 1234 1", Options: Options{Mark: ','}},
		{text: "r,p,d\n1,2,3\n,2,3\n2.5,1,1", want: "1 0 2 3 1|2 0 2 3 1|3 1.5 1 1 1", Options: Options{Slots: true}},

		{text: "p;d\n1,234;5", want: `j.csv:2: length "1,234" is ambiguous`},
		{text: "p\td\n1.234\t5", want: `j.csv:2: length "1.234" is ambiguous`},
		{text: "p,d\n2.5,\"1,234\"", want: `j.csv:2: due "1,234" is ambiguous`},
		{text: "p;d\n2,5;1.234", want: `j.csv:2: due "1.234" is ambiguous`},
		{text: "p;d\n2.5;1", want: `j.csv:2: length "2.5" does not use the decimal mark`, Options: Options{Mark: ','}},
		{text: "p,d\n2,5,7", want: "j.csv:2: the row has 3 cells, and the header 2"},
		{text: "p,d,\n2,5,7", want: `j.csv:2: "7" stands in a column with no name`},
		{text: "Lengths (min),due (minutes),weights\n1,2,3", want: "1 0 1 2 3"},
		{text: "p,d,notes\n2,5,7,", want: "j.csv:2: the row has 4 cells, and the header 3"},
		{text: "title\n\np,d\n1,2\n\n1,2026-03-01", want: `j.csv:4: length "1" has no unit`},
		{text: "p,d\n1,1-Mar", want: `j.csv:2: due "1-Mar" is no number, length of time or whole date`},
		{text: "p,d\n1,NaN", want: `j.csv:2: due "NaN" is not a number`},
		{text: "p,d\n1 2,3", want: `j.csv:2: length "1 2" is not a number`},
		{text: "p,d\n1,", want: "j.csv:2: due is empty"},
		{text: "p,d\n-2,1", want: `j.csv:2: length "-2" must be positive`},
		{text: "p,d\n0.0,1", want: `j.csv:2: length "0.0" must be positive`},
		{text: "p,d,w\n1,1,-1", want: `j.csv:2: weight "-1" must not be negative`},
		{text: "r,p,d\n0,1,1", want: `j.csv:2: release "0" must be at least 1`, Options: Options{Slots: true}},
		{text: "id,p,d\na,1,1\nb,1,1\n a ,1,1", want: `j.csv:4: id "a" is repeated from line 2`},
		{text: "id,p,d\n,1,1\na,1,1", want: "j.csv:2: the id is empty"},
		{text: "id,p,d\na,1,1\nb,2,1\nTotal,3,2", want: `j.csv:4: "Total" looks like the sum`},
		{text: "p,d\n1e30,1", want: `j.csv:2: length "1e30" would overflow`},
		{text: "p,d\n0.0000000001,1\n1,1e12", want: `j.csv:2: length "0.0000000001" has so many decimal places that due "1e12" of line 3 would overflow`},
		{text: "p,d,w\n1,9e15,1\n1e15,1,1e9", want: "j.csv:3: the total weighted tardiness could overflow"},
		{text: "p,d\n1,\"2\n3,4", want: "j.csv:2: extraneous or missing"},
		{text: "p,length,d\n1,1,1", want: `j.csv:1: the columns "p" and "length" could both be the length`},
		{text: "Week 7\njob,length\na,1", want: `j.csv:2: there is no column "due"`},
		{text: "p,d\n", want: "j.csv:1: there are no jobs"},
		{text: "", want: "j.csv:1: there is no header row"},
		{text: "PK\x03\x04", want: "j.csv:1: this archive is no .xlsx workbook"},
		{text: "p,d\n" + strings.Repeat("1,1\n", schedule.MaxJobs+1), want: "j.csv:1000002: the file is past the limit of 1000000 jobs"},
	})
}

// Whatever the bytes, the reader gives valid jobs that survive being written and read again,
// or an error with a line.
func FuzzRead(f *testing.F) {
	for _, text := range append(savedForms(f), "p;d\n1.234;1.234.567,8", "r,p,d\n1,2e3,1 000\n", "job a b\np 1h30 2\nd 3 4", "2\n# x\n|r|p (h)|d|\n|-|-|-|\n|8am|1|9:30|",
		"r,p (d),d\n30 Mar 2026,1,2026-04-01T10:00:00\n31/03/2026,1,20260402",
		"1\n6 7\n\n2\n3 5\n2 8", "p:\n6 3\nd = [7, 5]\np:\n1\nd:\n2", "Job Processing Time Due Date\nJob 1 6 7\nJob 2 3 5\n\nDesk Phone\nfront 12", "p,d\n1,2\n\nWeek 2\np,d\n3,4") {
		for flags := range uint8(11) {
			f.Add([]byte(text), flags)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, flags uint8) {
		file, err := Read("j.csv", bytes.NewReader(data), []Options{{}, {Slots: true}, {Columns: []string{"id", "length", "due"}},
			{Unit: "h", Dates: "dmy", Start: "2026-03-01"}, {Dates: "serial", Unit: "d"}, {Column: []string{"length=x", "id=-"}},
			{Columns: []string{"length", "due"}, JobsInColumns: true}, {Columns: []string{"length", "due"}, Instance: 2}, {Instance: 2}, {JobsInColumns: true}, {ORLib: 1, Instance: 1}}[flags%11])
		if err != nil {
			if located := (*sheet.Error)(nil); !errors.As(err, &located) || located.Line < 1 {
				t.Fatalf("the error has no line: %v", err)
			}
			return
		}
		if err := schedule.Validate(file.Jobs); err != nil || len(file.Lines()) == 0 || file.Moment(file.Jobs[0].Due) == "" {
			t.Fatal(file, err)
		}
		if file.Unit != "" {
			return // Its times may be no finite decimals.
		}
		text := "r,p,d,w\n"
		for _, j := range file.Jobs {
			text += fmt.Sprintf("%s,%s,%s,%s\n", file.Time(j.Release), file.Time(j.Length), file.Time(j.Due), decimal.Format(j.Weight, file.WeightPlaces))
		}
		again, err := Read("again.csv", strings.NewReader(text), Options{Mark: '.', Dates: "none"})
		if err != nil || fmt.Sprint(again.Jobs) != fmt.Sprint(file.Jobs) {
			t.Fatalf("%v was written as %q, which reads as %v, %v", file.Jobs, text, again, err)
		}
	})
}

func BenchmarkRead100000Jobs(b *testing.B) {
	text := []byte("id,release,length,due,weight\n")
	for i := range 100_000 {
		text = fmt.Appendf(text, "j%d,%d,%d,%d,%d\n", i, 100*i, 1+i%90, 100*i+80, 1+i%9)
	}
	for b.Loop() {
		if _, err := Read("j.csv", bytes.NewReader(text), Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
