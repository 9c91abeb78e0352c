// Package grid is the first layer of the reader: it cuts a file's bytes into rows of cells.
//
// It does not choose. A workbook gives a grid for each sheet (workbook.go), and a text gives one for each
// way to separate cells (text.go). Every line that is neither empty nor drawn is a row of each.
package grid

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"tardy/internal/sheet"
)

// A Source is where a grid comes from.
type Source struct {
	File  string
	Sheet string // its name, in a workbook
}

// Errorf reports a fault at a line.
func (s Source) Errorf(line int, format string, args ...any) error {
	cause := fmt.Sprintf(format, args...)
	if s.Sheet != "" {
		cause = fmt.Sprintf("in sheet %q, %s", s.Sheet, cause)
	}
	return &sheet.Error{File: s.File, Line: line, Cause: cause}
}

// A Grid is one way to cut a file into rows of cells.
type Grid struct {
	Source
	// Separator is 0 in a workbook, and a space where any run of spaces separates.
	Separator rune
	OfLists   bool // it is cut as lists such as "p = [6, 3]" are, and is good for nothing else
	Legacy    bool // some of the text is no Unicode, and was taken for Windows-1252
	// Rows cuts as it goes, so a grid that is not chosen costs only its first rows.
	Rows iter.Seq[Row]
}

// A Row is a line's cells, trimmed of spaces.
type Row struct {
	Line    int
	Cells   []string // none in a line of text around a Markdown table
	Hidden  bool     // by a workbook
	Err     error    // why the line could not be cut into a job's cells
	details []*Cell  // of the cells that are more than a text on this line
}

// A Cell is a text, the line to blame for it, and what else a workbook holds of it.
type Cell struct {
	Text          string
	Line          int
	Fault         string // why it cannot be read; this completes a sentence that starts with its role
	Shown         string // how it reads as an id, if that is known
	Words         string // that its format writes beside a number, if they are no unit of time
	HasTypedColon bool   // it is a number such as 430, which its format shows as 4:30
	IsTotal       bool   // its formula sums up its own column
}

// At returns all that is known of the cell in a column.
func (r Row) At(column int) Cell {
	if 0 <= column && column < len(r.details) && r.details[column] != nil {
		return *r.details[column]
	}
	return Cell{Text: r.Cell(column), Line: r.Line}
}

// Set puts a cell in a column, and makes the row long enough for that.
func (r *Row) Set(column int, c Cell) {
	r.Cells = append(r.Cells, make([]string, max(0, column+1-len(r.Cells)))...)
	r.Cells[column] = c.Text
	if c != r.At(column) {
		r.details = append(r.details, make([]*Cell, max(0, column+1-len(r.details)))...)
		r.details[column] = new(c)
	}
}

// Cell returns the cell in a column, or "" if the row is too short or column is negative.
func (r Row) Cell(column int) string { return sheet.Row{Cells: r.Cells}.Cell(column) }

// Filled counts the cells that are not empty.
func (r Row) Filled() int { return Count(r.Cells, func(text string) bool { return text != "" }) }

// Count counts the cells, rows or other items that pass a test.
func Count[T any](items []T, passes func(T) bool) (n int) {
	for _, item := range items {
		if passes(item) {
			n++
		}
	}
	return n
}

// Text is the cells with spaces between.
func (r Row) Text() string { return strings.TrimSpace(strings.Join(r.Cells, " ")) }

// Read returns a workbook's sheets, or only the one named, or a text under each separator, the likeliest first.
func Read(file string, data []byte, sheetName string) ([]Grid, error) {
	isMarkup := strings.HasSuffix(strings.ToLower(file), ".xls") && bytes.HasPrefix(data, []byte("<")) // as web sites export
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return workbookGrids(file, data, sheetName)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")), isMarkup:
		return nil, Source{File: file}.Errorf(1, "this is an old .xls workbook, or an encrypted one; save it as .xlsx or CSV")
	case sheetName != "":
		return nil, errors.New("--sheet is for a workbook, and " + file + " is none")
	}
	return textGrids(file, data)
}

// Outdent returns the grid without the empty columns to the left of those first rows that have several cells, and counts them.
func (g Grid) Outdent(first []Row) (_ Grid, columns int) {
	first = slices.DeleteFunc(first, func(r Row) bool { return r.Filled() < 2 })
	for len(first) > 0 && !slices.ContainsFunc(first, func(r Row) bool { return r.Cell(columns) != "" }) {
		columns++
	}
	whole := g.Rows
	g.Rows = func(yield func(Row) bool) {
		whole(func(r Row) bool {
			r.Cells, r.details = r.Cells[min(columns, len(r.Cells)):], r.details[min(columns, len(r.details)):]
			return yield(r)
		})
	}
	return g, columns
}

// Without returns the grids as if the lines of some rows, in rising order, had been removed from the file.
func Without(grids []Grid, gone []Row) []Grid {
	rest := slices.Clone(grids)
	for i, g := range grids {
		rest[i].Rows = func(yield func(Row) bool) {
			g.Rows(func(r Row) bool {
				above, isGone := Find(gone, r.Line)
				r.Line -= above
				return isGone || yield(r)
			})
		}
	}
	return rest
}

// Find returns how many of the rows lie above a line, and whether the next is on it.
func Find(rows []Row, line int) (int, bool) {
	return slices.BinarySearchFunc(rows, line, func(r Row, line int) int { return r.Line - line })
}
