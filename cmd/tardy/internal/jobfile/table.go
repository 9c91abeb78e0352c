package jobfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tardy/internal/sheet"
	"tardy/schedule"
)

// A table is a file's jobs before their numbers are read.
type table struct {
	grid
	header sheet.Row // it has no cells if the file has none
	after  int       // the jobs are below this line
	indent int       // empty columns to the left
	width  int       // of the first job's row, if the roles go by position
	count  stated
	// across holds the rows of a table that has its jobs in columns. They then count as its columns.
	across []sheet.Row

	columns   [roles]int
	headings  [roles]heading
	idIsGuess bool

	rows    []row
	samples []string // for each column, its first cell that is not empty
	assumed []string
}

type row struct {
	line  int
	cells [roles]string
}

func (t *table) assume(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(t.assumed, text) {
		t.assumed = append(t.assumed, text)
	}
}

// lineOf is the line of a job's cell.
func (t *table) lineOf(job int, r role) int {
	if t.across != nil && t.columns[r] != absent {
		return t.across[t.columns[r]].Line
	}
	return t.rows[job].line
}

// cellError takes a cause that completes a sentence which starts with the cell.
func (t *table) cellError(job int, r role, cause error) error {
	if text := t.rows[job].cells[r]; text != unsaved || t.sheet == "" {
		return t.errorf(t.lineOf(job, r), "%v %.60q %v", r, text, cause)
	}
	return t.errorf(t.lineOf(job, r), "%v is a formula with no stored value; open the workbook in a spreadsheet, and save it", r)
}

func (t *table) outdent(r sheet.Row) sheet.Row {
	r.Cells = r.Cells[min(t.indent, len(r.Cells)):]
	return r
}

// respace splits a row at single spaces, if it is too narrow without that.
func (t *table) respace(cells []string, width int) []string {
	if t.separator == ' ' && len(cells) < width {
		if split := spacedCells(strings.Join(cells, " ")); len(split) == width {
			return split
		}
	}
	return cells
}

func (t *table) readRows() error {
	read := t.readDown
	if t.across != nil {
		read = t.readAcross
	}
	if err := read(); err != nil {
		return err
	}
	switch c := t.count; {
	case t.rows == nil:
		return t.errorf(max(t.header.Line, 1), "there are no jobs below the header")
	case c.line > 0 && c.jobs != len(t.rows) && t.header.Cells == nil:
		return t.errorf(c.line, "this line counts %d jobs, but %d follow", c.jobs, len(t.rows))
	case c.line > 0 && c.jobs != len(t.rows):
		t.assume("the %d in line %d is no count of the jobs, which are %d", c.jobs, c.line, len(t.rows))
	}
	return nil
}

func (t *table) add(r sheet.Row) error {
	if len(t.rows) == schedule.MaxJobs {
		return t.errorf(r.Line, "the file is past the limit of %d jobs", schedule.MaxJobs)
	}
	t.samples = append(t.samples, make([]string, max(0, len(r.Cells)-len(t.samples)))...)
	for i, cell := range r.Cells {
		if t.samples[i] == "" {
			t.samples[i] = cell
		}
	}
	own := row{line: r.Line}
	for role, column := range t.columns {
		own.cells[role] = r.Cell(column)
	}
	t.rows = append(t.rows, own)
	return nil
}

func (t *table) readAcross() error {
	t.assume("the jobs are in columns")
	widest := slices.MaxFunc(t.across, func(a, b sheet.Row) int { return len(a.Cells) - len(b.Cells) })
	for r, err := range t.all {
		if err != nil && r.Line > t.header.Line {
			return err
		}
	}
	for i, r := range t.across {
		if t.separator == ' ' && len(r.Cells) != len(widest.Cells) && slices.Contains(t.columns[:], i) {
			return t.errorf(r.Line, "the row has %d cells, and line %d has %d; with spaces between cells, none can be empty", len(r.Cells), widest.Line, len(widest.Cells))
		}
	}
	for job := 1; job < len(widest.Cells); job++ {
		r := sheet.Row{Line: t.header.Line, Cells: make([]string, len(t.across))}
		for i, from := range t.across {
			r.Cells[i] = from.Cell(job)
		}
		if filled(r.Cells) == 0 {
			continue
		}
		if err := t.add(r); err != nil {
			return err
		}
	}
	return nil
}

func (t *table) readDown() error {
	marked := t.idsAreMarked()
	t.shiftForIndex()
	var skipped []int
	for r, err := range t.all {
		if r.Line <= t.after {
			continue
		} else if err != nil {
			return err
		}
		if r = t.outdent(r); filled(r.Cells) == 0 || filled(r.Cells) == 1 && r.Cells[0] == "```" { // That ends a block of Markdown.
			continue
		}
		if !marked && t.isComment(r) {
			skipped = append(skipped, r.Line)
			continue
		}
		if r.Cells, err = t.fitRow(r); err != nil {
			return err
		}
		if err := t.add(r); err != nil {
			return err
		}
	}
	if len(skipped) == 1 {
		t.assume("line %d is a comment", skipped[0])
	} else if skipped != nil {
		t.assume("%d lines are comments, from line %d on", len(skipped), skipped[0])
	}
	return nil
}

// firstRows returns the rows of the window that are below the header.
func (t *table) firstRows() (rows []sheet.Row) {
	top, _ := t.top()
	for _, r := range top {
		if r = t.outdent(r); r.Line > t.after && filled(r.Cells) > 0 {
			rows = append(rows, r)
		}
	}
	return rows
}

// idsAreMarked reports whether every row is a job whose id starts like a comment, as "# 1" does.
func (t *table) idsAreMarked() bool {
	return t.columns[id] == 0 && !slices.ContainsFunc(t.firstRows(), func(r sheet.Row) bool {
		return !comment.MatchString(r.Cells[0]) || !isValue(r.Cell(t.columns[length]))
	})
}

// isComment tells a comment from a job with an id such as "#12".
func (t *table) isComment(r sheet.Row) bool {
	first := r.Cells[0]
	if t.sheet != "" || first == "" || !strings.Contains("#/%", first[:1]) || !comment.MatchString(first) {
		return false
	}
	rest := first[len(comment.FindString(first)):]
	if slices.Contains(t.columns[release:], 0) || rest == "" || rest[0] == ' ' || !isValue(r.Cell(t.columns[length])) && !isValue(r.Cell(t.columns[due])) {
		return true
	}
	if !isValue(rest) {
		t.assume("a line such as %.20q is a job (a comment has a space after its mark)", first[:len(first)-len(rest)]+"name")
	}
	return false
}

// shiftForIndex finds a header that leaves out its first column, as R and pandas print it.
func (t *table) shiftForIndex() {
	rows := slices.DeleteFunc(t.firstRows(), func(r sheet.Row) bool { return comment.MatchString(r.Cells[0]) })
	if len(rows) == 0 || t.width > 0 {
		return
	}
	named, counted := slices.Contains(t.columns[release:], 0), len(rows) > 1 && t.separator != ','
	start, _ := strconv.Atoi(rows[0].Cells[0])
	for i, r := range rows {
		if len(r.Cells) != len(t.header.Cells)+1 || r.Cells[len(r.Cells)-1] == "" {
			return
		}
		named = named && r.Cells[0] != "" && !isValue(r.Cells[0])
		counted = counted && start <= 1 && r.Cells[0] == strconv.Itoa(start+i)
	}
	if !named && !(counted && (t.separator == ' ' || !isValue(rows[0].Cells[1]))) {
		return
	}
	t.assume("the header leaves out the first column")
	t.header.Cells = slices.Concat([]string{""}, t.header.Cells)
	for r := range roles {
		if t.columns[r] != absent {
			t.columns[r]++
		} else if r == id {
			t.columns[r], t.idIsGuess = 0, true
		}
	}
}

// fitRow refuses a row whose cells may not be under their headers.
func (t *table) fitRow(r sheet.Row) ([]string, error) {
	width := max(t.width, len(t.header.Cells))
	spare := !slices.Contains(t.columns[:], width-1) // The last column is not used.
	if t.separator == ' ' {
		if at := slices.Index(r.Cells, "#"); at >= width {
			r.Cells = r.Cells[:at]
		}
		if r.Cells = t.respace(r.Cells, width); len(r.Cells) != width {
			return nil, t.errorf(r.Line, "the row has %d cells, not %d; with spaces between cells, none can be empty, and one that holds a space needs quotes", len(r.Cells), width)
		}
	}
	if t.separator == ' ' || t.separator == 0 {
		return r.Cells, nil
	}
	// A separator within a cell, such as a decimal comma, pushes the others to the right.
	// Separators that merely trail the row do no harm.
	if len(r.Cells) > width && (filled(r.Cells[width:]) > 0 || spare && plain.MatchString(r.Cells[width-1])) {
		return nil, t.errorf(r.Line, "the row has %d cells, and the header %d; quote any cell that holds a %q", len(r.Cells), width, t.separator)
	} else if t.header.Cells == nil && len(r.Cells) < width {
		return nil, t.errorf(r.Line, "the row has %d cells, not %d", len(r.Cells), width)
	}
	for i := t.columns[length] + 1; t.separator == ',' && t.width == 0 && i < len(r.Cells); i++ {
		if t.header.Cell(i) == "" && plain.MatchString(r.Cells[i]) {
			return nil, t.errorf(r.Line, "%q stands in a column with no name; name the column, or quote any number with a decimal comma", r.Cells[i])
		}
	}
	return r.Cells, nil
}
