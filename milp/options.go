package milp

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A parameter is one option of a solver, in its own words. A flag of GLPK's has no value.
type parameter struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// A dialect is how a solver's options are written, and which of them tardy passes on.
//
// It lists what is allowed, since a profile may be a stranger's: each option only steers the search.
// The list is fixed here and not asked of the solver, so that a profile is valid on every machine
// or on none, and a run's folder opens whatever is installed. Tests hold it against the solvers.
type dialect struct {
	split   func(text string) []parameter
	example string
	offers  []offer
}

// An offer is some options that take the same values.
type offer struct {
	names  string // with spaces between them
	values domain
}

// A domain is the values that an option may have.
type domain struct {
	text string // for people
	has  func(value string) bool
}

// asPairs splits "-cuts off -strongBranching 0".
func asPairs(text string) (found []parameter) {
	for pair := range slices.Chunk(strings.Fields(text), 2) {
		found = append(found, parameter{pair[0], strings.Join(pair[1:], "")})
	}
	return found
}

var equalsSign = regexp.MustCompile(`\s*=\s*`)

// asAssignments splits "presolve=off mip_allow_restart = false", and so also "--cuts --first".
func asAssignments(text string) (found []parameter) {
	for _, word := range strings.Fields(equalsSign.ReplaceAllString(text, "=")) {
		name, value, _ := strings.Cut(word, "=")
		found = append(found, parameter{name, value})
	}
	return found
}

// parameters splits a text of options. Without a dialect there are none.
func (d *dialect) parameters(text string) []parameter {
	if d == nil || d.split == nil {
		return nil
	}
	return d.split(text)
}

// check says what is wrong with the first option that the dialect does not allow.
func (d *dialect) check(solver string, given []parameter) error {
	for i, p := range given {
		switch at := slices.IndexFunc(d.offers, func(o offer) bool { return sets(given[i:i+1], o.names) }); {
		case at < 0:
			return fmt.Errorf("%.60q is not an option that tardy passes to %s: it passes only those that steer the search, as in %q, "+
				"and none for limits, gaps, tolerances, seeds, threads or files. The nearest are %s; docs/solvers.md lists them all",
				p.Name, solver, d.example, strings.Join(d.nearest(p.Name), ", "))
		case !d.offers[at].values.has(p.Value):
			return fmt.Errorf("%s's option %s must be %s, and not %.60q", solver, p.Name, d.offers[at].values.text, p.Value)
		case sets(given[:i], p.Name):
			return fmt.Errorf("%s's option %s is given twice", solver, p.Name)
		}
	}
	return nil
}

// sets reports whether one of the names, which have spaces between them, is among the parameters.
func sets(given []parameter, names string) bool {
	return slices.ContainsFunc(given, func(p parameter) bool { return slices.Contains(strings.Fields(names), p.Name) })
}

// nearest returns the three names that begin most like a word, whatever their case and dashes.
func (d *dialect) nearest(word string) (names []string) {
	for _, o := range d.offers {
		names = append(names, strings.Fields(o.names)...)
	}
	plain := func(s string) string { return strings.ToLower(strings.TrimLeft(s, "-")) }
	word = plain(word)
	shared := func(name string) (n int) {
		for name = plain(name); n < min(len(name), len(word)) && name[n] == word[n]; {
			n++
		}
		return n
	}
	slices.SortStableFunc(names, func(a, b string) int { return shared(b) - shared(a) })
	return names[:3]
}

// oneOf allows the words of a list.
func oneOf(words string) domain {
	list := strings.Fields(words)
	return domain{"one of " + strings.Join(list, ", "), func(value string) bool { return slices.Contains(list, value) }}
}

// wholeNumbers allows those that pass a test, in their plainest spelling: C may read 010 as octal.
func wholeNumbers(text string, test func(int) bool) domain {
	return domain{text, func(value string) bool {
		n, err := strconv.Atoi(value)
		return err == nil && strconv.Itoa(n) == value && test(n)
	}}
}

// between allows the whole numbers of a range.
func between(least, most int) domain {
	return wholeNumbers(fmt.Sprintf("a whole number from %d to %d", least, most), func(n int) bool { return least <= n && n <= most })
}

// sumOf allows a choice plus any of some flags, each of which is a bit.
func sumOf(choices []int, flags ...int) domain {
	return wholeNumbers(fmt.Sprintf("one of %v plus any of %v", choices, flags), func(n int) bool {
		for _, flag := range flags {
			n &^= flag
		}
		return slices.Contains(choices, n)
	})
}
