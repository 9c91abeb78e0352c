package cell

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"
)

// A Unit is a length of time in seconds, or else one of the values that are not positive.
type Unit int64

// The units that are a whole number of seconds.
const Second, Minute, Hour, Day, Week = 1, 60, 3600, 86400, 604800

// The other units. Only Millisecond can be converted.
const (
	NoUnit Unit = -iota
	Millisecond
	month
	year
	shift
	workingDay
	microsecond
	Step // a multiple of a unit, such as "15 min"
)

// unitNames has each unit's names, with a _ for a space. The first is the one that tardy writes.
var unitNames = map[Unit]string{
	Millisecond: "ms msec millisecond milliseconds",
	Second:      "s sec secs second seconds sekunden 秒",
	Minute:      "min m mn mins minute minutes minuten minutos 分 分钟 mm_ss",
	Hour:        "h hr hrs hour hours std stunden heures horas ore uur uren 小时 時間",
	Day:         "d day days tag tage jours dias días giorni dagen 天 日",
	Week:        "week w wk wks weeks wochen 周",
	month:       "month months mo",
	year:        "year years yr",
	shift:       "shift shifts",
	workingDay:  "workday workdays wd mandays working_days business_days work_days man_days person_days",
	microsecond: "microsecond microseconds us μs",
	Step:        "step sprint sprints",
}

var units = func() map[string]Unit {
	all := map[string]Unit{}
	for u, names := range unitNames {
		for name := range strings.FieldsSeq(names) {
			all[strings.ReplaceAll(name, "_", " ")] = u
		}
	}
	return all
}()

// UnitNamed looks up a name in lower case.
func UnitNamed(name string) Unit { return units[name] }

// UnitIn reads a cell that holds nothing but a unit, such as "Hours" or "(in min)".
func UnitIn(text string) Unit {
	return units[strings.TrimPrefix(strings.ToLower(strings.Trim(text, "()[]. ")), "in ")]
}

func (u Unit) String() string {
	name, _, _ := strings.Cut(unitNames[u], " ")
	return name
}

// Seconds converts an amount of the unit exactly.
func (u Unit) Seconds(n Number) (Number, error) {
	switch {
	case u == Millisecond:
		return Number{n.Units, n.Places + 3}, nil
	case u <= NoUnit:
		return n, fmt.Errorf("is in %vs, which cannot be converted; give all times in that unit, or none", u)
	case max(n.Units, -n.Units) > maxUnits/int64(u):
		return n, errOverflow
	}
	return Number{n.Units * int64(u), n.Places}, nil
}

// WholeSeconds finds the whole number of seconds of which a long decimal, such as 0.333333 h, is the rounding.
func (u Unit) WholeSeconds(n Number) (Number, bool) {
	const reach = 1e11 // Beyond so many seconds, floating point is too coarse to tell.
	exact := n.Float() * float64(u)
	whole := math.Round(exact)
	lastDigit := float64(u) / math.Pow10(min(n.Places, longPlaces))
	isFine := u > Second && n.Places >= RoundedPlaces && lastDigit < 0.1
	return Number{Units: int64(whole)}, isFine && whole != 0 && math.Abs(exact) < reach && math.Abs(exact-whole) <= lastDigit
}

// A Duration is a length of time that names its unit.
type Duration struct {
	Amount Number
	In     Unit // the amount's: seconds, if the text has several
	First  Unit // that the text names; NoUnit if the text is no duration
}

var (
	durationPart = regexp.MustCompile(`^(\d[\d.,]*|[.,]\d+) ?(\pL+)\.?[ ,]*`)
	isoDuration  = regexp.MustCompile(`^p((?:[\d.]+[wd])*)(?:t((?:[\d.]+[hms])+))?$`)
	stopwatch    = regexp.MustCompile(`^[0-5]\d:[0-5]\d[.,]\d+$`)
	sexagesimal  = regexp.MustCompile(`^(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?$`)
)

// Duration reads "6 h", "1h30", "2 days 06:00:00" or "PT90M".
func (s Style) Duration(text string) (d Duration, err error) {
	text, negative := strings.CutPrefix(strings.ToLower(typography.Replace(text)), "-")
	text = strings.TrimSuffix(text, "?") // Planning tools mark an estimate so.
	if m := isoDuration.FindStringSubmatch(text); m != nil {
		text = m[1] + m[2]
	}
	for last := NoUnit; text != "" && err == nil; {
		var part Number
		if m := durationPart.FindStringSubmatch(text); m != nil && units[m[2]] != NoUnit {
			part, err = s.Number(strings.TrimRight(m[1], ","))
			last, text = units[m[2]], text[len(m[0]):]
		} else if seconds, ok := Sexagesimal(text, Hour); ok && last == Day {
			part, last, text = seconds, Second, ""
		} else if last == Hour && len(text) == 2 && IsDigits(text) {
			part, last, text = Number{Units: int64(atoi(text))}, Minute, ""
		} else {
			return Duration{}, nil
		}
		if d.First == NoUnit {
			d = Duration{part, last, last}
		} else if err == nil {
			d, err = d.plus(part, last)
		}
	}
	if negative {
		d.Amount.Units = -d.Amount.Units
	}
	return d, err
}

func (d Duration) plus(amount Number, in Unit) (Duration, error) {
	a, err1 := d.In.Seconds(d.Amount)
	b, err2 := in.Seconds(amount)
	sum, err3 := a.Plus(b)
	return Duration{sum, Second, d.First}, cmp.Or(err1, err2, err3)
}

// Sexagesimal reads "1:30:00" and "01:30.5" as seconds, and "1:30" with its first field in hours or minutes.
func Sexagesimal(text string, first Unit) (Number, bool) {
	if stopwatch.MatchString(text) {
		text = "0:" + text
	}
	m := sexagesimal.FindStringSubmatch(text)
	if m == nil {
		return Number{}, false
	}
	whole := int64(atoi(m[1])*60 + atoi(m[2]))
	if m[3] == "" && first == Minute {
		return Number{Units: whole}, true
	}
	seconds, _ := Style{Decimal: Both}.Number("0" + m[3])
	total, err := seconds.Plus(Number{Units: whole * Minute})
	return total, err == nil
}

var pointed = regexp.MustCompile(`^(\d+)(?:[.,](\d\d?))?$`)

// Unpack spells 0130 as 1:30, for a column whose header says "hhmm", or 1.30 so if it says "h.mm".
func Unpack(text, format string) string {
	m := pointed.FindStringSubmatch(text)
	switch {
	case m != nil && strings.ContainsAny(format, ".,"):
		return m[1] + ":" + (m[2] + "00")[:2]
	case IsDigits(text):
		text = strings.Repeat("0", max(0, 3-len(text))) + text
		return text[:len(text)-2] + ":" + text[len(text)-2:]
	}
	return text
}
