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
Or write each job on its own line below a header, as in this table:
  id,release,length,due,weight
  saw,0,6,7,4
  lathe,1,3,5,5`

// settled matches a refusal that needs no advice: it asks for a flag that only the user can fill in, or states a limit.
var settled = regexp.MustCompile(`--(dates|decimal|unit|start|sheet|column instance)\b|is past the limit`)

// An Adviser reads a file, and if that fails looks for a way on by reading it in other ways.
type Adviser struct {
	Finish        func([]*Table) (instances int, _ error) // the layers after this one
	Trials        int                                     // how often it may still read the file
	Command       string                                  // to which it adds flags; if it is empty, none are offered
	FitsORLibrary func() bool                             // the file reads with --orlib and some number of jobs
}

// An outcome is what came of reading a file in some way.
type outcome struct {
	instances int
	err       error
	ofShape   bool // the fault is in how the file was cut into jobs and roles, and not in one of a job's cells
}

// leadsOn reports whether the file was read, or needs no more advice.
func (o outcome) leadsOn() bool { return o.err == nil || settled.MatchString(o.err.Error()) }

// Read reads the file as the user asked, and adds a way on to a refusal.
func (a *Adviser) Read(grids []grid.Grid, names Naming) error {
	o := a.try(grids, names)
	if o.leadsOn() {
		return o.err
	}
	return fmt.Errorf("%w%s", o.err, a.advise(grids, names, o))
}

// advise gives commands to copy, and lines to remove or else a table to imitate. It has tried the commands and the removal.
func (a *Adviser) advise(grids []grid.Grid, names Naming, refusal outcome) string {
	l, err := findLayout(grids, names)
	if err != nil {
		return sample
	}
	odd, leading := l.oddRows()
	if !refusal.ofShape && refusal.blamed(odd, nil) == nil {
		return ""
	}
	removal := a.removal(grids, odd, leading, names)
	if !refusal.ofShape {
		return removal
	}
	down := l.rolesOfColumns(names)
	commands := a.command(grids, down, false)
	isWrapped := a.Command != "" && leading == 0 && a.FitsORLibrary() // Such a list has no short first line.
	if removal+commands == "" && !isWrapped {
		removal = a.removal(grids, odd, leading, fillings(down, false)...)
	}
	commands += a.command(grids, l.rolesOfRows(names), true)
	if strings.Contains(commands, blank) {
		commands = "\nFill in each " + blank + " with id, release, length, due or weight, or with - to leave it out." + commands
	}
	if isWrapped {
		commands += "\nIf it has OR-Library's layout (so many lengths, then as many weights, then as many due dates):" +
			"\n  " + a.Command + " --orlib JOBS"
	}
	return "\nThe first rows, as they were split:" + preview(l.fromHeader()) + commands + cmp.Or(removal, sample)
}

// command offers roles by position, if the file reads with them.
func (a *Adviser) command(grids []grid.Grid, roles []string, across bool) string {
	when, flags := "each row is a job", "--columns "+strings.Join(roles, ",")
	if across {
		when, flags = "each column is a job", "--jobs-in-columns "+flags
	}
	switch o := a.try(grids, fillings(roles, across)...); {
	case a.Command == "" || !o.leadsOn():
		return ""
	case o.err != nil:
		return fmt.Sprintf("\nIf %s, %s is not enough: %v", when, flags, o.err)
	case o.instances > 1:
		when, flags = fmt.Sprintf("%s, for the first of %d instances", when, o.instances), flags+" --instance 1"
	}
	return fmt.Sprintf("\nIf %s:\n  %s %s", when, a.Command, flags)
}

// try reads the file under one naming after another, until one reads or the shape is at fault.
func (a *Adviser) try(grids []grid.Grid, namings ...Naming) outcome {
	best := outcome{err: errors.New("nothing was tried")}
	for _, names := range namings[:min(len(namings), a.Trials)] {
		a.Trials--
		tables, err := Read(grids, names)
		if err != nil {
			return outcome{err: err, ofShape: true}
		}
		columns := tables[0].Columns // If those of the times have no values, others may be meant.
		own := outcome{ofShape: !columns[header.Length].HasValues || !columns[header.Due].HasValues}
		if own.instances, own.err = a.Finish(tables); own.err == nil {
			return own
		} else if !best.leadsOn() {
			best = own
		}
	}
	return best
}

// removal looks for odd rows without which the file reads, by removing one after another that gets the blame.
// A line above the table may put the blame on another, so it also starts without some of the leading ones.
func (a *Adviser) removal(grids []grid.Grid, odd []grid.Row, leading int, namings ...Naming) string {
	for _, first := range slices.Compact([]int{0, min(1, leading), max(0, leading-1), leading}) {
		var o outcome
		var gone []grid.Row
		kinds := map[string]bool{}
		for blamed, goOn := odd[:first], true; goOn; goOn = blamed != nil {
			for _, r := range blamed {
				kinds[kindOf(r)] = true
			}
			gone = slices.DeleteFunc(slices.Clone(odd), func(r grid.Row) bool { return !kinds[kindOf(r)] })
			o = a.try(grid.Without(grids, gone), namings...)
			blamed = o.blamed(odd, gone)
		}
		if len(gone) > 0 && o.leadsOn() {
			return "\nThe table can be read without " + linesOf(gone) + ":" + preview(gone) +
				"\nIf such a line is no job, remove it; if it starts another instance, put a header in its place."
		}
	}
	return ""
}

// blamed returns the odd row, if any, that the fault names once some are gone.
func (o outcome) blamed(odd, gone []grid.Row) []grid.Row {
	fault, ok := errors.AsType[*sheet.Error](o.err)
	if !ok || o.leadsOn() {
		return nil
	}
	line := fault.Line
	for _, r := range gone {
		if r.Line <= line {
			line++
		}
	}
	at, isOdd := grid.Find(odd, line)
	if !isOdd || !o.ofShape && odd[at].Filled() > 1 && isPlainJob(odd[at]) && !isText(odd[at]) { // That is one to mend.
		return nil
	}
	return odd[at : at+1]
}

// isPlainJob reports whether a row has no word, but perhaps an id.
func isPlainJob(r grid.Row) bool { return !slices.ContainsFunc(r.Cells[1:], isWord) }

var digits = regexp.MustCompile(`\d+`)

// kindOf is the same for rows that differ only in their numbers. A lone number may be a count, and is of its own kind.
func kindOf(r grid.Row) string {
	if isLoneCount(r) {
		return fmt.Sprint(r.Line)
	}
	return digits.ReplaceAllString(r.Text(), "#")
}

// oddRows returns those that are neither the header nor shaped like most rows of values, and how many lie above the first of those.
func (l layout) oddRows() (_ []grid.Row, leading int) {
	rows, _ := allRows(l.grid) // A file past the limit has none.
	rows = slices.DeleteFunc(rows, func(r grid.Row) bool {
		return r.Filled() == 0 || r.Line == l.header.Line && l.rank.complete && !l.across
	})
	isShort := func(r grid.Row) bool { return strings.Count(shapeOf(r), "v") < 2 }
	usual := cmp.Or(commonest(slices.DeleteFunc(slices.Clone(rows), isShort), shapeOf), "v") // Lists may have one value to a line.
	isUsual := func(r grid.Row) bool {
		fillsHeader := l.rank.complete && !l.across && r.Filled() == l.width && isPlainJob(r)
		isList := l.across && holdsValues(header.Read(r.Cells[0]).Role)
		return fillsHeader || isList || shapeOf(r) == usual
	}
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
