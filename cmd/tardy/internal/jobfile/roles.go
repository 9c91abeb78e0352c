package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"tardy/internal/sheet"

	"golang.org/x/text/unicode/norm"
)

// absent is the column of a role that has none.
const absent = -1

// A naming is what the user said of the columns.
type naming struct {
	headers   [roles]string // "-" for a role that no column is to take
	across    bool          // the jobs are in columns
	positions []role        // roles for a column to skip
}

func newNaming(o Options) (n naming, _ error) {
	find := func(name string) role {
		if at := slices.Index(roleNames, strings.ToLower(strings.TrimSpace(name))); at >= 0 {
			return role(at)
		}
		return roles
	}
	n.across = o.JobsInColumns
	for _, pair := range o.Column {
		name, header, _ := strings.Cut(pair, "=")
		switch r := find(name); {
		case r == roles || fold(header) == "":
			return n, fmt.Errorf("--column %q is not ROLE=HEADER with one of the roles %s", pair, strings.Join(roleNames, ", "))
		case n.headers[r] != "":
			return n, fmt.Errorf("--column gives the %v twice", r)
		case header == "-" && (r == length || r == due):
			return n, fmt.Errorf("--column %s: every job needs a %v", pair, r)
		case header != "-" && slices.Contains(n.headers[:], fold(header)):
			return n, fmt.Errorf("--column gives %q two roles", header)
		default:
			n.headers[r] = fold(header)
		}
	}
	for _, name := range o.Columns {
		r := find(name)
		if r == roles && strings.TrimSpace(name) != "-" {
			return n, fmt.Errorf("--columns: %q is not - or one of the roles %s", name, strings.Join(roleNames, ", "))
		} else if r != roles && slices.Contains(n.positions, r) {
			return n, fmt.Errorf("--columns gives the %v twice", r)
		}
		n.positions = append(n.positions, r)
	}
	switch {
	case n.positions != nil && o.Column != nil:
		return n, errors.New("give --column or --columns, not both")
	case n.positions != nil && (!slices.Contains(n.positions, length) || !slices.Contains(n.positions, due)):
		return n, errors.New("--columns must have length and due")
	}
	return n, nil
}

// fold drops what does not tell two headers apart.
func fold(header string) string {
	return strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(header)), " "))
}

// told is the rank of a role that the user gave.
const told = -1

// read identifies a header, going by the user first.
func (n naming) read(header string) heading {
	h := identify(header)
	for r, given := range n.headers {
		if given != "" && given != "-" && (given == fold(header) || given == fold(bracket.ReplaceAllString(header, ""))) {
			h.role, h.rank = role(r), told
			return h
		}
	}
	if h.role != roles && n.headers[h.role] != "" {
		h.role = roles
	}
	return h
}

// A fit says how well some cells would do as the header.
type fit struct {
	complete     bool // they have a length and a due date
	known, cells int
}

func (n naming) fit(cells []string) (f fit) {
	var has [roles + 1]bool
	for _, cell := range cells[:min(len(cells), 500)] {
		if cell == "" {
			continue
		}
		if f.cells++; !isValue(cell) || n.headers != [roles]string{} {
			has[n.read(cell).role] = true
		}
	}
	for r := range roles {
		if has[r] {
			f.known++
		}
	}
	f.complete = has[length] && has[due]
	return f
}

// assign gives each role its column.
func (t *table) assign(n naming) error {
	t.columns = [roles]int{absent, absent, absent, absent, absent}
	t.joined = t.columns
	for i, r := range n.positions {
		if r != roles {
			t.columns[r], t.headings[r] = i, identify(t.header.Cell(i))
		}
	}
	if n.positions != nil {
		return nil
	}
	cells := t.header.Cells
	// In a table of processes, WT, RT and P are the waiting time, the response time and the priority.
	processes := slices.ContainsFunc(cells, func(c string) bool { return fold(c) == "bt" || strings.HasPrefix(fold(c), "burst") })
	var rivals [roles]string
	for i, header := range cells {
		h := n.read(header)
		if h.role != roles && t.columns[h.role] == i-1 && i > 0 && t.hasClock(h.role, i-1) {
			continue
		}
		if h.role == roles || processes && h.rank != told && slices.Contains([]string{"wt", "rt", "p"}, fold(header)) {
			continue
		}
		if h.role != id && 0 <= h.rank && h.rank < otherRank {
			h.rank = 0
		}
		if held := t.headings[h.role]; t.columns[h.role] == absent || h.rank < held.rank {
			t.columns[h.role], t.headings[h.role], rivals[h.role] = i, h, ""
		} else if h.rank == held.rank && (h.role != id || h.rank < otherRank) {
			rivals[h.role] = header
		}
	}
	for r := range roles {
		switch given := n.headers[r]; {
		case rivals[r] != "":
			return t.errorf(t.header.Line, "the columns %q and %q could both be the %v; rename one, or choose with --column %v=HEADER or --columns",
				cells[t.columns[r]], rivals[r], r, r)
		case t.columns[r] != absent || given == "-":
		case given != "":
			return t.errorf(t.header.Line, "--column names %q as the %v, but the header has %.40q", given, r, cells[:min(len(cells), 12)])
		case r == length || r == due:
			return t.errorf(t.header.Line, "there is no column %q among %.40q; name it with --column %v=HEADER, "+
				"or give all roles by position, as in --columns id,release,length,due,weight (with --jobs-in-columns if they are)", r, cells[:min(len(cells), 12)], r)
		}
	}
	t.join()
	t.readUnitRow()
	if t.idIsGuess = t.headings[id].rank >= otherRank; t.columns[id] == absent && n.headers[id] == "" && cells[0] == "" {
		t.columns[id], t.idIsGuess = 0, true // A data frame's index.
	}
	return nil
}

// dropDoubtful leaves a column unused if its name only suggests a release or a weight, and its cells do not.
func (t *table) dropDoubtful() {
	for _, r := range []role{release, weight} {
		if t.columns[r] == absent || t.width > 0 || t.headings[r].rank < otherRank {
			continue
		}
		sample, name := t.sample(t.columns[r]), fold(t.header.Cell(t.columns[r]))
		_, isDate := parseStamp(sample, false)
		isFlag := strings.HasPrefix(name, "avail") && !slices.ContainsFunc(t.rows, func(own row) bool { return own.cells[r] != "0" && own.cells[r] != "1" })
		if isFlag || sample != "" && !isValue(withoutCurrency(sample)) && !isDate || isDate && len(t.rows[0].cells[due]) < 5 && plain.MatchString(t.rows[0].cells[due]) {
			t.columns[r], t.headings[r] = absent, heading{}
			for i := range t.rows {
				t.rows[i].cells[r] = ""
			}
		}
	}
}

func (t *table) sample(column int) string { return sheet.Row{Cells: t.samples}.Cell(column) }

func withoutCurrency(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.In(r, unicode.Sc, unicode.Zs) })
}
