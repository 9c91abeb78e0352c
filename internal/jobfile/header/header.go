// Package header reads the text of one header: the role that it names (names.go), and what its
// brackets say of the cells below, such as their unit. It knows nothing of tables.
package header

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"tardy/internal/jobfile/cell"
)

// A Role is what a column says of each job.
type Role int

// The roles. Roles is their number, and None is the role of any other column.
const (
	ID Role = iota
	Release
	Length
	Due
	Weight
	Roles
	None Role = -1
)

// Times are the roles that hold a time.
var Times = []Role{Release, Length, Due}

// RoleNames are the roles as the flags and messages spell them.
var RoleNames = []string{"id", "release", "length", "due", "weight"}

func (r Role) String() string { return RoleNames[r] }

// A Certainty says how surely a header names its role. The surest is first.
type Certainty int

// The certainties.
const (
	Told   Certainty = iota // by the user
	Plain                   // as in "Length"
	Likely                  // as in "Effort"
	Faint                   // as in "Hours" or "#"
)

// A Heading is what a header's text says.
type Heading struct {
	Role      Role
	Certainty Certainty
	place     int // of an id's name in its list: of several ids, the one listed first is taken

	Unit         cell.Unit
	Multiple     string // the words of a unit that is a [cell.Step]
	Packed       string // "hhmm" if it writes 1:30 as 0130, or "h.mm" if as 1.30
	Symbol       bool   // it gives the role's letter in brackets
	DaysOrSymbol bool   // it is a due date with "(d)", which only the other headers can explain
	Relative     bool   // it is a due date that counts from the job's release
	Dated        bool   // it speaks of a date
	Turned       bool   // it would name a role, but for words such as "ago"
	Order, Zone  string // of its dates
}

// Compare is negative if h has the better claim to a role than other.
func (h Heading) Compare(other Heading) int {
	return cmp.Or(cmp.Compare(h.Certainty, other.Certainty), cmp.Compare(h.place, other.place))
}

// As returns the heading under a role that the user gave it.
func (h Heading) As(r Role) Heading {
	h.Role, h.Certainty, h.place = r, Told, 0
	return h
}

const longestHeader = 200 // bytes; more is prose

var (
	bracket        = regexp.MustCompile(`[(\[（【]([^)\]）】]*)[)\]）】]`)
	camelHump      = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	markup         = regexp.MustCompile(`(?i)</?(sub|i|b|em)>|\\(text|math)\w*|ï»¿`)
	trailingSymbol = regexp.MustCompile(`(\pL{3})[ ,:]+\$?([rpdw](?:_?\{?[ji]\}?)?)\$?$`)
	notTardiness   = regexp.MustCompile(`\b(early|earliness|fixed|flat|total)\b`)
	fromRelease    = regexp.MustCompile(`(?i)\b(?:after|from|since|relative to) (?:its |the )?(?:arrival|release)\b|\brelative\b`)
	multiple       = regexp.MustCompile(`^(?:x?\d+s?(?: of)?|half|quarter) ?\pL+`)
	packedFormat   = regexp.MustCompile(`(?i)^hh?[.,]?mm$`)
	dateOrderName  = regexp.MustCompile(`^(d)d? (m)m? (y)y|^(m)m? (d)d? (y)y|^(y)y+ (m)m? (d)`)
	zoneName       = regexp.MustCompile(`^(utc|gmt|bst|[cew]es?t|[cemp][sd]t|[ij]st|local)\b`)
	distance       = regexp.MustCompile(`^(mm|cm|km|ft|inch|inches)$`)
	mass           = regexp.MustCompile(`^(kg|g|t|lbs?|tons?|tonnes?)$`)
)

// turning has the words that make a role's name mean something else, as in "Received (days ago)".
var turning = [Roles]*regexp.Regexp{
	Release: regexp.MustCompile(`\b(ago|old|age|back|earlier|waiting|(before|prior to) \w+|since( arrival| release| received)?$)\b`),
	Length:  regexp.MustCompile(`\b(ago|spent|done|elapsed|so far|per (unit|piece|item|part))\b`),
	Due:     regexp.MustCompile(`\b(ago|overdue|late|past( due)?$|since$|since due|(before|prior to) (today|now))\b`),
	Weight:  regexp.MustCompile(`\b(rank|inverse|1 (is )?(high|highest|most|top)|lower is)\b`),
}

// Fold drops what does not tell two headers apart.
func Fold(text string) string {
	return strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(text)), " "))
}

// WithoutBrackets leaves "Length " of "Length (h)".
func WithoutBrackets(text string) string { return bracket.ReplaceAllString(text, "") }

// NamesUnits reports whether a header is that of a column of units.
func NamesUnits(text string) bool {
	return slices.Contains([]string{"unit", "uom", "timeunit"}, squeeze(wordsOf(text)))
}

var (
	setups  = regexp.MustCompile(`\b(set ?up|change ?over|rüst|ruest|umrüst|réglage|preparaci)|^(s|st|sj|si|s [ij]|s ij|sij)$`)
	results = regexp.MustCompile(`\b(completion|completed|finish|end|tardiness|lateness|earliness|slack|flow|turnaround|waiting)\b`)
)

// NamesSetups reports whether a text speaks of setup times, which tardy does not count.
func NamesSetups(text string) bool {
	words := strings.Join(wordsOf(norm.NFKC.String(text)), " ")
	return setups.MatchString(words) || strings.HasSuffix(words, " s j")
}

// NamesResult reports whether a header is that of something which a schedule decides, such as "Completion time".
func NamesResult(text string) bool { return results.MatchString(strings.Join(wordsOf(text), " ")) }

// The names of a column of instances. Those that may be of single jobs, or of anything else, are only likely.
const numbering = `(id|no|nr|num|number|name|index|idx)?`

var (
	plainInstance  = regexp.MustCompile(`^(problem|test)?` + numbering + `(instance|inst|instanz|inst[aâ]ncia|istanza|实例|算例)` + numbering + `$`)
	likelyInstance = regexp.MustCompile(`^(problema?|prob|(test)?case|test|(data|job|problem)?set|s[cz]enario|benchmark|example|` +
		`experiment|run|trial|sample|seed|rep|replicate|replication|file)` + numbering + `$`)
)

// NamesInstances reports whether a header is that of a column which tells instances apart, and how surely.
func NamesInstances(text string) (Certainty, bool) {
	name := strings.Join(wordsOf(Fold(WithoutBrackets(text))), "")
	if plainInstance.MatchString(name) {
		return Plain, true
	}
	return Likely, likelyInstance.MatchString(name)
}

// NamesClock reports whether a header is that of the time of day beside a date.
func NamesClock(text string) bool {
	return slices.Contains([]string{"time", "uhrzeit", "zeit", "hora", "heure", "ora"}, Fold(text))
}

func wordsOf(text string) []string {
	text = strings.ToLower(camelHump.ReplaceAllString(text, "$1 $2"))
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Read reads a header such as "Due date", "p_j", "procTime", "Weight (w)" or "Length in min".
func Read(text string) Heading {
	if len(text) > longestHeader {
		return Heading{Role: None}
	}
	text = markup.ReplaceAllString(norm.NFKC.String(text), " ")
	if strings.TrimSpace(text) == "#" {
		return Heading{Role: ID, Certainty: Faint}
	}
	if rest := fromRelease.ReplaceAllString(strings.ReplaceAll(text, "_", " "), " "); len(rest) < len(text) {
		if h := Read(rest); h.Role == Due && !strings.Contains(Fold(rest), " to ") {
			h.Relative = true
			return h
		}
	}
	text = trailingSymbol.ReplaceAllString(text, "$1 ($2)")
	words := wordsOf(bracket.ReplaceAllString(text, " "))
	h := named(words)
	h.Dated = strings.Contains(strings.ToLower(text), "date")
	for _, m := range bracket.FindAllStringSubmatch(text, -1) {
		var isOurs bool
		if h, isOurs = h.withBracket(squeeze(words), m[1]); !isOurs {
			return Heading{Role: None}
		}
	}
	if h.Role != None && turning[h.Role] != nil && turning[h.Role].MatchString(strings.Join(wordsOf(text), " ")) {
		h.Role, h.Turned = None, true
	}
	if h.Role == None && h.Unit == cell.NoUnit {
		h.Unit = unitAmong(words)
	}
	return h
}

// withBracket adds what a bracket after a name says. That may be that the column is none of ours, as in "Weight (kg)".
func (h Heading) withBracket(name, inside string) (_ Heading, isOurs bool) {
	words := wordsOf(inside)
	role := named(words).Role
	if len(words) > 0 && (words[0] == "in" || words[0] == "per") {
		words = words[1:]
	}
	text := strings.Join(words, " ")
	unit := cmp.Or(cell.UnitNamed(text), unitAmong(words))
	isSymbol := role != ID && role != None && len(squeeze(words)) <= 2
	if vague, isVague := vagueNames[name]; isVague {
		isSymbol = isSymbol && role == vague
	} else { // Any name may have (p_j), but a lone letter could be anything.
		isSymbol = isSymbol && len(text) > 1 && unit == cell.NoUnit
	}
	if zoneName.MatchString(text) {
		h.Zone = text
	}
	switch {
	case name == "length" && distance.MatchString(text):
		return h, false
	case packedFormat.MatchString(inside):
		h.Unit, h.Packed = cell.Hour, inside
	case inside == "'":
		h.Unit = cell.Minute
	case dateOrderName.MatchString(text):
		h.Order = strings.Join(dateOrderName.FindStringSubmatch(text)[1:], "")
	case multiple.MatchString(text) && !strings.HasPrefix(text, "1 ") && !strings.HasPrefix(text, "24") && unit != cell.NoUnit:
		h.Unit, h.Multiple = cell.Step, text
	case h.Role == None && isSymbol:
		h.Role, h.Certainty, h.Symbol = role, Likely, true
	case h.Role == Weight && (mass.MatchString(text) || h.Certainty != Plain && notTardiness.MatchString(text)):
		return h, false
	case h.Role == Due && text == "d":
		h.Unit, h.DaysOrSymbol = cell.NoUnit, true
	case h.Role != None && h.Role == role && (unit == cell.NoUnit || role == Weight):
		h.Symbol = true
	case cell.UnitNamed(text) != cell.NoUnit || h.Unit == cell.NoUnit && !h.DaysOrSymbol:
		h.Unit, h.DaysOrSymbol = unit, false
	}
	return h, true
}
