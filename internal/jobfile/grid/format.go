package grid

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"tardy/internal/jobfile/cell"
)

// A workbook stores dates, times and amounts with units all as numbers. Only a cell's format tells them apart.
type numberFormat struct {
	code          string
	kind          formatKind
	showsFraction bool   // of a second
	words         string // that it writes beside a plain number
	// template is set if it shows nothing but text and a whole number's digits. Each digit is a [padded] or an [optional].
	template string
}

const padded, optional = "\x00", "\x01" // XML cannot hold either.

type formatKind int

const (
	unknown formatKind = iota
	plain
	typedColon // 430 is shown as 4:30
	elapsed    // as in [h]:mm, whose hours never start again
	clock
	date
)

// kinds has all the formats that are understood, by their pattern: the code in lower case, without its spaces,
// and with a _ for any other text. The first that matches counts.
var kinds = []struct {
	kind    formatKind
	pattern *regexp.Regexp
}{
	{plain, regexp.MustCompile(`^_*(general|@|([0#?]+(,[0#?]+)*)?(\.[0#?]*)?(e_[0#]+|[0#?]/[\d#?]+)?)_*%?_*$`)},
	{typedColon, regexp.MustCompile(`^[0#]+(:[0#]0){1,2}_*$`)},
	{clock, regexp.MustCompile(`^([hms_:.,]|am/pm|a/p|s\.0+)+$`)},
	{elapsed, regexp.MustCompile(`^([hms_:.,]|\[[hms]+\]|am/pm|a/p|(s|\[s+\])\.0+)+$`)},
	{date, regexp.MustCompile(`^([ymdhsaegb_:.,/]|am/pm|a/p|s\.0+)+$`)},
}

// builtInFormat goes by the numbers in ECMA-376.
func builtInFormat(n int) numberFormat {
	f := numberFormat{code: fmt.Sprint("number ", n), showsFraction: n == 47}
	switch {
	case 0 <= n && n <= 13, 37 <= n && n <= 44, n == 48, n == 49:
		f.kind = plain
	case n == 46:
		f.kind = elapsed
	case 18 <= n && n <= 21, n == 45, n == 47, 32 <= n && n <= 35, n == 55, n == 56:
		// In Japanese, 34, 35, 55 and 56 are dates. A clock with a value past a year is read as a date too.
		f.kind = clock
	case 14 <= n && n <= 22, 27 <= n && n <= 36, 50 <= n && n <= 58:
		f.kind = date
	}
	return f
}

var (
	formatSection = regexp.MustCompile(`(?:"[^"]*"|[\\_*].|[^;])+`)
	condition     = regexp.MustCompile(`\[[<>=][^\]]*\]`)
	// Of a code's tokens, the first four groups are text: quoted, escaped, in the place of a currency, or bare.
	// The fifth says how to show the number. What has no group is only for looks: padding, colours and scripts.
	formatToken = regexp.MustCompile(`(?i)"([^"]*)"|\\(.)|\[\$([^-\]]*)[^\]]*\]|([-+ $():[:^ascii:]])|[_*].|` +
		`\[(?:black|blue|cyan|green|magenta|red|white|yellow|color ?\d+|dbnum\d|natnum\d+)\]|(general|.)`)
	digitPlaces = strings.NewReplacer("general", padded, "0", padded, "#", optional)
	onlyDigits  = regexp.MustCompile(`^_*(general_*|[0#][0#_]*)$`)
)

// parseFormat reads a code such as `dd/mm/yy`, `[h]:mm`, `0.0 "days"` or `0\ \m\i\n`. Its first section counts,
// for the others are of negative numbers, 0 and text. If conditions choose among them, all must mean the same.
func parseFormat(code string) numberFormat {
	const longest = 1000 // Spreadsheets allow 255 letters.
	var f numberFormat
	for _, section := range formatSection.FindAllString(cmp.Or(code[:min(len(code), longest)], "General"), -1) {
		own := parseSection(condition.ReplaceAllString(section, ""))
		if f.code == "" {
			f = own
		} else if condition.MatchString(code) {
			f.template = ""
			if own.kind != f.kind || cell.UnitIn(own.words) != cell.UnitIn(f.words) {
				f.kind = unknown
			}
		}
	}
	f.code = strconv.Quote(code)
	return f
}

func parseSection(code string) numberFormat {
	f, pattern := numberFormat{code: code}, ""
	for _, m := range formatToken.FindAllStringSubmatch(code, -1) {
		text, symbol := m[1]+m[2]+m[3]+m[4], strings.ToLower(m[5])
		f.words += text
		f.template += text + digitPlaces.Replace(symbol)
		if text == ":" || text == "%" {
			symbol = text
		} else if strings.TrimSpace(text) != "" {
			symbol = "_"
		}
		pattern += symbol
	}
	f.showsFraction = strings.Contains(pattern, "s.0") || strings.Contains(pattern, "s].0")
	if !onlyDigits.MatchString(pattern) {
		f.template = ""
	}
	f.words = strings.TrimFunc(f.words, isSign)
	if strings.EqualFold(f.words, "k") { // A last comma divides by 1,000, and the k makes up for it.
		pattern = strings.Replace(pattern, ",_", "_", 1)
	}
	for _, k := range kinds {
		if k.pattern.MatchString(pattern) && strings.Trim(pattern, "_") != "" {
			f.kind = k.kind
			break
		}
	}
	return f
}

// isSign is true of what changes no meaning at the ends of a format's words. A slash does: "€/h" is no hours.
func isSign(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '/' }

// spell writes a stored number as a CSV file would, and reports whether the format says what it means.
func (f numberFormat) spell(value float64, from1904 bool) (c Cell, isUnderstood bool) {
	const aYear, lastDay, from1900To1904 = 366, 2_958_465, 1462 // in days
	isUnsure := 1 <= value && value < 61 && !from1904           // Programs count the days before March 1900 differently.
	c.Text = rounded(value)
	if f.template != "" && cell.IsDigits(c.Text) {
		c.Shown = fill(f.template, c.Text)
	}
	switch unit := cell.UnitIn(f.words); {
	case f.kind == plain && unit != cell.NoUnit:
		c.Text += " " + unit.String()
	case f.kind == plain:
		c.Words = f.words
	case f.kind == typedColon:
		pairs := strings.Repeat(":"+padded+padded, strings.Count(formatSection.FindString(f.code), ":"))
		c.Text, c.HasTypedColon = fill(padded+pairs, c.Text), true
		_, isTime := cell.Sexagesimal(c.Text, cell.Hour)
		return c, isTime && value >= 0
	case f.kind == unknown, math.Abs(value) > lastDay, f.kind == date && (value < 0 || isUnsure):
		return c, false
	case value < 0:
		c.Text = "-" + clockText(f.milliseconds(-value))
	case value < 1, f.kind == elapsed, f.kind == clock && value < aYear:
		c.Text = clockText(f.milliseconds(value))
	default:
		moment := time.UnixMilli(f.milliseconds(value) + 1000*cell.SerialEpoch).UTC()
		if from1904 {
			moment = moment.AddDate(0, 0, from1900To1904)
		}
		c.Text = moment.Format(time.DateTime + ".999")
	}
	return c, true
}

// milliseconds converts days. Those are noisy in floating point, so a fraction of a second counts only
// if it is shown, or is a whole number of milliseconds in a time of under an hour.
func (f numberFormat) milliseconds(days float64) int64 {
	exact := days * cell.Day * 1000
	if f.showsFraction || exact < cell.Hour*1000 && math.Abs(exact-math.Round(exact)) < 1e-3 {
		return int64(math.Round(exact))
	}
	return 1000 * int64(math.Round(exact/1000))
}

func clockText(milliseconds int64) string {
	return fmt.Sprint(milliseconds/1000/cell.Hour) + time.UnixMilli(milliseconds).UTC().Format(":04:05.999")
}

// fill puts digits in a template's places, from the right. The first place takes all that are left.
func fill(template, digits string) string {
	at := strings.LastIndexAny(template, padded+optional)
	if at < 0 {
		return template
	}
	before, after := template[:at], template[at+1:]
	own := digits
	if strings.ContainsAny(before, padded+optional) {
		own = digits[max(0, len(digits)-1):]
	}
	rest := strings.TrimSuffix(digits, own)
	if own == "" && template[at:at+1] == padded {
		own = "0"
	}
	return fill(before, rest) + own + after
}

// rounded keeps about what a spreadsheet shows: 15 digits, of which at most 9 after the point.
// The difference of two dates is noisier, so a value within a millionth of three decimals has those.
func rounded(value float64) string {
	if near := math.Round(1000*value) / 1000; math.Abs(value) >= 0.5 && math.Abs(value-near) < 9e-7 {
		value = near
	}
	digits := min(15, 9+max(0, int(math.Floor(math.Log10(math.Abs(value)+1e-300)))+1))
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
	return strconv.FormatFloat(value, 'f', -1, 64)
}
