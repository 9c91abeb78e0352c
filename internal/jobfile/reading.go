package jobfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"tardy/internal/jobfile/header"
	"tardy/internal/jobfile/table"
	"tardy/internal/shell"
)

// A Reading says how a file was read.
type Reading struct {
	Sheet    string
	ORLib    bool // it has OR-Library's layout
	Instance table.Instance
	Columns  []Column // in the order of the roles
	Unused   []string
	// Hint is a flag that would use one of those.
	Hint    string
	Skipped []table.Skip
	Assumed []string
}

// A Column is a role and the header that it was read under.
type Column struct{ Role, Header string }

// readingOf leaves the ids' column unused unless the jobs are named by it.
func readingOf(t *table.Table, named bool, assumed []string) Reading {
	reading, unused := Reading{Sheet: t.Sheet, Instance: t.Instance, Skipped: t.Skipped, Assumed: assumed}, t.Unused
	for r, c := range t.Columns {
		if role := header.Role(r); role == header.ID && !named && (c.Named || c.Filled) {
			unused = slices.Concat([]table.Column{c}, unused)
		} else if t.Has(role) && (role != header.ID || named) {
			reading.Columns = append(reading.Columns, Column{role.String(), c.Name})
		}
	}
	for _, c := range unused {
		reading.Unused = append(reading.Unused, c.Name)
	}
	reading.Hint = hint(t, unused)
	return reading
}

// longestName is how much of a header is shown.
const longestName = 60

// hint offers an unused column of numbers for the roles that have none, and never chooses among several.
// Setups and results are neither weights nor releases.
func hint(t *table.Table, unused []table.Column) string {
	unused = slices.DeleteFunc(slices.Clone(unused), func(c table.Column) bool { return header.NamesSetups(c.Name) })
	if len(unused) == 0 {
		return ""
	} else if t.ByPosition {
		return "give it a role in --columns"
	}
	unused = slices.DeleteFunc(unused, func(c table.Column) bool {
		return !c.Named || header.NamesResult(c.Name) || header.Read(c.Name).Turned || !c.HasValues
	})
	name, isInvisible := "HEADER", func(r rune) bool { return !unicode.IsGraphic(r) }
	if len(unused) == 1 && len(unused[0].Name) < longestName && !strings.ContainsFunc(unused[0].Name, isInvisible) {
		name = unused[0].Name
	}
	var flags []string
	for _, r := range []header.Role{header.Weight, header.Release} {
		if len(unused) > 0 && !t.Has(r) {
			flags = append(flags, "--column "+shell.Quote(r.String()+"="+name))
		}
	}
	return cmp.Or(strings.Join(flags, " or "), "--column ROLE=HEADER")
}

// Lines words the reading for a terminal.
func (r Reading) Lines() []string {
	var taken, skipped, unused []string
	for _, c := range r.Columns {
		taken = append(taken, fmt.Sprintf("%s from %.*q", c.Role, longestName, c.Header))
	}
	if r.Sheet != "" {
		taken = append(taken, fmt.Sprintf("in sheet %q", r.Sheet))
	}
	if r.Instance.Of > 1 {
		taken = append(taken, fmt.Sprintf("in instance %d of %d", r.Instance.Number, r.Instance.Of))
	}
	if r.Instance.Column != "" {
		taken = append(taken, fmt.Sprintf("where %.*q is %.*q", longestName, r.Instance.Column, longestName, r.Instance.Name))
	}
	for _, s := range r.Skipped {
		if s.From == s.To {
			skipped = append(skipped, fmt.Sprintf("line %d (%s)", s.From, s.As))
		} else {
			skipped = append(skipped, fmt.Sprintf("lines %d to %d (%s)", s.From, s.To, s.As))
		}
	}
	for _, name := range r.Unused {
		unused = append(unused, fmt.Sprintf("%.*q", longestName, name))
	}
	offer := table.FirstOf(unused)
	if unused != nil && r.Hint != "" {
		offer += " (to use one: " + r.Hint + ")"
	}
	lines := []string{"Read: " + strings.Join(taken, ", "), "Skipped: " + table.FirstOf(skipped),
		"Assumed: " + strings.Join(r.Assumed, "; "), "Unused: " + offer}
	return slices.DeleteFunc(lines, func(line string) bool { _, text, _ := strings.Cut(line, ": "); return text == "" })
}
