// Package jobfile reads a user's table of jobs.
//
// It accepts a file as people and spreadsheets save it, and says how it read it. What could
// be read in two ways is an error that names the line and the flag that settles it. Decimals
// are scaled to whole numbers, so that all arithmetic on them is exact.
//
// The steps are: bytes to cells (cells.go, workbook.go), cells to a table (find.go, table.go, rows.go,
// totals.go), headers to roles (header.go, roles.go, neighbours.go), and text to times (number.go,
// duration.go and date.go for a cell; calendar.go, times.go and scale.go for all together).
package jobfile

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"tardy/internal/decimal"
	"tardy/internal/sheet"
	"tardy/schedule"
)

// maxBytes is the largest file that is read.
const maxBytes = 100 << 20

// A File is a list of jobs, in the order of its rows.
type File struct {
	IDs  []string
	Jobs []schedule.Job
	Scale
	// The jobs' weights are the file's times 10^WeightPlaces.
	WeightPlaces int
	Reading
}

// Cost writes a weighted tardiness in the file's units.
func (f *File) Cost(c int64) string { return decimal.Quotient(c, f.Per, f.TimePlaces+f.WeightPlaces) }

// Whole writes a weighted tardiness times Per, which is a finite decimal.
func (f *File) Whole(c int64) string { return decimal.Format(c, f.TimePlaces+f.WeightPlaces) }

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
	Start         string // when the machine is first free, in a file with dates
}

// Read reads a table of jobs. name is used in errors, which give a line if the file is at fault.
func Read(name string, r io.Reader, options Options) (*File, error) {
	names, err := newNaming(options)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, err
	} else if len(data) > maxBytes {
		return nil, &sheet.Error{File: name, Line: 1, Cause: fmt.Sprintf("the file is past the limit of %d MB", maxBytes>>20)}
	}
	grids, err := gridsOf(name, data, options.Sheet)
	if err != nil {
		return nil, err
	}
	t, err := findTable(grids, names)
	if err != nil {
		return nil, err
	}
	if sheet.IsLegacy(data) && t.sheet == "" {
		t.assume("text that is not Unicode is Windows-1252 (if ids look wrong, save it as UTF-8)")
	}
	if err := t.readRows(); err != nil {
		return nil, err
	}
	style := t.style(options.Mark)
	if err := t.checkLastRow(style); err != nil {
		return nil, err
	}
	t.dropDoubtful()
	untouched := *t
	untouched.assumed = slices.Clone(t.assumed)
	f, err := t.toFile(style, options)
	if err != nil && t.hasLongDecimals(style) {
		style.rounds = true
		untouched.assume("long decimals are rounded to %d places, since all would not fit", roundedPlaces)
		return untouched.toFile(style, options)
	}
	return f, err
}

func (t *table) toFile(s style, options Options) (*File, error) {
	f := &File{Jobs: make([]schedule.Job, len(t.rows))}
	for _, step := range []func(*File) error{
		func(f *File) error { return t.readWeights(f, s) },
		func(f *File) error { return t.readTimes(f, s, options) },
		t.readIDs,
		t.validate,
		t.checkTotals,
	} {
		if err := step(f); err != nil {
			return nil, err
		}
	}
	f.Reading = t.reading()
	return f, nil
}

func (t *table) hasLongDecimals(s style) bool {
	return slices.ContainsFunc(t.rows, func(r row) bool {
		return slices.ContainsFunc(r.cells[release:], func(text string) bool {
			n, _ := s.parse(text)
			return n.isLong()
		})
	})
}

// readIDs numbers the jobs if they have no ids, or if a column that only may be the id is unfit for it.
func (t *table) readIDs(f *File) error {
	f.IDs = make([]string, len(t.rows))
	lineOf, named := make(map[string]int), 0
	var fault error
	for i, r := range t.rows {
		if f.IDs[i] = r.cells[id]; f.IDs[i] != "" {
			named++
		}
		switch first, taken := lineOf[f.IDs[i]]; {
		case fault != nil:
		case f.IDs[i] == "":
			fault = t.errorf(t.lineOf(i, id), "the id is empty; name every job, or number them with --column id=-")
		case taken:
			fault = t.errorf(t.lineOf(i, id), "id %.60q is repeated from line %d; to number the jobs instead, add --column id=-", f.IDs[i], first)
		default:
			lineOf[f.IDs[i]] = t.lineOf(i, id)
		}
	}
	if fault == nil || named > 0 && !t.idIsGuess {
		return fault
	}
	t.columns[id] = absent
	for i := range f.IDs {
		f.IDs[i] = strconv.Itoa(i + 1)
	}
	return nil
}

func (t *table) readWeights(f *File, s style) error {
	weights, finest := make([]number, len(t.rows)), 0
	for i, r := range t.rows {
		var err error
		if weights[i] = (number{units: 1}); r.cells[weight] != "" {
			text, percent := strings.CutSuffix(r.cells[weight], "%")
			if weights[i], err = s.parse(withoutCurrency(text)); percent {
				weights[i].places += 2
			}
		}
		if err != nil {
			return t.cellError(i, weight, err)
		} else if weights[i].units < 0 {
			return t.cellError(i, weight, errors.New("must not be negative"))
		} else if weights[i].places > f.WeightPlaces {
			f.WeightPlaces, finest = weights[i].places, i
		}
	}
	for i, w := range weights {
		var ok bool
		if f.Jobs[i].Weight, ok = w.scaled(f.WeightPlaces); !ok {
			return t.tooFine(finest, weight, i, weight)
		}
	}
	t.assumeForEmpty(weight, "1")
	return nil
}

// tooFine blames the cell with the most decimal places for another's overflow.
func (t *table) tooFine(fine int, fineRole role, large int, largeRole role) error {
	return t.cellError(fine, fineRole, fmt.Errorf("has so many decimal places that %v %.60q of line %d would overflow when held to them; round it",
		largeRole, t.rows[large].cells[largeRole], t.lineOf(large, largeRole)))
}

func (t *table) validate(f *File) error {
	err := schedule.Validate(f.Jobs)
	if bad, ok := errors.AsType[*schedule.JobError](err); ok {
		return t.errorf(t.lineOf(bad.Job, length), "%s; use larger units, or fewer decimal places", bad.Reason)
	}
	return err
}

// style gathers what the file's other numbers say about its decimal mark.
func (t *table) style(told rune) style {
	if told != 0 && t.sheet == "" {
		return style{decimal: marks(told), thousands: both &^ marks(told), told: true}
	}
	var s style
	for _, r := range t.rows {
		for _, text := range r.cells[release:] {
			s.learn(text)
		}
	}
	switch {
	case t.sheet != "": // A number that is stored as one has a point.
		if s.decimal |= marks('.'); told == ',' {
			s.decimal = both
		} else if told == '.' {
			s.thousands = marks(',')
		}
	case t.separator == ',' && s == (style{}): // Those who write decimal commas do not separate by commas.
		s.decimal = marks('.')
	}
	return s
}
