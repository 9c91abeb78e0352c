package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/header"
)

// This file is for tables whose cells are separated by spaces, as are the words within a cell,
// and those of any title. So a row must have exactly as many cells as the header.

// splitAtSpaces gives each row the table's width, or else an error, which counts if the row is taken for a job.
func (l layout) splitAtSpaces(rows []grid.Row, names Naming) []grid.Row {
	claims, id, spare := names.claims(l.header), absent, l.width-1
	if claims[header.ID] != nil {
		id = claims[header.ID][0]
	}
	for slices.Contains(slices.Concat(claims[:]...), spare) {
		spare--
	}
	if slices.ContainsFunc(l.header.Cells, func(text string) bool { _, ok := names.ofInstances(text); return ok }) {
		spare = absent // Each instance may have the same ids.
	}
	rows, lineOf := slices.Clone(rows), map[string]int{}
	for i := range rows {
		r := &rows[i]
		if r.Line < l.start {
			continue
		}
		if at := slices.Index(r.Cells, "#"); at >= l.width {
			r.Cells = r.Cells[:at]
		}
		r.Cells = l.respace(r.Cells)
		switch {
		case len(r.Cells) != l.width:
			r.Err = l.Errorf(r.Line, "the row has %d cells, not %d; %s", len(r.Cells), l.width, needsQuotes)
		case l.mayBeSubheading(rows, i):
			r.Cells = []string{r.Text()}
			r.Err = l.Errorf(r.Line, "this line is no job; remove it, or if it is the header of another table, put a title above it")
		case isWord(r.Cell(id)) && cell.IsValue(r.Cell(spare)): // "Part 17" may have pushed a number into the spare column.
			if first := lineOf[r.Cell(id)]; first > 0 {
				r.Err = l.Errorf(r.Line, "id %.60q is repeated from line %d; give each job its own, in quotes if it holds a space", r.Cell(id), first)
			}
			lineOf[r.Cell(id)] = r.Line
		}
	}
	return rows
}

const needsQuotes = "with spaces between cells, none can be empty, and one that holds a space needs quotes"

// mayBeSubheading reports whether a row is words between rows of values. It may have as many as a job has cells
// by chance, so it is the header of another table only with a title above it or a rule below it.
func (l layout) mayBeSubheading(rows []grid.Row, i int) bool {
	return followsGap(rows, i) && !hasValue(rows[i]) && hasValue(rows[i-1]) &&
		i+1 < len(rows) && !followsGap(rows, i+1) && !isText(rows[i+1])
}

// fitSpaces ranks a header by the rows below it. It drops any mark of a comment, and groups the header's words if it must.
func (l layout) fitSpaces(below []grid.Row, names Naming) layout {
	l.rank.fit = poor
	if len(below) == 0 || !hasValue(below[0]) {
		return l
	}
	words, job := l.header.Cells, below[0].Cells
	if commentMark.FindString(words[0]) == words[0] && len(words) > len(job) {
		words = words[1:]
	}
	namesID := func(text string) bool { return header.Read(text).Role == header.ID }
	if word := idWordOf(below); word != "" && (namesID(words[0]) || namesID(word) || strings.EqualFold(words[0], word)) {
		glued := l
		glued.idWord = word
		if glued = glued.fitWords(words, glued.glue(job), names); glued.rank.fit > poor {
			return glued
		}
	}
	return l.fitWords(words, job, names)
}

func (l layout) fitWords(words, job []string, names Naming) layout {
	l.header.Cells, l.width = words, len(words)
	spare := len(l.respace(job)) - l.width
	if spare < 0 && !slices.ContainsFunc(words, cell.IsValue) {
		if headers, ok := groupWords(words, rejoin(job), names); ok {
			l.header.Cells, l.width, l.rank = headers, len(headers), rank{complete: true, fit: loose}
			return l
		}
	}
	switch torn := tornPhrase(words); {
	case spare < 0 || spare > 1:
		l.doubt = fmt.Sprintf("the header has %d cells, and the row below it %d; %s", l.width, len(job), needsQuotes)
	case torn != "" && len(rejoin(job)) >= len(words): // Otherwise a date's time of day may have its own column.
		l.doubt = fmt.Sprintf("%q looks like one header, but then the row below has too many cells; one that holds a space needs quotes", torn)
	case spare == 0 && l.width > 1 || job[0] == "0" && l.rank.complete: // That is how a data frame's index starts.
		l.rank.fit = exact
	case l.rank.complete: // The header may leave out an index.
		l.rank.fit = loose
	}
	return l
}

// idWordOf returns the word with which the first rows all start, if each has a number of its own after it.
func idWordOf(rows []grid.Row) string {
	numbers := map[string]bool{}
	for i, r := range rows {
		if i > 1 && (isText(r) || followsGap(rows, i)) {
			break
		} else if r.Cells[0] != rows[0].Cells[0] || !isWord(r.Cells[0]) || !cell.IsValue(r.Cell(1)) || numbers[r.Cell(1)] {
			return ""
		}
		numbers[r.Cell(1)] = true
	}
	if len(numbers) < 2 {
		return ""
	}
	return rows[0].Cells[0]
}

// glue puts together an id such as "Job 1".
func (l layout) glue(cells []string) []string {
	if l.idWord == "" || len(cells) < 2 || cells[0] != l.idWord {
		return cells
	}
	return slices.Concat([]string{cells[0] + " " + cells[1]}, cells[2:])
}

// respace cuts a row of spaces anew, if that gives it the width. In an aligned row it parts only numbers,
// for "Order 17" beside an empty cell would pass for two cells.
func (l layout) respace(cells []string) []string {
	if l.grid.Separator != ' ' {
		return cells
	}
	cells = l.glue(cells)
	isPhrase := func(text string) bool {
		words := strings.Fields(text)
		return len(words) > 1 && slices.ContainsFunc(words, isWord)
	}
	again := cells
	if len(again) < l.width && (len(again) == 1 || !slices.ContainsFunc(again, isPhrase)) {
		again = grid.SpacedCells(strings.Join(again, " "))
	}
	if len(again) > l.width {
		again = rejoin(again)
	}
	if len(again) == l.width {
		return again
	}
	return cells
}

// rejoin puts together a date and its time, and a number and its unit.
func rejoin(cells []string) (joined []string) {
	const longestTime = 40 // bytes
	for _, text := range cells {
		if last := len(joined) - 1; last >= 0 && len(joined[last]) < longestTime && cell.IsValue(joined[last]) {
			if isStamp(joined[last]+" "+text) || cell.UnitNamed(text) != cell.NoUnit {
				joined[last] += " " + text
				continue
			}
		}
		joined = append(joined, text)
	}
	return joined
}

// alignedByTabs reports whether tabs are repeated for looks: the rows have equally many cells
// that are filled, but in different places.
func alignedByTabs(rows []grid.Row) bool {
	return !slices.ContainsFunc(rows, func(r grid.Row) bool { return r.Filled() != rows[0].Filled() }) &&
		slices.ContainsFunc(rows, func(r grid.Row) bool { return widthOf(r) != widthOf(rows[0]) })
}

// The words of a header such as "Order Processing Time Due Date" must be grouped into as many headers as a job has cells.
// The search tries every grouping, so it is for headers of a usual size.
const mostWords, mostWordsInOne = 18, 5

// A grouping is a header's words in groups, and the role of each.
type grouping struct {
	headers []string
	roles   []header.Role
}

// named counts the roles that a grouping names.
func (g grouping) named() int {
	return grid.Count(header.RoleNames, func(name string) bool { return slices.Contains(g.roles, roleNamed(name)) })
}

// groupWords returns the grouping that names most roles. It fails if there is none, or if another
// names as many and puts them in other columns.
func groupWords(words, job []string, names Naming) (headers []string, ok bool) {
	if len(words) > mostWords {
		return nil, false
	}
	var best grouping
	for _, g := range groupings(words, len(job), names) {
		switch {
		case !g.suits(words, job, names):
		case g.named() > best.named():
			best, ok = g, true
		case g.named() == best.named() && !slices.Equal(g.roles, best.roles):
			ok = false
		}
	}
	return best.headers, ok
}

// groupings lists the ways to make so many headers of the words. A header of several words either names a role, or
// starts with a word that names none: "Setup Time" may be one, and "Due Notes" may not. Nor may "Job Length"
// at the start of the line, where it is more often two.
func groupings(words []string, count int, names Naming) (all []grouping) {
	roleOf := map[string]header.Role{}
	read := func(text string) header.Role {
		if _, known := roleOf[text]; !known {
			roleOf[text] = names.read(text).Role
		}
		return roleOf[text]
	}
	var extend func(g grouping, from int)
	extend = func(g grouping, from int) {
		left := count - len(g.headers)
		if left == 0 && from == len(words) {
			all = append(all, grouping{slices.Clone(g.headers), slices.Clone(g.roles)})
		}
		for n := min(mostWordsInOne, len(words)-from-(left-1)); left > 0 && n > 0; n-- {
			text := strings.Join(words[from:from+n], " ")
			role, ofFirst := read(text), read(words[from])
			swallowsID := from == 0 && ofFirst == header.ID && role != header.ID
			if !swallowsID && (role != header.None || ofFirst == header.None) {
				extend(grouping{append(g.headers, text), append(g.roles, role)}, from+n)
			}
		}
	}
	extend(grouping{}, 0)
	return all
}

// suits reports whether a job has values under the length and the due date, no phrase is torn apart, and
// no word that names a release or a weight is lost in a longer header.
func (g grouping) suits(words, job []string, names Naming) bool {
	for _, r := range []header.Role{header.Length, header.Due} {
		if at := slices.Index(g.roles, r); at < 0 || !cell.IsValue(job[at]) {
			return false
		}
	}
	for i := 1; i < len(g.headers); i++ { // as "de torno" is after "Horas"
		if g.roles[i] == header.None && g.roles[i-1] != header.None && isLower(g.headers[i]) && !isLower(g.headers[i-1]) {
			return false
		}
	}
	return tornPhrase(g.headers) == "" && !slices.ContainsFunc(words, func(word string) bool {
		h := names.read(word)
		return (h.Role == header.Release || h.Role == header.Weight) && !slices.Contains(g.roles, h.Role)
	})
}

func isLower(text string) bool { return strings.IndexFunc(text, unicode.IsLower) == 0 }

// tornPhrase returns two neighbours that are much likelier to be one header, such as "Due" and "Date".
func tornPhrase(headers []string) string {
	for i := 1; i < len(headers); i++ {
		first, second := header.Fold(headers[i-1]), header.Fold(header.WithoutBrackets(headers[i]))
		isEnding := (second == "time" || second == "date") && !strings.Contains(first, " ") && header.Read(first).Role != header.Weight
		if phrase := headers[i-1] + " " + headers[i]; (isEnding || first == "late") && header.Read(phrase).Role != header.None {
			return phrase
		}
	}
	return ""
}
