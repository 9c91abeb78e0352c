package jobfile

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// A number is units / 10^places, exactly.
type number struct {
	units  int64
	places int
}

const maxDigits = 18

// scaled returns the number times 10^places, if that fits.
func (n number) scaled(places int) (int64, bool) {
	const tooLarge = 1e17
	for range places - n.places {
		if n.units >= tooLarge || n.units <= -tooLarge {
			return 0, false
		}
		n.units *= 10
	}
	return n.units, true
}

const roundedPlaces = 6

// isLong reports whether the number is one that a machine wrote, such as a third, and is
// large enough to keep its meaning when rounded.
func (n number) isLong() bool { return n.places >= 9 && math.Abs(n.float()) >= 0.001 }

func (n number) rounded() number {
	step := int64(math.Pow10(n.places - roundedPlaces))
	n = number{(n.units + int64(cmp.Compare(n.units, 0))*(step/2)) / step, roundedPlaces}
	for n.places > 0 && n.units%10 == 0 {
		n = number{n.units / 10, n.places - 1}
	}
	return n
}

// A markSet is a set of the point and the comma.
type markSet uint8

const both markSet = 3

func marks(r rune) markSet {
	if r == '.' {
		return 1
	}
	return 2
}

// A style is what a file is known to use the point and the comma for.
type style struct {
	decimal, thousands markSet
	told               bool // by the user, and not by the file's other numbers
	rounds             bool // long decimals are cut short
}

var (
	plain      = regexp.MustCompile(`^\d+$`)
	signed     = regexp.MustCompile(`^([+-]?)([\d.,' ]+)(?:[eE]([+-]?\d{1,3}))?$`)
	oneMark    = regexp.MustCompile(`^(\d*)([.,]?)(\d*)$`)
	twoWays    = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	grouped    = regexp.MustCompile(`^[1-9]\d{0,2}(?:((?:,\d{3})+)(\.\d*)?|((?:\.\d{3})+)(,\d*)?|((?:[ ']\d{3})+)([.,]\d*)?)$`)
	dateOrTime = regexp.MustCompile(`(?i)\d:\d|\d[-/]\d|\d\.\d\d?\.|\d ?[ap]\.?m\b|\dh\d|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`)
	typography = strings.NewReplacer("−", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'")
)

// A spelling is a number's text, taken apart.
type spelling struct {
	sign, whole, fraction, exponent string
	style                                   // how it uses the marks
	ambiguous                       markSet // its one mark, if that could be either
}

func takeApart(text string) (p spelling, ok bool) {
	m := signed.FindStringSubmatch(typography.Replace(width.Narrow.String(text)))
	if m == nil {
		return p, false
	}
	p.sign, p.exponent = m[1], m[3]
	if parts := oneMark.FindStringSubmatch(m[2]); parts != nil {
		if p.whole, p.fraction = parts[1], parts[3]; p.exponent == "" && twoWays.MatchString(m[2]) {
			p.ambiguous = marks(rune(parts[2][0]))
		} else if parts[2] != "" {
			p.decimal = marks(rune(parts[2][0]))
		}
		return p, p.whole+p.fraction != ""
	}
	parts := grouped.FindStringSubmatch(m[2])
	if parts == nil {
		return p, false
	}
	groups, fraction := parts[1]+parts[3]+parts[5], parts[2]+parts[4]+parts[6]
	p.whole = strings.ReplaceAll(strings.TrimSuffix(m[2], fraction), groups[:1], "")
	if parts[5] == "" {
		p.thousands = marks(rune(groups[0]))
	}
	if fraction != "" {
		p.decimal, p.fraction = marks(rune(fraction[0])), fraction[1:]
	}
	return p, plain.MatchString(p.whole)
}

// learn notes how a cell uses the marks, if that is beyond doubt.
func (s *style) learn(text string) {
	if strings.ContainsAny(text, ".,") {
		if p, ok := takeApart(text); ok {
			s.decimal, s.thousands = s.decimal|p.decimal, s.thousands|p.thousands
		}
	}
}

// parse reads a number. Its error completes a sentence that starts with the cell.
func (s style) parse(text string) (number, error) {
	if units, err := strconv.ParseInt(text, 10, 64); err == nil && len(text) <= maxDigits {
		return number{units: units}, nil
	}
	p, ok := takeApart(text)
	switch {
	case !ok && dateOrTime.MatchString(text):
		return number{}, errors.New(`is no number, length of time or whole date; write for instance 90, 1.5 h, 08:00 or 2026-03-30`)
	case !ok:
		return number{}, errors.New("is not a number")
	case s.told && (p.decimal&^s.decimal != 0 || p.thousands&^s.thousands != 0):
		return number{}, errors.New("does not use the decimal mark that --decimal names")
	case p.ambiguous != 0 && s.decimal&p.ambiguous == s.thousands&p.ambiguous:
		return number{}, errors.New("is ambiguous: it could be a decimal, or have a thousands separator; say which with --decimal point or --decimal comma")
	case s.thousands&p.ambiguous != 0:
		p.whole, p.fraction = p.whole+p.fraction, ""
	}
	exponent, _ := strconv.Atoi(p.exponent)
	digits, places := strings.TrimLeft(p.whole+p.fraction, "0"), len(p.fraction)-exponent
	if digits == "" {
		return number{}, nil
	}
	for ; places > 0 && strings.HasSuffix(digits, "0"); places-- {
		digits = digits[:len(digits)-1]
	}
	if digits += strings.Repeat("0", max(0, -places)); len(digits) > maxDigits || places > maxDigits {
		return number{}, errOverflow
	}
	units, err := strconv.ParseInt(p.sign+digits, 10, 64)
	n := number{units, max(0, places)}
	if s.rounds && n.isLong() {
		n = n.rounded()
	}
	return n, err
}
