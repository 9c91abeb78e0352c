package quantity

import (
	"fmt"
	"strings"
	"testing"

	"tardy/internal/decimal"
	"tardy/internal/jobfile/header"
	"tardy/internal/jobfile/table"
)

// tableOf takes the headers and the rows of a release, a length, a due date and a weight, with bars between.
func tableOf(headers string, rows ...string) *table.Table {
	t := &table.Table{Jobs: make([]table.Job, len(rows))}
	for i, name := range strings.Split(headers, "|") {
		t.Columns[int(header.Release)+i] = table.Column{Heading: header.Read(name), Name: name}
	}
	for job, row := range rows {
		for i, text := range strings.Split(row, "|") {
			t.Jobs[job][int(header.Release)+i] = table.Cell{Text: text, Line: 2 + job}
		}
	}
	return t
}

func TestWhatOnlyTheWholeTableShows(t *testing.T) {
	for _, c := range []struct {
		table *table.Table
		table.Options
		round bool
		want  string // the first job, or a part of the error
	}{
		{table: tableOf("r|p|d|w", "|1,234|2|20%", "0|0,5|1|1"), want: "0 1.234 2 0.2"},
		{table: tableOf("r|p|d", "0|1,234|2"), want: `2: length "1,234" is ambiguous`},
		{table: tableOf("r|p|d", "0|1,234|2"), Options: table.Options{Mark: '.'}, want: "0 1234 2 1"},
		{table: tableOf("r|p|d", "1|0.3333333333|2"), Options: table.Options{Slots: true}, round: true, want: "0 0.333333 2 1"},
		{table: tableOf("r|p (h)|d", "1|2|3"), want: "1 2 3 1 for h"},
		{table: tableOf("r|p|d", "0|1 h|2 h", "0|30 min|1 d"), want: "0 3600 7200 1 in seconds for min"},
		{table: tableOf("r|p (h)|d (days)", "1|2|3"), want: `release "1" has no unit`},
		{table: tableOf("r|p (h)|d", "08:00|1|9:30"), want: "28800 3600 34200 1 in seconds for h"},
		{table: tableOf("r|p (h)|d", "02/01/1970|1|13/01/1970"), want: "86400 3600 1036800 1 in seconds for h"},
		{table: tableOf("r|p (h)|d", "02/01/1970|1|03/01/1970"), want: "--dates dmy or --dates mdy"},
		{table: tableOf("r|p (h)|d", "19700102|1|19700103"), want: "86400 3600 172800 1 in seconds for h"},
		{table: tableOf("r|p (h)|d", "46111|1|46113"), want: "could be a spreadsheet's serial number"},
		{table: tableOf("r|p (h)|d", "25570|1|25571"), Options: table.Options{Dates: "serial"}, want: "86400 3600 172800 1 in seconds for h"},
	} {
		before := fmt.Sprint(c.table)
		set, err := Read(c.table, c.Options, c.round)
		if fmt.Sprint(c.table) != before {
			t.Errorf("%v was changed", before)
		}
		if err != nil {
			if !strings.Contains(err.Error(), c.want) {
				t.Errorf("%v: %v, want %s", c.table.Jobs, err, c.want)
			}
			continue
		}
		var words []string
		for _, q := range set.Jobs[0][header.Release:] {
			words = append(words, decimal.Format(q.Units, q.Places))
		}
		if set.InSeconds {
			words = append(words, "in seconds")
		}
		if unit := set.Unit.String(); unit != "" {
			words = append(words, "for", unit)
		}
		if got := strings.Join(words, " "); got != c.want {
			t.Errorf("%v: got %s, want %s", c.table.Jobs, got, c.want)
		}
	}
}
