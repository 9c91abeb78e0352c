package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/header"
)

// Options say how to read what a file cannot say itself. Each is a flag of the same name.
type Options struct {
	Slots         bool     // releases count slots from 1, as the paper does
	Mark          rune     // the decimal mark, '.' or ','; 0 if it is not known
	Column        []string // each "ROLE=HEADER"
	Columns       []string // a role, or "-", for each column
	JobsInColumns bool
	Sheet         string
	Unit          string // of the times that have none
	Dates         string // "dmy", "mdy", "ymd", "serial" or "none"; otherwise the file must show it
	Start         string // when the machine is first free
	ORLib         int    // the jobs of an instance, if the file has OR-Library's layout
	Instance      int    // which of several to read, from 1

	// Command is no flag. It is the command line without --column, --columns and --jobs-in-columns, for a refusal to add to.
	// If it is empty, a refusal offers no command.
	Command string
}

// A Naming is what the user said of the columns. The zero Naming goes by the headers alone.
type Naming struct {
	headers   [header.Roles]string // folded; "-" for a role that no column is to take
	positions []header.Role        // None for a column to skip
	across    bool                 // the jobs are in columns
	instance  string               // the header of the instances' column, as in headers
}

// NewNaming takes the values of --column, --columns and --jobs-in-columns.
func NewNaming(pairs, positions []string, across bool) (Naming, error) {
	n, roles := Naming{across: across}, strings.Join(header.RoleNames, ", ")
	for _, pair := range pairs {
		name, text, _ := strings.Cut(pair, "=")
		switch r := roleNamed(name); {
		case header.Fold(name) == "instance" && header.Fold(text) != "":
			n.instance = header.Fold(text)
		case r == header.None || header.Fold(text) == "":
			return n, fmt.Errorf("--column %q is not ROLE=HEADER with one of the roles %s, instance", pair, roles)
		case n.headers[r] != "":
			return n, fmt.Errorf("--column gives the %v twice", r)
		case text == "-" && isNeeded(r):
			return n, fmt.Errorf("--column %s: every job needs a %v", pair, r)
		case text != "-" && slices.Contains(n.headers[:], header.Fold(text)):
			return n, fmt.Errorf("--column gives %q two roles", text)
		default:
			n.headers[r] = header.Fold(text)
		}
	}
	for _, name := range positions {
		r := roleNamed(name)
		if name == blank {
			return n, fmt.Errorf("--columns: fill in each %s with - or one of the roles %s", blank, roles)
		} else if r == header.None && strings.TrimSpace(name) != "-" {
			return n, fmt.Errorf("--columns: %q is not - or one of the roles %s", name, roles)
		} else if r != header.None && slices.Contains(n.positions, r) {
			return n, fmt.Errorf("--columns gives the %v twice", r)
		}
		n.positions = append(n.positions, r)
	}
	switch {
	case n.positions != nil && n.headers != [header.Roles]string{}:
		return n, errors.New("give --column or --columns, not both")
	case n.positions != nil && (!slices.Contains(n.positions, header.Length) || !slices.Contains(n.positions, header.Due)):
		return n, errors.New("--columns must have length and due")
	}
	return n, nil
}

func roleNamed(name string) header.Role {
	return header.Role(slices.Index(header.RoleNames, header.Fold(name)))
}

func isNeeded(r header.Role) bool { return r == header.Length || r == header.Due }

// read reads a header, going by the user first.
func (n Naming) read(text string) header.Heading {
	h := header.Read(text)
	for r, given := range n.headers {
		if given != "" && given != "-" && (given == header.Fold(text) || given == bareName(text)) {
			return h.As(header.Role(r))
		}
	}
	if h.Role != header.None && n.headers[h.Role] != "" {
		h.Role = header.None
	}
	return h
}

// ofInstances reports whether a header is that of a column which tells instances apart, and how surely.
func (n Naming) ofInstances(text string) (header.Certainty, bool) {
	if n.instance != "" {
		return header.Told, n.instance != "-" && (n.instance == header.Fold(text) || n.instance == bareName(text))
	}
	return header.NamesInstances(text)
}

// bareName is a header without its unit, or the mark that ends a label.
func bareName(text string) string {
	return header.Fold(strings.TrimRight(header.WithoutBrackets(text), ":= "))
}

// claims returns, for each role, the column that --columns gives it, or else those whose headers name it most surely.
func (n Naming) claims(headers grid.Row) (claims [header.Roles][]int) {
	if n.positions != nil {
		for i, r := range n.positions {
			if r != header.None {
				claims[r] = []int{i}
			}
		}
		return claims
	}
	// In a table of processes, WT, RT and P are the waiting time, the response time and the priority.
	ofProcesses := slices.ContainsFunc(headers.Cells, func(text string) bool {
		return header.Fold(text) == "bt" || strings.HasPrefix(header.Fold(text), "burst")
	})
	var best [header.Roles]header.Heading
	for i, text := range headers.Cells {
		h := n.read(text)
		switch r := h.Role; {
		case r == header.None:
		case ofProcesses && h.Certainty != header.Told && slices.Contains([]string{"wt", "rt", "p"}, header.Fold(text)):
		case claims[r] == nil || h.Compare(best[r]) < 0:
			claims[r], best[r] = []int{i}, h
		case h.Compare(best[r]) == 0:
			claims[r] = append(claims[r], i)
		}
	}
	if claims[header.ID] == nil && n.headers[header.ID] == "" && headers.Cell(0) == "" { // a data frame's index
		claims[header.ID] = []int{0}
	}
	return claims
}

// A tally says how much of a header a row would be.
type tally struct {
	complete     bool // it names a length and a due date
	roles, cells int  // the roles that it names, and its cells that are filled
}

func (t tally) share() float64 { return float64(t.roles) / float64(max(1, t.cells)) }

func (n Naming) tally(r grid.Row) tally {
	const mostColumns = 500 // A longer row is a list of jobs.
	r.Cells = r.Cells[:min(len(r.Cells), mostColumns)]
	// Only a data frame has a header of numbers, which count from 0. Any other such row is a job.
	mayBeNumbers := n.headers != [header.Roles]string{} &&
		(slices.ContainsFunc(r.Cells[min(1, len(r.Cells)):], isWord) || strings.HasPrefix(r.Text()+" ", "0 1 "))
	named := map[header.Role]bool{}
	for _, text := range r.Cells {
		if text != "" && (!cell.IsValue(text) || mayBeNumbers) {
			named[n.read(text).Role] = true
		}
	}
	delete(named, header.None)
	return tally{named[header.Length] && named[header.Due], len(named), r.Filled()}
}
