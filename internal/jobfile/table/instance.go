package table

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/grid"
	"tardy/schedule"
)

// An Instance is one of the sets of jobs that a file holds.
type Instance struct {
	Number, Of int    // its place in the file, from 1, and how many the file has
	Name       string // what the file calls it, or else its number
	Line       int    // where it starts
	Column     string // the header of the column that names it, if there is one
}

func allRows(g grid.Grid) (rows []grid.Row, _ error) {
	const maxRows = 2*schedule.MaxJobs + window // That leaves room for a comment beside each job.
	for r := range g.Rows {
		if len(rows) == maxRows {
			return nil, g.Errorf(r.Line, "the file is past the limit of %d jobs, or twice as many lines", schedule.MaxJobs)
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// readParts cuts the rows into parts with a table each, and reads those. l is the layout of the first.
func (l layout) readParts(names Naming) (tables []*Table, _ error) {
	if !l.rank.complete {
		return l.read(l.top, 1, names) // That words the refusal.
	}
	all, err := allRows(l.grid)
	if err != nil {
		return nil, err
	}
	parts, read := l.split(all, names), l.readPart
	if len(parts) == 1 {
		read = l.read
	}
	for i, rows := range parts {
		own, err := read(rows, rows[0].Line, names)
		if err == nil && i > 0 && own[0].HeaderLine == 0 && len(own[0].Unused) != len(tables[0].Unused) {
			err = l.Errorf(rows[0].Line, "the rows below have more or fewer cells than those above")
		}
		if err != nil && i > 0 {
			return nil, fmt.Errorf("%w; the block from line %d on must be an instance like the first, or be removed", err, rows[0].Line)
		} else if err != nil {
			return nil, err
		}
		skipped := own[0].Skipped
		if i > 0 {
			skipped = slices.Insert(skipped, 0, Skip{parts[0][0].Line, lastLine(parts[i-1]), otherInstances})
		}
		if i+1 < len(parts) {
			skipped = append(skipped, Skip{parts[i+1][0].Line, lastLine(all), otherInstances})
		}
		for _, t := range own {
			t.Skipped, tables = skipped, append(tables, t)
		}
	}
	return tables, nil
}

func lastLine(rows []grid.Row) int { return rows[len(rows)-1].Line }

// readPart reads one of several instances. If it has only a count of its own, it takes the header of the first.
func (l layout) readPart(rows []grid.Row, start int, names Naming) ([]*Table, error) {
	g := l.grid
	g.Rows = slices.Values(rows)
	own := bestIn(g, names)
	if l.header.Cells != nil && start >= l.start && (own.header.Cells == nil || !own.rank.complete) {
		heading := slices.DeleteFunc(slices.Clone(l.top), func(r grid.Row) bool { return r.Line < l.header.Line || r.Line >= l.start })
		rows = slices.Concat(heading, rows)
		g.Rows = slices.Values(rows)
		own = bestIn(g, names)
	}
	return own.read(rows, start, names)
}

// split cuts the rows where another table of jobs starts: at a header, or at a count if the first table has one.
func (l layout) split(rows []grid.Row, names Naming) (parts [][]grid.Row) {
	var heading grid.Row
	from, hasJobs, isFolded := 0, false, slices.ContainsFunc(l.lists, list.isFolded)
	for i, r := range rows {
		if r.Line == l.header.Line || l.header.Cells == nil && r.Line < l.start && !hasValue(r) && r.Filled() > 1 {
			heading = r
		}
		if r.Line < l.start {
			continue
		}
		isCount := l.counts != nil && !isFolded && countIn(r).line > 0 && i+1 < len(rows)
		if hasJobs && (isCount || l.isHeaderAgain(rows[i:], heading, names)) {
			first := i - l.preamble(rows[from:i])
			parts, from, hasJobs = append(parts, rows[from:first]), first, false
		}
		hasJobs = hasJobs || hasValue(r) && !isCount && (!l.across || r.Line > heading.Line)
	}
	return append(parts, rows[from:])
}

// isHeaderAgain reports whether the first of some rows repeats the table's heading, or is another header of jobs.
func (l layout) isHeaderAgain(rows []grid.Row, heading grid.Row, names Naming) bool {
	const near = 3 // A header, perhaps its units, and a job.
	r := rows[0]
	l.top = rows[:min(near, len(rows))]
	switch {
	case r.Filled() == 0 || len(rows) == 1 || !l.across && cell.IsDigits(r.Cell(1)) || cell.IsValue(r.Cells[0]):
		return false
	case l.across:
		own := listsIn(l.top, l.grid.Separator, names)
		repeatsHeading := r.Text() == heading.Text() && !hasValue(r)
		repeatsLabel := len(own) > 0 && own[0].lines[0] == r.Line && own[0].label == l.header.Cell(0)
		return l.header.Cell(0) != "" && (repeatsHeading || repeatsLabel)
	case hasValue(r) || !slices.ContainsFunc(l.top, hasValue):
		return false
	case r.Text() == heading.Text():
		return true
	}
	other := l.headedBy(0, names).rank
	return !startsAsComment(r) && other.complete && other.fit >= loose
}

// preamble counts the last of some rows that belong to the next table: its count, and a title after an empty line.
func (l layout) preamble(rows []grid.Row) (n int) {
	const longest = 4
	for i := len(rows) - 1; i > 0 && len(rows)-i <= longest; i-- {
		isCount := l.counts != nil && countIn(rows[i]).line > 0
		if !isCount && !isText(rows[i]) {
			break
		} else if isCount || followsGap(rows, i) {
			n = len(rows) - i
		}
	}
	return n
}

// A count is a line with nothing but the number of jobs.
type count struct{ line, jobs int }

var countLine = regexp.MustCompile(
	`(?i)^(?:(?:n|n_?jobs|num_?jobs|jobs|(?:number|no\.) of jobs|problem size) ?[=:]? ?)?(\d{1,9})(?: jobs)?;?$`)

// countIn returns the zero count for any other row.
func countIn(r grid.Row) count {
	if len(r.Cells) > 1 && cell.IsValue(r.Cells[0]) && cell.IsValue(r.Cells[1]) { // Most rows are so, and need no slow pattern.
		return count{}
	}
	m := countLine.FindStringSubmatch(r.Text())
	if m == nil {
		return count{}
	}
	jobs, _ := strconv.Atoi(m[1])
	return count{r.Line, jobs}
}

// countsAbove returns the counts above the line where the jobs start. If the table has a header, a bare
// number counts only next to that, since a title may be the year.
func countsAbove(rows []grid.Row, start, headerLine int) (counts []count) {
	above := slices.DeleteFunc(slices.Clone(rows), func(r grid.Row) bool { return r.Line >= start || startsAsComment(r) })
	for i, r := range above {
		isNext := i+1 == len(above) || above[i+1].Line >= headerLine
		if c := countIn(r); c.line > 0 && (isNext || !cell.IsDigits(r.Text())) {
			counts = append(counts, c)
		}
	}
	return counts
}

func isLoneCount(r grid.Row) bool { return len(r.Cells) == 1 && countIn(r).line > 0 }

func (f *frame) isCount(r grid.Row) bool {
	return slices.ContainsFunc(f.counts, func(c count) bool { return c.line == r.Line })
}
