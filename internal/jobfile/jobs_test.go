package jobfile

import (
	"slices"
	"testing"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/header"
	"tardy/internal/jobfile/quantity"
	"tardy/internal/jobfile/table"
	"tardy/schedule"
)

func TestQuantitiesBecomeTheLeastWholeNumbers(t *testing.T) {
	number := func(units int64, places int) quantity.Quantity {
		return quantity.Quantity{Number: cell.Number{Units: units, Places: places}}
	}
	at := func(hours int64) quantity.Quantity {
		return quantity.Quantity{Number: cell.Number{Units: hours * cell.Hour}, Moment: true}
	}
	for _, c := range []struct {
		set         quantity.Set
		want        schedule.Job
		length, due string
	}{
		{quantity.Set{Jobs: []quantity.Job{{header.Length: number(25, 1), header.Due: number(3, 0), header.Weight: number(5, 2)}}},
			schedule.Job{Length: 25, Due: 30, Weight: 5}, "2.5", "3"},
		{quantity.Set{Calendar: quantity.ClockTimes, InSeconds: true, Unit: cell.Hour,
			Jobs: []quantity.Job{{header.Release: at(8), header.Length: number(20*cell.Minute, 0), header.Due: at(10), header.Weight: number(1, 0)}}},
			schedule.Job{Length: 1, Due: 6, Weight: 1}, "0.333333", "10:00"},
	} {
		f, err := toFile(&table.Table{Jobs: make([]table.Job, 1)}, &c.set)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(f.Jobs, []schedule.Job{c.want}) || f.Time(c.want.Length) != c.length || f.Moment(c.want.Due) != c.due {
			t.Errorf("got %v with length %s, due %s; want %+v", f.Jobs, f.Time(c.want.Length), f.Moment(c.want.Due), c)
		}
	}
}
