package quantity

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/header"
)

// placeMoments fills in the numbers of the stamps among the times, and returns the calendar that they show.
func (p *parser) placeMoments(times []written) (Calendar, error) {
	var stamps []*written
	calendar := Numbers
	for i, w := range times {
		if w.stamp != nil {
			stamps = append(stamps, &times[i])
		} else if w.Moment { // a serial number
			calendar = Dates
		}
	}
	if stamps == nil {
		return calendar, nil
	}
	first, from, to := stamps[0].stamp, p.columns[header.Release].Zone, p.columns[header.Due].Zone
	if from != "" && to != "" && from != to && first.Offset == "" {
		return 0, p.table.Errorf(p.table.HeaderLine, "the releases and the due dates are in different time zones; "+
			"give them in one, or each with its offset, as in 2026-03-30 08:00+02:00")
	}
	order, err := p.dateOrder(stamps)
	if err != nil {
		return 0, err
	}
	for _, w := range stamps {
		if w.Number, err = secondsOf(*w, *first, order); err != nil {
			return 0, p.blame(w, err)
		}
		if w.stamp.Offset != "" {
			p.assumed.Add("times are shown at UTC%s", first.Offset)
		}
		if w.stamp.HasDate() && w.role == header.Due && w.stamp.Time.Units == 0 {
			p.assumed.Add("a due date with no time is 00:00 on that day")
		}
	}
	switch {
	case first.HasDate():
		return Dates, nil
	case calendar == Dates:
		return 0, p.blame(stamps[0], errors.New("has no date"))
	}
	return ClockTimes, nil
}

// secondsOf is a stamp's Unix time in the zone of the file's first, or its seconds from midnight if it has no date.
func secondsOf(w written, first cell.Stamp, order string) (cell.Number, error) {
	own := w.stamp
	if own.HasDate() != first.HasDate() {
		return cell.Number{}, errors.New("and the first time in the file are not both dates; give every clock time its date")
	} else if (own.Offset == "") != (first.Offset == "") && w.job != ofStart {
		return cell.Number{}, errors.New("and the first time in the file do not both have a time zone; give one to all, or to none")
	}
	midnight, _ := own.Midnight(order)
	if own.Offset != "" {
		midnight += first.EastOfUTC() - own.EastOfUTC()
	}
	return own.Time.Plus(cell.Number{Units: midnight})
}

// dateOrder finds the one order of day, month and year in which all dates exist.
func (p *parser) dateOrder(stamps []*written) (string, error) {
	possible, narrowedBy := cell.DateOrders, "--dates "+p.dates
	if slices.Contains(possible, p.dates) {
		possible = []string{p.dates}
	}
	dates := slices.DeleteFunc(slices.Clone(stamps), func(w *written) bool { return !w.stamp.HasDate() })
	for _, w := range dates {
		left := slices.DeleteFunc(slices.Clone(possible), func(order string) bool {
			_, exists := w.stamp.Midnight(order)
			return !exists
		})
		switch {
		case len(left) == 0 && !w.stamp.Exists():
			return "", p.blame(w, errors.New("is a date that does not exist"))
		case len(left) == 0:
			return "", p.blame(w, fmt.Errorf("is no date in the order %s, which %s requires", strings.Join(possible, " or "), narrowedBy))
		case len(left) < len(possible) && w.job != ofStart:
			narrowedBy = fmt.Sprint("line ", p.table.Jobs[w.job][w.role].Line)
		}
		possible = left
	}
	for _, w := range dates {
		first, _ := w.stamp.Midnight(possible[0])
		for _, order := range possible[1:] {
			if other, _ := w.stamp.Midnight(order); other != first {
				flags := "--dates " + strings.Join(possible, " or --dates ")
				return "", p.blame(w, errors.New("could have its day, month and year in several orders; say which with "+flags))
			}
		}
	}
	wasOpen := slices.ContainsFunc(dates, func(w *written) bool { return len(w.stamp.Orders) > 1 })
	if wasOpen && len(possible) == 1 && p.dates != possible[0] {
		p.assumed.Add("dates are in the order %s, as %s shows", possible[0], narrowedBy)
	}
	return possible[0], nil
}
