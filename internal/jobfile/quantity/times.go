package quantity

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/header"
	"tardy/internal/jobfile/table"
)

// ofStart stands for the job of the time that --start gives.
const ofStart = -1

// A written time is one as its cell gives it.
type written struct {
	job  int // or ofStart
	role header.Role
	Quantity
	unit   cell.Unit   // of the number; NoUnit for a bare one, or a moment
	stated cell.Unit   // that the file names for it: "1h30" is stated in hours, and its unit is seconds
	stamp  *cell.Stamp // of a moment that has no number yet
}

// readTimes reads the releases, lengths and due dates.
func readTimes(t *table.Table, style cell.Style, o table.Options) (*Set, error) {
	p, err := newParser(t, style, o)
	if err != nil {
		return nil, err
	}
	times, err := p.parseAll()
	if err != nil {
		return nil, err
	}
	if o.Start != "" {
		start, err := p.parseStart(slices.ContainsFunc(times, func(w written) bool { return w.Moment }))
		if err != nil {
			return nil, p.blame(&start, err)
		}
		times = append(times, start)
	}
	calendar, err := p.placeMoments(times)
	if err := cmp.Or(err, p.fillUnits(times, calendar)); err != nil {
		return nil, err
	}
	set := &Set{Jobs: make([]Job, len(t.Jobs)), Calendar: calendar, Unit: unitOfLengths(times), Assumed: p.assumed}
	set.InSeconds = calendar != Numbers || len(unitsOf(times)) > 1
	if per := t.Columns[header.Weight].Unit; per != cell.NoUnit && set.Unit != cell.NoUnit && per != set.Unit {
		set.Assumed.Add("the total is weight times tardiness in %v, though the weights are per %v", set.Unit, per)
	}
	if set.InSeconds && o.Slots {
		return nil, t.Errorf(t.Jobs[0][header.Length].Line, "--slots is for plain numbers in one unit, which these times are not")
	}
	for _, w := range times {
		switch whole, isRounding := w.unit.WholeSeconds(w.Number); {
		case o.Slots && w.role == header.Release:
			w.Number, err = slotToTime(w.Number)
		case !set.InSeconds || w.Moment || w.Units == 0:
		case isRounding:
			w.Number = whole
			set.Assumed.Add("long decimals are rounded to the second")
		default:
			w.Number, err = w.unit.Seconds(w.Number)
		}
		if err != nil {
			return nil, p.blame(new(w), err)
		} else if w.job == ofStart {
			set.Start = new(w.Number)
		} else {
			set.Jobs[w.job][w.role] = w.Quantity
		}
	}
	return set, nil
}

func slotToTime(slot cell.Number) (cell.Number, error) {
	start, err := slot.Plus(cell.Number{Units: -1})
	if start.Units < 0 {
		return start, errors.New("must be at least 1, since --slots counts from 1")
	}
	return start, err
}

// unitsOf lists the units that the times name.
func unitsOf(times []written) (units []cell.Unit) {
	for _, w := range times {
		for _, u := range []cell.Unit{w.stated, w.unit} {
			if u != cell.NoUnit && !slices.Contains(units, u) {
				units = append(units, u)
			}
		}
	}
	return units
}

// unitOfLengths is the smallest unit that a length is stated in.
func unitOfLengths(times []written) (least cell.Unit) {
	for _, w := range times {
		if w.role == header.Length && w.stated != cell.NoUnit {
			least = min(w.stated, cmp.Or(least, w.stated))
		}
	}
	return least
}

// fillUnits gives each bare number the unit of --unit, or else the only one that the file names.
func (p *parser) fillUnits(times []written, calendar Calendar) error {
	named, hasCalendar, bare := unitsOf(times), calendar != Numbers, p.unit
	if bare == cell.NoUnit && len(named) == 1 && !hasCalendar {
		bare = named[0]
	}
	for i, w := range times {
		needsDate := w.role == header.Release && p.start == "" || w.role == header.Due && !p.columns[header.Due].Relative
		var err error
		switch {
		case w.Moment:
		case hasCalendar && needsDate:
			err = errors.New("is no date, but other times are; give it as one, or for releases say what they count from with --start")
		case w.unit != cell.NoUnit || w.Units == 0:
		case bare != cell.NoUnit:
			times[i].unit, times[i].stated = bare, bare
			if p.unit == cell.NoUnit {
				p.assumed.Add("the %v is in %v too (or add --unit)", w.role, bare)
			}
		case hasCalendar:
			err = errors.New("has no unit, and stands beside dates or clock times; give one in the header, or with --unit min, h or d")
		case named != nil:
			err = fmt.Errorf("has no unit, and other times are in %v and %v; give one in the header, or with --unit min, h or d", named[0], named[1])
		}
		if err != nil {
			return p.blame(&times[i], err)
		}
	}
	return nil
}
