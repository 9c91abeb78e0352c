package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// numbersAsDates finds releases and due dates that are plain numbers and yet are dates. It reports
// whether they are compact ones such as 20260330, and refuses those that only may be dates.
func (t *table) numbersAsDates(o Options, s style) (compact bool, _ error) {
	if o.Dates == "none" || o.Dates == "serial" {
		return false, nil
	}
	var cells, shaped, valid, serial, unix int
	work := 0.0
	for _, r := range t.rows {
		if n, err := s.parse(r.cells[length]); err == nil {
			work += n.float()
		}
		for _, text := range []string{r.cells[release], r.cells[due]} {
			if text == "" || text == "0" && shaped+serial == cells && o.Start != "" {
				continue
			}
			cells++
			if n, err := s.parse(text); err != nil {
				shaped, valid = shaped+1, valid+1 // It may be a date in another spelling.
			} else if v := n.float(); 36526 <= v && v < 73051 { // the years 2000 to 2099
				serial++
			} else if 1e9 <= v && v < 4e9 {
				unix++
			} else if stamp, ok := parseStamp(text, true); ok {
				if shaped++; slices.ContainsFunc(dateOrders, func(order string) bool { _, ok := stamp.midnight(order); return ok }) {
					valid++
				}
			} else if text != "0" {
				return false, nil
			} else {
				cells--
				serial = -len(t.rows) * 2 // Serial numbers do not start at 0.
			}
		}
	}
	const farAhead = 3650 // Due dates so far beyond all the work are no plain numbers.
	lengthUnit, dated := t.headings[length].unit, t.headings[due].dated || t.headings[release].dated
	switch own := t.headings[due].unit; {
	case cells == 0 || own != none && own != dayOrSymbol:
	case serial == cells && (dated || lengthUnit != none && t.columns[release] != absent) && (t.columns[release] != absent || work < farAhead):
		return false, t.cellError(0, due, errors.New("could be a spreadsheet's serial number of a date; say which with --dates serial, or --dates none for a plain number"))
	case unix == cells && lengthUnit > 1 && o.Unit == "":
		return false, t.cellError(0, due, fmt.Errorf("could be a Unix time; say which unit it has with --unit s or --unit %v", lengthUnit))
	}
	return shaped == cells && 2*valid > cells, nil
}

// A placed stamp is one with its job and role. The job of --start is −1.
type placed struct {
	stamp
	job  int
	role role
}

func (t *table) stampError(p placed, o Options, cause error) error {
	if p.job < 0 {
		return t.errorf(t.lineOf(0, due), "--start %q %v", o.Start, cause)
	}
	return t.cellError(p.job, p.role, cause)
}

// dateOrder finds the one order of day, month and year in which all dates exist.
func (t *table) dateOrder(stamps []placed, o Options) (string, error) {
	possible := slices.Clone(dateOrders)
	if slices.Contains(dateOrders, o.Dates) {
		possible = []string{o.Dates}
	}
	narrowedBy := "--dates " + o.Dates
	for _, p := range stamps {
		fails := func(order string) bool { _, ok := p.midnight(order); return !ok }
		left := slices.DeleteFunc(slices.Clone(possible), fails)
		switch {
		case p.orders == nil:
			continue
		case len(left) == 0 && !slices.ContainsFunc(dateOrders, func(order string) bool { return !fails(order) }):
			return "", t.stampError(p, o, errors.New("is a date that does not exist"))
		case len(left) == 0:
			return "", t.stampError(p, o, fmt.Errorf("is no date in the order %s, which %s requires", strings.Join(possible, " or "), narrowedBy))
		case len(left) < len(possible) && p.job >= 0:
			narrowedBy = fmt.Sprint("line ", t.lineOf(p.job, p.role))
		}
		possible = left
	}
	for _, p := range stamps {
		first, _ := p.midnight(possible[0])
		for _, order := range possible[1:] {
			if other, _ := p.midnight(order); p.orders != nil && other != first {
				return "", t.stampError(p, o, fmt.Errorf("could have its day and month in either order; say which with --dates %s", strings.Join(possible, " or --dates ")))
			}
		}
		if len(p.orders) > 1 && len(possible) == 1 && o.Dates != possible[0] {
			t.assume("dates are in the order %s, as %s shows", possible[0], narrowedBy)
		}
	}
	return possible[0], nil
}

// moments turns stamps into seconds: Unix time if they have dates, and else from midnight.
func (t *table) moments(stamps []placed, o Options) ([]number, error) {
	order, err := t.dateOrder(stamps, o)
	if err != nil {
		return nil, err
	}
	first, all := stamps[0], make([]number, len(stamps))
	for i, p := range stamps {
		switch {
		case (p.orders == nil) != (first.orders == nil):
			return nil, t.stampError(p, o, errors.New("and the first time in the file are not both dates; give every clock time its date"))
		case (p.offset == "") != (first.offset == "") && p.job >= 0:
			return nil, t.stampError(p, o, errors.New("and the first time in the file do not both have a time zone; give one to all, or to none"))
		case p.offset != "":
			t.assume("times are shown at UTC%s", first.offset)
		}
		var unix int64
		if p.orders != nil {
			unix, _ = p.midnight(order)
		}
		if p.offset != "" {
			unix += first.eastOfUTC() - p.eastOfUTC()
		}
		if all[i], err = p.time.plus(number{units: unix}); err != nil {
			return nil, t.stampError(p, o, err)
		}
		if p.orders != nil && p.role == due && p.time.units == 0 {
			t.assume("a due date with no time is 00:00 on that day")
		}
	}
	return all, nil
}
