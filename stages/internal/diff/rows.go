package diff

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"tardy/internal/sheet"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// rowsShown is how many differing rows of one file are printed in full.
const rowsShown = 20

// findings counts differences, and keeps the first few of each file.
type findings struct {
	count  int
	lines  []string
	inFile map[string]int
}

func (f *findings) add(file, text string) {
	if f.inFile == nil {
		f.inFile = map[string]int{}
	}
	f.count++
	f.inFile[file]++
	if f.inFile[file] <= rowsShown {
		f.lines = append(f.lines, file+": "+text)
	}
}

// readBoth reads a table of each run. One that a run does not have is nil.
func readBoth[T any](c *comparison, read func(*pipeline.Run) ([]T, error)) (a, b []T, err error) {
	if a, err = read(c.a); err == nil || errors.Is(err, fs.ErrNotExist) {
		b, err = read(c.b)
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	return a, b, err
}

// A rowPair is the rows of A and of B that have one key. Either may be nil.
type rowPair struct {
	header, a, b []string
	keys         int // the number of leading columns that are the key
}

// pairRows matches the rows of two tables, each of which starts with its header.
func pairRows(a, b [][]string, lastKey string) (pairs []rowPair) {
	if a == nil || b == nil {
		return nil
	}
	header := a[0]
	keys := slices.Index(header, lastKey) + 1
	unmatched := map[string][]int{} // the places of the pairs that have no row of B yet
	for i, row := range a[1:] {
		key := strings.Join(row[:keys], ",")
		pairs, unmatched[key] = append(pairs, rowPair{header: header, a: row, keys: keys}), append(unmatched[key], i)
	}
	for _, row := range b[1:] {
		if key := strings.Join(row[:keys], ","); len(unmatched[key]) > 0 {
			pairs[unmatched[key][0]].b, unmatched[key] = row, unmatched[key][1:]
		} else {
			pairs = append(pairs, rowPair{header: header, b: row, keys: keys})
		}
	}
	return pairs
}

// cells returns both values of a column. One that the table or a run lacks is empty.
func (p rowPair) cells(column string) (a, b string) {
	i := slices.Index(p.header, column)
	return sheet.Row{Cells: p.a}.Cell(i), sheet.Row{Cells: p.b}.Cell(i)
}

func (p rowPair) either(column string) string { return cmp.Or(p.cells(column)) }

// key names the pair by those of its key's columns that have a value.
func (p rowPair) key() (text string) {
	for _, column := range data.Where(p.header[:p.keys], func(column string) bool { return p.either(column) != "" }) {
		text += " " + column + "=" + p.either(column)
	}
	return strings.TrimSpace(text)
}

// describe gives the key, and both values of each column that differs.
func (p rowPair) describe() string {
	var values []string
	switch {
	case p.b == nil:
		values = []string{"only in A"}
	case p.a == nil:
		values = []string{"only in B"}
	default:
		for i, column := range p.header {
			if p.a[i] != p.b[i] {
				values = append(values, fmt.Sprintf("%s is %s in A, %s in B", column, cmp.Or(p.a[i], "empty"), cmp.Or(p.b[i], "empty")))
			}
		}
	}
	return p.key() + ": " + strings.Join(values, "; ")
}
