package render

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
	"tardy/stages/internal/released/tables"
)

// checkpoints are all that a hole may read.
var checkpoints = append([]pipeline.Checkpoint{
	data.Draws, data.Instances, data.Rejections, data.Theorems, data.Optima, data.Solves, data.Timings,
	data.Contrasts, data.TimingContrasts, data.Summaries, data.TimingSummaries, data.Controls, data.TimingControls,
	data.Comparisons, data.TimingComparisons, data.Overalls, data.Speedups, data.Factors, data.Levels, data.Censuses, data.Shares,
	data.Verdicts, data.TimingVerdicts, data.Thresholds, data.WorkedExamples, data.Errata, data.WrongSolves, data.Tallies, data.CoarseClocks,
}, tables.All...)

// A selection is some rows of a checkpoint, as text.
type selection struct {
	file   pipeline.Checkpoint
	header []string
	rows   [][]string
}

// selectRows returns the rows of a checkpoint that meet each condition, which is written COLUMN=VALUE.
func (p *page) selectRows(name string, conditions []string) (s selection, err error) {
	path := "data/" + strings.TrimSuffix(strings.TrimPrefix(name, "data/"), ".csv") + ".csv"
	s.file, _ = data.First(checkpoints, func(c pipeline.Checkpoint) bool { return c.Path() == path })
	table, found := s.file.(interface{ Columns() []string })
	if !found {
		return s, fmt.Errorf(`%q is no checkpoint; name one as in "contrasts.csv" or "timing/tallies.csv"`, name)
	}
	s.header = table.Columns()
	if p.run != nil && p.read[path] == nil {
		if p.read[path], err = s.file.Cells(p.run); err != nil {
			return s, err
		}
	}
	s.rows = p.read[path][min(1, len(p.read[path])):]
	for _, condition := range conditions {
		column, want, isCondition := strings.Cut(condition, "=")
		if !isCondition {
			return s, fmt.Errorf(`%q must choose rows, as "n=3" does`, condition)
		}
		at, err := s.find(column)
		if err != nil {
			return s, err
		}
		if column == "experiment" && want != "" && p.Experiment(want).Name == "" {
			return s, fmt.Errorf("the profile has no experiment %q", want)
		}
		s.rows = data.Where(s.rows, func(row []string) bool { return row[at] == want })
	}
	return s, nil
}

func (s selection) find(column string) (int, error) {
	if at := slices.Index(s.header, column); at >= 0 {
		return at, nil
	}
	return 0, fmt.Errorf("%s has no column %q; it has %s", s.file.Path(), column, strings.Join(s.header, ", "))
}

// value gives a column's field in the one row that meets the conditions.
func (p *page) value(file, column string, conditions ...string) (filling, error) {
	s, err := p.selectRows(file, conditions)
	if err != nil {
		return "", err
	}
	at, err := s.find(column)
	switch which := strings.Join(append([]string{s.file.Path()}, conditions...), " "); {
	case err != nil:
		return "", err
	case len(s.rows) != 1:
		return p.mark("not measured: %s has %s, and not one", which, plural(len(s.rows), "row")), nil
	case s.rows[0][at] == "":
		return p.mark("not measured: %s has no %s", which, column), nil
	}
	return filling(field(s.rows[0][at])), nil
}

var decimal = regexp.MustCompile(`^-?\d+(\.\d+)?$`)

// field writes a checkpoint's field as Markdown.
func field(text string) string {
	if decimal.MatchString(text) {
		return withMinus(text)
	}
	return cmp.Or(plainText(text), nothing)
}

// round writes a number with so many decimals, and a whole one with its thousands apart.
func round(decimals int, number filling) (filling, error) {
	const mostDecimals = 9
	x, ok := numberIn(number)
	switch {
	case decimals < 0 || decimals > mostDecimals:
		return "", fmt.Errorf("it takes from 0 to %d decimals", mostDecimals)
	case number.isMark():
		return number, nil
	case !ok:
		return "", fmt.Errorf("%q is no number", number)
	case decimals == 0 && x >= 0:
		return filling(label.Count(int(math.Round(x)))), nil
	}
	return filling(fixed(decimals, x)), nil
}

// rows gives a table of a checkpoint. An argument is a condition, or a column with any heading after " as ".
func (p *page) rows(file string, args ...string) (filling, error) {
	const most = 200 // rows that anyone would read on a page
	isColumn := func(arg string) bool { name, _, _ := strings.Cut(arg, " as "); return !strings.Contains(name, "=") }
	s, err := p.selectRows(file, slices.DeleteFunc(slices.Clone(args), isColumn))
	if err != nil {
		return "", err
	}
	columns := data.Where(args, isColumn)
	if columns == nil {
		columns = s.header
	}
	cells := make([][]string, 1+min(len(s.rows), most))
	var notes []string
	for _, column := range columns {
		name, heading, _ := strings.Cut(column, " as ")
		at, err := s.find(name)
		if err != nil {
			return "", err
		}
		cells[0] = append(cells[0], cmp.Or(heading, name))
		for i := range cells[1:] {
			text := cmp.Or(s.rows[i][at], nothing)
			if name == "experiment" && p.tallyOf(text).recorded > 0 {
				text, notes = text+" "+recordedMark, []string{recordedNote}
			}
			cells[i+1] = append(cells[i+1], text)
		}
	}
	if len(s.rows) == 0 {
		return "None.", nil
	} else if len(s.rows) > most {
		notes = append(notes, fmt.Sprintf("These are the first %d of %s.", most, plural(len(s.rows), "row")))
	}
	return markdownTable(cells, notes, s.file), nil
}
