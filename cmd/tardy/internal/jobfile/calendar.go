package jobfile

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// A disguise is a way in which plain numbers may be dates or clock times.
type disguise struct {
	fits func(text string, value float64) bool
	// likely says whether the rest of the file speaks for it.
	likely bool
	cause  string
}

var (
	dayAndMonth  = regexp.MustCompile(`^[0-3]\d\.[01]\d\.?$`)
	pointedClock = regexp.MustCompile(`^[0-2]\d[.,][0-5]\d$`)
	hoursOrDate  = regexp.MustCompile(`^(?:[0-2]\d[0-5]\d|\d\d[01]\d[0-3]\d)$`)
)

// numbersAsDates finds releases and due dates that are plain numbers and yet are dates. It reports
// whether they are compact ones such as 20260330, and refuses those that only may be dates.
func (t *table) numbersAsDates(o Options, s style) (compact bool, _ error) {
	if own := t.headings[due].unit; o.Dates == "none" || o.Dates == "serial" || own != none && own != dayOrSymbol {
		return false, nil
	}
	all := func(holds func(text string, value float64) bool) bool {
		return !slices.ContainsFunc(t.rows, func(r row) bool {
			return slices.ContainsFunc([]string{r.cells[release], r.cells[due]}, func(text string) bool {
				n, _ := s.parse(text)
				return text != "" && (text != "0" || o.Start == "") && !holds(text, n.float())
			})
		})
	}
	padded := !all(func(text string, _ float64) bool { return text[0] != '0' })
	work := 0.0
	for _, r := range t.rows {
		n, _ := s.parse(r.cells[length])
		work += n.float()
	}
	const farAhead = 3650 // Due dates so far beyond all the work are no plain numbers.
	in, dated, released := t.headings[length].unit, t.headings[due].dated || t.headings[release].dated, t.columns[release] != absent
	for _, d := range []disguise{
		{func(_ string, v float64) bool { return 36526 <= v && v < 73051 }, // the years 2000 to 2099
			(dated || in > 1) && in != 1 && in != millisecond && (released || work < farAhead),
			"a spreadsheet's serial number of a date; say which with --dates serial, or --dates none for a plain number"},
		{func(_ string, v float64) bool { return 1e9 <= v && v < 4e9 }, in > 1 && o.Unit == "", "a Unix time; say which unit it has with --unit"},
		{func(_ string, v float64) bool { return 1e12 <= v && v < 4e12 }, in > 0 && o.Unit == "", "a Unix time in milliseconds; say which unit it has with --unit"},
		{func(text string, _ float64) bool { return dayAndMonth.MatchString(text) }, dated && (padded || in == day),
			"a date without its year; add the year, or --dates none for a plain number"},
		{func(text string, _ float64) bool { return pointedClock.MatchString(text) }, in > 1 && padded && !all(func(_ string, v float64) bool { return v == math.Trunc(v) }),
			"a clock time; write it as 08:30, or add --dates none for a plain number"},
		{func(text string, _ float64) bool { return hoursOrDate.MatchString(text) && (len(text) == 6 || padded) }, in > 1 && released && (dated || padded),
			"a date or a clock time; write it as 2026-03-30 or 08:00, put (hhmm) in the header, or add --dates none for a plain number"},
	} {
		if d.likely && all(d.fits) {
			return false, t.cellError(0, due, errors.New("could be "+d.cause))
		}
	}
	cells, valid := 0, 0
	return all(func(text string, _ float64) bool {
		stamp, ok := parseStamp(text, true)
		if cells++; ok && slices.ContainsFunc(dateOrders, func(order string) bool { _, ok := stamp.midnight(order); return ok }) {
			valid++
		}
		return ok || !plain.MatchString(text) || text == "0"
	}) && 2*valid >= cells && valid > 0, nil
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
				return "", t.stampError(p, o, fmt.Errorf("could have its day, month and year in several orders; say which with --dates %s", strings.Join(possible, " or --dates ")))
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
