package jobfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// serialEpoch is day 0 of a spreadsheet's serial numbers, in Unix time.
const serialEpoch = -25569 * day

// dateOrders are the values of --dates that give the order of a date's fields.
var dateOrders = []string{"dmy", "mdy", "ymd"}

// A stamp is a date, a clock time or both, as written.
type stamp struct {
	fields [3]int
	orders []string // in which the fields could be; nil if there is no date
	time   number   // seconds from midnight
	offset string   // from UTC, as "+0200"
}

var (
	weekday     = regexp.MustCompile(`^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* +`)
	numericDate = regexp.MustCompile(`^(\d{1,4})(?:[-/.] ?|年)(\d\d?)(?:[-/.] ?|月)(\d{4}|\d\d?)(?:日|\b|t)`)
	dayFirst    = regexp.MustCompile(`^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?[-/, ]*(\d{4}|\d\d)\b`)
	monthFirst  = regexp.MustCompile(`^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4})\b`)
	compactDate = regexp.MustCompile(`^((?:19[7-9]|20\d)\d|[29]999)(\d\d)(\d\d)(?:[t ]?(\d\d)(\d\d)(\d\d)?(z?))?$`)
	compactLast = regexp.MustCompile(`^(\d\d?)(\d\d)((?:19[7-9]|20\d)\d)$`)
	clockTime   = regexp.MustCompile(`^(\d[\d:.,]*?) ?(?:([ap])\.?m\.?)? ?(z|utc|gmt|[+-]\d\d:?(?:\d\d)?)?$`)
	monthNames  = strings.Fields("january february march april may june july august september october november december")
)

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func monthNumber(name string) int {
	return 1 + slices.IndexFunc(monthNames, func(m string) bool { return strings.HasPrefix(m, name) })
}

// parseStamp takes a date or time apart. With compact, digits alone may be a date.
func parseStamp(text string, compact bool) (s stamp, ok bool) {
	whole := strings.TrimSuffix(strings.ToLower(typography.Replace(text)), " uhr")
	text = weekday.ReplaceAllString(whole, "")
	hasWeekday := text != whole
	if m := compactDate.FindStringSubmatch(text); m != nil && (compact || !plain.MatchString(text)) {
		if text = m[1] + "-" + m[2] + "-" + m[3]; m[4] != "" {
			text += " " + strings.TrimSuffix(m[4]+":"+m[5]+":"+m[6], ":") + m[7]
		}
	} else if m := compactLast.FindStringSubmatch(text); m != nil && compact {
		text = m[1] + "/" + m[2] + "/" + m[3]
	}
	if m := numericDate.FindStringSubmatch(text); m != nil {
		s.fields, s.orders, text = [3]int{atoi(m[1]), atoi(m[2]), atoi(m[3])}, dateOrders, text[len(m[0]):]
		if len(m[1]) > 2 {
			s.orders = dateOrders[2:]
		} else if len(m[3]) == 4 {
			s.orders = dateOrders[:2]
		}
	} else if m := dayFirst.FindStringSubmatch(text); m != nil && monthNumber(m[2]) > 0 {
		s.fields, s.orders, text = [3]int{atoi(m[1]), monthNumber(m[2]), atoi(m[3])}, dateOrders[:1], text[len(m[0]):]
	} else if m := monthFirst.FindStringSubmatch(text); m != nil && monthNumber(m[1]) > 0 {
		s.fields, s.orders, text = [3]int{monthNumber(m[1]), atoi(m[2]), atoi(m[3])}, dateOrders[1:2], text[len(m[0]):]
	}
	if text = strings.TrimLeft(strings.TrimPrefix(text, " at "), " ,"); text == "" {
		return s, s.orders != nil
	}
	m := clockTime.FindStringSubmatch(text)
	if m == nil || s.orders == nil && (hasWeekday || m[3] != "") { // as in "Mon 08:00" and "08:00-10:00"
		return s, false
	}
	if m[2] != "" && !strings.Contains(m[1], ":") {
		m[1] += ":00"
	}
	s.time, ok = parseSexagesimal(m[1], hour)
	hours, _, _ := strings.Cut(m[1], ":")
	if h := atoi(hours); m[2] != "" {
		ok = ok && 1 <= h && h <= 12
		s.time, _ = s.time.plus(number{units: int64(h%12-h+12*strings.Count(m[2], "p")) * hour})
	} else if s.orders != nil && h > 24 {
		return s, false
	}
	if s.offset = (strings.ReplaceAll(m[3], ":", "") + "00"); m[3] == "" {
		s.offset = ""
	} else if s.offset[0] > '9' {
		s.offset = "+0000"
	}
	s.offset = s.offset[:min(len(s.offset), 5)]
	return s, ok
}

var pointed = regexp.MustCompile(`^(\d+)(?:[.,](\d\d?))?$`)

// unpack spells 0130 or 1.30 as 1:30, for a column whose header gives that format.
func unpack(text, format string) string {
	m := pointed.FindStringSubmatch(text)
	switch {
	case m != nil && strings.Contains(format, " "):
		return m[1] + ":" + (m[2] + "00")[:2]
	case plain.MatchString(text):
		text = strings.Repeat("0", max(0, 3-len(text))) + text
		return text[:len(text)-2] + ":" + text[len(text)-2:]
	}
	return text
}

// midnight returns the date's Unix time in an order, which counts only if the date could have several.
func (s stamp) midnight(order string) (unix int64, ok bool) {
	if len(s.orders) == 1 {
		order = s.orders[0]
	} else if !slices.Contains(s.orders, order) {
		return 0, false
	}
	y, m, d := s.fields[strings.IndexByte(order, 'y')], s.fields[strings.IndexByte(order, 'm')], s.fields[strings.IndexByte(order, 'd')]
	if y < 100 {
		y += 2000 - 100*(y/70)
	}
	t := time.Date(y, time.Month(m), d, 0, 0, 0, 0, time.UTC)
	return t.Unix(), y >= 1000 && int(t.Month()) == m && t.Day() == d
}

// eastOfUTC is the offset in seconds.
func (s stamp) eastOfUTC() int64 {
	if s.offset == "" {
		return 0
	}
	return int64(atoi(s.offset[:1]+"1") * (atoi(s.offset[1:3])*hour + atoi(s.offset[3:])*minute))
}
