package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/header"
)

// A frame is a table with a job in each row, and each cell under its header.
type frame struct {
	grid.Source
	header grid.Row // it has no cells if the table has none
	start  int      // no job is above this line
	width  int      // the cells of a job's row
	counts []count
	rows   []grid.Row
	place  func(column int) string // where the file has a column, as in "column 3"
	// separator is 0 unless the rows are lines of a text. Only those may be comments, or have cells that slipped.
	separator rune

	of        [header.Roles]int // the column of each role
	joined    [header.Roles]int // the column that completes a time
	headings  [header.Roles]header.Heading
	unitLines []int // of the rows beside the header that give its units

	jobs    []grid.Row
	skipped []Skip
	assumed Notes
}

func (f *frame) fillColumns(t *Table) {
	width := max(len(f.header.Cells), slices.Max(f.of[:])+1)
	for _, r := range f.jobs {
		width = max(width, len(r.Cells))
	}
	for i := range width {
		cells := f.column(i)
		column := Column{Name: f.nameOf(i), Named: f.header.Cell(i) != "", Filled: cmp.Or(cells...) != "", HasValues: slices.ContainsFunc(cells, isAmount)}
		if role := slices.Index(f.of[:], i); role >= 0 {
			column.Heading = f.headings[role]
			t.Columns[role] = column
		} else if !slices.Contains(f.joined[:], i) && (column.Named || column.Filled) {
			t.Unused = append(t.Unused, column)
			t.Assumed.noteSetups(column.Name)
		}
	}
}

// fillJobs notes a cell of a workbook that is used and not understood. Words in the format of a time,
// such as "pcs", may be a unit, so they do no harm only if the job's other times have them too.
func (f *frame) fillJobs(t *Table) {
	t.Jobs, t.Labels = make([]Job, len(f.jobs)), make([]string, len(f.jobs))
	for i, r := range f.jobs {
		for role := range header.Roles {
			c := f.cellOf(r, role)
			areShared := r.At(f.of[header.Length]).Words == c.Words && r.At(f.of[header.Due]).Words == c.Words
			if t.Fault == nil && c.Fault != "" {
				t.Fault = f.Errorf(c.Line, "%v %s", role, c.Fault)
			} else if t.Fault == nil && c.Words != "" && slices.Contains(header.Times, role) && !areShared {
				t.Fault = f.Errorf(c.Line, "%v %s has a format with %.40q, which is no unit that is known; give it a plain format", role, c.Text, c.Words)
			}
			t.Jobs[i][role] = Cell{c.Text, c.Line}
		}
		t.Labels[i] = cmp.Or(r.Cell(f.of[header.ID]), cmp.Or(r.Cells...))
		t.Filtered = t.Filtered || r.Hidden
	}
	t.HasTypedColons = f.cellOf(f.jobs[0], header.Due).HasTypedColon
}

// nameOf is a column's header, or else its place.
func (f *frame) nameOf(column int) string { return cmp.Or(f.header.Cell(column), f.place(column)) }

// column returns each job's cell in a column.
func (f *frame) column(at int) []string {
	cells := make([]string, len(f.jobs))
	for i, r := range f.jobs {
		cells[i] = r.Cell(at)
	}
	return cells
}

// firstRows returns a window's worth of rows from the start of the jobs on.
func (f *frame) firstRows() []grid.Row {
	at, _ := grid.Find(f.rows, f.start)
	return slices.Clone(f.rows[at:min(len(f.rows), at+window)])
}

// sortRows makes each row a job, unless it is a part of the header or plainly something to skip.
func (f *frame) sortRows(names Naming) error {
	numbered := slices.ContainsFunc(f.firstRows(), func(r grid.Row) bool { return cell.IsValue(r.Cell(0)) })
	f.jobs = make([]grid.Row, 0, len(f.rows))
	for i, r := range f.rows {
		switch {
		case r.Line == f.header.Line && r.Line < f.start, f.isCount(r), slices.Contains(f.unitLines, r.Line):
		case f.isComment(r, numbered):
			f.skip(r, comment)
		case r.Line < f.start:
			f.skip(r, title)
		case f.isNote(r):
			f.skip(r, note)
		case r.At(f.of[header.Length]).IsTotal:
			f.skip(r, totals)
		case len(f.jobs) > 0 && followsGap(f.rows, i) && f.otherHeader(f.rows[i:]) >= 0:
			return f.skipOtherTable(f.rows[i:])
		default:
			if err := cmp.Or(r.Err, f.checkCells(r, names)); err != nil {
				return err
			}
			f.jobs = append(f.jobs, r)
		}
	}
	return nil
}

// skip lists a row, as part of the line above if that is of its kind. Another table is one stretch.
func (f *frame) skip(r grid.Row, as string) {
	if as != title && as != comment && !hasValue(r) && len(r.Text()) > len("sj") {
		f.assumed.noteSetups(r.Text())
	}
	if last := len(f.skipped) - 1; last >= 0 && f.skipped[last].As == as && (f.skipped[last].To == r.Line-1 || as == otherTable) {
		f.skipped[last].To = r.Line
	} else {
		f.skipped = append(f.skipped, Skip{r.Line, r.Line, as})
	}
}

func (n *Notes) noteSetups(text string) {
	if header.NamesSetups(text) {
		n.Add("setups are not counted")
	}
}

// checkJobs holds the number of jobs against what the file says. Of several counts one must match,
// since the others may be of machines or instances.
func (f *frame) checkJobs() error {
	switch {
	case len(f.jobs) == 0:
		return f.Errorf(max(f.header.Line, 1), "there are no jobs below the header")
	case f.separator != 0 && !hasValue(f.jobs[0]):
		return f.Errorf(f.jobs[0].Line, "this line has no number, so it is no job; a header must be on one line")
	case f.counts == nil || slices.ContainsFunc(f.counts, func(c count) bool { return c.jobs == len(f.jobs) }):
		return nil
	}
	c := f.counts[len(f.counts)-1]
	if at := slices.IndexFunc(f.jobs, isText); at >= 0 && len(f.jobs) > c.jobs {
		return f.Errorf(f.jobs[at].Line, "this line is no job, and line %d counts only %d", c.line, c.jobs)
	}
	return f.Errorf(c.line, "this line counts %d jobs, but %d follow; if it is no count, remove it", c.jobs, len(f.jobs))
}

// otherHeader returns the place of the header if the rows are a table of something else, perhaps under a title, or else −1.
func (f *frame) otherHeader(rows []grid.Row) int {
	const longestTitle = 3
	for at, r := range rows[:min(len(rows)-1, longestTitle+1)] {
		if !isText(r) || f.timesIn(r) > 0 && r.Err == nil {
			break
		}
		distinct := slices.Compact(slices.Sorted(slices.Values(r.Cells[:widthOf(r)]))) // A faulty job may have "tbd" twice.
		if hasValue(r) || r.Filled() < 2 || len(distinct) < r.Filled() || widthOf(rows[at+1]) != widthOf(r) {
			continue
		}
		if f.resumes(rows[at:]) {
			break
		}
		return at
	}
	return -1
}

// resumes reports whether any row below another table's header looks like a job, and is not plainly under a header of its own.
func (f *frame) resumes(rows []grid.Row) bool {
	headerWidth := 0
	for i, r := range rows {
		switch {
		case !hasValue(r):
			headerWidth = widthOf(r)
		case followsGap(rows, i) && hasValue(rows[i-1]):
			headerWidth = 0
		}
		isJob := f.timesIn(r) == 2 && (r.Err == nil || len(r.Cells) == f.width)
		if isJob && widthOf(r) > headerWidth {
			return true
		}
	}
	return false
}

// skipOtherTable skips the rows of another table, unless it has more to say of the jobs.
func (f *frame) skipOtherTable(rows []grid.Row) error {
	at := f.otherHeader(rows)
	for _, text := range rows[at].Cells {
		if role := header.Read(text).Role; (role == header.Release || role == header.Weight) && f.of[role] == absent {
			return f.Errorf(rows[at].Line, "this second table has a %v, %.60q, and the table of jobs has none; "+
				"join the two, or remove this one", role, text)
		}
	}
	for _, r := range rows {
		f.skip(r, otherTable)
	}
	return nil
}

// anyMark is how a comment starts in some format or other.
var anyMark = regexp.MustCompile(`^(#+|//|%|--|/\*|[;!'*])`)

// noteDoubts words what is odd about rows that were taken for jobs.
func (f *frame) noteDoubts() {
	marked := slices.DeleteFunc(slices.Clone(f.jobs), func(r grid.Row) bool { return !anyMark.MatchString(r.Cell(0)) })
	if len(marked) > 0 {
		f.assumed.Add("what starts like a comment and has a length or due date is a job: %s", linesOf(marked))
	}
	isShort := func(r grid.Row) bool { return len(r.Cells) <= slices.Max(f.of[:]) }
	if at := slices.IndexFunc(f.jobs, isShort); at >= 0 && f.separator != 0 {
		f.assumed.Add("a short row, such as line %d, lacks its last cells", f.jobs[at].Line)
	}
	if at := slices.IndexFunc(f.jobs, func(r grid.Row) bool { return r.Hidden }); at >= 0 {
		f.assumed.Add("hidden rows count, such as line %d", f.jobs[at].Line)
	}
}

// isComment tells a comment from a job whose first cell starts like one, such as "#12". If the
// other rows start with a number, "# 12" is one of those that was struck out.
func (f *frame) isComment(r grid.Row, numbered bool) bool {
	if f.separator == 0 || !startsAsComment(r) {
		return false
	}
	mark := commentMark.FindString(r.Cells[0])
	rest := r.Cells[0][len(mark):]
	if rest == "" || slices.Contains(f.of[header.Release:], 0) || f.timesIn(r) == 0 {
		return true
	}
	return rest[0] == ' ' && f.of[header.ID] == 0 && mark != "%" && (numbered || !cell.IsValue(rest[1:]))
}

var (
	footer = regexp.MustCompile("^(?:\\(\\d+ rows?\\)|\\[\\d+ rows x \\d+ columns\\]|EOF|END|```)$")
	remark = regexp.MustCompile(`(?i)^(?:notes?|source|legend|nb) ?:|^\* `)
)

// isNote reports whether a row is no job, although it does not start as a comment: a footer, a
// remark, a row that is struck out, or one with nothing in the table's columns.
func (f *frame) isNote(r grid.Row) bool {
	first := r.Cell(0)
	if f.separator == '|' && len(first) > 4 && strings.HasPrefix(first, "~~") && strings.HasSuffix(first, "~~") {
		return true
	} else if f.timesIn(r) == 2 {
		return false
	}
	isAside := f.separator == 0 && !slices.ContainsFunc(f.of[:], func(column int) bool { return r.Cell(column) != "" })
	return isAside || r.Filled() == 0 && r.Err == nil || footer.MatchString(r.Text()) || remark.MatchString(r.Text())
}

// checkCells refuses a line whose cells may not be under their headers.
func (f *frame) checkCells(r grid.Row, names Naming) error {
	if f.separator == 0 {
		return nil
	}
	// A separator within a cell, such as a decimal comma, pushes the others to the right.
	// Separators that merely trail the row do no harm, unless a number was pushed into a last column of notes.
	if len(r.Cells) > f.width {
		lastIsUnused := !slices.Contains(f.of[:], f.width-1)
		if strings.Join(r.Cells[f.width:], "") != "" || lastIsUnused && cell.IsDigits(r.Cells[f.width-1]) {
			return f.Errorf(r.Line, "the row has %d cells, and the header %d; quote any cell that holds a %q", len(r.Cells), f.width, f.separator)
		}
	}
	if f.header.Cells == nil && len(r.Cells) < f.width {
		return f.Errorf(r.Line, "the row has %d cells, not %d", len(r.Cells), f.width)
	}
	for i := f.of[header.Length] + 1; f.separator == ',' && names.positions == nil && i < len(r.Cells); i++ {
		if f.header.Cell(i) == "" && cell.IsDigits(r.Cells[i]) {
			return f.Errorf(r.Line, "%q stands in a column with no name; name the column, or quote any number with a decimal comma", r.Cells[i])
		}
	}
	return nil
}
