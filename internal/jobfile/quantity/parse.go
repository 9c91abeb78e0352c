package quantity

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/header"
	"tardy/internal/jobfile/table"
)

// A parser reads a table's times, with all that the headers and flags say of them.
type parser struct {
	table   *table.Table
	style   cell.Style
	columns [header.Roles]table.Column
	unit    cell.Unit // of --unit
	start   string    // the text of --start
	dates   string    // as --dates or a header gives it
	compact bool      // digits such as 20260330 are dates
	elapsed bool      // releases and due dates such as 7:00 count from 0, and are no clock times
	assumed table.Notes
}

func newParser(t *table.Table, style cell.Style, o table.Options) (p *parser, err error) {
	p = &parser{table: t, style: style, columns: t.Columns, unit: cell.UnitNamed(o.Unit), start: o.Start, dates: cmp.Or(o.Dates, "auto")}
	if o.Unit != "" && p.unit == cell.NoUnit {
		return nil, fmt.Errorf("--unit %q is not s, min, h, d or week", o.Unit)
	}
	if p.columns[header.Due].Unit, err = unitOfDue(t, p.unit); err != nil {
		return nil, err
	}
	length := t.Columns[header.Length]
	for _, c := range []table.Column{t.Columns[header.Release], t.Columns[header.Due]} {
		if c.Multiple != "" && length.Multiple != "" && c.Multiple != length.Multiple {
			return nil, t.Errorf(t.HeaderLine, "%q and %q count in different steps, which cannot be converted; give all times in one unit",
				length.Name, c.Name)
		}
		if c.Order != "" && p.dates == "auto" {
			p.dates = c.Order
			p.assumed.Add("dates are in the order %s, as the header says", c.Order)
		}
	}
	p.elapsed = slices.ContainsFunc(t.Jobs, hasNegativeClock) || t.HasTypedColons && !t.Has(header.Release) && o.Start == ""
	if p.elapsed {
		p.assumed.Add("a time such as 7:00 counts from 0, and is no time of day")
	}
	if p.dates == "none" || p.dates == "serial" || p.columns[header.Due].Unit != cell.NoUnit {
		return p, nil
	}
	_, startsAtMoment := cell.ParseStamp(o.Start, true)
	numbers := momentCells(t, startsAtMoment)
	p.compact = areCompactDates(numbers)
	return p, p.checkDisguises(numbers)
}

func hasNegativeClock(job table.Job) bool {
	isOne := func(c table.Cell) bool { return strings.HasPrefix(c.Text, "-") && strings.Contains(c.Text, ":") }
	return isOne(job[header.Release]) || isOne(job[header.Due])
}

// blame takes a cause that completes a sentence which starts with the time.
func (p *parser) blame(w *written, cause error) error {
	if w.job == ofStart {
		return p.table.Errorf(p.table.Jobs[0][header.Due].Line, "--start %q %v", p.start, cause)
	}
	return p.table.CellError(w.job, w.role, cause)
}

// unitOfDue decides whether "Due (d)" gives a unit or a symbol, by how the other headers use brackets.
func unitOfDue(t *table.Table, given cell.Unit) (cell.Unit, error) {
	due, ofLength := t.Columns[header.Due], t.Columns[header.Length].Unit
	switch {
	case !due.DaysOrSymbol:
		return due.Unit, nil
	case !slices.ContainsFunc(t.Columns[:], func(c table.Column) bool { return c.Symbol }):
		return cell.Day, nil
	case ofLength != cell.NoUnit && ofLength != cell.Day && given == cell.NoUnit:
		return 0, t.Errorf(t.HeaderLine, "the (d) in %q could be days or a symbol; write (days), "+
			"or say which unit it has with --unit d or --unit %v", due.Name, ofLength)
	}
	return cell.NoUnit, nil
}

var twoFields = regexp.MustCompile(`^\d{1,3}:\d\d$`)

// parseAll reads every time that is not empty, job by job.
func (p *parser) parseAll() ([]written, error) {
	t := p.table
	times := make([]written, 0, len(header.Times)*len(t.Jobs))
	for i := range t.Jobs {
		for _, r := range header.Times {
			c := t.Jobs[i][r]
			if c.Text == "" && r == header.Release {
				continue
			} else if c.Text == "" {
				return nil, t.Errorf(c.Line, "%v is empty, and every job needs one", r)
			}
			w, err := p.parse(c.Text, r)
			if err == nil && r == header.Length && w.Units <= 0 {
				err = errors.New("must be positive")
			}
			if err != nil {
				return nil, t.CellError(i, r, err)
			}
			isUnitless := p.columns[r].Unit == cell.NoUnit && p.unit == cell.NoUnit
			if r == header.Length && w.unit == cell.Second && isUnitless && twoFields.MatchString(c.Text) {
				p.assumed.Add("a length such as 1:30 is hours and minutes (or add --unit min)")
			}
			w.job, w.role = i, r
			times = append(times, w)
		}
	}
	return times, checkTitle(t, times, p.unit)
}

// parseStart reads --start as one more release. It must be of the file's kind: a date or clock time, or else a number.
func (p *parser) parseStart(hasMoments bool) (w written, err error) {
	stamp, isStamp := cell.ParseStamp(p.start, true)
	switch {
	case hasMoments && !isStamp:
		err = errors.New(`is no date or clock time, as the file's times are; write it as 2026-03-30, "2026-03-30 08:00" or 08:00`)
	case hasMoments:
		w.Moment, w.stamp = true, &stamp
	case p.table.Has(header.Release):
		w, err = p.parse(p.start, header.Release)
	default: // Only the due dates can lend it a unit.
		w, err = p.parse(p.start, header.Due)
	}
	if w.Moment && !hasMoments {
		err = errors.New("is a date or clock time, and the file has none; give a number")
	}
	w.job, w.role = ofStart, header.Release
	return w, err
}

// parse tries a text as a number, then as a duration, and then as a date or a clock time.
func (p *parser) parse(text string, r header.Role) (written, error) {
	column, mayBeMoment := &p.columns[r], r != header.Length
	if column.Packed != "" {
		text = cell.Unpack(text, column.Packed)
	}
	n, notNumber := p.style.Number(text)
	isCompactDate := mayBeMoment && p.compact && n.Units != 0 // A 0 among them is the start.
	if notNumber == nil && mayBeMoment && p.dates == "serial" && !column.Relative {
		unix := int64(n.Float()*cell.Day+0.5) + cell.SerialEpoch
		return written{Quantity: Quantity{cell.Number{Units: unix}, true}}, nil
	} else if notNumber == nil && !isCompactDate {
		return written{Quantity: Quantity{Number: n}, unit: column.Unit, stated: column.Unit}, nil
	}
	if d, err := p.style.Duration(text); d.First != cell.NoUnit {
		return written{Quantity: Quantity{Number: d.Amount}, unit: d.In, stated: cmp.Or(column.Unit, d.First)}, err
	}
	if !mayBeMoment || p.elapsed || column.Unit == cell.Minute || column.Unit == cell.Second { // Then 1:30 is no clock time.
		stated := cmp.Or(column.Unit, p.unit, cell.Hour)
		text, isNegative := strings.CutPrefix(text, "-")
		if seconds, ok := cell.Sexagesimal(text, max(stated, cell.Minute)); ok {
			if isNegative {
				seconds.Units = -seconds.Units
			}
			return written{Quantity: Quantity{Number: seconds}, unit: cell.Second, stated: stated}, nil
		}
	} else if stamp, ok := cell.ParseStamp(text, p.compact); ok {
		return written{Quantity: Quantity{Moment: true}, stamp: &stamp}, nil
	}
	return written{}, notNumber
}

var statedUnit = regexp.MustCompile(`(?i)(?:\bin |[(\[])(\pL{3,}|h\b)`)

// checkTitle refuses bare times under a title that gives them different units.
func checkTitle(t *table.Table, times []written, given cell.Unit) error {
	if given != cell.NoUnit || slices.ContainsFunc(times, func(w written) bool { return w.Moment || w.unit != cell.NoUnit }) {
		return nil
	}
	first := cell.NoUnit
	for _, r := range t.Above {
		for _, m := range statedUnit.FindAllStringSubmatch(r.Text(), -1) {
			u := cell.UnitIn(m[1])
			first = cmp.Or(first, u)
			if u != cell.NoUnit && u != first {
				return t.Errorf(r.Line, `the text above the table speaks of %v and %v; `+
					`put each unit in its header, as in "Length (%v)", or give --unit if all times have one`, first, u, first)
			}
		}
	}
	return nil
}
