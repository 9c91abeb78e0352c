package jobfile

import (
	"fmt"
	"math"
	"strings"
	"time"

	"tardy/internal/decimal"
	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/quantity"
)

// A Scale ties the jobs' whole numbers to the file's times.
type Scale struct {
	// A job's time is the file's, in the unit of its lengths, times Per · 10^TimePlaces.
	// Per is 1 unless some time is no finite decimal in that unit, as 20 minutes are in hours.
	Per        int64
	TimePlaces int
	Unit       string // empty if the file names none

	calendar  quantity.Calendar
	origin    float64 // in seconds: Unix time, or from midnight
	tick      float64 // the seconds in 1 of a job's time
	precision int     // the number of characters of a time of day that are shown
}

// Time writes a length of time, or a time from the origin, in the file's unit.
func (s Scale) Time(t int64) string { return decimal.Quotient(t, s.Per, s.TimePlaces) }

// Moment writes a time as the file would: a date, a clock time or a number.
func (s Scale) Moment(t int64) string {
	if s.calendar == quantity.Numbers {
		return s.Time(t)
	}
	return s.Label(s.origin+float64(t)*s.tick, s.precision)
}

// Origin is the date or clock time from which the jobs' times count, or empty.
func (s Scale) Origin() string {
	if s.calendar == quantity.Numbers {
		return ""
	}
	return strings.Replace(s.Label(s.origin, max(s.precision, len(time.TimeOnly))), " ", "T", 1)
}

// Seconds gives the origin and the length of 1 of a job's time, if the file has dates or clock times.
func (s Scale) Seconds() (origin, tick float64, ok bool) {
	return s.origin, s.tick, s.calendar != quantity.Numbers
}

// Label writes seconds as a date or a clock time, with so many characters of "15:04:05.000".
// A clock runs on past 24:00.
func (s Scale) Label(seconds float64, precision int) string {
	at := time.UnixMilli(int64(math.Round(1000 * seconds))).UTC()
	if s.calendar == quantity.Dates {
		return at.Format(strings.TrimSpace(time.DateOnly + " " + "15:04:05.000"[:precision]))
	}
	return fmt.Sprintf("%02d", at.Unix()/cell.Hour) + at.Format("15:04:05.000"[2:max(precision, len("15:04"))])
}
