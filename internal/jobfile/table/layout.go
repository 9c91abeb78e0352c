package table

import (
	"cmp"
	"fmt"
	"slices"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/header"
)

// window is the number of rows, comments aside, among which the table must start.
const window = 50

// A layout is a candidate for where the table lies.
type layout struct {
	frame  // as far as the first rows show it
	grid   grid.Grid
	indent int        // empty columns that were cut from the grid's left
	top    []grid.Row // the grid's first rows

	idWord string // with which every id starts, as in "Job 1", though spaces separate
	across bool   // each job is a column, and the header is the labels of the lists
	lists  []list // if it is across

	rank    rank
	isClean bool   // the header and the row below it are equally wide, and no cell of that is several numbers
	doubt   string // why the header cannot be trusted, though it names the roles
}

// read reads rows that hold one table of jobs, whose own lines begin at start.
func (l layout) read(rows []grid.Row, start int, names Naming) ([]*Table, error) {
	if l.across && len(rows) > len(l.top) { // The layout may have seen only the first lists.
		l = l.withLists(rows, names)
	}
	if err := l.checkHeader(names); err != nil {
		return nil, err
	} else if err := l.straighten(rows, names); err != nil {
		return nil, err
	} else if err := l.assign(names); err != nil {
		return nil, err
	} else if err := l.sortRows(names); err != nil {
		return nil, err
	} else if err := l.checkJobs(); err != nil {
		return nil, err
	}
	l.dropDoubtful()
	l.noteDoubts()
	t := &Table{Source: l.Source, Separator: l.grid.Separator, HeaderLine: l.header.Line, ByPosition: names.positions != nil,
		Instance: Instance{Line: start}, Skipped: l.skipped, Assumed: l.assumed}
	t.Above = slices.DeleteFunc(slices.Clone(l.top), func(r grid.Row) bool { return r.Line >= cmp.Or(l.header.Line, l.start) })
	l.fillColumns(t)
	l.fillJobs(t)
	if l.grid.Legacy {
		t.Assumed.Add("text that is not Unicode is Windows-1252 (if ids look wrong, save it as UTF-8)")
	}
	return l.byInstance(t, names)
}

// straighten makes the frame.
func (l *layout) straighten(rows []grid.Row, names Naming) error {
	if l.across {
		return l.turn(rows, names)
	}
	l.rows, l.separator = rows, l.grid.Separator
	l.place = func(column int) string { return fmt.Sprint("column ", l.indent+column+1) }
	if l.separator == ' ' {
		l.rows = l.splitAtSpaces(rows, names)
	}
	return l.checkPositions(names)
}

// checkHeader refuses a layout whose length or due date cannot be told from its header or from --columns.
func (l layout) checkHeader(names Naming) error {
	cells, line := l.header.Cells, max(1, l.header.Line)
	switch {
	case l.rank.complete && l.doubt != "":
		return l.Errorf(line, "%s", l.doubt)
	case l.rank.complete:
	case names.positions != nil && l.across:
		return l.Errorf(line, "--columns names %d rows, but there are %d", len(names.positions), len(l.lists))
	case names.positions != nil:
		return l.Errorf(line, "no row has numbers in the %d columns that --columns names", len(names.positions))
	case len(cells) == 0 || len(cells) > 1 && !slices.ContainsFunc(cells[1:], isWord) || names.tally(l.header).complete:
		return l.Errorf(line, "there is no header that names the length and the due date")
	}
	shown, claims := cells[:min(len(cells), shownColumns)], names.claims(l.header)
	for r := range header.Roles {
		switch given := names.headers[r]; {
		case claims[r] != nil || given == "-":
		case given != "":
			return l.Errorf(line, "--column names %q as the %v, but the header has %.40q", given, r, shown)
		case isNeeded(r):
			return l.Errorf(line, "there is no column %q among %.40q; name it with --column %[1]v=HEADER, or give all roles by position", r, shown)
		}
	}
	return nil
}

// A rank is what speaks for a layout. Of two, the better in the first field that differs wins.
type rank struct {
	complete bool // it has a length and a due date
	values   int  // with --columns, how many of the first job's times and weights are values; otherwise 0
	fit      fit
	// The rest is only for layouts that are not complete, to choose the one that the refusal shows.
	roles int // how many its header names
	cells int // how many values its grid finds in a row, if the fit is poor
}

// A fit says how sure it is that a grid cuts the table at the right places.
type fit int

const (
	// noTable is the fit of an empty grid.
	noTable fit = iota
	// poor: the cells below the header, or in a list, are not as many or not the values that it needs.
	poor
	// loose: they are, but with an excuse. The header looks like a comment or a row of settings, or its words had to be
	// grouped, or it leaves out an index; or tabs only align; or --columns names more or fewer cells than a row has.
	loose
	// exact: nothing speaks against it.
	exact
)

func (a rank) beats(b rank) bool {
	if a.complete != b.complete {
		return a.complete
	}
	return cmp.Or(cmp.Compare(a.values, b.values), cmp.Compare(a.fit, b.fit), cmp.Compare(a.roles, b.roles), cmp.Compare(a.cells, b.cells)) > 0
}

// findLayout returns the best layout of any grid. It decides in this order:
//
//  1. In each grid, which row is the header: the best by rank, and of equals the highest, so that no jobs above it
//     are lost. With --columns there is no contest: the first row of values is the first job.
//  2. In each grid, whether the jobs run down or across: see [runsAcross].
//  3. Which grid: the best by rank, and of equals the one that [grid.Read] gives first. But two sheets that both
//     have a complete table are an error, since those are two tables, and not two readings of one.
func findLayout(grids []grid.Grid, names Naming) (best layout, _ error) {
	for _, g := range grids {
		l := bestIn(g, names)
		if g.Sheet != "" && l.rank.complete && best.rank.complete {
			return l, g.Errorf(max(1, l.header.Line), "there is a table of jobs, and another in sheet %q; choose with --sheet", best.grid.Sheet)
		}
		// A header that is cleanly cut, and only has unknown names, is not cut anew at its spaces.
		isRecut := best.isClean && g.Separator == ' ' && l.header.Line == best.header.Line && l.rank.fit < exact
		if l.rank.beats(best.rank) && !isRecut {
			best = l
		}
		if g.Sheet == "" && best.rank == (rank{complete: true, fit: exact}) && (names.across || names.positions == nil) { // None can beat it.
			break
		}
	}
	if best.rank.fit == noTable {
		return best, grids[0].Errorf(1, "there is no header row: the file is empty or is no table")
	}
	return best, nil
}

// topOf returns a grid's first rows that have cells.
func topOf(g grid.Grid) (rows []grid.Row) {
	const mostComments = 20 * window
	counted := 0
	for r := range g.Rows {
		if r.Err != nil || r.Filled() > 0 && !startsAsComment(r) {
			counted++
		}
		if counted > window || len(rows) > mostComments {
			break
		}
		if r.Filled() > 0 {
			rows = append(rows, r)
		}
	}
	return rows
}

// bestIn returns a grid's best layout.
func bestIn(g grid.Grid, names Naming) layout {
	base := layout{frame: frame{Source: g.Source}, grid: g}
	if g.Sheet != "" || names.positions == nil { // In a text, --columns counts from the very first.
		base.grid, base.indent = g.Outdent(topOf(g))
	}
	base.top = topOf(base.grid)
	var down layout
	if !g.OfLists && !names.across {
		down = base.downward(names)
	}
	across := base.turned(names, !down.rank.complete)
	switch {
	case g.OfLists && across.rank.complete && slices.ContainsFunc(across.header.Cells, endsLabel):
		return across
	case g.OfLists:
		return layout{}
	case names.across || runsAcross(across, down, names):
		return across
	}
	return down
}

// downward is the best layout in which each job is a row.
func (l layout) downward(names Naming) (best layout) {
	if names.positions != nil {
		return l.byPosition(names.positions)
	}
	for i := range l.top {
		if own := l.headedBy(i, names); own.rank.beats(best.rank) {
			best = own
		}
	}
	firstJob := best.start
	if below := best.below(); len(below) > 1 && isLoneCount(below[0]) {
		firstJob = below[1].Line
	}
	best.counts = countsAbove(best.top, firstJob, best.header.Line)
	return best.withIndex(names)
}

// runsAcross reports whether the first column is more of a header than any row: a greater share of its cells name roles.
// --columns speaks of columns, so against it most of the labels must name roles, and the first row must be no header.
func runsAcross(across, down layout, names Naming) bool {
	labels := names.tally(across.header)
	if names.positions != nil {
		isHeader := func(r grid.Row) bool { return r.Line == across.header.Line && names.tally(r).complete }
		return labels.complete && labels.share() > 0.5 && !slices.ContainsFunc(across.top, isHeader)
	}
	return across.rank.complete && (!down.rank.complete || labels.share() > names.tally(down.header).share())
}

// headedBy is the layout whose header is one of the first rows.
func (l layout) headedBy(row int, names Naming) layout {
	l.header = l.top[row]
	l.start, l.width = l.header.Line+1, len(l.header.Cells)
	below := slices.DeleteFunc(l.below(), func(r grid.Row) bool { return startsAsComment(r) || isLoneCount(r) })
	named := names.tally(l.header)
	l.rank = rank{complete: named.complete, fit: exact}
	isProse := startsAsComment(l.header) && l.header.Cells[0] != "#"
	isSettings := named.roles == 2 && slices.ContainsFunc(l.header.Cells, cell.IsDigits) // as in "Effort,40,Deadline,Friday"
	switch {
	case l.grid.Separator == ' ':
		l = l.fitSpaces(below, names)
	case !named.complete:
		mayBeJob := func(r grid.Row) bool { return r.Filled() > 1 && slices.ContainsFunc(r.Cells, isOneValue) }
		if named.cells < 2 || !slices.ContainsFunc(below[:min(len(below), 2)], mayBeJob) {
			l.rank.fit = poor
		}
	case len(below) > 0 && len(below[0].Cells) == 1 && isSeveralNumbers(below[0].Cells[0]): // Only the header has this separator.
		l.rank.fit = poor
	case isProse || isSettings || l.grid.Separator == '\t' && alignedByTabs(l.top[row:]):
		l.rank.fit = loose
	}
	if !l.rank.complete && !hasValue(l.header) {
		l.rank.roles = named.roles
	}
	if !l.rank.complete && l.rank.fit == poor {
		l.rank.cells = longestRun(l.top)
	}
	if len(below) > 0 && l.width > 1 {
		job := below[0]
		l.isClean = len(job.Cells) == l.width && hasValue(job) && !slices.ContainsFunc(job.Cells, isSeveralNumbers)
	}
	return l
}

// below returns the first rows from the start of the jobs on.
func (l layout) below() []grid.Row {
	return slices.DeleteFunc(slices.Clone(l.top), func(r grid.Row) bool { return r.Line < l.start })
}

// withIndex mends a header that leaves out its first column, as R and pandas print it. Then every row has one
// cell more, and starts with a name where the header wants a number, or with an index.
func (l layout) withIndex(names Naming) layout {
	rows := slices.DeleteFunc(l.below(), func(r grid.Row) bool { return startsAsComment(r) || footer.MatchString(r.Text()) })
	if len(rows) == 0 || !l.rank.complete {
		return l
	}
	first := names.read(l.header.Cells[0]).Role
	named := first != header.ID && first != header.None
	indexed := len(rows) > 1 && (l.grid.Separator == ' ' || l.grid.Separator == '\t')
	for i, r := range rows {
		if len(l.respace(r.Cells)) != l.width+1 || r.Cells[len(r.Cells)-1] == "" {
			return l
		}
		named = named && isWord(r.Cells[0])
		indexed = indexed && cell.IsDigits(r.Cells[0]) && (i == 0 || r.Cells[0] != rows[i-1].Cells[0])
	}
	if named || indexed {
		l.header.Cells = slices.Concat([]string{""}, l.header.Cells)
		l.width++
		l.assumed.Add("the header leaves out the first column")
	}
	return l
}
