package jobfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tardy/cmd/tardy/internal/shell"
)

// A Reading says how a file was read.
type Reading struct {
	Sheet   string
	Columns []Column // in the order of the roles
	Unused  []string
	// Hint is a flag that would use one of those.
	Hint    string
	Assumed []string
}

// A Column is a role and the header that it was read under.
type Column struct{ Role, Header string }

// Lines words the reading for a terminal.
func (r Reading) Lines() (lines []string) {
	var taken []string
	for _, c := range r.Columns {
		taken = append(taken, fmt.Sprintf("%s from %.60q", c.Role, c.Header))
	}
	lines = []string{"Read: " + strings.Join(taken, ", ")}
	if r.Sheet != "" {
		lines[0] += fmt.Sprintf(", in sheet %q", r.Sheet)
	}
	if r.Assumed != nil {
		lines = append(lines, "Assumed: "+strings.Join(r.Assumed, "; "))
	}
	if r.Unused != nil {
		var names []string
		for _, name := range r.Unused[:min(len(r.Unused), 20)] {
			names = append(names, fmt.Sprintf("%.60q", name))
		}
		if more := len(r.Unused) - len(names); more > 0 {
			names = append(names, fmt.Sprintf("and %d more", more))
		}
		lines = append(lines, fmt.Sprintf("Unused: %s (to use one: %s)", strings.Join(names, ", "), r.Hint))
	}
	return lines
}

// assumeForEmpty says what stands in for a role's missing column or empty cells.
func (t *table) assumeForEmpty(r role, value string) {
	empty := 0
	for _, own := range t.rows {
		if own.cells[r] == "" {
			empty++
		}
	}
	if empty == len(t.rows) {
		t.assume("all %vs %s", r, value)
	} else if empty > 0 {
		t.assume("an empty %v is %s (%d of %d)", r, value, empty, len(t.rows))
	}
}

func (t *table) reading() Reading {
	reading := Reading{Sheet: t.sheet, Assumed: t.assumed, Hint: "--column ROLE=HEADER"}
	name := func(column int) string {
		return cmp.Or(t.header.Cell(column), "column "+strconv.Itoa(t.indent+column+1))
	}
	for r := range roles {
		if t.columns[r] != absent {
			reading.Columns = append(reading.Columns, Column{r.String(), name(t.columns[r])})
		}
	}
	if t.width > 0 {
		reading.Hint = "give it a role in --columns"
	}
	for i := max(len(t.header.Cells), len(t.samples)) - 1; i >= 0; i-- {
		header, sample := t.header.Cell(i), t.sample(i)
		if slices.Contains(t.columns[:], i) || slices.Contains(t.joined[:], i) || header+sample == "" {
			continue
		}
		reading.Unused = append(reading.Unused, name(i))
		var flags []string
		for _, r := range []role{weight, release} {
			if t.columns[r] == absent && t.width == 0 && isValue(sample) && header != "" && len(header) < 60 && !strings.ContainsFunc(header, func(c rune) bool { return !unicode.IsGraphic(c) }) {
				flags = append(flags, "--column "+shell.Quote(r.String()+"="+header))
			}
		}
		reading.Hint = cmp.Or(strings.Join(flags, " or "), reading.Hint)
	}
	slices.Reverse(reading.Unused)
	return reading
}
