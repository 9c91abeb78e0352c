package jobfile

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
)

// A unit is a length of time in seconds, or else one of the values below.
type unit int64

const minute, hour, day, week = 60, 3600, 86400, 604800

const (
	none unit = -iota
	millisecond
	dayOrSymbol // "(d)" after the due date's name
	// These are not converted.
	month
	year
	shift
	workingDay
	microsecond
	step // a multiple of a unit, such as "15 min"
)

var unitNames = map[unit]string{
	millisecond: "ms msec millisecond milliseconds", 1: "s sec secs second seconds sekunden 秒",
	minute: "min m mn mins minute minutes minuten minutos 分 分钟",
	hour:   "h hr hrs hour hours std stunden heures horas ore uur uren 小时 時間",
	day:    "d day days tag tage jours dias días giorni dagen 天 日", week: "week w wk wks weeks wochen 周",
	month: "month months mo", year: "year years yr", shift: "shift shifts", workingDay: "workday workdays wd mandays", microsecond: "microsecond microseconds us μs",
	step: "step sprint sprints",
}

var units = func() map[string]unit {
	all := map[string]unit{"working days": workingDay, "business days": workingDay, "work days": workingDay, "man days": workingDay, "person days": workingDay, "mm ss": minute}
	for u, names := range unitNames {
		for name := range strings.FieldsSeq(names) {
			all[name] = u
		}
	}
	return all
}()

func (u unit) String() string {
	name, _, _ := strings.Cut(unitNames[u], " ")
	return name
}

// seconds is an amount of the unit in seconds.
func (u unit) seconds(n number) (number, error) {
	switch {
	case u == millisecond:
		return number{n.units, n.places + 3}, nil
	case u <= none:
		return n, fmt.Errorf("is in %vs, which cannot be converted; give all times in that unit, or none", u)
	case n.units > 1e18/int64(u) || n.units < -1e18/int64(u):
		return n, errOverflow
	}
	return number{n.units * int64(u), n.places}, nil
}

// wholeSeconds finds the whole number of seconds of which a long decimal, such as 0.333333 h, is the rounding.
func (u unit) wholeSeconds(n number) (number, bool) {
	exact, slack := n.float()*float64(u), float64(u)/math.Pow10(min(n.places, 9))
	whole := math.Round(exact)
	return number{units: int64(whole)}, u > 1 && n.places >= roundedPlaces && slack < 0.1 && whole != 0 && math.Abs(exact) < 1e11 && math.Abs(exact-whole) <= slack
}

var errOverflow = errors.New("would overflow: it needs more than 18 digits")

func (n number) plus(m number) (number, error) {
	places := max(n.places, m.places)
	a, ok1 := n.scaled(places)
	b, ok2 := m.scaled(places)
	if !ok1 || !ok2 || a+b > 1e18 || a+b < -1e18 {
		return n, errOverflow
	}
	return number{a + b, places}, nil
}

var (
	durationPart = regexp.MustCompile(`^(\d[\d.,]*|[.,]\d+) ?(\pL+)\.?[ ,]*`)
	isoDuration  = regexp.MustCompile(`^p((?:[\d.]+[wd])*)(?:t((?:[\d.]+[hms])+))?$`)
	sexagesimal  = regexp.MustCompile(`^(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?$`)
)

// parseDuration reads "6 h", "1h30", "2 days 06:00:00" or "PT90M". It returns an amount, its
// unit, and the first unit named, which is none if the text is no duration.
func (s style) parseDuration(text string) (amount number, in, leading unit, err error) {
	text, negative := strings.CutPrefix(strings.ToLower(typography.Replace(text)), "-")
	text = strings.TrimSuffix(text, "?") // Planning tools mark an estimate so.
	if m := isoDuration.FindStringSubmatch(text); m != nil {
		text = m[1] + m[2]
	}
	for last := none; text != "" && err == nil; {
		var part number
		var u unit
		if m := durationPart.FindStringSubmatch(text); m != nil && units[m[2]] != none {
			part, err = s.parse(strings.TrimRight(m[1], ","))
			u, text = units[m[2]], text[len(m[0]):]
		} else if seconds, ok := parseSexagesimal(text, hour); ok && last == day {
			part, u, text = seconds, 1, ""
		} else if last == hour && len(text) == 2 && plain.MatchString(text) {
			part, err = s.parse(text)
			u, text = minute, ""
		} else {
			return amount, none, none, nil
		}
		if last == none {
			amount, in, leading = part, u, u
		} else if err == nil {
			amount, err = sum(amount, in, part, u)
			in = 1
		}
		last = u
	}
	if negative {
		amount.units = -amount.units
	}
	return amount, in, leading, err
}

func sum(a number, inA unit, b number, inB unit) (number, error) {
	a, err1 := inA.seconds(a)
	b, err2 := inB.seconds(b)
	if err := errors.Join(err1, err2); err != nil {
		return a, err
	}
	return a.plus(b)
}

// parseSexagesimal reads "1:30:00" as seconds, and "1:30" with its first field in hours or minutes.
func parseSexagesimal(text string, first unit) (number, bool) {
	m := sexagesimal.FindStringSubmatch(text)
	if m == nil {
		return number{}, false
	}
	whole := atoi(m[1])*60 + atoi(m[2])
	if m[3] == "" && first == minute {
		return number{units: int64(whole)}, true
	}
	seconds, _ := style{decimal: both}.parse("0" + m[3])
	total, err := seconds.plus(number{units: int64(whole) * minute})
	return total, err == nil
}
