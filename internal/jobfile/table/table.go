// Package table is the second layer of the reader: among a file's grids it finds the table of jobs,
// and gives its columns their roles. Its cells are still text.
//
// It accepts this grammar, in which each lower-case word that has no rule is one line. Empty lines and rules aside,
// every line is a job, a part of the header, or listed in [Table.Skipped]. One that is not plainly something else
// is a job, and so gets its error.
//
//	file     = instance { instance }             each starts with a count or a header, and all have one shape
//	instance = { title | comment } [ count ] ( down | across )
//	down     = [ units ] header [ units ] [ count ] { job | comment | note | totals } [ other ]
//	other    = [ title ] header { line }         after an empty line, with no job in it
//	across   = { list | comment | note }         the n-th cells of the lists are the n-th job
//	list     = labelled | label { values }       "p 6 3 2" or "p = [6, 3, 2]"; or "p:" with its values below
//
// A header, or the labels together, must name a length and a due date. With --columns they may be anything, or absent.
// A count is "4" or "n = 4", and must match. A comment starts with #, // or %. A note is a footer or a remark.
//
// [Read] takes six steps:
//
//  1. Find the layout: which grid, which row is the header, and whether the jobs run down or across (layout.go, and
//     position.go for --columns). Only the first rows count, so that a fault further down never makes another reading win.
//  2. Cut the rows into instances (instance.go).
//  3. Straighten an instance into a [frame]: split its rows at spaces (spaces.go), or turn its lists into rows (lists.go).
//     No later step sees the layout.
//  4. Give each role its column (roles.go).
//  5. Sort the rows into jobs and lines to skip (frame.go).
//  6. Part the jobs by a column such as "Instance", if there is one (groups.go).
package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/header"
	"tardy/schedule"
)

// A Table is a file's jobs before their numbers are read.
type Table struct {
	grid.Source
	Separator  rune       // as in its grid
	Above      []grid.Row // the rows above the header
	HeaderLine int
	ByPosition bool // the user gave the roles with --columns

	Columns        [header.Roles]Column // the zero Column for a role that has none
	Unused         []Column
	Jobs           []Job
	Labels         []string // of each job: its id, or else its first cell that is filled
	Filtered       bool     // a workbook hides some of the jobs
	HasTypedColons bool     // a workbook shows its due dates, such as 700, as 7:00
	Instance       Instance
	Skipped        []Skip
	Assumed        Notes
	Fault          error // of a workbook's cell that is used and not understood
}

// A Column is one of the table's, or a row if the jobs run across.
type Column struct {
	header.Heading
	Name      string // its header, or else such as "column 3"
	Named     bool   // it has a header
	Filled    bool   // some job has a cell in it
	HasValues bool   // some job has a number, a time or a date in it
}

// A Job is a cell for each role.
type Job [header.Roles]Cell

// A Cell is a text, and the line to blame for it.
type Cell struct {
	Text string
	Line int
}

// A Skip is a stretch of lines that holds neither jobs nor the header.
type Skip struct {
	From int    `json:"from"`
	To   int    `json:"to"`
	As   string `json:"as"` // what they were taken for
}

const (
	title          = "title"
	comment        = "comment"
	note           = "note"
	totals         = "totals"
	otherTable     = "another table"
	otherInstances = "other instances"
)

// Has reports whether a role has a column.
func (t *Table) Has(r header.Role) bool { return t.Columns[r].Name != "" }

// CellError takes a cause that completes a sentence which starts with the cell.
func (t *Table) CellError(job int, r header.Role, cause error) error {
	c := t.Jobs[job][r]
	return t.Errorf(c.Line, "%v %.60q %v", r, c.Text, cause)
}

// NoteEmpty says what stands in for a role's missing column or empty cells.
func (t *Table) NoteEmpty(r header.Role, value string) (n Notes) {
	empty := grid.Count(t.Jobs, func(j Job) bool { return j[r].Text == "" })
	if empty == len(t.Jobs) {
		n.Add("all %vs %s", r, value)
	} else if empty > 0 {
		n.Add("an empty %v is %s (%d of %d)", r, value, empty, len(t.Jobs))
	}
	return n
}

// Notes are what a layer assumed, in words for the user.
type Notes []string

// Add adds a note, unless it is there.
func (n *Notes) Add(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(*n, text) {
		*n = append(*n, text)
	}
}

// FirstOf joins as many items as anyone reads, and counts the rest.
func FirstOf(items []string) string {
	const most = 20
	if len(items) > most {
		return fmt.Sprintf("%s, and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

// Read finds the table of jobs in one of the grids, and returns a Table for each instance.
func Read(grids []grid.Grid, names Naming) ([]*Table, error) {
	l, err := findLayout(grids, names)
	if err != nil {
		return nil, err
	}
	tables, err := l.readParts(names)
	if err != nil {
		return nil, err
	}
	for i, t := range tables {
		if len(t.Jobs) > schedule.MaxJobs {
			return nil, t.Errorf(t.Jobs[schedule.MaxJobs][header.Length].Line, "the file is past the limit of %d jobs", schedule.MaxJobs)
		}
		t.Instance.Number, t.Instance.Of, t.Instance.Name = i+1, len(tables), cmp.Or(t.Instance.Name, strconv.Itoa(i+1))
	}
	return tables, nil
}
