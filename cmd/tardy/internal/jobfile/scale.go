package jobfile

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"tardy/internal/arith"
	"tardy/internal/decimal"
	"tardy/schedule"
)

// A calendar is how a file gives its releases and due dates.
type calendar int

const (
	numbers calendar = iota
	clockTimes
	dates
)

// A Scale ties the jobs' whole numbers to the file's times.
type Scale struct {
	// A job's time is the file's, in the unit of its lengths, times Per · 10^TimePlaces.
	// Per is 1 unless some time is no finite decimal in that unit, as 20 minutes are in hours.
	Per        int64
	TimePlaces int
	Unit       string // empty if the file names none

	calendar  calendar
	inSeconds bool
	origin    float64 // in seconds: Unix time, or from midnight
	tick      float64 // the seconds in 1 of a job's time
	precision int     // the number of characters of a time of day that are shown
}

// Time writes a length of time, or a time from the origin, in the file's unit.
func (s Scale) Time(t int64) string { return decimal.Quotient(t, s.Per, s.TimePlaces) }

// Moment writes a time as the file would: a date, a clock time or a number.
func (s Scale) Moment(t int64) string {
	if s.calendar == numbers {
		return s.Time(t)
	}
	return s.Label(s.origin+float64(t)*s.tick, s.precision)
}

// Origin is the date or clock time from which the jobs' times count, or empty.
func (s Scale) Origin() string {
	if s.calendar == numbers {
		return ""
	}
	return strings.Replace(s.Label(s.origin, max(s.precision, len(time.TimeOnly))), " ", "T", 1)
}

// Seconds gives the origin and the length of 1 of a job's time, if the file has dates or clock times.
func (s Scale) Seconds() (origin, tick float64, ok bool) {
	return s.origin, s.tick, s.calendar != numbers
}

// Label writes seconds as a date or a clock time, with so many characters of "15:04:05.000".
// A clock runs on past 24:00.
func (s Scale) Label(seconds float64, precision int) string {
	at := time.UnixMilli(int64(math.Round(1000 * seconds))).UTC()
	if s.calendar == dates {
		return at.Format(strings.TrimSpace(time.DateOnly + " " + "15:04:05.000"[:precision]))
	}
	return fmt.Sprintf("%02d", at.Unix()/hour) + at.Format("15:04:05.000"[2:max(precision, len("15:04"))])
}

func (n number) float() float64 { return float64(n.units) / math.Pow10(n.places) }

// toJobs holds all times to the most decimal places that any has.
func (t *timetable) toJobs(f *File) error {
	fine, fineRole := 0, length
	for i := range t.values {
		for _, r := range timeRoles {
			if t.values[i][r].places > t.values[fine][fineRole].places {
				fine, fineRole = i, r
			}
		}
	}
	places := t.values[fine][fineRole].places
	if t.start != nil {
		places = max(places, t.start.places)
	}
	if t.base == millisecond && t.scale.inSeconds {
		places = max(places, 3)
	}
	for i := range t.values {
		j := &f.Jobs[i]
		for k, target := range []*int64{&j.Release, &j.Length, &j.Due} {
			var ok bool
			if *target, ok = t.values[i][timeRoles[k]].scaled(places); !ok {
				return t.tooFine(fine, fineRole, i, timeRoles[k])
			}
		}
	}
	t.scale.TimePlaces = places
	if t.headings[due].relative {
		t.assume("each due date counts from its job's release")
	}
	if t.scale.calendar == numbers {
		t.assumeForEmpty(release, "0")
		for i := 0; t.headings[due].relative && i < len(f.Jobs); i++ {
			f.Jobs[i].Due += f.Jobs[i].Release
		}
	} else if err := t.countFromOrigin(f.Jobs); err != nil {
		return err
	}
	if t.scale.inSeconds {
		t.leaveSeconds(f.Jobs)
	}
	f.Scale = t.scale
	return nil
}

// countFromOrigin makes time count from --start, or else from the first release.
func (t *timetable) countFromOrigin(jobs []schedule.Job) error {
	second, origin := math.Pow10(t.scale.TimePlaces), int64(math.MaxInt64)
	for i, j := range jobs {
		if t.values[i][release].moment {
			origin = min(origin, j.Release)
		}
	}
	if t.start != nil {
		origin, _ = t.start.scaled(t.scale.TimePlaces)
	} else if origin == math.MaxInt64 {
		return t.cellError(0, due, errors.New("is a date or clock time, but no release says when work can begin; give that with --start, or take a column with --column release=HEADER"))
	} else if err := t.checkMidnight(jobs); err != nil {
		return err
	}
	const longest = 9000 * 365 * day
	common, work := origin, 0.0
	for i := range jobs {
		j := &jobs[i]
		if t.headings[due].relative && !t.values[i][due].moment {
			if j.Due += j.Release; !t.values[i][release].moment {
				j.Due += origin
			}
		}
		if t.scale.calendar == clockTimes && t.values[i][release].moment && j.Due < j.Release || t.scale.calendar == clockTimes && j.Due < origin {
			return t.cellError(i, due, errors.New("is before the job can start, or else on the next day; give dates, or go on past midnight as in 26:00"))
		}
		if t.values[i][release].moment {
			j.Release -= origin
		}
		j.Release, j.Due = max(0, j.Release), j.Due-origin
		if work += float64(j.Length) / second; work+float64(j.Release)/second > longest {
			return t.cellError(i, length, errors.New("takes the work past the limit of 9,000 years"))
		}
		common = arith.GCD(arith.GCD(common, j.Release), arith.GCD(j.Length, j.Due))
	}
	t.scale.origin = float64(origin) / second
	for _, step := range []struct {
		seconds float64
		shown   string
	}{{0, "15:04:05.000"}, {1, "15:04:05"}, {minute, "15:04"}, {day, ""}} {
		if step.seconds == 0 || math.Mod(float64(common), step.seconds*second) == 0 {
			t.scale.precision = len(step.shown)
		}
	}
	t.assumeForEmpty(release, t.scale.Label(t.scale.origin, t.scale.precision))
	t.assume("work runs day and night")
	return nil
}

// checkMidnight refuses clock times that look like a night shift: a release in the small hours,
// and then none for over half a day.
func (t *timetable) checkMidnight(jobs []schedule.Job) error {
	if t.scale.calendar != clockTimes {
		return nil
	}
	early, lastEarly, firstLate := -1, 0.0, math.Inf(1)
	for i, j := range jobs {
		switch at := (number{j.Release, t.scale.TimePlaces}).float(); {
		case !t.values[i][release].moment:
		case at >= 6*hour:
			firstLate = min(firstLate, at)
		case at >= lastEarly:
			early, lastEarly = i, at
		}
	}
	if early >= 0 && firstLate < day && firstLate-lastEarly > 12*hour {
		return t.cellError(early, release, errors.New("may be on the next day; give dates, go on past midnight as in 26:00, or say when work can begin with --start"))
	}
	return nil
}

// leaveSeconds turns times in seconds into the least whole numbers that give the lengths' unit.
func (t *timetable) leaveSeconds(jobs []schedule.Job) {
	s := &t.scale
	s.Per, s.tick = int64(t.base), math.Pow10(-s.TimePlaces)
	if t.base == millisecond {
		s.Per, s.TimePlaces = 1, s.TimePlaces-3
	}
	common := s.Per
	for _, j := range jobs {
		common = arith.GCD(arith.GCD(common, j.Release), arith.GCD(j.Length, j.Due))
	}
	for i := range jobs {
		jobs[i].Release, jobs[i].Length, jobs[i].Due = jobs[i].Release/common, jobs[i].Length/common, jobs[i].Due/common
	}
	s.Per, s.tick = s.Per/common, s.tick*float64(common)
	t.assume("tardiness counts in %v", t.base)
}
