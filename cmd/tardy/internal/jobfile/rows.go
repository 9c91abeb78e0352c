package jobfile

import (
	"regexp"
	"slices"
	"strings"

	"tardy/internal/sheet"
)

// respace splits a row at single spaces, if it is too narrow without that. In an aligned row it
// parts only numbers, for "Order 17" beside an empty cell would pass for two cells.
func (t *table) respace(cells []string, width int) []string {
	isPhrase := func(cell string) bool {
		words := strings.Fields(cell)
		return len(words) > 1 && slices.ContainsFunc(words, func(w string) bool { return !isValue(w) })
	}
	if t.separator == ' ' && len(cells) < width && (len(cells) == 1 || !slices.ContainsFunc(cells, isPhrase)) {
		if split := spacedCells(strings.Join(cells, " ")); len(split) == width {
			return split
		} else if len(split) > width && len(rejoin(split)) == width {
			return rejoin(split)
		}
	} else if t.separator == ' ' && len(cells) > width && len(rejoin(cells)) == width {
		return rejoin(cells)
	}
	return cells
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

// isComment tells a comment from a job whose first cell starts like one, such as "#12". If the
// other rows start with a number, "# 12" is one of those that was struck out.
func (t *table) isComment(r sheet.Row, numbered bool) bool {
	first := r.Cells[0]
	if t.sheet != "" || first == "" || !strings.Contains("#/%", first[:1]) || !comment.MatchString(first) {
		return false
	}
	mark := comment.FindString(first)
	rest := first[len(mark):]
	switch {
	case slices.Contains(t.columns[release:], 0) || rest == "" || !isValue(r.Cell(t.columns[length])) && !isValue(r.Cell(t.columns[due])):
		return true
	case rest[0] == ' ' && t.columns[id] == 0 && mark != "%" && (numbered || !isValue(rest[1:])):
		return true
	case numbered || !isValue(strings.TrimSpace(rest)):
		t.assume("a line that starts with %s and has a length or due date is a job", mark)
	}
	return false
}

var (
	footer = regexp.MustCompile(`^(?:\(\d+ rows?\)|\[\d+ rows x \d+ columns\]|EOF|END)$`)
	remark = regexp.MustCompile(`(?i)^(?:notes?|source|legend|nb) ?:|^\* `)
)

// isNote reports whether a row is no job, although it does not start as a comment: a footer, a
// remark, a row that is struck out, or one with nothing in the table's columns.
func (t *table) isNote(r sheet.Row) bool {
	first := r.Cells[0]
	switch {
	case t.separator == '|' && len(first) > 4 && strings.HasPrefix(first, "~~") && strings.HasSuffix(first, "~~"):
		return true
	case isValue(r.Cell(t.columns[length])) && isValue(r.Cell(t.columns[due])):
		return false
	}
	text := strings.TrimSpace(strings.Join(r.Cells, " "))
	aside := t.sheet != "" && !slices.ContainsFunc(t.columns[:], func(column int) bool { return r.Cell(column) != "" })
	return aside || footer.MatchString(text) || remark.MatchString(text)
}

// rejoin puts together a date and its time, and a number and its unit, in a row that spaces made too wide.
func rejoin(cells []string) (joined []string) {
	for _, cell := range cells {
		if last := len(joined) - 1; last >= 0 && len(joined[last]) < 40 && isValue(joined[last]) {
			if _, isStamp := parseStamp(joined[last]+" "+cell, false); isStamp || units[cell] != none {
				joined[last] += " " + cell
				continue
			}
		}
		joined = append(joined, cell)
	}
	return joined
}

// shiftForIndex finds a header that leaves out its first column, as R and pandas print it.
func (t *table) shiftForIndex() {
	rows := slices.DeleteFunc(t.firstRows(), func(r sheet.Row) bool {
		return comment.MatchString(r.Cells[0]) || footer.MatchString(strings.Join(r.Cells, " "))
	})
	if len(rows) == 0 || t.width > 0 {
		return
	}
	named, counted := slices.Contains(t.columns[release:], 0), len(rows) > 1 && (t.separator == ' ' || t.separator == '\t')
	for i, r := range rows {
		if len(t.respace(r.Cells, len(t.header.Cells))) != len(t.header.Cells)+1 || r.Cells[len(r.Cells)-1] == "" {
			return
		}
		named = named && r.Cells[0] != "" && !isValue(r.Cells[0])
		counted = counted && plain.MatchString(r.Cells[0]) && (i == 0 || r.Cells[0] != rows[i-1].Cells[0])
	}
	if !named && !counted {
		return
	}
	t.assume("the header leaves out the first column")
	t.header.Cells = slices.Concat([]string{""}, t.header.Cells)
	for r := range roles {
		if t.joined[r] != absent {
			t.joined[r]++
		}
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
