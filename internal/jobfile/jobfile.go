package jobfile

import (
	"cmp"
	"fmt"
	"io"

	"tardy/internal/decimal"
	"tardy/internal/jobfile/grid"
	"tardy/internal/jobfile/quantity"
	"tardy/internal/jobfile/table"
	"tardy/internal/orlib"
	"tardy/internal/sheet"
	"tardy/schedule"
)

// MaxBytes is the largest file that is read.
const MaxBytes = 100 << 20

// A File is a list of jobs, in the order of its rows.
type File struct {
	IDs  []string
	Jobs []schedule.Job
	Scale
	// The jobs' weights are the file's times 10^WeightPlaces.
	WeightPlaces int
	// Waited is the sum of the times by which --start put off the releases. It is a part of the jobs' flow time.
	Waited float64
	Reading
}

// Cost writes a weighted tardiness in the file's units.
func (f *File) Cost(c int64) string { return decimal.Quotient(c, f.Per, f.TimePlaces+f.WeightPlaces) }

// Whole writes a weighted tardiness times Per, which is a finite decimal.
func (f *File) Whole(c int64) string { return decimal.Format(c, f.TimePlaces+f.WeightPlaces) }

// Options say how to read what a file cannot say itself.
type Options = table.Options

// Read reads a file's only instance, or the one that o chooses. name is used in errors, which give a line if the file is at fault.
func Read(name string, r io.Reader, o Options) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return nil, err
	}
	files, err := ReadAll(name, data, o)
	if err != nil {
		return nil, err
	} else if len(files) > 1 {
		second, join := files[1].Instance, "if they are one table, join them under one header"
		if second.Column != "" {
			join = fmt.Sprintf("they are numbered as they appear in the column %q; if all jobs are one instance, add --column instance=-", second.Column)
		}
		return nil, grid.Source{File: name, Sheet: files[1].Sheet}.Errorf(second.Line,
			"the file has %d instances; choose one with --instance K, from 1 to %[1]d; %s", second.Of, join)
	}
	return files[0], nil
}

// ReadAll reads all of a file's instances, in its order, unless o chooses one. Each is as [Read] gives it.
func ReadAll(name string, data []byte, o Options) ([]*File, error) {
	names, err := table.NewNaming(o.Column, o.Columns, o.JobsInColumns)
	if err != nil {
		return nil, err
	} else if len(data) > MaxBytes {
		return nil, &sheet.Error{File: name, Line: 1, Cause: fmt.Sprintf("the file is past the limit of %d MB", MaxBytes>>20)}
	} else if o.ORLib > 0 {
		return readORLibrary(name, data, o)
	}
	grids, err := grid.Read(name, data, o.Sheet)
	if err != nil {
		return nil, err
	}
	const mostTrials, mostBytes = 150, 20 << 20 // Either takes a few seconds.
	var files []*File
	adviser := table.Adviser{Trials: min(mostTrials, 5+mostBytes/(1+len(data))), Command: o.Command}
	adviser.FitsORLibrary = func() bool { return o.Unit+o.Start == "" && orlib.Fits(data) }
	adviser.Finish = func(tables []*table.Table) (int, error) {
		tables, err := chosen(name, tables, o.Instance)
		files = make([]*File, len(tables))
		for i := 0; i < len(tables) && err == nil; i++ {
			if files[i], err = readTable(tables[i], o, false); err != nil { // Exact, long decimals may not fit in whole numbers.
				files[i], err = readTable(tables[i], o, true)
			}
		}
		return len(files), err
	}
	if err := adviser.Read(grids, names); err != nil {
		return nil, err
	}
	return files, nil
}

func readTable(t *table.Table, o Options, round bool) (*File, error) {
	set, err := quantity.Read(t, o, round)
	if err := cmp.Or(t.Fault, err); err != nil {
		return nil, err
	}
	return toFile(t, set)
}

// chosen keeps the instance of that number, or all if it is 0.
func chosen[T any](name string, instances []T, number int) ([]T, error) {
	if number > len(instances) {
		return nil, grid.Source{File: name}.Errorf(1, "there is no --instance %d, since the file has only %d", number, len(instances))
	} else if number > 0 {
		return instances[number-1 : number], nil
	}
	return instances, nil
}
