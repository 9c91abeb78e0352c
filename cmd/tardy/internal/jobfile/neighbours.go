package jobfile

import (
	"regexp"
	"slices"
	"strings"

	"tardy/internal/sheet"
)

// This file finds what completes a time outside its own cell and header: a row of units, a
// column of units, or a time of day beside its date.

// unitIn reads a cell that holds nothing but a unit, perhaps in brackets.
func unitIn(cell string) unit {
	return units[strings.TrimPrefix(strings.ToLower(strings.Trim(cell, "()[]. ")), "in ")]
}

// readUnitRow takes units from the row just above or below the header, if it has only those
// under the times.
func (t *table) readUnitRow() {
	top, _ := t.top()
	at := slices.IndexFunc(top, func(r sheet.Row) bool { return r.Line == t.header.Line })
	if at < 0 || t.across != nil || t.width > 0 || t.separator == ' ' {
		return
	}
	for _, near := range []int{at - 1, at + 1} {
		if near < 0 || near == len(top) {
			continue
		}
		r := t.outdent(top[near])
		if unitIn(r.Cell(t.columns[length])) == none || slices.ContainsFunc(timeRoles, func(role role) bool {
			cell := r.Cell(t.columns[role])
			return cell != "" && unitIn(cell) == none
		}) {
			continue
		}
		for _, role := range timeRoles {
			if h := &t.headings[role]; h.unit == none {
				h.unit = unitIn(r.Cell(t.columns[role]))
			}
		}
		t.assume("line %d gives units", r.Line)
		t.after = max(t.after, r.Line)
	}
}

var statedUnit = regexp.MustCompile(`(?i)\bin (\pL{3,})`)

// checkTitle refuses bare times under a title that gives them different units.
func (t *timetable) checkTitle() error {
	if t.named != nil || t.stamps != nil || t.options.Unit != "" {
		return nil
	}
	top, _ := t.top()
	first := none
	for _, r := range top {
		for _, m := range statedUnit.FindAllStringSubmatch(strings.Join(r.Cells, " "), -1) {
			switch u := unitIn(m[1]); {
			case r.Line >= t.header.Line || u == none || u == first:
			case first == none:
				first = u
			default:
				return t.errorf(r.Line, `the text above the table speaks of %v and %v; put each unit in its header, as in "Length (%v)", or give --unit if all times have one`, first, u, first)
			}
		}
	}
	return nil
}

// hasClock reports whether the column after one of dates holds their time of day.
func (t *table) hasClock(r role, column int) bool {
	next := t.header.Cell(column + 1)
	return t.across == nil && (r == release || r == due) && (fold(next) == "time" || identify(next).role == r) &&
		slices.ContainsFunc(t.firstRows(), func(row sheet.Row) bool {
			date, isDate := parseStamp(row.Cell(column), false)
			clock, isClock := parseStamp(row.Cell(column+1), false)
			return isDate && date.orders != nil && date.time.units == 0 && isClock && clock.orders == nil
		})
}

// namesTime leaves out the units that may be metres or sizes.
func namesTime(cell string) bool {
	return unitIn(cell) != none && (len(cell) > 1 || cell == "h" || cell == "d")
}

// join gives a time the column that completes it. One of units belongs to the time before it,
// or else to the length, unless those have their own.
func (t *table) join() {
	take := func(r role, column int) {
		t.joined[r] = column
		t.assume("%.60q belongs to the %v", t.header.Cell(column), r)
	}
	for _, r := range timeRoles {
		if own := t.columns[r]; own != absent && t.hasClock(r, own) {
			take(r, own+1)
		}
	}
	rows := t.firstRows()
	for i, header := range t.header.Cells {
		if t.across != nil || !slices.Contains([]string{"unit", "uom", "timeunit"}, squeeze(wordsOf(header))) ||
			!slices.ContainsFunc(rows, func(r sheet.Row) bool { return namesTime(r.Cell(i)) }) {
			continue
		}
		free := func(r role) bool { return t.headings[r].unit == none && t.joined[r] == absent }
		if at := slices.IndexFunc(timeRoles, func(r role) bool { return i > 0 && t.columns[r] == i-1 && free(r) }); at >= 0 {
			take(timeRoles[at], i)
		} else if free(length) {
			take(length, i)
		}
	}
}

// cellOf returns a role's cell, with the one that completes it.
func (t *table) cellOf(r sheet.Row, role role) string {
	own := r.Cell(t.columns[role])
	if rest := r.Cell(t.joined[role]); own != "" && rest != "" {
		return strings.TrimSuffix(own, " 00:00:00") + " " + rest
	}
	if (role == release || role == weight) && (own == "-" || own == "–" || own == "—") {
		return ""
	}
	return own
}
