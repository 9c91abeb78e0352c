package jobfile

import (
	"fmt"
	"slices"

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
	joined    [roles]int // the column that completes a time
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

func (t *table) readRows() error {
	read := t.readDown
	if t.across != nil {
		read = t.readAcross
	}
	if err := read(); err != nil {
		return err
	}
	if at := slices.IndexFunc(t.rows, func(r row) bool { return t.hidden[r.line] }); at >= 0 {
		t.assume("hidden rows count, such as line %d", t.rows[at].line)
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
	for role := range roles {
		own.cells[role] = t.cellOf(r, role)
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
	numbered := slices.ContainsFunc(t.firstRows(), func(r sheet.Row) bool { return isValue(r.Cells[0]) })
	t.shiftForIndex()
	var skipped []int
	short := 0
	for r, err := range t.all {
		if r.Line <= t.after {
			continue
		} else if err != nil {
			return err
		}
		if r = t.outdent(r); filled(r.Cells) == 0 || filled(r.Cells) == 1 && r.Cells[0] == "```" { // That ends a block of Markdown.
			continue
		}
		if t.isComment(r, numbered) || t.isNote(r) {
			skipped = append(skipped, r.Line)
			continue
		}
		if r.Cells, err = t.fitRow(r); err != nil {
			return err
		}
		if err := t.add(r); err != nil {
			return err
		}
		if t.sheet == "" && short == 0 && len(r.Cells) <= slices.Max(t.columns[:]) {
			short = r.Line
		}
	}
	if short > 0 {
		t.assume("a short row, such as line %d, lacks its last cells", short)
	}
	if len(skipped) == 1 {
		t.assume("line %d is a comment", skipped[0])
	} else if skipped != nil {
		t.assume("%d lines are comments, from line %d on", len(skipped), skipped[0])
	}
	return nil
}
