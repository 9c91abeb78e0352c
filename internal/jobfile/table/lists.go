package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/header"
)

// This file is for tables that have a job in each column. Each of their rows is a list.

// turned is the layout in which each job is a column. One list over many lines can fill the window; only then, and
// if mayReadOn, does it look at all rows.
func (l layout) turned(names Naming, mayReadOn bool) layout {
	l = l.withLists(l.top, names)
	if mayReadOn && slices.ContainsFunc(l.lists, func(s list) bool {
		return s.isFolded() && s.isWellCut(l.grid.Separator) && (names.across || names.read(s.label).Role != header.None)
	}) {
		if rows, err := allRows(l.grid); err == nil {
			return l.withLists(rows, names)
		}
	}
	return l
}

// withLists is the layout of the lists among some rows.
func (l layout) withLists(rows []grid.Row, names Naming) layout {
	l = layout{frame: frame{Source: l.Source}, grid: l.grid, indent: l.indent, top: l.top, across: true}
	for _, s := range listsIn(rows, l.grid.Separator, names) {
		if c := s.count(); c.line > 0 {
			l.counts = append(l.counts, c)
		} else {
			l.lists = append(l.lists, s)
			l.header.Cells = append(l.header.Cells, s.label)
		}
	}
	if l.lists == nil {
		return l
	}
	l.header.Line, l.start = l.lists[0].lines[0], l.lists[0].lines[0]
	l.counts = append(l.counts, countsAbove(rows, l.start, l.start)...)
	l.rank = rank{complete: names.tally(l.header).complete, fit: exact}
	if names.positions != nil {
		l.rank.complete = len(l.lists) >= len(names.positions)
	} else if strings.Contains(" "+header.Fold(l.header.Text())+" ", " a b c d ") { // These name jobs, p and d among them.
		l.rank.complete = false
	}
	for i, s := range l.lists {
		role := names.read(s.label).Role
		if i < len(names.positions) {
			role = names.positions[i]
		}
		if isNeeded(role) && s.first == "" { // Labels with no lists may be a header that was wrapped.
			l.rank.complete = false
		}
		if (isNeeded(role) || !l.rank.complete) && !s.isWellCut(l.grid.Separator) {
			l.rank.fit = poor
		}
	}
	return l
}

// turn makes a row of each column of the lists. Each cell keeps its own line.
func (l *layout) turn(rows []grid.Row, names Naming) error {
	var used []int
	var longest list
	for _, claims := range names.claims(l.header) {
		if claims != nil {
			used = append(used, claims[0])
			if s := l.lists[claims[0]]; len(s.cells) >= len(longest.cells) {
				longest = s
			}
		}
	}
	for job := range longest.cells {
		r := grid.Row{Line: l.start}
		for i, s := range l.lists {
			own := grid.Cell{Line: s.lines[0]}
			if job < len(s.cells) {
				own = s.cells[job]
			}
			own.IsTotal = false // Its column is now a row.
			r.Set(i, own)
		}
		if slices.ContainsFunc(used, func(column int) bool { return r.Cell(column) != "" }) {
			l.rows = append(l.rows, r)
		}
	}
	l.width = len(l.lists)
	l.place = func(column int) string { return fmt.Sprint("line ", l.lists[column].lines[0]) }
	l.assumed.Add("the jobs are in columns")
	return cmp.Or(l.skipAroundLists(rows), l.checkLists(used, longest, len(names.positions)))
}

// skipAroundLists accounts for the lines that belong to no list.
func (l *layout) skipAroundLists(rows []grid.Row) error {
	inList := map[int]bool{}
	for _, s := range l.lists {
		for _, line := range s.lines {
			inList[line] = true
		}
	}
	for _, r := range rows {
		switch {
		case inList[r.Line] || l.isCount(r):
		case startsAsComment(r):
			l.skip(r, comment)
		case r.Line < l.start:
			l.skip(r, title)
		case r.Err != nil:
			return r.Err
		case cell.IsDigits(r.Text()):
			return l.Errorf(r.Line, "%.40q belongs to no list; put each list on one line, or below a line with only its label", r.Text())
		default:
			l.skip(r, note)
		}
	}
	return nil
}

// checkLists refuses lists whose cells may not be those of the same jobs.
func (l layout) checkLists(used []int, longest list, positions int) error {
	if len(slices.DeleteFunc(slices.Clone(used), func(i int) bool { return !l.lists[i].isNumbered() })) > 1 {
		return l.Errorf(l.start, "each line of this list seems to start with a job's number; remove those, or put the list on one line")
	}
	isFolded := slices.ContainsFunc(l.lists, list.isFolded)
	for i, s := range l.lists {
		isUsed := slices.Contains(used, i)
		// Only with a label, and a mark between its cells, can a row just lack its last cells.
		mayBeShort := l.grid.Separator != ' ' && !isFolded && s.label != ""
		switch {
		case isUsed && len(s.cells) != len(longest.cells) && !mayBeShort:
			return l.Errorf(s.lines[0], "the list has %d cells, and that of line %d has %d; none can be empty or hold a space",
				len(s.cells), longest.lines[0], len(longest.cells))
		case isUsed && s.label != "" && slices.Contains(l.header.Cells[i+1:], s.label):
			return l.Errorf(s.lines[0], "the label %.60q comes again further down; keep one list of each", s.label)
		case isUsed || i < positions || i == 0:
		case s.label == "":
			return l.Errorf(s.lines[0], "this row has no label and no role; give --columns a role, or a -, for each of the %d rows", len(l.lists))
		case cell.IsDigits(s.label):
			return l.Errorf(s.lines[0], "this row starts with a number, and no label; put each list on one line")
		}
	}
	return nil
}

// A list has a cell for each job. Its label stands before it, or on a line above it, or it has none.
type list struct {
	label string
	cells []grid.Cell
	first string // of the cells that are not empty
	lines []int
}

// add takes some columns of a row.
func (s *list) add(r grid.Row, from, to int) {
	for column := from; column < to; column++ {
		s.cells, s.first = append(s.cells, r.At(column)), cmp.Or(s.first, r.Cell(column))
	}
	s.lines = append(s.lines, r.Line)
}

// isFolded reports whether the list runs over several lines.
func (s list) isFolded() bool { return len(s.lines) > 1 }

// count is the zero count unless the list is such as "n = 4".
func (s list) count() count {
	if len(s.cells) != 1 || s.label == "" {
		return count{}
	}
	return countIn(grid.Row{Line: s.cells[0].Line, Cells: []string{s.label, s.cells[0].Text}})
}

// isWellCut is false if the cells suggest that the list has another separator. Where a list runs over
// several lines, "600 300" is two numbers, and a "6,5" on each line is one.
func (s list) isWellCut(separator rune) bool {
	if !isOneValue(s.first) {
		return false
	}
	arePairs := separator == ',' && len(s.lines) > 2
	for i := 2; i < len(s.cells); i++ {
		arePairs = arePairs && s.cells[i].Line != s.cells[i-2].Line
	}
	return !s.isFolded() || !arePairs && !slices.ContainsFunc(s.cells, func(c grid.Cell) bool { return isSeveralNumbers(c.Text) })
}

// listsIn finds the lists among some rows.
func listsIn(all []grid.Row, separator rune, names Naming) (lists []list) {
	rows := withoutComments(all, separator, names)
	isAbove, jobs := labelsAbove(rows, separator, names), longestRun(rows)
	// Unless spaces separate, the cells stand in columns, so all rows have a label or none has.
	areLabelled := slices.ContainsFunc(rows, func(r grid.Row) bool { return r.Filled() > 1 && hasValue(r) && !cell.IsValue(r.Cells[0]) })
	isOpen := false // the last list may go on in the next row
	for i, r := range rows {
		words := 1 // the cells of the label
		switch {
		case isAbove[i]:
			words = len(r.Cells)
		case isOpen && lists[len(lists)-1].goesOnIn(r):
			lists[len(lists)-1].add(r, 0, widthOf(r))
			continue
		case r.Filled() < 2 && names.read(r.Cells[0]).Role == header.None:
			isOpen = false
			continue
		case separator == ' ' && hasValue(r):
			words = slices.IndexFunc(r.Cells, cell.IsValue)
		case separator == ' ': // It is a row of ids only if it is as long as the others.
			words = len(r.Cells) - jobs
			if words < 0 || words > 1 && names.read(strings.Join(r.Cells[:words], " ")).Role != header.ID {
				continue
			}
		case !areLabelled:
			words = 0
		}
		s := list{label: grid.Row{Cells: r.Cells[:words]}.Text()}
		s.add(r, words, len(r.Cells))
		lists, isOpen = append(lists, s), isAbove[i] || strings.HasSuffix(s.label, "=")
	}
	return lists
}

// withoutComments returns the rows that may be a part of a list. Comments such as "# due dates" are labels, if
// several that name roles stand above values. A row that starts with "#" may be the jobs' numbers.
func withoutComments(all []grid.Row, separator rune, names Naming) []grid.Row {
	rows := make([]grid.Row, 0, len(all))
	labels, roles := map[int]string{}, 0
	for i, r := range all {
		if startsAsComment(r) && !hasValue(r) && i+1 < len(all) && cell.IsValue(all[i+1].Cell(0)) && countIn(all[i+1]).line == 0 {
			labels[i] = strings.Trim(r.Text(), "#/%: ")
			if names.read(labels[i]).Role != header.None {
				roles++
			}
		}
	}
	for i, r := range all {
		isIDs := r.Cell(0) == "#" && (separator != ' ' || cell.IsDigits(r.Cell(1)) && cell.IsDigits(r.Cells[len(r.Cells)-1]))
		switch {
		case roles > 1 && labels[i] != "":
			r = grid.Row{Line: r.Line, Cells: []string{labels[i] + ":"}}
		case r.Filled() == 0 || startsAsComment(r) && !isIDs:
			continue
		case separator == ' ':
			r.Cells = glueIDs(r.Cells)
		}
		rows = append(rows, r)
	}
	return rows
}

// isNumbered reports whether each of a list's lines starts with its own number, counted from 0 or 1, and has more after it.
func (s list) isNumbered() bool {
	var firsts []int
	for i, c := range s.cells {
		if i == 0 || c.Line != s.cells[i-1].Line {
			number, err := strconv.Atoi(c.Text)
			if err != nil || i == 0 && number > 1 || i > 0 && number != firsts[len(firsts)-1]+1 {
				return false
			}
			firsts = append(firsts, number)
		}
	}
	return len(firsts) > 1 && len(s.cells) >= 2*len(firsts)
}

// goesOnIn reports whether a row has more of the list: values, or more words if it has only those.
func (s list) goesOnIn(r grid.Row) bool {
	return cell.IsValue(r.Cells[0]) || !hasValue(r) && !endsLabel(r.Cells[0]) && (s.cells == nil || !cell.IsValue(s.cells[0].Text))
}

func endsLabel(text string) bool { return strings.HasSuffix(text, ":") || strings.HasSuffix(text, "=") }

// labelsAbove marks the rows that are only a label, with its list below. One alone is a title, unless it names a role.
func labelsAbove(rows []grid.Row, separator rune, names Naming) map[int]bool {
	labels, ofValues, namesRole := map[int]bool{}, 0, false
	for i, r := range rows[:max(0, len(rows)-1)] {
		if hasValue(r) || r.Filled() > 1 && separator != ' ' {
			continue
		}
		role, next := names.read(r.Text()).Role, rows[i+1]
		isSure := endsLabel(r.Text()) || role != header.None
		isRowOfIDs := len(r.Cells) == len(next.Cells) && (len(r.Cells) > 2 || strings.ContainsAny(r.Text(), "123"))
		isAboveCount := next.Filled() == 1 && i+2 < len(rows) && (rows[i+2].Filled() > 1 || !hasValue(rows[i+2]))
		if cell.IsValue(next.Cells[0]) && (isSure || !isRowOfIDs && !isAboveCount) {
			labels[i], ofValues, namesRole = true, ofValues+1, namesRole || role != header.None && role != header.ID
		} else if isSure && !hasValue(next) && !endsLabel(next.Text()) && (endsLabel(r.Text()) || role == header.ID && len(r.Cells) == 1) {
			labels[i] = true
		}
	}
	if ofValues < 2 && !namesRole {
		return nil
	}
	return labels
}

// glueIDs makes two cells of "Job 1 Job 2", after any label.
func glueIDs(cells []string) []string {
	end := len(cells)
	if end < 4 || cells[end-2] != cells[end-4] || !isWord(cells[end-2]) {
		return cells
	}
	var ids []string
	for word := cells[end-2]; end >= 2 && cells[end-2] == word && cell.IsDigits(cells[end-1]); end -= 2 {
		ids = append(ids, word+" "+cells[end-1])
	}
	slices.Reverse(ids)
	return slices.Concat(cells[:end], ids)
}

// longestRun counts the cells from the first value on, in the row that has most and no word among them.
func longestRun(rows []grid.Row) (most int) {
	for _, r := range rows {
		if first := slices.IndexFunc(r.Cells, cell.IsValue); first >= 0 && !slices.ContainsFunc(r.Cells[first:], isWord) {
			most = max(most, len(r.Cells)-first)
		}
	}
	return most
}
