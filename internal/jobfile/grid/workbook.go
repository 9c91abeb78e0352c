package grid

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"tardy/internal/jobfile/cell"
)

// maxCells is the most cells of a sheet, counting the empty ones to the left of any other.
const maxCells = 20_000_000

var errTooManyCells = fmt.Errorf("the cells reach past the limit of %d", maxCells)

// Unsaved stands for a formula whose value the workbook does not hold.
const Unsaved = "=formula"

// workbookGrids returns the sheet of that name, or else all that are not hidden.
func workbookGrids(file string, data []byte, name string) (grids []Grid, _ error) {
	x, err := openXLSX(data)
	if err != nil {
		return nil, Source{File: file}.Errorf(1, "%v", err)
	}
	var names []string
	for _, s := range x.sheets {
		names = append(names, s.Name)
		isHidden := s.State != "" && s.State != "visible"
		if name == "" && isHidden || name != "" && !strings.EqualFold(s.Name, name) {
			continue
		}
		source := Source{file, cmp.Or(s.Name, s.part)}
		rows, err := x.rowsOf(s)
		if err != nil {
			return nil, source.Errorf(1, "%v", err)
		}
		grids = append(grids, Grid{Source: source, Rows: slices.Values(rows)})
	}
	if grids == nil {
		return nil, Source{File: file}.Errorf(1, "there is no sheet %q; give --sheet one of %.200q", name, names)
	}
	return grids, nil
}

// rowsOf returns a sheet's rows that are not empty, as a CSV file would spell them.
func (x *xlsx) rowsOf(entry sheetEntry) (rows []Row, _ error) {
	var s storedSheet
	if err := x.decode(entry.part, &s); err != nil {
		return nil, fmt.Errorf("the workbook is damaged (%w); save it again as .xlsx or CSV", err)
	}
	var formulas []formula
	totals := map[string]bool{} // by the group that shares a formula
	inUse := map[int]bool{}     // by column
	line, cells := 0, 0
	for _, stored := range s.Rows {
		line = max(stored.Line, line+1)
		r, column := Row{Line: line, Hidden: stored.Hidden}, -1
		for _, c := range stored.Cells {
			column++
			if own, _, ok := placeOf(c.Place); ok {
				column = own
			}
			own, err := x.spell(c)
			if err != nil {
				return nil, err
			}
			if f := c.Formula; f != nil {
				if f.Text != "" || f.Group == "" {
					totals[f.Group] = x.sumsUpColumn(f.Text, entry, column)
				}
				own.IsTotal = totals[f.Group]
				formulas = append(formulas, formula{len(rows), column, c})
			}
			if own.Text != "" || c.Formula != nil {
				own.Line, inUse[column] = line, true
				r.Set(column, own)
			}
		}
		cells += len(r.Cells)
		if cells > maxCells {
			return nil, errTooManyCells
		}
		rows = append(rows, r)
	}
	x.markUncalculated(rows, formulas)
	rows = slices.DeleteFunc(rows, func(r Row) bool { return r.Filled() == 0 })
	return rows, fillMerged(rows, s, inUse)
}

func (c storedCell) value() string { return strings.TrimSpace(cmp.Or(c.Values...)) }

// spell reads a cell by its type. One that is not understood gets a fault, which counts only if the cell is used.
func (x *xlsx) spell(c storedCell) (Cell, error) {
	raw := c.value()
	number, err := strconv.ParseFloat(raw, 64)
	switch isNumeric := c.Type == "" || c.Type == "n"; {
	case isNumeric && err == nil && !math.IsNaN(number) && !math.IsInf(number, 0):
		return x.spellNumber(c, number), nil
	case c.Type == "inlineStr":
		return Cell{Text: cmp.Or(strings.TrimSpace(c.Inline.String()), raw)}, nil
	case isNumeric, raw == "", c.Type == "str", c.Type == "e": // The last two are a formula's text and its error.
		return Cell{Text: raw}, nil
	case c.Type == "s":
		i, err := strconv.Atoi(raw)
		if err != nil || i < 0 || i >= len(x.strings) {
			return Cell{}, fmt.Errorf("the workbook is damaged (cell %.12q has no text); save it again as .xlsx or CSV", c.Place)
		}
		return Cell{Text: strings.TrimSpace(x.strings[i].String())}, nil
	case c.Type == "d":
		return x.spellDate(c), nil
	case c.Type == "b":
		text := strings.ToUpper(strconv.FormatBool(raw == "1" || raw == "true"))
		return Cell{Text: text, Shown: text, Fault: fmt.Sprintf("in cell %.12q is %s, which is no number", c.Place, text)}, nil
	}
	return Cell{Text: raw, Fault: fmt.Sprintf("in cell %.12q has the unknown type %.20q; type it anew", c.Place, c.Type)}, nil
}

// formatOf goes by the cell's own style. That of its column or row is only for cells that are yet to be typed.
func (x *xlsx) formatOf(c storedCell) numberFormat {
	if 0 <= c.Style && c.Style < len(x.formats) {
		return x.formats[c.Style]
	} else if c.Style == 0 {
		return builtInFormat(0)
	}
	return numberFormat{code: "of a style that the workbook lacks"}
}

func (x *xlsx) spellNumber(c storedCell, number float64) Cell {
	format := x.formatOf(c)
	own, isUnderstood := format.spell(number, x.from1904)
	if !isUnderstood {
		own.Fault = fmt.Sprintf("in cell %.12q is %s in the format %.80s, which is not understood; "+
			"give it a plain format of a number, a time or a date", c.Place, rounded(number), format.code)
	}
	return own
}

// spellDate rounds a date or time of a Strict workbook, such as 08:29:59.99999979, as if it were stored as a number.
func (x *xlsx) spellDate(c storedCell) Cell {
	const dayZero = "1899-12-30T"
	text := c.value()
	if !strings.Contains(text, "-") {
		text = dayZero + strings.TrimPrefix(text, "T")
	}
	moment, err := time.Parse("2006-01-02T15:04:05", text)
	if err != nil { // It may have no time of day, or an offset, and is then read as any text is.
		return Cell{Text: c.value()}
	}
	days := (float64(moment.Unix()-cell.SerialEpoch) + float64(moment.Nanosecond())/1e9) / cell.Day
	own, isUnderstood := numberFormat{kind: date, showsFraction: x.formatOf(c).showsFraction}.spell(days, false)
	if !isUnderstood {
		own.Fault = fmt.Sprintf("in cell %.12q is stored as the date %s; save the workbook as .xlsx that is not Strict", c.Place, text)
	}
	return own
}

// A formula is a cell that has one, and where it is among a sheet's rows.
type formula struct {
	row, column int
	cell        storedCell
}

// markUncalculated gives a fault to the formulas with no value. Some programs store 0 or an empty text in its place. That
// is believed if other formulas have results: in its column, if the workbook asks to be calculated, and else anywhere.
func (x *xlsx) markUncalculated(rows []Row, formulas []formula) {
	hasResult := map[int]bool{} // by column
	for _, f := range formulas {
		if v := f.cell.value() + f.cell.Inline.Plain; v != "" && v != "0" {
			hasResult[f.column] = true
		}
	}
	for _, f := range formulas {
		value := f.cell.value() + f.cell.Inline.Plain
		isAbsent := value == "" && (f.cell.Values == nil || f.cell.Type != "str")
		allAreZero := value == "0" && len(hasResult) == 0 && len(formulas) > 1 && !x.wasCalculated
		if isAbsent || allAreZero || x.asksToCalculate && !hasResult[f.column] {
			c := rows[f.row].At(f.column)
			c.Text, c.Shown = Unsaved, ""
			c.Fault = "is a formula with no stored value, or with a 0 that was never calculated; " +
				"open the workbook in a spreadsheet, recalculate it and save it, or paste the values in place of the formulas"
			rows[f.row].Set(f.column, c)
		}
	}
}

// summary is a formula that is only a sum or the like, in upper case and without spaces, $ or the name of its own sheet.
// It is of a range of cells, whose two columns it captures, or of a column of a table, whose name it captures.
var summary = regexp.MustCompile(`^[=+]*(?:SUM\(|AVERAGE\(|SUBTOTAL\(\d+,)` +
	`(?:([A-Z]+)\d*:([A-Z]+)\d*|([\pL\w.]*)\[(?:[^\[\]@]+|(?:\[#DATA\],)?\[[^\[\]]+\])\])\)$`)

func (x *xlsx) sumsUpColumn(formula string, sheet sheetEntry, column int) bool {
	formula = strings.NewReplacer("("+sheet.Name+"!", "(", "'"+sheet.Name+"'!", "", " ", "", "\n", "", "$", "").Replace(formula)
	m := summary.FindStringSubmatch(strings.ToUpper(formula))
	if m == nil {
		return false
	} else if m[1] != "" {
		summed, _, _ := placeOf(m[1] + "1")
		return m[1] == m[2] && summed == column
	}
	table, isKnown := x.tables[m[3]] // A job's length may be the sum of some other table.
	from, to, _ := strings.Cut(table.Range, ":")
	left, _, _ := placeOf(from)
	right, _, _ := placeOf(to)
	return !isKnown || table.sheet == sheet.part && left <= column && column <= right
}

// fillMerged gives a merged cell's text to each row that it spans, and a merged value to each column.
// A row or column with nothing else is left empty: then the merge only makes a cell look larger.
func fillMerged(rows []Row, s storedSheet, inUse map[int]bool) error {
	covered := 0
	for _, m := range s.Merged {
		from, to, _ := strings.Cut(m.Range, ":")
		left, top, ok1 := placeOf(from)
		right, bottom, ok2 := placeOf(to)
		first, found := Find(rows, top)
		if !ok1 || !ok2 || !found || rows[first].Cell(left) == "" {
			continue
		}
		c := rows[first].At(left)
		if !cell.IsValue(cell.WithoutCurrency(c.Text)) && c.Fault == "" { // a header or a title
			right = left
		}
		for i := first; i < len(rows) && rows[i].Line <= bottom; i++ {
			covered += right + 1
			if covered > maxCells {
				return errTooManyCells
			} else if rows[i].Filled() < 2 {
				continue
			}
			c.Line = rows[i].Line
			for column := left; column <= right; column++ {
				if column == left || inUse[column] {
					rows[i].Set(column, c)
				}
			}
		}
	}
	return nil
}
