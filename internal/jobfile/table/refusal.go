package table

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tardy/internal/align"
	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/header"
)

// This file adds to a refusal the first rows as they were split, and commands to copy. Each command has been tried.
// None holds a guess: where a role is not known it has a blank, which tardy refuses until it is filled in.

const (
	blank        = "ROLE"
	shownRows    = 5
	shownColumns = 12
	shownLetters = 40
	mostBlanks   = 19 // OR-Library has 20 numbers to a line, and nobody fills in so many.
)

// sourceCode is a row of LaTeX, or one of a program's tuples or records.
var sourceCode = regexp.MustCompile(`\d ?&.*\d *\\\\|^[^(\[{]*=? ?[(\[{].*\d[, ]+.*\d["']?[)\]}]+[,;]?$`)

// advice is empty if the fault is not one of roles, and no command mends it.
func (l layout) advice(grids []grid.Grid, o Options) string {
	if slices.ContainsFunc(l.top, func(r grid.Row) bool { return sourceCode.MatchString(r.Text()) }) && !l.across {
		return "\nThis looks like LaTeX or a program, which tardy does not read; save the jobs as CSV."
	}
	var commands string
	var obstacle error
	try := func(when, flags string, roles []string, across bool) (works bool) {
		err := tryRoles(grids, roles, across)
		if err == nil {
			commands += fmt.Sprintf("\n%s:\n  %s %s %s", when, o.Command, flags, strings.Join(roles, ","))
		} else if !errors.Is(err, errNoRoles) {
			obstacle = cmp.Or(obstacle, err)
		}
		return err == nil
	}
	shown := l
	for _, own := range []layout{l, withoutHeader(grids)} { // The header may be what misled the layout.
		if try("If each row is a job", "--columns", own.rolesOfColumns(o.Naming), false) {
			shown = own
			break
		}
	}
	try("If each column is a job", "--jobs-in-columns --columns", shown.rolesOfRows(o.Naming), true)
	if commands != "" {
		commands = "\nFill in each " + blank + " with id, release, length, due or weight, or with - to leave it out." + commands
	}
	isNotBare := func(r grid.Row) bool { return !cell.IsDigits(strings.Join(strings.Fields(r.Text()), "")) }
	if !slices.ContainsFunc(l.top, isNotBare) && l.counts == nil && l.Sheet == "" {
		commands += "\nIf it has OR-Library's layout (so many lengths, then as many weights, then as many due dates):"
		commands += "\n  " + o.Command + " --orlib JOBS"
	}
	switch {
	case commands == "" && l.rank.complete:
		return ""
	case commands == "" && obstacle != nil:
		commands = fmt.Sprintf("\nRoles by position would not be enough: %v", obstacle)
	}
	return "\nThe first rows, as they were split:\n" + preview(shown.fromHeader()) + commands
}

// withoutHeader is a layout of the text that finds most values in a row. It starts at the first row that has several.
func withoutHeader(grids []grid.Grid) (best layout) {
	most := 1
	for _, g := range grids {
		top := topOf(g)
		run, first := longestRun(top), slices.IndexFunc(top, isNotText)
		if run > most && first >= 0 && g.Sheet == "" && !g.OfLists {
			most, best = run, layout{frame: frame{Source: g.Source}, grid: g, top: top[first:]}
		}
	}
	return best
}

func isNotText(r grid.Row) bool { return !isText(r) }

// fromHeader returns the header and the first rows below it, but for comments.
func (l layout) fromHeader() []grid.Row {
	return slices.DeleteFunc(slices.Clone(l.top), func(r grid.Row) bool {
		return r.Line < l.header.Line || r.Line > l.header.Line && startsAsComment(r)
	})
}

var errNoRoles = errors.New("the roles lack a length or a due date")

// tryRoles reads the first instance as a command would, once its last blanks have the roles that it needs.
func tryRoles(grids []grid.Grid, roles []string, across bool) error {
	roles = slices.Clone(roles)
	for i, role := range slices.Backward(roles) {
		switch {
		case role != blank:
		case !slices.Contains(roles, "due"):
			roles[i] = "due"
		case !slices.Contains(roles, "length"):
			roles[i] = "length"
		default:
			roles[i] = "-"
		}
	}
	names, err := NewNaming(nil, roles, across)
	if err != nil {
		return errNoRoles
	}
	l, err := findLayout(grids, names)
	if err != nil {
		return errNoRoles
	}
	parts, err := l.instances(names)
	if err == nil {
		_, err = l.readParts(parts, names)
	}
	return err
}

// preview sets rows in columns, with each cell in quotes.
func preview(rows []grid.Row) string {
	var lines [][]string
	for _, r := range rows[:min(len(rows), shownRows)] {
		line := []string{fmt.Sprintf("  line %d:", r.Line)}
		for _, text := range r.Cells[:min(len(r.Cells), shownColumns)] {
			line = append(line, fmt.Sprintf("%.*q", shownLetters, text))
		}
		if len(r.Cells) > shownColumns {
			line = append(line, fmt.Sprintf("and %d more", len(r.Cells)-shownColumns))
		}
		lines = append(lines, line)
	}
	var text strings.Builder
	align.Write(&text, lines)
	return strings.TrimSuffix(text.String(), "\n")
}

// rolesOfColumns is a value for --columns, if each row is a job.
func (l layout) rolesOfColumns(names Naming) []string {
	jobs := slices.DeleteFunc(l.fromHeader(), func(r grid.Row) bool { return !hasValue(r) || countIn(r).line > 0 })
	if len(jobs) == 0 || l.across || len(jobs[0].Cells) > mostBlanks && hasValue(l.header) {
		return nil
	}
	width, headers := widthOf(jobs[0]), l.header.Cells
	if l.grid.Separator != ' ' {
		width = max(width, widthOf(l.header))
	}
	// The words of a header that is not aligned may be as many as the columns by chance.
	isAligned := slices.ContainsFunc(headers, func(text string) bool { return strings.Contains(text, " ") })
	if l.doubt != "" || hasValue(l.header) || len(headers) < width || l.grid.Separator == ' ' && (len(headers) != width || !isAligned) {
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
	if !l.across && names.tally(l.header).roles > 1 {
		return nil
	}
	l = l.turned(names, true)
	if l.lists == nil {
		return nil
	}
	first := l.split(l.top, names)[0]
	if last := first[len(first)-1].Line; last < l.top[len(l.top)-1].Line {
		l.lists = slices.DeleteFunc(l.lists, func(s list) bool { return s.lines[0] > last })
	}
	if len(l.lists) > shownColumns {
		return nil
	}
	return knownRoles(l.lists, names)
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
		mayBeIDs := h.Role == header.ID || claims[header.ID] == 0 && len(texts) == len(s.cells) && !texts[""]
		switch {
		case h.Role != header.None && claims[h.Role] == 1 && h.Certainty <= header.Plain && (hasValues || !isNeeded(h.Role)):
			roles[i] = h.Role.String()
		case hasValues && !header.NamesSetups(s.label):
			roles[i] = blank
		case !hasValues && mayBeIDs && !slices.Contains(roles, "id"):
			roles[i] = header.ID.String()
		default:
			roles[i] = "-"
		}
	}
	return roles
}
