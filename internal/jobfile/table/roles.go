package table

import (
	"cmp"
	"slices"
	"strings"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/header"
)

// absent is the column of a role that has none.
const absent = -1

// timesIn counts how many of its length and its due date a row has.
func (f *frame) timesIn(r grid.Row) int {
	return grid.Count([]string{r.Cell(f.of[header.Length]), r.Cell(f.of[header.Due])}, cell.IsValue)
}

// assign gives each role its column, and finds what completes a time outside its own cell and header.
func (f *frame) assign(names Naming) error {
	for r, claims := range names.claims(f.header) {
		role := header.Role(r)
		f.of[r], f.joined[r] = absent, absent
		if claims == nil {
			continue
		} else if len(claims) > 1 && claims[1] == claims[0]+1 && f.hasClock(role, claims[0]) { // "Due date" and "Due time"
			claims = slices.Delete(claims, 1, 2)
		}
		text := f.header.Cell(claims[0])
		f.of[r], f.headings[r] = claims[0], names.read(text)
		if names.positions != nil {
			f.headings[r] = f.headings[r].As(role)
		} else if text == "" {
			f.headings[r] = header.Heading{Certainty: header.Faint}
		}
		if len(claims) > 1 && len(f.firstRows()) > 0 && (role != header.ID || f.headings[r].Certainty <= header.Plain) {
			return f.Errorf(f.header.Line, "the columns %q and %q could both be the %v; rename one, or choose with --column %[3]v=HEADER",
				text, f.header.Cell(claims[1]), role)
		}
	}
	f.join()
	f.takeUnitRows()
	return nil
}

// dropDoubtful leaves a column unused if its name only suggests a release or a weight, and its cells do not.
func (f *frame) dropDoubtful() {
	const shortestDate = len("46111")
	firstDue := f.cellOf(f.jobs[0], header.Due).Text
	dueIsNumber := len(firstDue) < shortestDate && cell.IsDigits(firstDue)
	for _, r := range []header.Role{header.Release, header.Weight} {
		if f.of[r] == absent || f.headings[r].Certainty <= header.Plain {
			continue
		}
		cells, isNoFlag := f.column(f.of[r]), func(text string) bool { return text != "0" && text != "1" }
		areFlags := strings.HasPrefix(header.Fold(f.nameOf(f.of[r])), "avail") && !slices.ContainsFunc(cells, isNoFlag)
		if isMostlyText(cells) || areFlags || dueIsNumber && isStamp(cmp.Or(cells...)) {
			f.of[r] = absent
		}
	}
}

// isMostlyText is false of a column of values with a few faults, such as "n/a", which must get their error.
func isMostlyText(cells []string) bool {
	filled := grid.Count(cells, func(text string) bool { return strings.Trim(cell.WithoutCurrency(text), "-–—") != "" })
	values := grid.Count(cells, func(text string) bool { return isAmount(text) || strings.HasPrefix(text, "#") }) // as in #REF!
	return filled-values > values
}

// takeUnitRows takes units from the row just above or below the header, if it has only those under the times.
func (f *frame) takeUnitRows() {
	at := slices.IndexFunc(f.rows, func(r grid.Row) bool { return r.Line == f.header.Line && r.Line < f.start })
	for _, i := range []int{at - 1, at + 1} {
		if at < 0 || i < 0 || i == len(f.rows) {
			continue
		}
		r := f.rows[i]
		isNoUnit := func(role header.Role) bool {
			text := r.Cell(f.of[role])
			return cell.UnitIn(text) == cell.NoUnit && (text != "" || role == header.Length)
		}
		if r.Err != nil || slices.ContainsFunc(header.Times, isNoUnit) {
			continue
		}
		for _, role := range header.Times {
			if h := &f.headings[role]; h.Unit == cell.NoUnit && !h.DaysOrSymbol {
				h.Unit = cell.UnitIn(r.Cell(f.of[role]))
			}
		}
		f.unitLines = append(f.unitLines, r.Line)
		f.assumed.Add("line %d gives units", r.Line)
	}
}

// hasClock reports whether the column after one of dates holds their time of day.
func (f *frame) hasClock(r header.Role, column int) bool {
	next := f.header.Cell(column + 1)
	return (r == header.Release || r == header.Due) && (header.NamesClock(next) || header.Read(next).Role == r) &&
		slices.ContainsFunc(f.firstRows(), func(row grid.Row) bool {
			date, isDate := cell.ParseStamp(row.Cell(column), false)
			clock, isClock := cell.ParseStamp(row.Cell(column+1), false)
			return isDate && date.HasDate() && date.Time.Units == 0 && isClock && !clock.HasDate()
		})
}

// hasUnits reports whether a column holds units of time: some under a header such as "Unit", or nothing
// else just after a time. Most lone letters may be metres or sizes.
func (f *frame) hasUnits(column int, followsTime bool) bool {
	isUnit := func(text string) bool {
		return cell.UnitIn(text) != cell.NoUnit && (len(text) > 1 || text == "h" || text == "d")
	}
	units := grid.Count(f.firstRows(), func(r grid.Row) bool { return hasValue(r) && isUnit(r.Cell(column)) })
	filled := grid.Count(f.firstRows(), func(r grid.Row) bool { return hasValue(r) && r.Cell(column) != "" })
	return units > 0 && (header.NamesUnits(f.header.Cell(column)) || followsTime && units == filled)
}

// join gives a time the column that completes it. One of units belongs to the time before it,
// or else to the length, unless those have their own.
func (f *frame) join() {
	join := func(r header.Role, column int) {
		f.joined[r] = column
		f.assumed.Add("%.60q belongs to the %v", f.nameOf(column), r)
	}
	isBare := func(r header.Role) bool {
		return f.of[r] != absent && f.joined[r] == absent && f.headings[r].Unit == cell.NoUnit && !f.headings[r].DaysOrSymbol
	}
	for _, r := range header.Times {
		if f.of[r] != absent && !slices.Contains(f.of[:], f.of[r]+1) && f.hasClock(r, f.of[r]) {
			join(r, f.of[r]+1)
		}
	}
	for i := range f.width {
		if slices.Contains(f.of[:], i) || !f.hasUnits(i, i > 0 && slices.Contains(f.of[header.Release:header.Weight], i-1)) {
			continue
		}
		if at := slices.IndexFunc(header.Times, func(r header.Role) bool { return f.of[r] == i-1 && isBare(r) }); at >= 0 {
			join(header.Times[at], i)
		} else if isBare(header.Length) {
			join(header.Length, i)
		}
	}
}

// cellOf returns a role's cell, with the one that completes it. A dash is an empty cell, where one is allowed.
func (f *frame) cellOf(r grid.Row, role header.Role) grid.Cell {
	own, rest := r.At(f.of[role]), r.At(f.joined[role])
	switch {
	case own.Text != "" && rest.Text != "":
		own.Text = strings.TrimSuffix(own.Text, " 00:00:00") + " " + rest.Text
		own.Fault = cmp.Or(own.Fault, rest.Fault)
	case role == header.ID && (own.Shown != "" || own.Text == grid.Unsaved):
		own.Text, own.Fault = own.Shown, ""
	case (role == header.Release || role == header.Weight) && (own.Text == "-" || own.Text == "–" || own.Text == "—"):
		own.Text = ""
	}
	return own
}
