// Package cases reads the instances with known values in testdata, for tests and benchmarks.
package cases

import (
	"cmp"
	"encoding/csv"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tardy/internal/sheet"
	"tardy/schedule"
)

// A Case is an instance and what is known of it.
type Case struct {
	Name string
	Jobs []schedule.Job
	// The optimum lies from Lower to Optimum, which are equal where it is known.
	Lower, Optimum int64
	PeerSeconds    float64 // that SiPS took, if it was run
}

// Load reads the cases from the file at path.
func Load(t testing.TB, path string) []Case {
	t.Helper()
	data, unread := os.ReadFile(path)
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err := cmp.Or(unread, err); err != nil {
		t.Fatal(err)
	}
	numbers := func(cell string) (list []int64) {
		for _, field := range strings.Fields(cell) {
			v, err := strconv.ParseInt(field, 10, 64)
			if err != nil {
				t.Fatal(err)
			}
			list = append(list, v)
		}
		return list
	}
	var all []Case
	for _, row := range rows[1:] {
		cell := func(column string) string { return sheet.Row{Cells: row}.Cell(slices.Index(rows[0], column)) }
		lower, upper := cmp.Or(cell("lower"), cell("optimum")), cmp.Or(cell("upper"), cell("optimum"))
		c := Case{Name: row[0], Lower: numbers(lower)[0], Optimum: numbers(upper)[0]}
		c.PeerSeconds, _ = strconv.ParseFloat(cell("peer_seconds"), 64)
		length, due, weight := numbers(cell("length")), numbers(cell("due")), numbers(cell("weight"))
		for i, release := range numbers(cell("release")) {
			c.Jobs = append(c.Jobs, schedule.Job{Release: release, Length: length[i], Due: due[i], Weight: weight[i]})
		}
		all = append(all, c)
	}
	return all
}
