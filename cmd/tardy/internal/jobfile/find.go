package jobfile

import (
	"regexp"
	"slices"
	"strings"

	"tardy/internal/sheet"
)

// window is the number of rows, comments aside, among which the table must start.
const window = 50

var (
	// valueLike is the start of a number, a time or a date.
	valueLike = regexp.MustCompile(`(?i)^[-+−.,]?\p{Nd}|^PT?\d|^[a-z]{3,9}[.,]? \d\d?\b.*\d{4}`)
	countLine = regexp.MustCompile(`(?i)^(?:(?:n|jobs) ?[=:]? ?)?(\d{1,9})(?: jobs)?$`)
	comment   = regexp.MustCompile(`^(#+|//|%)`)
)

func isValue(cell string) bool {
	return cell != "" && ('0' <= cell[0] && cell[0] <= '9' || valueLike.MatchString(cell))
}

func filled(cells []string) (n int) {
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// A candidate is the start of a table in a grid.
type candidate struct {
	*table
	complete bool // it has a length and a due date
	score    int
}

// findTable tries each grid, and returns the table that fits best, with its roles assigned.
func findTable(grids []grid, names naming) (*table, error) {
	best := candidate{score: -1}
	for _, g := range grids {
		c := findIn(g, names)
		if g.sheet != "" && c.complete && best.complete {
			return nil, g.errorf(max(1, c.header.Line), "there is a table of jobs, and another in sheet %q; choose with --sheet", best.sheet)
		}
		if c.complete && !best.complete || c.complete == best.complete && c.score > best.score {
			best = c
		}
	}
	switch {
	case best.table == nil:
		return nil, grids[0].errorf(1, "there is no header row: the file is empty or is no table")
	case names.positions != nil && !best.complete:
		return nil, best.errorf(best.header.Line, "no row has numbers in the %d columns that --columns names; this one has %.40q", len(names.positions), best.header.Cells[:min(len(best.header.Cells), 12)])
	case names.positions == nil && !best.complete && !slices.ContainsFunc(best.header.Cells[1:], func(c string) bool { return c != "" && !isValue(c) }) && len(best.header.Cells) > 1:
		return nil, best.errorf(best.header.Line, "there is no header that names the length and the due date; "+
			"give the role of each column, as in --columns length,weight,due, or of each row of jobs in columns with --column ROLE=HEADER")
	}
	return best.table, best.assign(names)
}

// top returns a grid's first rows, and whether those are all.
func (g grid) top() (rows []sheet.Row, whole bool) {
	counted := 0
	for r, err := range g.all {
		if err != nil || !comment.MatchString(r.Cells[0]) {
			counted++
		}
		if counted > window || len(rows) > 20*window {
			return rows, false
		} else if err == nil {
			rows = append(rows, r)
		}
	}
	return rows, true
}

func findIn(g grid, names naming) candidate {
	rows, whole := g.top()
	t := table{grid: g}
	if g.sheet != "" || names.positions == nil {
		t.indent = indentOf(rows)
		for i := range rows {
			rows[i] = t.outdent(rows[i])
		}
		rows = slices.DeleteFunc(rows, func(r sheet.Row) bool { return filled(r.Cells) == 0 })
	}
	turned, turnedFit := t.turned(rows, names)
	if names.positions != nil {
		plainly := turnedFit.complete && 2*turnedFit.known > turnedFit.cells && !names.fit(turned.across[0].Cells).complete
		if !names.across && !plainly {
			return t.byPosition(rows, names.positions)
		}
		turned.width, turnedFit.complete = len(turned.across), len(turned.across) >= len(names.positions)
	}
	if names.across || names.positions != nil {
		if len(turned.across) == 0 {
			return candidate{score: -1}
		}
		return candidate{turned, turnedFit.complete && whole, len(turned.across)}
	}
	best, bestFit := candidate{score: -1}, fit{}
	for i, r := range rows {
		f, own := names.fit(r.Cells), t
		own.header, own.after = r, r.Line
		c := candidate{&own, f.complete, 100*f.known + min(f.cells, 99)}
		if f.complete { // The first such row wins, so that no rows above a later one are lost.
			c.score = 2
			if comment.MatchString(r.Cells[0]) && r.Cells[0] != "#" || f.known == 2 && slices.ContainsFunc(r.Cells, plain.MatchString) {
				c.score--
			}
			if g.separator == ' ' {
				c.score = own.fitSpaces(rows[i+1:])
			} else if g.separator == '\t' && alignedByTabs(rows[i:]) {
				c.score--
			}
		}
		if c.complete && !best.complete || c.complete == best.complete && c.score > best.score {
			if best, bestFit = c, f; i > 0 {
				own.count = jobCount(rows[i-1])
			}
		}
	}
	if f := turnedFit; whole && f.complete && (!best.complete || f.known*bestFit.cells > bestFit.known*f.cells) {
		return candidate{turned, true, 2}
	}
	return best
}

// fitSpaces scores a header whose cells are separated by spaces, as are the words of any
// title or comment. It must be as wide as the row below.
func (t *table) fitSpaces(below []sheet.Row) (score int) {
	at := slices.IndexFunc(below, func(r sheet.Row) bool { return !comment.MatchString(r.Cells[0]) })
	if at < 0 || !slices.ContainsFunc(below[at].Cells, isValue) {
		return 0
	}
	cells := t.header.Cells
	if comment.FindString(cells[0]) == cells[0] && len(cells) == len(below[at].Cells)+1 { // The header is a comment.
		t.header.Cells = cells[1:]
	}
	switch len(t.respace(below[at].Cells, len(t.header.Cells))) - len(t.header.Cells) {
	case 0:
		return 2
	case 1:
		return 1
	}
	return 0
}

// alignedByTabs reports whether tabs are repeated for looks: the rows have equally many cells
// that are filled, but in different places.
func alignedByTabs(rows []sheet.Row) bool {
	end := func(r sheet.Row) int {
		return len(strings.Split(strings.TrimRight(strings.Join(r.Cells, "\t"), "\t"), "\t"))
	}
	return !slices.ContainsFunc(rows, func(r sheet.Row) bool { return filled(r.Cells) != filled(rows[0].Cells) }) &&
		slices.ContainsFunc(rows, func(r sheet.Row) bool { return end(r) != end(rows[0]) })
}

// indentOf counts the empty columns to the left of the table.
func indentOf(rows []sheet.Row) int {
	indent := -1
	for _, r := range rows {
		if first := slices.IndexFunc(r.Cells, isFilled); filled(r.Cells) > 1 && (indent < 0 || first < indent) {
			indent = first
		}
	}
	return max(indent, 0)
}

// A stated count is a line with nothing but the number of jobs.
type stated struct{ line, jobs int }

func jobCount(r sheet.Row) (s stated) {
	if m := countLine.FindStringSubmatch(strings.TrimSpace(strings.Join(r.Cells, " "))); m != nil {
		return stated{r.Line, atoi(m[1])}
	}
	return s
}

// byPosition starts the table at the first row that has a value where one belongs, or that is all
// numbers. So a first job with a fault is reported, and never taken for a header or a title.
func (t table) byPosition(rows []sheet.Row, positions []role) candidate {
	widest := candidate{score: -1}
	var above sheet.Row
	for i, r := range rows {
		if own := t; len(r.Cells) > widest.score {
			own.header = r
			widest = candidate{&own, false, len(r.Cells)}
		}
		values, words := 0, 0
		for i, role := range positions {
			if isValue(r.Cell(i)) && role != id && role != roles {
				values++
			} else if r.Cell(i) != "" && role != id && role != roles {
				words++
			}
		}
		switch {
		case comment.MatchString(r.Cells[0]) && (positions[0] != id || values < 2):
		case i == 0 && r.Cells[0] == "" && strings.HasPrefix(strings.Join(r.Cells, " "), " 0 1") && positions[0] == id: // a data frame's header
			above = r
		case jobCount(r).line > 0 && t.count.line == 0:
			t.count = jobCount(r)
		case values > 0 && filled(r.Cells) > 1 && (words == 0 || words <= values && len(r.Cells) > len(positions) || len(r.Cells) == len(positions)):
			if t.after, t.width = r.Line-1, len(r.Cells); len(above.Cells) >= len(positions) && filled(above.Cells) > 1 && (t.separator != ' ' || len(above.Cells) == len(r.Cells)) {
				t.header = above
			} else if above.Line > 0 {
				t.assume("line %d is a title", above.Line)
			}
			if strings.HasPrefix(strings.Join(r.Cells, " "), "0 1 2") && t.header.Cells == nil {
				t.assume("line %d is a job, though it counts like a data frame's header", r.Line)
			}
			if t.header.Cells != nil && len(positions) == 1+len(rows)-i {
				t.assume("each row is a job (or add --jobs-in-columns)")
			}
			t.width = max(t.width, len(positions), len(t.header.Cells))
			return candidate{&t, true, 1000*values - max(len(r.Cells)-len(positions), len(positions)-len(r.Cells))}
		default:
			above = r
		}
	}
	return widest
}

// turned reads the rows as columns: each starts with its header, and has a cell for each job.
func (t table) turned(rows []sheet.Row, names naming) (*table, fit) {
	rows = slices.DeleteFunc(slices.Clone(rows), func(r sheet.Row) bool {
		return filled(r.Cells) < 2 && names.read(r.Cells[0]).role == roles || comment.MatchString(r.Cells[0]) && r.Cells[0] != "#"
	})
	if t.separator == ' ' && len(rows) > 0 {
		if !slices.ContainsFunc(rows[0].Cells, isValue) && len(rows[0].Cells) != len(rows[len(rows)-1].Cells) && names.read(rows[0].Cells[0]).role != id {
			rows = rows[1:] // a title
		}
		for i, r := range rows { // A header may have several words.
			if words := slices.IndexFunc(r.Cells, isValue); words > 1 {
				rows[i].Cells = slices.Concat([]string{strings.Join(r.Cells[:words], " ")}, r.Cells[words:])
			}
		}
	}
	for _, r := range rows {
		t.header.Cells, t.across = append(t.header.Cells, r.Cells[0]), append(t.across, r)
	}
	if len(rows) > 0 {
		t.header.Line = rows[0].Line
	}
	return &t, names.fit(t.header.Cells)
}
