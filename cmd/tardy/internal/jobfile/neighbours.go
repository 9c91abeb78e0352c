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

// completes reports whether the column after a role's holds its unit or its time of day.
func (t *table) completes(r role, column int) bool {
	if t.across != nil || r == id || r == weight {
		return false
	}
	rows, name := t.firstRows(), squeeze(wordsOf(t.header.Cell(column+1)))
	return slices.ContainsFunc(rows, func(row sheet.Row) bool {
		if name == "unit" || name == "uom" || name == "timeunit" {
			return unitIn(row.Cell(column+1)) != none
		}
		date, isDate := parseStamp(row.Cell(column), false)
		clock, isClock := parseStamp(row.Cell(column+1), false)
		return r != length && isDate && date.orders != nil && date.time.units == 0 && isClock && clock.orders == nil &&
			(name == "time" || identify(t.header.Cell(column+1)).role == r)
	})
}

// cellOf returns a role's cell, joined with the one that completes it.
func (t *table) cellOf(r sheet.Row, role role) string {
	own := r.Cell(t.columns[role])
	if next := r.Cell(t.columns[role] + 1); t.joined[role] && own != "" && next != "" {
		return strings.TrimSuffix(own, " 00:00:00") + " " + next
	}
	if (role == release || role == weight) && (own == "-" || own == "–" || own == "—") {
		return ""
	}
	return own
}
