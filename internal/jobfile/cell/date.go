package cell

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"
)

// SerialEpoch is day 0 of a spreadsheet's serial numbers, in Unix time.
const SerialEpoch = -25569 * Day

// DateOrders are the orders that a date's day, month and year can have.
var DateOrders = []string{"dmy", "mdy", "ymd"}

// dateFormats are the ways to write a day, a month and a year. A new one is a line here, one in TestStamps, one in
// jobfile's TestUnitsAndDates, and an example in docs/job-files.md. A date of any other fields, such as a week
// and a weekday, does not belong here: [respell] must first turn it into one of these.
//
// The first that matches counts. A pattern sees the cell in lower case, without any weekday, and matches from its
// start; a time of day may follow. Its three groups are the fields, the month as a number or a name. Its orders are
// among [DateOrders], and it has several if only the file's other dates, or --dates, can tell which is meant.
// One that starts with a letter must pass [IsValue] too, or its rows may be taken for text.
var dateFormats = []struct {
	pattern *regexp.Regexp
	orders  []string
}{
	{regexp.MustCompile(`^(\d{3,4})(?:[-/.] ?|年)(\d\d?)(?:[-/.] ?|月)(\d\d?)(?:日|\b|t)`), []string{"ymd"}},          // 2026-03-30
	{regexp.MustCompile(`^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})(?:\b|t)`), []string{"dmy", "mdy"}},                   // 30/03/2026
	{regexp.MustCompile(`^(\d\d?)(?:[-/.] ?|年)(\d\d?)(?:[-/.] ?|月)(\d\d?)(?:日|\b|t)`), DateOrders},                 // 30.03.26
	{regexp.MustCompile(`^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?[-/, ]*(\d{4}|\d\d)\b`), []string{"dmy"}}, // 30 Mar 2026
	{regexp.MustCompile(`^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4})\b`), []string{"mdy"}},          // March 30th, 2026
}

var (
	monthNames  = strings.Fields("january february march april may june july august september october november december")
	weekday     = regexp.MustCompile(`^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* +`)
	compactDate = regexp.MustCompile(`^((?:19[7-9]|20\d)\d|[29]999)(\d\d)(\d\d)(?:[t ]?(\d\d)(\d\d)(\d\d)?(z?))?$`)
	compactLast = regexp.MustCompile(`^(\d\d?)(\d\d)((?:19[7-9]|20\d)\d)$`)
	clockTime   = regexp.MustCompile(`^(\d[\d:.,]*?) ?(?:([ap])\.?m\.?)? ?(z|utc|gmt|[+-]\d\d:?(?:\d\d)?)?$`)
)

// A Stamp is a date, a clock time or both, as written.
type Stamp struct {
	fields [3]int
	Orders []string // in which the fields could be; nil if there is no date
	Time   Number   // seconds from midnight
	Offset string   // from UTC, as "+0200", if it is given
}

// HasDate is false for a clock time alone.
func (s Stamp) HasDate() bool { return s.Orders != nil }

// ParseStamp takes a date or time apart. Digits alone, such as 20260330, are one only with compact.
func ParseStamp(text string, compact bool) (s Stamp, ok bool) {
	whole := strings.TrimSuffix(strings.ToLower(typography.Replace(text)), " uhr")
	text = weekday.ReplaceAllString(whole, "")
	hasWeekday := text != whole
	if IsDigits(text) && !compact {
		return s, false
	}
	s, text = cutDate(respell(text))
	text = strings.TrimLeft(strings.TrimPrefix(text, " at "), " ,")
	if text == "" {
		return s, s.HasDate()
	}
	m := clockTime.FindStringSubmatch(text)
	if m == nil {
		return s, false
	}
	clock, half, zone := m[1], m[2], m[3]
	if !s.HasDate() && (hasWeekday || zone != "") { // as in "Mon 08:00" and "08:00-10:00"
		return s, false
	}
	s.Offset = offsetOf(zone)
	s.Time, ok = timeOfDay(clock, half)
	return s, ok && (!s.HasDate() || s.Time.Float() < 25*Hour) // A clock alone may run on past midnight.
}

// respell rewrites the dates that [dateFormats] cannot describe as ones that it can: 20260330T0800 as
// 2026-03-30 08:00, and 30032026 as 30/03/2026. It returns any other text as it is, to be read or refused there.
func respell(text string) string {
	if m := compactDate.FindStringSubmatch(text); m != nil {
		return m[1] + "-" + m[2] + "-" + m[3] + " " + strings.TrimRight(m[4]+":"+m[5]+":"+m[6], ":") + m[7]
	}
	return compactLast.ReplaceAllString(text, "$1/$2/$3")
}

// cutDate takes any date off the start of a text.
func cutDate(text string) (s Stamp, rest string) {
	for _, format := range dateFormats {
		if m := format.pattern.FindStringSubmatch(text); m != nil {
			fields := [3]int{dateField(m[1]), dateField(m[2]), dateField(m[3])}
			if !slices.Contains(fields[:], -1) {
				return Stamp{fields: fields, Orders: format.orders}, text[len(m[0]):]
			}
		}
	}
	return s, text
}

// dateField reads digits, or the start of a month's name. It is −1 for any other word.
func dateField(text string) int {
	if IsDigits(text) {
		return atoi(text)
	}
	return cmp.Or(1+slices.IndexFunc(monthNames, func(name string) bool { return strings.HasPrefix(name, text) }), -1)
}

// timeOfDay reads a clock. half is "a" or "p" on a clock of 12 hours.
func timeOfDay(clock, half string) (Number, bool) {
	if half == "" {
		return Sexagesimal(clock, Hour)
	}
	if !strings.Contains(clock, ":") {
		clock += ":00"
	}
	seconds, ok := Sexagesimal(clock, Hour)
	hours := int64(seconds.Float() / Hour)
	shift := hours%12 - hours
	if half == "p" {
		shift += 12
	}
	seconds, _ = seconds.Plus(Number{Units: shift * Hour})
	return seconds, ok && 1 <= hours && hours <= 12
}

func offsetOf(zone string) string {
	switch zone {
	case "":
		return ""
	case "z", "utc", "gmt":
		return "+0000"
	}
	return (strings.ReplaceAll(zone, ":", "") + "00")[:len("+0000")]
}

// Midnight returns the date's Unix time in an order, which counts only if the date could have several.
func (s Stamp) Midnight(order string) (unix int64, exists bool) {
	if len(s.Orders) == 1 {
		order = s.Orders[0]
	} else if !slices.Contains(s.Orders, order) {
		return 0, false
	}
	field := func(letter byte) int { return s.fields[strings.IndexByte(order, letter)] }
	y, m, d := field('y'), field('m'), field('d')
	if y < 100 { // from 1970 to 2069
		y += 2000 - 100*(y/70)
	}
	t := time.Date(y, time.Month(m), d, 0, 0, 0, 0, time.UTC)
	return t.Unix(), y >= 1000 && int(t.Month()) == m && t.Day() == d
}

// Exists reports whether the date is one of the calendar in any order.
func (s Stamp) Exists() bool {
	return slices.ContainsFunc(s.Orders, func(order string) bool {
		_, exists := s.Midnight(order)
		return exists
	})
}

// EastOfUTC is the offset in seconds.
func (s Stamp) EastOfUTC() int64 {
	hhmm := int64(atoi(s.Offset))
	return hhmm/100*Hour + hhmm%100*Minute
}
