// Package quantity is the third layer of the reader: it turns a table's cells into exact numbers.
//
// Package cell reads one cell. Here is settled what only the whole file can show: the decimal mark (this file),
// whether numbers are dates (disguise.go), what kind of time each cell is (parse.go), the order of day and month
// (calendar.go), and the unit of a bare number (times.go). What the file does not show is an error that names the flag that would.
package quantity

import (
	"errors"
	"strings"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/header"
	"tardy/internal/jobfile/table"
)

// A Calendar is how a file gives its releases and due dates.
type Calendar int

// The calendars.
const (
	Numbers Calendar = iota
	ClockTimes
	Dates
)

// A Set is a table's jobs as exact numbers.
type Set struct {
	Jobs     []Job
	Calendar Calendar
	Start    *cell.Number // when work can begin, if --start says
	Unit     cell.Unit    // the smallest that a length is given in, and so the answer's
	// InSeconds is set if the file has several units, or a calendar. Otherwise the times are in Unit.
	InSeconds bool
	Assumed   table.Notes
}

// A Job has a quantity for each role but the id. An empty release is 0.
type Job [header.Roles]Quantity

// A Quantity is a cell's number.
type Quantity struct {
	cell.Number
	// Moment is set for a date or a clock time. The number is then Unix time, or the seconds from midnight.
	Moment bool
}

// Read reads the numbers of a table. With round, it cuts long decimals short.
func Read(t *table.Table, o table.Options, round bool) (*Set, error) {
	style := styleOf(t, o.Mark)
	style.Rounds = round
	set, err := readTimes(t, style, o)
	if err != nil {
		return nil, err
	}
	for i := range t.Jobs {
		if set.Jobs[i][header.Weight].Number, err = readWeight(t.Jobs[i][header.Weight].Text, style); err != nil {
			return nil, t.CellError(i, header.Weight, err)
		}
	}
	set.Assumed = append(t.NoteEmpty(header.Weight, "1"), set.Assumed...)
	if round {
		set.Assumed.Add("long decimals are rounded to %d places, since all would not fit", cell.RoundedPlaces)
	}
	return set, nil
}

// styleOf gathers what the user, or else the file's numbers, say about its decimal mark.
func styleOf(t *table.Table, mark rune) (s cell.Style) {
	told := cell.MarkOf(mark)
	if told != 0 && t.Sheet == "" {
		return cell.Style{Decimal: told, Thousands: cell.Both &^ told, Told: true}
	}
	for i := range t.Jobs {
		for _, c := range t.Jobs[i][header.Release:] {
			s = s.Seeing(c.Text)
		}
	}
	if t.Sheet != "" { // A number that is stored as one has a point, so the user speaks only of commas.
		s.Decimal |= cell.Point | told
		if told == cell.Point {
			s.Thousands = cell.Comma
		}
	} else if t.Separator == ',' && s == (cell.Style{}) { // Those who write decimal commas do not separate by commas.
		s.Decimal = cell.Point
	}
	return s
}

// readWeight reads "2", "$50" or "20%". An empty weight is 1.
func readWeight(text string, s cell.Style) (cell.Number, error) {
	if text == "" {
		return cell.Number{Units: 1}, nil
	}
	text, isPercent := strings.CutSuffix(text, "%")
	weight, err := s.Number(cell.WithoutCurrency(text))
	if isPercent {
		weight.Places += 2
	}
	if weight.Units < 0 {
		return weight, errors.New("must not be negative")
	}
	return weight, err
}
