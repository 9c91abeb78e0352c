package table

import (
	"slices"
	"strings"

	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/header"
)

// This file finds the value of --columns that a refusal offers. It holds no guess: where a role is not known
// it has a blank, which tardy refuses until it is filled in.

const (
	blank        = "ROLE"
	shownColumns = 12
	mostBlanks   = 19 // OR-Library has 20 numbers to a line, and nobody fills in so many.
)

// commonest returns the key that most items have, and of equals the one that gets there first.
func commonest[T any, K comparable](items []T, key func(T) K) (most K) {
	counts := map[K]int{}
	for _, item := range items {
		own := key(item)
		counts[own]++
		if counts[own] > counts[most] {
			most = own
		}
	}
	return most
}

// fromHeader returns the header and the first rows below it, but for comments.
func (l layout) fromHeader() []grid.Row {
	return slices.DeleteFunc(slices.Clone(l.top), func(r grid.Row) bool {
		return r.Line < l.header.Line || r.Line > l.header.Line && startsAsComment(r)
	})
}

// fillings lists some ways to fill in the blanks among roles: neighbours get the due date and the length,
// and perhaps the release, which a due date that is a date needs. The other blanks are left out.
func fillings(roles []string, across bool) (all []Naming) {
	var blanks []int
	for i, role := range slices.Backward(roles) {
		if role == blank {
			blanks = append(blanks, i)
		}
	}
	for _, wanted := range [][]string{{"due", "length"}, {"due", "length", "release"}} {
		wanted = slices.DeleteFunc(wanted, func(role string) bool { return slices.Contains(roles, role) })
		wanted = append(wanted, slices.Repeat([]string{"-"}, len(blanks))...)
		for first := range max(1, len(blanks)) {
			filled := slices.Clone(roles)
			for i := range blanks {
				filled[blanks[(first+i)%len(blanks)]] = wanted[i]
			}
			if names, err := NewNaming(nil, filled, across); err == nil && roles != nil {
				all = append(all, names)
			}
		}
	}
	return all
}

// rolesOfColumns is a value for --columns, if each row is a job.
func (l layout) rolesOfColumns(names Naming) []string {
	jobs := slices.DeleteFunc(l.fromHeader(), func(r grid.Row) bool { return !hasValue(r) || countIn(r).line > 0 })
	hasHeader := l.header.Cells != nil && !hasValue(l.header)
	isOneLine := len(jobs) == 1 && (!hasHeader || len(jobs[0].Cells) > len(l.header.Cells)) // with all the jobs on it
	if len(jobs) == 0 || isOneLine || l.across || !hasHeader && len(jobs[0].Cells) > mostBlanks {
		return nil
	}
	width, headers := commonest(jobs, widthOf), l.header.Cells
	for _, r := range jobs {
		if l.grid.Separator != ' ' { // Most jobs may leave the last columns empty.
			width = max(width, min(widthOf(r), widthOf(l.header)))
		}
	}
	// The words of a header that is not aligned may be as many as the columns by chance.
	isAligned := slices.ContainsFunc(headers, func(text string) bool { return strings.Contains(text, " ") })
	if l.doubt != "" || !hasHeader || len(headers) < width || l.grid.Separator == ' ' && (len(headers) != width || !isAligned) {
		headers = nil
	}
	columns := make([]list, width)
	for i := range columns {
		columns[i].label = grid.Row{Cells: headers}.Cell(i)
		for _, r := range jobs {
			columns[i].cells = append(columns[i].cells, r.At(i))
		}
	}
	if l.grid.Sheet == "" { // In a text, --columns counts from the very first.
		return slices.Concat(slices.Repeat([]string{"-"}, l.indent), knownRoles(columns, names))
	}
	return knownRoles(columns, names)
}

// rolesOfRows is a value for --columns, if each column of the first instance is a job.
func (l layout) rolesOfRows(names Naming) []string {
	down, l := l, l.turned(names, true)
	if !down.across && names.tally(down.header).roles > max(1, names.tally(l.header).roles) {
		return nil
	}
	first := l.split(l.top, names)[0]
	if last := first[len(first)-1].Line; last < l.top[len(l.top)-1].Line {
		l.lists = slices.DeleteFunc(l.lists, func(s list) bool { return s.lines[0] > last })
	}
	if len(l.lists) == 0 || len(l.lists) > shownColumns {
		return nil
	}
	roles, jobs := knownRoles(l.lists, names), commonest(l.lists, func(s list) int { return len(s.cells) })
	for i, s := range l.lists {
		if roles[i] == blank && len(s.cells) != jobs && s.label == "" {
			return nil
		} else if roles[i] == blank && len(s.cells) != jobs && l.grid.Separator == ' ' { // a title with a number in it
			roles[i] = "-"
		}
	}
	return roles
}

// knownRoles gives a list the role that its label alone names. Text is the id or left out, and other values get a blank.
func knownRoles(lists []list, names Naming) []string {
	claims := map[header.Role]int{}
	for _, s := range lists {
		claims[names.read(s.label).Role]++
	}
	roles := make([]string, len(lists))
	for i, s := range lists {
		texts, hasValues := map[string]bool{}, false
		for _, c := range s.cells {
			texts[c.Text], hasValues = true, hasValues || isAmount(c.Text)
		}
		h := names.read(s.label)
		_, isOfInstances := names.ofInstances(s.label)
		mayBeIDs := h.Role == header.ID || claims[header.ID] == 0 && len(texts) == len(s.cells) && !texts[""]
		switch {
		case h.Role != header.None && claims[h.Role] == 1 && h.Certainty <= header.Plain && (hasValues || !isNeeded(h.Role)):
			roles[i] = h.Role.String()
		case isOfInstances && len(texts) < len(s.cells) || header.NamesSetups(s.label):
			roles[i] = "-"
		case hasValues:
			roles[i] = blank
		case mayBeIDs && !slices.Contains(roles, "id"):
			roles[i] = header.ID.String()
		default:
			roles[i] = "-"
		}
	}
	return roles
}
