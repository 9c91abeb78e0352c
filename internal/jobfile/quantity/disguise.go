package quantity

import (
	"errors"
	"math"
	"regexp"
	"slices"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/header"
	"tardy/internal/jobfile/table"
)

// This file finds releases and due dates that are plain numbers, and yet are dates or may be.

// momentCells returns the releases and due dates that are given. Beside a date in --start, 0 is no date but that start.
func momentCells(t *table.Table, hasStart bool) []string {
	all := make([]string, 0, 2*len(t.Jobs))
	for i := range t.Jobs {
		for _, r := range []header.Role{header.Release, header.Due} {
			if text := t.Jobs[i][r].Text; text != "" && (text != "0" || !hasStart) {
				all = append(all, text)
			}
		}
	}
	return all
}

// areCompactDates reports whether all the digits look like dates such as 20260330, and half of the cells are dates that exist.
func areCompactDates(cells []string) bool {
	valid := 0
	for _, text := range cells {
		stamp, ok := cell.ParseStamp(text, true)
		if !ok && cell.IsDigits(text) && text != "0" {
			return false
		} else if ok && stamp.Exists() {
			valid++
		}
	}
	return valid > 0 && 2*valid >= len(cells)
}

var (
	dayAndMonth  = regexp.MustCompile(`^[0-3]\d\.[01]\d\.?$`)
	pointedClock = regexp.MustCompile(`^[0-2]\d[.,][0-5]\d$`)
	hoursOrDate  = regexp.MustCompile(`^(?:[0-2]\d[0-5]\d|\d\d[01]\d[0-3]\d)$`)
)

// checkDisguises refuses numbers that all fit some way to write a moment, if the rest of the file speaks for that too.
func (p *parser) checkDisguises(cells []string) error {
	const farAhead = 3650 // Due dates of 36526 and more are no plain numbers beside less work than this.
	value := func(text string) float64 {
		n, _ := p.style.Number(text)
		return n.Float()
	}
	t, work := p.table, 0.0
	for i := range t.Jobs {
		work += value(t.Jobs[i][header.Length].Text)
	}
	var (
		unit       = t.Columns[header.Length].Unit
		coarse     = unit > cell.Second
		fine       = unit == cell.Second || unit == cell.Millisecond
		dated      = t.Columns[header.Due].Dated || t.Columns[header.Release].Dated
		released   = t.Has(header.Release)
		padded     = slices.ContainsFunc(cells, func(text string) bool { return text[0] == '0' })
		fractional = slices.ContainsFunc(cells, func(text string) bool { return math.Mod(value(text), 1) != 0 })
	)
	between := func(low, high float64) func(string) bool {
		return func(text string) bool { return low <= value(text) && value(text) < high }
	}
	for _, disguise := range []struct {
		what   string
		fits   func(string) bool
		likely bool
	}{
		{"a spreadsheet's serial number of a date; say which with --dates serial, or --dates none for a plain number",
			between(36526, 73051), // the years 2000 to 2099
			(dated || coarse) && !fine && (released || work < farAhead)},
		{"a Unix time; say which unit it has with --unit",
			between(1e9, 4e9), // the years 2001 to 2096
			coarse && p.unit == cell.NoUnit},
		{"a Unix time in milliseconds; say which unit it has with --unit",
			between(1e12, 4e12),
			unit >= cell.Second && p.unit == cell.NoUnit},
		{"a date without its year; add the year, or --dates none for a plain number",
			func(text string) bool { return dayAndMonth.MatchString(text) },
			dated && (padded || unit == cell.Day)},
		{"a clock time; write it as 08:30, or add --dates none for a plain number",
			func(text string) bool { return pointedClock.MatchString(text) },
			coarse && padded && fractional},
		{"a date or a clock time; write it as 2026-03-30 or 08:00, put (hhmm) in the header, or add --dates none for a plain number",
			func(text string) bool {
				return hoursOrDate.MatchString(text) && (len(text) == len("260330") || padded)
			},
			coarse && released && (dated || padded)},
	} {
		if disguise.likely && len(cells) > 0 && !slices.ContainsFunc(cells, func(text string) bool { return !disguise.fits(text) }) {
			return t.CellError(0, header.Due, errors.New("could be "+disguise.what))
		}
	}
	return nil
}
