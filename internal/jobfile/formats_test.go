package jobfile

import (
	"archive/zip"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

const inSheet = `j.csv:2: in sheet "Sheet1", `

func builtIn(place string, format int) func(*excelize.File) error {
	return func(f *excelize.File) error {
		style, err := f.NewStyle(&excelize.Style{NumFmt: format})
		return errors.Join(err, f.SetCellStyle("Sheet1", place, place, style))
	}
}

func TestAFormatThatIsNotUnderstoodMattersOnlyIfItsCellIsUsed(t *testing.T) {
	rows := [][]any{{"id", "p", "d", "w", "Colour"}, {"saw", 6, 7, 4, 1}, {"lathe", 3, 5, 5, 2}}
	for _, code := range []string{
		`0,`, `0.0,\ "s"`, `#,##0,,"M"`, // A last comma divides by 1,000.
		`0\-00`, `0" h "00`, `0\.00`, `"yes";"yes";"no"`, `;;;`, `[<60]0" min";0" h"`, `[<1]h:mm;0`, `[Foo]0`, `0%%`,
	} {
		refusal := fmt.Sprintf(`length in cell "B2" is 6 in the format %q, which is not understood`, code)
		checkAll(t, []reads{
			{text: plan(t, rows, formatted("B2", "B2", code)), want: inSheet + refusal},
			{text: plan(t, rows, formatted("D2", "D2", code)), want: inSheet + `weight in cell "D2" is 4 in the format`},
			{text: plan(t, rows, formatted("E2", "E3", code)), want: named},
		})
	}
	across := [][]any{{"id", "saw", "lathe"}, {"p", 6, 3}, {"d", 7, 5}}
	checkAll(t, []reads{
		{text: plan(t, across, formatted("C2", "C2", "0,")), want: inSheet + `length in cell "C2" is 3 in the format "0,"`},
		{text: plan(t, rows, formatted("B2", "B3", `0" pcs"`)), want: inSheet + `length 6 has a format with "pcs"`},
		{text: repack(t, plan(t, rows), `<c r="B2"`, `<c r="B2" s="9"`), want: inSheet + `length in cell "B2" is 6 in the format of a style`},
	})
}

func TestFormatsThatLeaveANumberAsItIs(t *testing.T) {
	for _, code := range []string{
		`General`, `@`, `0.00`, `000`, `#,##0`, `#,##0.00;[Red]\-#,##0.00`, `0.0E+00`, `# ?/?`, `# ??/16`, `0%`, `+0;-0;0`, `#,##0,"k"`,
		`[$€-407]\ #,##0.00`, `_("$"* #,##0_);_("$"* \(#,##0\);_("$"* "-"_);_(@_)`, `[Red][<5]0;[Blue]0`, `[$-409]0`,
	} {
		checkAll(t, []reads{{text: plan(t, twoJobs, formatted("B2", "D3", code)), want: named}})
	}
	for _, format := range []int{1, 2, 3, 4, 9, 10, 11, 12, 37, 40, 44, 48, 49} {
		checkAll(t, []reads{{text: plan(t, twoJobs, builtIn("B2", format)), want: named}})
	}
}

func TestTypesOfCells(t *testing.T) {
	checkAll(t, []reads{
		{text: plan(t, [][]any{{"p", "d", "Ready"}, {6, 7, true}}), want: inSheet + `release in cell "C2" is TRUE`},
		{text: plan(t, [][]any{{"p", "d", "w"}, {6, 7, false}}), want: inSheet + `weight in cell "C2" is FALSE`},
		{text: plan(t, [][]any{{"p", "d", "w", "Paid"}, {6, 7, 4, true}, {3, 5, 5, false}}), want: numbered},
		{text: repack(t, plan(t, twoJobs), `<c r="C2"`, `<c r="C2" t="x"`), want: inSheet + `due in cell "C2" has the unknown type "x"`},
	})
}

func TestNegativeTimesAndTypedColons(t *testing.T) {
	const hour = 1.0 / 24
	overdue := [][]any{{"p (h)", "d"}, {6, -1.5 * hour}, {3, 26 * hour}}
	typed := func(length, due int, code string) string {
		return plan(t, [][]any{{"p", "d"}, {length, due}}, formatted("A2", "B2", code))
	}
	checkAll(t, []reads{
		{text: plan(t, overdue, formatted("B2", "B3", `[h]:mm`)), want: "1 0 6 -1.5 1|2 0 3 26 1"},
		{text: plan(t, overdue, formatted("B2", "B3", `[h]:mm:ss;[Red]\-[h]:mm:ss`)), want: "1 0 6 -1.5 1|2 0 3 26 1"},
		{text: "p (h),d\n6,-1:30\n3,26:00", want: "1 0 6 -1.5 1|2 0 3 26 1"},
		{text: plan(t, overdue, formatted("B2", "B3", `dd/mm/yyyy`)), want: inSheet + `due in cell "B2" is -0.0625 in the format`},
		{text: plan(t, [][]any{{"p", "d (h)"}, {-hour, 7}}, formatted("A2", "A2", "h:mm")), want: inSheet + `length "-1:00:00" must be positive`},

		{text: typed(130, 715, `0\:00`), want: "1 0 1.5 7.25 1"},
		{text: typed(30, 1200, `00":"00`), want: "1 0 0.5 12 1"},
		{text: typed(13000, 71500, `#\:00\:00`), want: "1 0 1.5 7.25 1"},
		{text: typed(175, 700, `0\:00`), want: inSheet + `length in cell "A2" is 175 in the format`},
		{text: plan(t, [][]any{{"r", "p", "d"}, {800, 130, 915}}, formatted("A2", "C2", `00\:00`)), want: "1 08:00 1.5 09:15 1"},
	})
}

func TestStrictDates(t *testing.T) {
	stored := func(release, due string) string {
		text := plan(t, [][]any{{"r", "p (h)", "d"}, {1, 2, 3}})
		text = repack(t, text, `<c r="A2"><v>1</v>`, `<c r="A2" t="d"><v>`+release+`</v>`)
		return repack(t, text, `<c r="C2"><v>3</v>`, `<c r="C2" t="d"><v>`+due+`</v>`)
	}
	checkAll(t, []reads{
		{text: stored("08:29:59.99999979045242400", "T10:00:00.0000002"), want: "1 08:30 2 10:00 1"},
		{text: stored("2026-03-30", "2026-03-30T23:59:59.99999979"), want: "1 2026-03-30 00:00 2 2026-03-31 00:00 1"},
		{text: stored("08:00:00", "1900-01-01T02:00:00"), want: inSheet + `due in cell "C2" is stored as the date 1900-01-01T02:00:00`},
	})
}

// A style in an AlternateContent counts once, so the styles after it keep their numbers.
func TestAStyleWithAFallback(t *testing.T) {
	const choice = `<mc:AlternateContent><mc:Choice Requires="x"><xf numFmtId="14"/></mc:Choice>`
	const added = choice + `<mc:Fallback><xf numFmtId="2"/></mc:Fallback></mc:AlternateContent><xf numFmtId="46"/><xf numFmtId="14"/>`
	text := repack(t, plan(t, [][]any{{"p", "d (h)"}, {0.25, 7}}), `</cellXfs>`, added+`</cellXfs>`)
	text = repack(t, repack(t, text, `<c r="A2"`, `<c r="A2" s="2"`), `<c r="B2"`, `<c r="B2" s="1"`)
	checkAll(t, []reads{{text: text, want: "1 0 6 7 1"}})
}

func TestIDsAreReadAsTheyAreShown(t *testing.T) {
	rows := [][]any{{"id", "p", "d"}, {1042, 6, 7}}
	for code, id := range map[string]string{
		`"M"00000`: "M01042", `000000`: "001042", `\J\-0`: "J-1042", `00\-00`: "10-42", `"Order "General`: "Order 1042", `0"h"`: "1042h",
	} {
		checkAll(t, []reads{{text: plan(t, rows, formatted("A2", "A2", code)), want: id + " 0 6 7 1"}})
	}
}

func TestEveryPartsChecksumIsTested(t *testing.T) {
	sound := plan(t, twoJobs)
	archive, err := zip.NewReader(strings.NewReader(sound), int64(len(sound)))
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range archive.File {
		const checksumToName = 30 // bytes, in the archive's directory
		damaged := []byte(sound)
		damaged[strings.LastIndex(sound, part.Name)-checksumToName]++
		checkAll(t, []reads{{text: string(damaged), want: fmt.Sprintf("j.csv:1: the workbook is damaged (in its part %q", part.Name)}})
	}
}

func TestATotalIsKnownHoweverItIsStored(t *testing.T) {
	table := func(f *excelize.File) error {
		return f.AddTable("Sheet1", &excelize.Table{Range: "A1:C4", Name: "Orders"})
	}
	other := func(f *excelize.File) error {
		return f.AddTable("Sheet1", &excelize.Table{Range: "H11:I12", Name: "Steps"})
	}
	rows := [][]any{{"d", "p", "w"}, {7, 6, 4}, {5, 3, 5}, {12, 9, 9}}
	withSum := func(ofDue, ofLength string) string {
		text := repack(t, plan(t, rows, table, other), `<c r="A4">`, `<c r="A4">`+ofDue)
		return repack(t, text, `<c r="B4">`, `<c r="B4">`+ofLength)
	}
	checkAll(t, []reads{{text: withSum(`<f t="shared" ref="A4:C4" si="0">SUM(A2:A3)</f>`, `<f t="shared" si="0"/>`), want: numbered}})
	for _, formula := range []string{
		"sum(b2:b3)", "+SUM( B$2:B$3 )", "SUM(Orders[p])", "SUM([p])", "SUM(Orders[[#Data],[p]])", "subtotal(9,B2:B3)", "SUM(Sheet1!B2:B3)",
	} {
		checkAll(t, []reads{{text: withSum("", "<f>"+formula+"</f>"), want: numbered}})
	}
	for _, formula := range []string{"SUM(E4:F4)", "SUM(C2:C3)", "SUM(Steps[Column1])", "SUM(Other!B2:B3)"} {
		checkAll(t, []reads{{text: withSum("", "<f>"+formula+"</f>"), want: numbered + "|3 0 9 12 9"}})
	}
}

func TestAnOldWorkbookIsToBeSavedAnew(t *testing.T) {
	for _, text := range []string{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "<html><table><tr><td>p</td></tr></table></html>"} {
		if _, err := Read("j.xls", strings.NewReader(text), Options{}); err == nil || !strings.Contains(err.Error(), "as .xlsx or CSV") {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestLongTimesAndEarlyDates(t *testing.T) {
	long := [][]any{{"p", "d (h)"}, {400, 7}}
	checkAll(t, []reads{
		{text: plan(t, long, formatted("A2", "A2", "[h]:mm")), want: "1 0 9600 7 1"},
		{text: plan(t, long, builtIn("A2", 46)), want: "1 0 9600 7 1"},
		{text: plan(t, [][]any{{"r", "p (d)", "d"}, {59, 1, 62}}, builtIn("A2", 14), builtIn("C2", 14)), want: inSheet + `release in cell "A2" is 59 in the format`},
		{text: plan(t, [][]any{{"r", "p (d)", "d"}, {61, 1, 62}}, builtIn("A2", 14), builtIn("C2", 14)), want: "1 1900-03-01 1 1900-03-02 1"},
	})
	for _, format := range []int{34, 35, 55, 56} { // times in Chinese, and dates in Japanese
		checkAll(t, []reads{
			{text: plan(t, [][]any{{"p", "d (h)"}, {1.25, 7}}, builtIn("A2", format)), want: "1 0 30 7 1"},
			{text: plan(t, [][]any{{"r", "p (d)", "d"}, {46111, 1, 46113}}, builtIn("A2", format), builtIn("C2", format)), want: "1 2026-03-30 1 2026-04-01 1"},
		})
	}
}
