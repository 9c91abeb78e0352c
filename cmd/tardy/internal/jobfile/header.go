package jobfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A role is what a column says of each job.
type role int

const (
	id role = iota
	release
	length
	due
	weight
	roles
)

var roleNames = []string{"id", "release", "length", "due", "weight"}

func (r role) String() string { return roleNames[r] }

// The names of each role, in lower case without spaces, punctuation or a plural s. A column with
// a plain name goes before one with another. Of several ids, the one listed first is taken.
// Names that may mean two things, such as priority, cost, start and time, are in neither list.
var (
	plainNames = [roles][]string{
		id:      strings.Fields("id jobid job jobname name task"),
		release: strings.Fields("release r rj releasedate releasetime released arrival arrivaltime ready readytime"),
		length:  strings.Fields("length p pj duration processingtime processing"),
		due:     strings.Fields("due d dj duedate duetime deadline"),
		weight:  strings.Fields("weight w wj"),
	}
	otherNames = [roles][]string{
		id: strings.Fields(`taskid taskname jobno jobnr jobnum jobnumber jobindex jobidx taskno tasknumber orderid orderno ordernumber
			jobj jobi taskj taski pid proces processid activity label item order j i no nr number index idx unnamed0`),
		release: strings.Fields(`release released r ri rn rel rd rt rdate rtime reldate reltime arrival arrive arr at ready available availability avail
			earlieststart earlieststarting earliestbegin notbefore startafter startnoearlierthan submit submitted submission received`),
		length: strings.Fields(`length len duration dur p pi pn pt ptime processing processtime proc burst bt execution exec
			servicetime runtime runningtime operationtime worktime effort proctime exectime wcet
			timerequired timeneeded timetocomplete estimate originalestimate timeestimate`),
		due:    strings.Fields("due deadline d di dn dd ddl dl ddate finishby completeby needby neededby latestfinish requiredby promised promise"),
		weight: strings.Fields("weight w wi wn wt wgt wght weighting weightage ω ωj ωi penalty penaltie importance"),
	}
	// fillers add nothing to a name: at its start, and at its end.
	leadingFillers  = strings.Fields("job jobs task order the est estimated expected required absolute")
	trailingFillers = strings.Fields("date dates time times datetime timestamp t tm dt at on by from in of the job task j i n k")

	// efforts make a length of a unit, as in "Estimated hours" and "Days to complete".
	efforts = strings.Fields("est estimated required needed tocomplete work")

	// A weight is also any phrase of these words that has a weight, or a price and lateness.
	weightWords   = strings.Fields("weight weighting weights penalty penalties")
	priceWords    = strings.Fields("cost costs fee fine price")
	latenessWords = strings.Fields("tardiness tardy late lateness delay overdue")
	neutralWords  = strings.Fields("unit time per of for job task rate factor coefficient priority j i")
)

// A heading is what a header's text says.
type heading struct {
	role role // or roles
	rank int  // lower is surer
	unit unit
	// symbol is set if it gives the role's letter in brackets, and dated if it speaks of a date.
	symbol, dated bool
	relative      bool   // it counts from the job's release
	packed        string // "hhmm" if it writes 1:30 as 0130, or with a space if as 1.30
	multiple      string // the words of a unit that is a [step]
	order, zone   string // of its dates
}

const (
	otherRank = 100 // and up: not a plain name
	unitRank  = 200 // only a unit, such as "Hours"
)

var (
	bracket        = regexp.MustCompile(`[(\[（【]([^)\]）】]*)[)\]）】]`)
	camelHump      = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	markup         = regexp.MustCompile(`(?i)</?(sub|i|b|em)>|\\(text|math)\w*|ï»¿`)
	trailingSymbol = regexp.MustCompile(`(\pL{3})[ ,:]+\$?([rpdw](?:_?\{?[ji]\}?)?)\$?$`)
	notTardiness   = regexp.MustCompile(`\b(early|earliness|fixed|flat|total)\b`)
	fromRelease    = regexp.MustCompile(`(?i)\b(?:after|from|since|relative to) (?:its |the )?(?:arrival|release)\b|\brelative\b`)
	multiple       = regexp.MustCompile(`^(?:x?\d+s?(?: of)?|half|quarter) ?\pL+`)
	packedFormat   = regexp.MustCompile(`(?i)^hh?[.,]?mm$`)
	dateFormatName = regexp.MustCompile(`^(d)d? (m)m? (y)y|^(m)m? (d)d? (y)y|^(y)y+ (m)m? (d)`)
	zoneName       = regexp.MustCompile(`^(utc|gmt|bst|[cew]es?t|[cemp][sd]t|[ij]st|local)\b`)
	distance       = regexp.MustCompile(`^(mm|cm|km|ft|inch|inches)$`)
	mass           = regexp.MustCompile(`^(kg|g|t|lbs?|tons?|tonnes?)$`)
)

func wordsOf(text string) []string {
	text = strings.ToLower(camelHump.ReplaceAllString(text, "$1 $2"))
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func squeeze(words []string) string {
	name := strings.Join(words, "")
	if len(name) > 3 {
		return strings.TrimSuffix(name, "s")
	}
	return name
}

func lookUp(names [roles][]string, words []string) (role, int) {
	for r := range roles {
		if rank := slices.Index(names[r], squeeze(words)); rank >= 0 {
			return r, rank
		}
	}
	return roles, 0
}

// identify reads a header such as "Due date", "p_j", "procTime", "Weight (w)" or "Length in min".
func identify(header string) heading {
	h := heading{role: roles}
	if len(header) > 200 {
		return h
	}
	header = markup.ReplaceAllString(norm.NFKC.String(header), " ")
	if rest := fromRelease.ReplaceAllString(strings.ReplaceAll(header, "_", " "), " "); len(rest) < len(header) {
		if own := identify(rest); own.role == due && !strings.Contains(fold(rest), " to ") {
			own.relative = true
			return own
		}
	}
	header = trailingSymbol.ReplaceAllString(header, "$1 ($2)")
	words := wordsOf(bracket.ReplaceAllString(header, " "))
	h.dated = strings.Contains(strings.ToLower(header), "date")
	h.role, h.rank, h.unit = identifyWords(words)
	if strings.TrimSpace(header) == "#" {
		h.role, h.rank = id, unitRank
	}
	for _, m := range bracket.FindAllStringSubmatch(header, -1) {
		inside := wordsOf(m[1])
		named, _, _ := identifyWords(inside)
		if len(inside) > 0 && (inside[0] == "in" || inside[0] == "per") {
			inside = inside[1:]
		}
		text := strings.Join(inside, " ")
		vague, isVague := vagueNames[squeeze(words)]
		if zoneName.MatchString(text) {
			h.zone = text
		}
		switch u := units[text]; {
		case squeeze(words) == "length" && distance.MatchString(text):
			return heading{role: roles}
		case packedFormat.MatchString(m[1]):
			h.unit, h.packed = hour, text
		case m[1] == "'":
			h.unit = minute
		case dateFormatName.MatchString(text):
			h.order = strings.Join(dateFormatName.FindStringSubmatch(text)[1:], "")
		case multiple.MatchString(text) && !strings.HasPrefix(text, "1 ") && !strings.HasPrefix(text, "24") && unitAmong(inside) != none:
			h.unit, h.multiple = step, text
		case h.role == roles && named != id && named != roles && len(squeeze(inside)) <= 2 && (isVague && vague == named || !isVague && len(text) > 1 && u == none):
			h.role, h.rank, h.symbol = named, otherRank, true // as in "Time (p)", or any name with (p_j)
		case h.role == weight && (mass.MatchString(text) || h.rank >= otherRank && notTardiness.MatchString(text)):
			return heading{role: roles}
		case text == "d" && h.role == due:
			h.unit = dayOrSymbol
		case named == h.role && named != roles && (u == none && unitAmong(inside) == none || named == weight):
			h.symbol = true
		case u != none:
			h.unit = u
		case h.unit == none:
			h.unit = unitAmong(inside)
		}
	}
	if h.role == roles && h.unit == none {
		h.unit = unitAmong(words)
	}
	return h
}

// vagueNames are settled by the symbol of this role, and by no other.
var vagueNames = map[string]role{"time": length, "size": length, "start": release, "starttime": release, "priority": weight, "cost": weight, "value": weight}

// unitAmong finds a unit in a phrase such as "hours from now".
func unitAmong(words []string) unit {
	for i, w := range words {
		if i > 0 && units[words[i-1]+" "+w] != none {
			return units[words[i-1]+" "+w]
		} else if len(w) > 2 && units[w] != none {
			return units[w]
		}
	}
	return none
}

func identifyWords(words []string) (r role, rank int, u unit) {
	if r, rank = lookUp(plainNames, words); r != roles {
		return r, rank, none
	}
	if isWeight, per := weightPhrase(words); isWeight {
		return weight, otherRank, per
	}
	for len(words) > 0 {
		if r, rank = lookUp(otherNames, words); r == id {
			return r, otherRank + rank, none
		} else if r != roles {
			return r, otherRank, u
		}
		if u := units[words[0]]; u != none && len(words[0]) > 2 && slices.Contains(efforts, squeeze(words[1:])) {
			return length, otherRank, u
		}
		switch last := words[len(words)-1]; {
		case u != none && slices.Contains(efforts, squeeze(words)):
			return length, otherRank, u
		case u == none && units[last] != none && len(words) == 1 && len(last) > 2 && strings.HasSuffix(last, "s"):
			return length, unitRank, units[last]
		case u == none && units[last] != none && len(words) > 1:
			u, words = units[last], words[:len(words)-1]
		case len(words) > 1 && slices.Contains(leadingFillers, words[0]) && !slices.Contains(otherNames[id], last):
			words = words[1:]
		case len(words) > 1 && slices.Contains(trailingFillers, last):
			if words = words[:len(words)-1]; slices.Contains(otherNames[id], squeeze(words)) {
				return roles, 0, u // An order's date is no id.
			}
		case len(words) > 1 && (words[0] == "date" || words[0] == "time" || words[0] == "of"): // as in "Date due" and "Time of arrival"
			words = words[1:]
		default:
			return roles, 0, u
		}
	}
	return roles, 0, u
}

func weightPhrase(words []string) (ok bool, per unit) {
	var weighs, prices, late bool
	for _, w := range words {
		switch {
		case slices.Contains(weightWords, w):
			weighs = true
		case slices.Contains(priceWords, w):
			prices = true
		case slices.Contains(latenessWords, w):
			late = true
		case units[w] != none && len(w) > 1:
			per = units[w]
		case !slices.Contains(neutralWords, w):
			return false, none
		}
	}
	return weighs || prices && late, per
}
