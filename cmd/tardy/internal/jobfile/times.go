package jobfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// A value is a time as its cell gives it.
type value struct {
	number
	unit   unit // none for a bare number, until its unit is settled
	moment bool // a date or a clock time, in seconds
}

var timeRoles = []role{release, length, due}

// A timetable is the jobs' times on their way from text to whole numbers.
type timetable struct {
	*table
	options Options
	values  [][weight]value // by job and role
	named   []unit          // the units that the file names
	stamps  []placed
	start   *value
	scale   Scale
	base    unit // the lengths'
}

func (t *table) readTimes(f *File, s style, o Options) error {
	tt := &timetable{table: t, options: o, values: make([][weight]value, len(t.rows)), scale: Scale{Per: 1}}
	if o.Unit != "" && units[o.Unit] == none {
		return fmt.Errorf("--unit %q is not s, min, h, d or week", o.Unit)
	}
	for _, step := range []func() error{tt.settleHeadings, func() error { return tt.parseCells(s) }, tt.checkTitle, tt.placeMoments, tt.convert} {
		if err := step(); err != nil {
			return err
		}
	}
	return tt.toJobs(f)
}

func (t *timetable) name(u unit) {
	if u != none && !slices.Contains(t.named, u) {
		t.named = append(t.named, u)
	}
}

// settleHeadings decides whether "Due (d)" gives a unit or a symbol, by how the other headers use brackets.
func (t *timetable) settleHeadings() error {
	if h := &t.headings[due]; h.unit == dayOrSymbol {
		symbols := slices.ContainsFunc(t.headings[:], func(h heading) bool { return h.symbol })
		own := t.headings[length].unit
		if h.unit = day; symbols && own != none && own != day && t.options.Unit == "" {
			return t.errorf(t.header.Line, "the (d) in %q could be days or a symbol; write (days), or say which unit it has with --unit d or --unit %v", t.header.Cell(t.columns[due]), own)
		} else if symbols {
			h.unit = none
		}
	}
	for _, r := range []role{release, due} {
		if own, other := t.headings[r], t.headings[length]; own.multiple != "" && other.multiple != "" && own.multiple != other.multiple {
			return t.errorf(t.header.Line, "%q and %q count in different steps, which cannot be converted; give all times in one unit", t.header.Cell(t.columns[length]), t.header.Cell(t.columns[r]))
		}
		if order := t.headings[r].order; order != "" && cmp.Or(t.options.Dates, "auto") == "auto" {
			t.options.Dates = order
			t.assume("dates are in the order %s, as the header says", order)
		}
	}
	return nil
}

func (t *timetable) parseCells(s style) error {
	compact, err := t.numbersAsDates(t.options, s)
	if err != nil {
		return err
	}
	for i, row := range t.rows {
		for _, r := range timeRoles {
			if row.cells[r] == "" && r != release {
				return t.errorf(t.lineOf(i, r), "%v is empty, and every job needs one", r)
			} else if row.cells[r] == "" {
				continue
			}
			if t.values[i][r], err = t.parseCell(i, r, s, compact); err != nil {
				return t.cellError(i, r, err)
			} else if r == length && t.values[i][r].units <= 0 {
				return t.cellError(i, r, errors.New("must be positive"))
			}
		}
	}
	return nil
}

func (t *timetable) parseCell(job int, r role, s style, compact bool) (value, error) {
	text, own := t.rows[job].cells[r], t.headings[r].unit
	if format := t.headings[r].packed; format != "" {
		text = unpack(text, format)
	}
	n, notNumber := s.parse(text)
	switch {
	case notNumber != nil || r != length && compact && n.units != 0:
	case r != length && t.options.Dates == "serial" && !t.headings[r].relative:
		t.scale.calendar = dates
		return value{number{units: int64(n.float()*day+0.5) + serialEpoch, places: 0}, 1, true}, nil
	default:
		t.noteUnit(r, own)
		return value{number: n, unit: own}, nil
	}
	if amount, in, leading, err := s.parseDuration(text); leading != none {
		t.noteUnit(r, cmp.Or(own, leading))
		t.name(in)
		return value{number: amount, unit: in}, err
	}
	if first := cmp.Or(own, units[t.options.Unit], hour); r == length || own == minute || own == 1 {
		seconds, ok := parseSexagesimal(text, max(first, minute))
		if !ok {
			return value{}, notNumber
		} else if own == none && t.options.Unit == "" && len(text) < len("0:00:00") {
			t.assume("a length such as 1:30 is hours and minutes (or add --unit min)")
		}
		t.noteUnit(r, first)
		t.name(1)
		return value{number: seconds, unit: 1}, nil
	}
	stamp, ok := parseStamp(text, compact)
	if !ok {
		return value{}, notNumber
	}
	t.stamps = append(t.stamps, placed{stamp, job, r})
	return value{unit: 1, moment: true}, nil
}

// noteUnit makes the smallest of the lengths' units that of the answer.
func (t *timetable) noteUnit(r role, u unit) {
	if t.name(u); r == length && u != none && (t.base == none || u < t.base) {
		t.base = u
	}
}

// placeMoments gives the dates and clock times their values.
func (t *timetable) placeMoments() error {
	if t.options.Start != "" {
		stamp, ok := parseStamp(t.options.Start, true)
		if !ok {
			return fmt.Errorf("--start %q is no date or clock time, such as 2026-03-30, \"2026-03-30 08:00\" or 08:00", t.options.Start)
		} else if t.stamps == nil && t.scale.calendar == numbers {
			return t.errorf(t.lineOf(0, due), "--start is for a file with dates or clock times, and this has none")
		}
		t.stamps = append(t.stamps, placed{stamp, -1, release})
	}
	if t.stamps == nil {
		return nil
	}
	if from, to := t.headings[release].zone, t.headings[due].zone; from != "" && to != "" && from != to && t.stamps[0].offset == "" {
		return t.errorf(t.header.Line, "the releases and the due dates are in different time zones; give them in one, or each with its offset, as in 2026-03-30 08:00+02:00")
	}
	moments, err := t.moments(t.stamps, t.options)
	if err != nil {
		return err
	}
	if t.stamps[0].orders != nil {
		t.scale.calendar = dates
	} else if t.scale.calendar == dates {
		return t.stampError(t.stamps[0], t.options, errors.New("has no date"))
	} else {
		t.scale.calendar = clockTimes
	}
	for i, p := range t.stamps {
		if p.job < 0 {
			t.start = &value{moments[i], 1, true}
		} else {
			t.values[p.job][p.role].number = moments[i]
		}
	}
	return nil
}

// convert gives each bare number its unit. If there are several units, or dates, it turns all into seconds.
func (t *timetable) convert() error {
	given, calendar := units[t.options.Unit], t.scale.calendar != numbers
	bare := given
	if bare == none && len(t.named) == 1 && !calendar {
		bare = t.named[0]
	}
	for i := range t.values {
		for _, r := range timeRoles {
			v := &t.values[i][r]
			switch {
			case v.moment || t.rows[i].cells[r] == "":
				continue
			case calendar && (r == release && t.start == nil || r == due && !t.headings[due].relative):
				return t.cellError(i, r, errors.New("is no date, but other times are; give it as one, or for releases say what they count from with --start"))
			case v.unit != none || v.units == 0:
				continue
			case bare == none && calendar:
				return t.cellError(i, r, errors.New("has no unit, and stands beside dates or clock times; give one in the header, or with --unit min, h or d"))
			case bare == none && t.named != nil:
				return t.cellError(i, r, fmt.Errorf("has no unit, and other times are in %v and %v; give one in the header, or with --unit min, h or d", t.named[0], t.named[1]))
			case bare != none && given == none:
				t.assume("the %v is in %v too (or add --unit)", r, bare)
			}
			v.unit = bare
			t.noteUnit(r, bare)
		}
	}
	if t.base != none {
		t.scale.Unit = t.base.String()
	}
	if per := t.headings[weight].unit; per != none && t.base != none && per != t.base {
		t.assume("the total is weight times tardiness in %v, though the weights are per %v", t.base, per)
	}
	if len(t.named) < 2 && !calendar {
		return t.countSlots()
	} else if t.options.Slots {
		return t.errorf(t.lineOf(0, length), "--slots is for plain numbers in one unit, which these times are not")
	}
	t.scale.inSeconds = true
	for i := range t.values {
		for _, r := range timeRoles {
			var err error
			v := &t.values[i][r]
			if whole, ok := v.unit.wholeSeconds(v.number); ok {
				v.number = whole
				t.assume("long decimals are rounded to the second")
			} else if v.units != 0 {
				if v.number, err = v.unit.seconds(v.number); err != nil {
					return t.cellError(i, r, err)
				}
			}
		}
	}
	return nil
}

func (t *timetable) countSlots() error {
	for i := 0; t.options.Slots && i < len(t.values); i++ {
		if v := &t.values[i][release]; t.rows[i].cells[release] != "" {
			one, _ := number{units: 1}.scaled(v.places)
			if v.units -= one; v.units < 0 {
				return t.cellError(i, release, errors.New("must be at least 1, since --slots counts from 1"))
			}
		}
	}
	return nil
}
