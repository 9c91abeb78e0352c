package cell

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// A Number is Units / 10^Places, exactly.
type Number struct {
	Units  int64
	Places int
}

const (
	maxDigits = 18 // An int64 holds any number of so many.
	maxUnits  = 1e18
	// RoundedPlaces is what a long decimal is cut to, if it must be.
	RoundedPlaces = 6
	longPlaces    = 9 // No person types so many.
)

var errOverflow = errors.New("would overflow: it needs more than 18 digits")

// Float is the number, nearly.
func (n Number) Float() float64 { return float64(n.Units) / math.Pow10(n.Places) }

// Scaled returns the number times 10^places, if that fits.
func (n Number) Scaled(places int) (int64, bool) {
	for range places - n.Places {
		if max(n.Units, -n.Units) >= maxUnits/10 {
			return 0, false
		}
		n.Units *= 10
	}
	return n.Units, true
}

// Plus adds exactly.
func (n Number) Plus(m Number) (Number, error) {
	places := max(n.Places, m.Places)
	a, ok1 := n.Scaled(places)
	b, ok2 := m.Scaled(places)
	if !ok1 || !ok2 || max(a+b, -a-b) > maxUnits {
		return n, errOverflow
	}
	return Number{a + b, places}, nil
}

// isLong reports whether the number is one that a machine wrote, such as a third, and is
// large enough to keep its meaning when rounded.
func (n Number) isLong() bool { return n.Places >= longPlaces && math.Abs(n.Float()) >= 0.001 }

func (n Number) rounded() Number {
	step := int64(math.Pow10(n.Places - RoundedPlaces))
	half := int64(cmp.Compare(n.Units, 0)) * (step / 2)
	n = Number{(n.Units + half) / step, RoundedPlaces}
	for n.Places > 0 && n.Units%10 == 0 {
		n = Number{n.Units / 10, n.Places - 1}
	}
	return n
}

// Marks is a set of the point and the comma.
type Marks uint8

// The sets that are not empty.
const (
	Point Marks = 1 << iota
	Comma
	Both = Point | Comma
)

// MarkOf returns the set of one mark. It is empty for any other character.
func MarkOf(r rune) Marks { return map[rune]Marks{'.': Point, ',': Comma}[r] }

// A Style is what a file is known to use the point and the comma for.
type Style struct {
	Decimal, Thousands Marks
	Told               bool // by the user, and not by the file's other numbers
	Rounds             bool // long decimals are cut to RoundedPlaces
}

var (
	signed     = regexp.MustCompile(`^([+-]?)([\d.,' ]+)(?:[eE]([+-]?\d{1,3}))?$`)
	oneMark    = regexp.MustCompile(`^(\d*)([.,]?)(\d*)$`)
	twoWays    = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	grouped    = regexp.MustCompile(`^[1-9]\d{0,2}(?:((?:,\d{3})+)(\.\d*)?|((?:\.\d{3})+)(,\d*)?|((?:[ ']\d{3})+)([.,]\d*)?)$`)
	dateOrTime = regexp.MustCompile(`(?i)\d:\d|\d[-/]\d|\d\.\d\d?\.|\d ?[ap]\.?m\b|\dh\d|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`)
)

// A spelling is a number's text, taken apart.
type spelling struct {
	sign, whole, fraction, exponent string
	decimal, thousands              Marks // as far as the text shows them
	ambiguous                       Marks // its one mark, if that could be either
}

func takeApart(text string) (p spelling, ok bool) {
	m := signed.FindStringSubmatch(typography.Replace(width.Narrow.String(text)))
	if m == nil {
		return p, false
	}
	digits := m[2]
	p.sign, p.exponent = m[1], m[3]
	if parts := oneMark.FindStringSubmatch(digits); parts != nil {
		p.whole, p.fraction = parts[1], parts[3]
		if p.exponent == "" && twoWays.MatchString(digits) {
			p.ambiguous = MarkOf(rune(parts[2][0]))
		} else if parts[2] != "" {
			p.decimal = MarkOf(rune(parts[2][0]))
		}
		return p, p.whole+p.fraction != ""
	}
	parts := grouped.FindStringSubmatch(digits)
	if parts == nil {
		return p, false
	}
	groups, fraction := parts[1]+parts[3]+parts[5], parts[2]+parts[4]+parts[6]
	p.whole = strings.ReplaceAll(strings.TrimSuffix(digits, fraction), groups[:1], "")
	p.thousands = MarkOf(rune(groups[0]))
	if fraction != "" {
		p.decimal, p.fraction = MarkOf(rune(fraction[0])), fraction[1:]
	}
	return p, IsDigits(p.whole)
}

// Seeing returns the style with what a cell shows of the marks beyond doubt.
func (s Style) Seeing(text string) Style {
	if !strings.ContainsAny(text, ".,") {
		return s
	}
	if p, ok := takeApart(text); ok {
		s.Decimal |= p.decimal
		s.Thousands |= p.thousands
	}
	return s
}

// Number reads "12", "-2,5", "1e3" or "1 234.5".
func (s Style) Number(text string) (Number, error) {
	if units, err := strconv.ParseInt(text, 10, 64); err == nil && len(text) <= maxDigits {
		return Number{Units: units}, nil
	}
	p, ok := takeApart(text)
	switch {
	case !ok && dateOrTime.MatchString(text):
		return Number{}, errors.New(`is no number, length of time or whole date; write for instance 90, 1.5 h, 08:00 or 2026-03-30`)
	case !ok:
		return Number{}, errors.New("is not a number")
	case s.Told && (p.decimal&^s.Decimal != 0 || p.thousands&^s.Thousands != 0):
		return Number{}, errors.New("does not use the decimal mark that --decimal names")
	case p.ambiguous != 0 && s.Decimal&p.ambiguous == s.Thousands&p.ambiguous:
		return Number{}, errors.New("is ambiguous: it could be a decimal, or have a thousands separator; " +
			"say which with --decimal point or --decimal comma")
	case s.Thousands&p.ambiguous != 0:
		p.whole, p.fraction = p.whole+p.fraction, ""
	}
	n, err := p.number()
	if s.Rounds && n.isLong() {
		n = n.rounded()
	}
	return n, err
}

// number has no needless places.
func (p spelling) number() (Number, error) {
	digits, places := strings.TrimLeft(p.whole+p.fraction, "0"), len(p.fraction)-atoi(p.exponent)
	if digits == "" {
		return Number{}, nil
	}
	for ; places > 0 && strings.HasSuffix(digits, "0"); places-- {
		digits = digits[:len(digits)-1]
	}
	digits += strings.Repeat("0", max(0, -places))
	if len(digits) > maxDigits || places > maxDigits {
		return Number{}, errOverflow
	}
	units, err := strconv.ParseInt(p.sign+digits, 10, 64)
	return Number{units, max(0, places)}, err
}
