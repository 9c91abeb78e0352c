// Package cell reads the text of one cell: as a number (number.go), a length of time (duration.go),
// or a date or clock time (date.go). It knows nothing of tables. What one cell cannot settle, such as
// the order of 01/03/2026, it leaves open for package quantity, which sees them all.
//
// An error here completes a sentence that starts with the cell, as in `length "x" is not a number`.
package cell

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// valueStart is how a number, a duration such as PT1H, or a date with its month's name first begins.
var valueStart = regexp.MustCompile(`(?i)^[-+−.,]?\p{Nd}|^PT?\d|^[a-z]{3,9}[.,]? \d\d?\b.*\d{4}`)

// IsValue reports whether a text starts like a number, a time or a date. That is enough to tell
// a job's row from a header, and a faulty value is still one, so that it gets its error.
func IsValue(text string) bool {
	return text != "" && (IsDigits(text[:1]) || valueStart.MatchString(text))
}

// IsDigits reports whether a text is the digits 0 to 9 and nothing else.
func IsDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// WithoutCurrency drops a sign such as $ or € from either end.
func WithoutCurrency(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.In(r, unicode.Sc, unicode.Zs) })
}

// typography undoes what word processors do to minus signs, spaces and apostrophes.
var typography = strings.NewReplacer("−", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'")

// atoi reads digits that a pattern has matched.
func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
