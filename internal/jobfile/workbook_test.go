package jobfile

import (
	"archive/zip"
	"bytes"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// book saves a workbook whose sheet "Plan" has a header at C3, after a change.
func book(t *testing.T, change func(f *excelize.File) error) string {
	f := excelize.NewFile()
	_, err := f.NewSheet("Plan")
	err = errors.Join(err, f.SetCellValue("Plan", "A1", "Week 14"),
		f.SetSheetRow("Plan", "C3", &[]string{"Job", "Release", "Length (h)", "Due", "Weight"}),
		f.SetSheetRow("Plan", "C4", &[]any{"007", 0, 6.600000000000001, 100.1 - 93, 2}),
		f.SetSheetRow("Plan", "C5", &[]any{8, 1, 1.234, 9, 3}), change(f))
	saved, err2 := f.WriteToBuffer()
	if err := errors.Join(err, err2); err != nil {
		t.Fatal(err)
	}
	return saved.String()
}

func TestWorkbooks(t *testing.T) {
	const plain = "007 0 6.6 7.1 2|8 1 1.234 9 3"
	unchanged := func(*excelize.File) error { return nil }
	second := func(f *excelize.File) error {
		return errors.Join(f.SetSheetRow("Sheet1", "A1", &[]string{"p", "d"}), f.SetSheetRow("Sheet1", "A2", &[]int{1, 2}))
	}
	dated := func(from1904 bool, format string) func(*excelize.File) error {
		return func(f *excelize.File) error {
			style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &format})
			err = errors.Join(err, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}), f.RemoveRow("Plan", 5))
			for cell, hours := range map[string]int{"D4": 8, "F4": 15} {
				var value any = time.Date(2026, 3, 1, hours, 20, 0, 0, time.UTC)
				if format == "h:mm" {
					value = (float64(hours) + 1.0/3) / 24
				}
				err = errors.Join(err, f.SetCellValue("Plan", cell, value), f.SetCellStyle("Plan", cell, cell, style))
			}
			return errors.Join(err, f.SetCellValue("Plan", "E4", 1))
		}
	}
	checkAll(t, []reads{
		{text: book(t, unchanged), want: plain},
		{text: book(t, unchanged), want: plain, Options: Options{Columns: []string{"id", "release", "length", "due", "weight"}}},
		{text: book(t, second), want: plain, Options: Options{Sheet: "plan"}},
		{text: book(t, func(f *excelize.File) error { return f.MergeCell("Plan", "G4", "G5") }), want: "007 0 6.6 7.1 2|8 1 1.234 9 2"},
		{text: book(t, func(f *excelize.File) error { return f.SetCellValue("Plan", "F5", 9.000000003) }), want: plain},
		{text: book(t, func(f *excelize.File) error { return f.SetSheetRow("Plan", "J8", &[]any{"Checked", 2}) }), want: plain},
		{text: book(t, dated(false, "dd/mm/yy")), want: "007 2026-03-01 08:20 1 2026-03-01 15:20 2"},
		{text: book(t, dated(true, "m/d/yyyy h:mm")), want: "007 2026-03-01 08:20 1 2026-03-01 15:20 2"},
		{text: book(t, dated(false, "h:mm")), want: "007 08:20 1 15:20 2"},
		{text: book(t, func(f *excelize.File) error {
			style, err := f.NewStyle(&excelize.Style{CustomNumFmt: new(`[Red]0.0 "days"`)})
			return errors.Join(err, f.SetCellStyle("Plan", "D4", "D5", style), f.SetCellStyle("Plan", "F4", "F5", style))
		}), want: "007 0 6.6 170.4 2|8 24 1.234 216 3"},

		{text: book(t, second), want: `j.csv:3: in sheet "Plan", there is a table of jobs, and another in sheet "Sheet1"; choose with --sheet`},
		{text: book(t, unchanged), want: `j.csv:1: there is no sheet "x"`, Options: Options{Sheet: "x"}},
		{text: book(t, func(f *excelize.File) error { return f.SetCellValue("Plan", "F5", "#N/A") }), want: `j.csv:5: in sheet "Plan", due "#N/A" is not a number`},
		{text: repack(t, book(t, unchanged), `<c r="G5"><v>3</v>`, `<c r="G5"><f>G4+1</f><v>3</v>`), want: plain},
		{text: repack(t, book(t, unchanged), `<c r="G5"><v>3</v>`, `<c r="G5"><f>G4+1</f><v/>`), want: `j.csv:5: in sheet "Plan", weight is a formula with no stored value`},
		{text: repack(t, book(t, unchanged), `<c r="G5">`, strings.Repeat(" ", 100<<20)+`<c r="G5">`), want: "j.csv:1: the workbook unpacks past the limit of 100 MB"},
		{text: book(t, unchanged)[:2000], want: "j.csv:1: this archive is no .xlsx workbook, or is damaged"},
	})
}

// plan saves a workbook with these rows from A1 on, after some changes. A text that starts with = is a formula with no value.
func plan(t *testing.T, rows [][]any, changes ...func(f *excelize.File) error) string {
	f := excelize.NewFile()
	var err error
	for i, row := range rows {
		for j, value := range row {
			place, _ := excelize.CoordinatesToCellName(j+1, i+1)
			if text, _ := value.(string); strings.HasPrefix(text, "=") {
				err = errors.Join(err, f.SetCellFormula("Sheet1", place, text[1:]))
			} else if value != nil {
				err = errors.Join(err, f.SetCellValue("Sheet1", place, value))
			}
		}
	}
	for _, change := range changes {
		err = errors.Join(err, change(f))
	}
	saved, err2 := f.WriteToBuffer()
	if err := errors.Join(err, err2); err != nil {
		t.Fatal(err)
	}
	return saved.String()
}

func formatted(from, to, code string) func(*excelize.File) error {
	return func(f *excelize.File) error {
		style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
		return errors.Join(err, f.SetCellStyle("Sheet1", from, to, style))
	}
}

func merged(from, to string) func(*excelize.File) error {
	return func(f *excelize.File) error { return f.MergeCell("Sheet1", from, to) }
}

var twoJobs = [][]any{{"id", "p", "d", "w"}, {"saw", 6, 7, 4}, {"lathe", 3, 5, 5}}

func TestFormulasThatWereNeverCalculated(t *testing.T) {
	const refusal = `j.csv:2: in sheet "Sheet1", weight is a formula with no stored value`
	// stored gives the two weights, as XML.
	stored := func(first, second string, changes ...func(*excelize.File) error) string {
		text := repack(t, plan(t, twoJobs, changes...), `<c r="D2"><v>4</v>`, `<c r="D2"`+first)
		return repack(t, text, `<c r="D3"><v>5</v>`, `<c r="D3"`+second)
	}
	asks := func(f *excelize.File) error {
		return f.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)})
	}
	const zero, five, empty = `><f>E1</f><v>0</v>`, `><f>E1+5</f><v>5</v>`, ` t="str"><f>""</f><v></v>`
	checkAll(t, []reads{
		{text: plan(t, [][]any{{"p", "d", "w"}, {6, 7, "=2*2"}}), want: refusal},
		{text: plan(t, [][]any{{"p", "d", "Penalty"}, {6, 7, "=2*2"}}), want: refusal},
		{text: stored(zero, zero, asks), want: refusal},
		{text: stored(zero, `><v>5</v>`, asks), want: refusal},
		{text: stored(empty, empty, asks), want: refusal},
		{text: stored(zero, zero), want: refusal},
		{text: stored(`><f t="shared" si="0"/>`, five), want: refusal},
		{text: stored(zero, five, asks), want: "saw 0 6 7 0|lathe 0 3 5 5"},
		{text: stored(zero, `><v>5</v>`), want: "saw 0 6 7 0|lathe 0 3 5 5"},
		{text: stored(empty, five), want: "saw 0 6 7 1|lathe 0 3 5 5"},
		{text: plan(t, [][]any{{"id", "p", "d", "w", "Slack"}, {"=ROW()", 6, 7, 4, "=C2-B2"}, {"=ROW()", 3, 5, 5, "=C3-B3"}}), want: numbered},
	})
}

func TestFormatsOfCells(t *testing.T) {
	for _, code := range []string{`0\ \h`, `0" h"`, `0.0\ "hrs";\-0.0\ "hrs"`, `General\ \h\o\u\r\s`, `0\ "Std."`, `0_ \h_ `, `[Blue]#,##0\ [$h-407]`, `0"時間"`} {
		checkAll(t, []reads{{text: plan(t, twoJobs, formatted("B2", "B3", `0\ \m\i\n`), formatted("C2", "C3", code)), want: "saw 0 6 420 4|lathe 0 3 300 5"}})
	}
	const second = 1.0 / 86400
	timed := [][]any{{"p (s)", "d (s)"}, {8.4 * second, 7}, {61.25 * second, 5}}
	dated := formatted("A9", "A9", "dd/mm/yyyy") // as style 1
	checkAll(t, []reads{
		{text: plan(t, twoJobs, formatted("D2", "D3", `0.00\ "€/h"`), formatted("B2", "C3", `0\ \p\c\s`)), want: named},
		{text: repack(t, plan(t, twoJobs, dated), "<sheetData>", `<cols><col min="2" max="2" style="1"/></cols><sheetData>`), want: named},
		{text: repack(t, plan(t, twoJobs, dated), `<row r="2"`, `<row r="2" s="1" customFormat="1"`), want: named},
		{text: plan(t, timed, formatted("A2", "A3", "[ss].00")), want: "1 0 8.4 7 1|2 0 61.25 5 1"},
		{text: plan(t, timed, formatted("A2", "A3", "mm:ss")), want: "1 0 8.4 7 1|2 0 61.25 5 1"},
		{text: plan(t, [][]any{{"r", "p (s)", "d"}, {46111 + 0.5*second, 1, 46111 + 1.25*second}}, formatted("A2", "A2", "d/m/yy h:mm:ss.000"), formatted("C2", "C2", "d/m/yy h:mm:ss.000")),
			want: "1 2026-03-30 00:00:00.500 1 2026-03-30 00:00:01.250 1"},
		{text: "p (s),d (s)\n00:08.4,01:01.25", want: "1 0 8.4 61.25 1"},
	})
}

func TestTotalsAndMergesInWorkbooks(t *testing.T) {
	hide := func(f *excelize.File) error { return f.SetRowVisible("Sheet1", 2, false) }
	below := func(row ...any) [][]any { return append(twoJobs[:3:3], row) }
	checkAll(t, []reads{
		{text: plan(t, below("Total", 3, 5, 5), hide), want: `j.csv:4: in sheet "Sheet1", "Total" looks like the sum`},
		{text: plan(t, below("Average", 3, 5, 5), hide), want: `j.csv:4: in sheet "Sheet1", "Average" looks like the average`},
		{text: plan(t, below("Shown", "=SUBTOTAL(109,B2:B3)", 5, 5), hide), want: named},
		{text: plan(t, below(nil, "=SUBTOTAL(109,Table1[p])")), want: named},
		{text: plan(t, below("All", "=SUM($B$2:$B$3)", "=MAX(C2:C3)")), want: named},
		{text: plan(t, below("mill", "=SUM(E4:F4)", 8, 3)), want: `j.csv:4: in sheet "Sheet1", length is a formula`},

		{text: plan(t, [][]any{{"id", "saw", "lathe"}, {"p", 6, 3}, {"d", 7}, {"w", "$4"}}, merged("B3", "C3"), merged("B4", "C4")), want: "saw 0 6 7 4|lathe 0 3 7 4"},
		{text: plan(t, [][]any{{"p", 6, nil, 3}, {"d", 7, nil, 5}, {"w", 4, nil, 5}}, merged("B1", "C1"), merged("B2", "C2"), merged("B3", "C3")), want: numbered},
		{text: plan(t, [][]any{{"id", "p", "d", "w"}, {"saw", 6, 4}, {"lathe", 3}}, merged("C2", "D3")), want: "saw 0 6 4 4|lathe 0 3 4 4"},
		{text: plan(t, append([][]any{{2026}, {"Plan"}}, twoJobs...), merged("A1", "D1"), merged("A2", "D2")), want: named},
		{text: plan(t, [][]any{{"Lengths"}, {6, 3}, {"Due dates"}, {7, 5}, {"Weights"}, {4, 5}}), want: numbered},
		{text: plan(t, append(below(), []any{"Desk", "Extension"}, []any{"front", 12})), want: named},
	})
}

func TestALongSheetName(t *testing.T) {
	const name = "Production plan for week 14 of 2026, as agreed: final"
	text := repack(t, plan(t, twoJobs), `name="Sheet1"`, `name="`+name+`"`)
	checkAll(t, []reads{
		{text: text, want: named},
		{text: text, want: named, Options: Options{Sheet: name}},
		{text: text, want: `j.csv:1: there is no sheet "x"; give --sheet one of ["` + name + `"]`, Options: Options{Sheet: "x"}},
	})
}

// Whatever a sheet holds, the reader gives jobs or an error.
func FuzzSheet(f *testing.F) {
	f.Add(`<row r="5" hidden="1"><c r="A5" t="inlineStr"><is><r><t>a_x0041_</t></r></is></c><c s="0"><f>SUM(B2:B3)</f><v>1</v></c><c t="s"><v>1</v></c></row></sheetData><mergeCells><mergeCell ref="B2:C5"/></mergeCells><sheetData>`)
	f.Fuzz(func(t *testing.T, rows string) {
		if describe(repack(t, plan(t, twoJobs), "</sheetData>", rows+"</sheetData>"), Options{}) == "" {
			t.Error("there are no jobs, and no error")
		}
	})
}

func TestAHiddenRowIsNoted(t *testing.T) {
	text := book(t, func(f *excelize.File) error { return f.SetRowVisible("Plan", 5, false) })
	if f, err := Read("j.xlsx", strings.NewReader(text), Options{}); err != nil || len(f.Jobs) != 2 || f.Assumed[0] != "hidden rows count, such as line 5" {
		t.Errorf("%v\n%+v", err, f)
	}
}

// repack replaces text within a workbook's parts.
func repack(t *testing.T, workbook, old, with string) string {
	from, err := zip.NewReader(strings.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	to, found := zip.NewWriter(&out), false
	for _, part := range from.File {
		var text bytes.Buffer
		r, err1 := part.Open()
		w, err2 := to.Create(part.Name)
		if err := errors.Join(err1, err2); err != nil {
			t.Fatal(err)
		}
		_, err1 = text.ReadFrom(r)
		_, err2 = w.Write([]byte(strings.Replace(text.String(), old, with, 1)))
		if found = found || strings.Contains(text.String(), old); err1 != nil || err2 != nil {
			t.Fatal(err1, err2)
		}
	}
	if err := to.Close(); err != nil || !found {
		t.Fatalf("%q is not in the workbook, or %v", old, err)
	}
	return out.String()
}
