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
	"tardy/internal/sheet"
)

const sample = `
Otherwise, write each job on its own line below a header, as in this table:
  id,release,length,due,weight
  saw,0,6,7,4
  lathe,1,3,5,5`

// A ShapeError is a fault in how a file was cut into jobs and roles, and not in one of a job's cells.
type ShapeError struct{ error }

func (e ShapeError) Unwrap() error { return e.error }

// Blame makes a fault one of shape if the lengths or the due dates are no values, so that another column may be meant.
func (t *Table) Blame(err error) error {
	if !t.Columns[header.Length].HasValues || !t.Columns[header.Due].HasValues {
		return ShapeError{err}
	}
	return err
}

func isOfShape(err error) bool { return errors.As(err, &ShapeError{}) }

// settled matches a refusal that needs no advice: it asks for a flag that only the user can fill in, or states a limit.
var settled = regexp.MustCompile(`--(dates|decimal|unit|start|sheet|column instance)\b|is past the limit`)

// An Adviser finds a way on for a file that was refused, by reading it in other ways.
type Adviser struct {
	Read          func([]grid.Grid, Naming) (instances int, _ error) // through all the layers
	Trials        int                                                // how often it may still call Read
	Command       string                                             // to which it adds flags; if it is empty, none are offered
	FitsORLibrary bool                                               // the file reads with --orlib and some number of jobs
}

// Advise gives commands to copy, and lines to remove or else a table to imitate. It has tried the commands and the removal.
func (a *Adviser) Advise(grids []grid.Grid, names Naming, refusal error) string {
	l, _ := findLayout(grids, names)
	if settled.MatchString(refusal.Error()) || l.top == nil {
		return ""
	}
	odd, leading := l.oddRows()
	if !isOfShape(refusal) {
		return a.removal(grids, []Naming{names}, odd, 0)
	}
	removal := a.removal(grids, []Naming{names}, odd, leading)
	l = l.orWithoutHeader(grids)
	down := l.rolesOfColumns(names)
	commands := a.command(grids, down, false) + a.command(grids, l.rolesOfRows(names), true)
	if strings.Contains(commands, blank) {
		commands = "\nFill in each " + blank + " with id, release, length, due or weight, or with - to leave it out." + commands
	}
	if a.FitsORLibrary && a.Command != "" && leading == 0 { // A list that was wrapped has no short first line.
		commands += "\nIf it has OR-Library's layout (so many lengths, then as many weights, then as many due dates):" +
			"\n  " + a.Command + " --orlib JOBS"
	}
	if commands+removal == "" {
		removal = a.removal(grids, fillings(down, false), odd, leading)
	}
	return "\nThe first rows, as they were split:" + preview(l.fromHeader()) + commands + cmp.Or(removal, sample)
}

// command offers roles by position, if the file reads with them.
func (a *Adviser) command(grids []grid.Grid, roles []string, across bool) string {
	when, flags := "each row is a job", "--columns "+strings.Join(roles, ",")
	if across {
		when, flags = "each column is a job", "--jobs-in-columns "+flags
	}
	switch instances, err := a.try(grids, fillings(roles, across)); {
	case a.Command == "" || err != nil && !settled.MatchString(err.Error()):
		return ""
	case err != nil:
		return fmt.Sprintf("\nIf %s, %s is not enough: %v", when, flags, err)
	case instances > 1:
		when, flags = fmt.Sprintf("%s, for the first of %d instances", when, instances), flags+" --instance 1"
	}
	return fmt.Sprintf("\nIf %s:\n  %s %s", when, a.Command, flags)
}

// try reads the file under one naming after another, until one reads or the shape is at fault.
func (a *Adviser) try(grids []grid.Grid, namings []Naming) (_ int, fault error) {
	for _, names := range namings[:min(len(namings), a.Trials)] {
		a.Trials--
		instances, err := a.Read(grids, names)
		if err == nil || isOfShape(err) {
			return instances, err
		} else if fault == nil || settled.MatchString(err.Error()) {
			fault = err
		}
	}
	return 0, cmp.Or(fault, errors.New("nothing was tried"))
}

// removal looks for odd rows without which the file reads, by removing one after another that gets the blame.
// A line above the table may put the blame on another, so it also starts without some of the leading ones.
func (a *Adviser) removal(grids []grid.Grid, namings []Naming, odd []grid.Row, leading int) string {
	for _, first := range slices.Compact([]int{0, min(1, leading), max(0, leading-1), leading}) {
		gone := slices.Clone(odd[:first])
		_, err := a.try(grid.Without(grids, gone), namings)
		for blamed(err, odd, gone) != nil {
			gone = append(gone, blamed(err, odd, gone)...)
			slices.SortFunc(gone, func(a, b grid.Row) int { return a.Line - b.Line })
			_, err = a.try(grid.Without(grids, gone), namings)
		}
		if len(gone) > 0 && (err == nil || settled.MatchString(err.Error())) {
			var lines []string
			for _, r := range gone {
				lines = append(lines, fmt.Sprint("line ", r.Line))
			}
			return "\nThe table can be read without " + FirstOf(lines) + ":" + preview(gone) +
				"\nIf such a line is no job, remove it; if it starts another instance, put a header in its place."
		}
	}
	return ""
}

// blamed returns the odd row that an error names, once some are gone, and the later ones that differ only in their numbers.
func blamed(err error, odd, gone []grid.Row) []grid.Row {
	fault, ok := errors.AsType[*sheet.Error](err)
	if !ok || settled.MatchString(err.Error()) {
		return nil
	}
	line := fault.Line
	for _, r := range gone {
		if r.Line <= line {
			line++
		}
	}
	at, isOdd := grid.Find(odd, line)
	if !isOdd || !isOfShape(err) && strings.Count(shapeOf(odd[at]), "v") > 1 { // A row of several values is a job to mend.
		return nil
	}
	wording := func(r grid.Row) string { return digits.ReplaceAllString(r.Text(), "0") }
	return slices.DeleteFunc(slices.Clone(odd[at:]), func(r grid.Row) bool {
		_, isGone := grid.Find(gone, r.Line)
		return isGone || wording(r) != wording(odd[at])
	})
}

var digits = regexp.MustCompile(`\d+`)

// oddRows returns those that are neither the header nor shaped like most rows of values, and how many lie above the first of those.
func (l layout) oddRows() (_ []grid.Row, leading int) {
	rows, _ := allRows(l.grid) // A file past the limit has none.
	rows = slices.DeleteFunc(rows, func(r grid.Row) bool {
		return r.Filled() == 0 || r.Line == l.header.Line && l.rank.complete && !l.across
	})
	usual := commonest(slices.DeleteFunc(slices.Clone(rows), isText), shapeOf)
	isUsual := func(r grid.Row) bool { return shapeOf(r) == usual }
	leading = max(0, slices.IndexFunc(rows, isUsual))
	return slices.DeleteFunc(rows, isUsual), leading
}

// shapeOf has a v for each of a row's values, a colon for each label, and a w for each run of other words.
func shapeOf(r grid.Row) (shape string) {
	for word := range strings.FieldsSeq(r.Text()) {
		switch {
		case len(shape) > mostBlanks: // The rest of a long list says no more.
		case endsLabel(word):
			shape += ":"
		case cell.IsValue(word):
			shape += "v"
		case !strings.HasSuffix(shape, "w"):
			shape += "w"
		}
	}
	return shape
}

// preview sets the first of some rows in columns, with each cell in quotes.
func preview(rows []grid.Row) string {
	const shownRows, shownLetters = 5, 40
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
	return "\n" + strings.TrimSuffix(text.String(), "\n")
}
