package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/header"
)

// This file finds a table whose roles the user gave with --columns. It may have any header, or none.

// numberedTitle would pass for a job with too few cells.
var numberedTitle = regexp.MustCompile(`(?i)^(instance|problem|example|table|case) \d+:?$`)

// byPosition starts the table at the first row that has a value where --columns wants one, and is not mostly words.
// So a first job with a fault is reported, and never taken for a header or a title.
func (l layout) byPosition(positions []header.Role) layout {
	var above grid.Row
	for i, r := range l.top {
		values, whole, words := valuesAndWords(r, positions)
		fits := len(r.Cells) == len(positions) || len(r.Cells) > len(positions) && words <= values
		isJob := values > 0 && r.Filled() > 1 && (words == 0 || fits)
		switch {
		case startsAsComment(r) && (positions[0] != header.ID || values < 2):
		case i == 0 && r.Cells[0] == "" && strings.HasPrefix(r.Text(), "0 1") && positions[0] == header.ID: // a data frame's header
			above = r
		case countIn(r).line > 0:
		case isJob && !numberedTitle.MatchString(r.Text()):
			l.rank = rank{complete: true, values: whole, fit: loose}
			return l.startingAt(i, above, positions)
		case above.Filled() > 1 && isRowOfUnits(r) && !isRowOfUnits(above):
		default:
			above = r
		}
	}
	if len(l.top) > 0 {
		l.header, l.rank = slices.MaxFunc(l.top, func(a, b grid.Row) int { return len(a.Cells) - len(b.Cells) }), rank{fit: poor}
	}
	return l
}

// isRowOfUnits reports whether a row has units and nothing else.
func isRowOfUnits(r grid.Row) bool {
	return !slices.ContainsFunc(r.Cells, func(text string) bool { return len(text) > 1 && cell.UnitIn(text) == cell.NoUnit })
}

// valuesAndWords counts a row's cells of either kind in the columns that should hold values, and the values that are whole cells.
func valuesAndWords(r grid.Row, positions []header.Role) (values, whole, words int) {
	for i, role := range positions {
		switch text := r.Cell(i); {
		case !holdsValues(role) || text == "":
		case isOneValue(text):
			values, whole = values+1, whole+1
		case cell.IsValue(text):
			values++
		default:
			words++
		}
	}
	return values, whole, words
}

// startingAt makes one of the first rows the first job. The row above is the header if it is wide enough.
func (l layout) startingAt(row int, above grid.Row, positions []header.Role) layout {
	jobs := l.top[row:]
	first := jobs[0]
	l.start, l.width = first.Line, max(len(first.Cells), len(positions))
	hasSpareCell := l.grid.Separator == ' ' && len(first.Cells) > len(positions)
	if hasSpareCell && holdsValues(positions[1]) && (positions[0] == header.ID || countsUp(jobs, 1)) {
		l.idWord = idWordOf(jobs)
	}
	if l.idWord != "" {
		l.width--
	}
	if len(above.Cells) >= len(positions) && above.Filled() > 1 && (l.grid.Separator != ' ' || len(above.Cells) == l.width) {
		l.header, l.width = above, len(above.Cells)
	}
	l.counts = countsAbove(l.top, l.start, l.header.Line)
	if len(first.Cells) == len(positions) {
		l.rank.fit = exact
	}
	return l
}

// countsUp reports whether a column of at least three rows is 1, 2, 3 and so on.
func countsUp(rows []grid.Row, column int) bool {
	const enough = 3
	for i, r := range rows[:min(len(rows), enough)] {
		if r.Cell(column) != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(rows) >= enough
}

// checkPositions refuses bare numbers that fit --columns badly, and words the doubts that remain.
func (l *layout) checkPositions(names Naming) error {
	if names.positions == nil {
		return nil
	}
	jobs := slices.DeleteFunc(slices.Clone(l.rows), func(r grid.Row) bool { return r.Line < l.start || isText(r) || startsAsComment(r) })
	named := len(names.positions)
	if l.header.Cells != nil && named == 1+len(jobs) {
		l.assumed.Add("each row is a job (or add --jobs-in-columns)")
	}
	if l.header.Cells != nil || len(jobs) == 0 {
		return nil
	}
	const wrapped = 10 // numbers in a line, where a long list is wrapped
	first, width := jobs[0], widthOf(jobs[0])
	isBare := !slices.ContainsFunc(first.Cells, isWord)
	isCounted := slices.ContainsFunc(l.counts, func(c count) bool { return c.jobs == len(jobs) })
	isOneLine := len(jobs) == 1 && width >= 2*named // with all the jobs on it
	mayRunAcross := isBare && len(jobs) == named && (!isCounted || width == len(jobs))
	mayBeWrapped := !isCounted && (isBare && width >= wrapped && !slices.Contains(names.positions, header.ID) || isOneLine)
	mayStartWithID := names.positions[0] == header.Length && countsUp(jobs, 0) ||
		l.separator == ' ' && l.idWord == "" && idWordOf(jobs) != "" && holdsValues(names.positions[1])
	if width > named && (mayRunAcross || mayBeWrapped || mayStartWithID) {
		return l.Errorf(first.Line, "the row has %d cells, and --columns names %d; give each cell a role or a -", width, named)
	} else if mayRunAcross {
		l.assumed.Add("each row is a job (or add --jobs-in-columns)")
	}
	if strings.HasPrefix(first.Text(), "0 1 2") {
		l.assumed.Add("line %d is a job, though it counts like a data frame's header", first.Line)
	}
	if names.positions[0] != header.ID && len(jobs) > 3 && first.Cells[0] == strconv.Itoa(len(jobs)-1) && l.counts == nil {
		l.assumed.Add("line %d is a job, though it starts with the number of the others", first.Line)
	}
	if gaps := jobs[len(jobs)-1].Line - first.Line + 1 - len(jobs); gaps > 0 && gaps < len(jobs)-1 && l.counts == nil {
		l.assumed.Add("all rows are one instance, though other lines lie between them")
	}
	return nil
}

func holdsValues(r header.Role) bool { return r != header.ID && r != header.None }
