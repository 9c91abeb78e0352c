package jobfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/header"
	"tardy/internal/jobfile/quantity"
	"tardy/internal/jobfile/table"
	"tardy/schedule"
)

// toFile is the last layer: it turns quantities into valid jobs of whole numbers.
func toFile(t *table.Table, set *quantity.Set) (*File, error) {
	f, err := wholeNumbers(t, set)
	if err != nil {
		return nil, err
	}
	timing, badTime := f.onTimeline(t, set)
	ids, named, badID := idsOf(t)
	if err := cmp.Or(badTime, badID); err != nil {
		return nil, err
	}
	f.IDs = ids
	if bad, ok := errors.AsType[*schedule.JobError](schedule.Validate(f.Jobs)); ok {
		return nil, t.Errorf(t.Jobs[bad.Job][header.Length].Line, "%s; use larger units, or fewer decimal places", bad.Reason)
	}
	totals, err := checkTotals(t, f)
	if err != nil {
		return nil, err
	}
	f.Reading = readingOf(t, named, slices.Concat(t.Assumed, set.Assumed, timing, totals))
	return f, nil
}

// wholeNumbers holds all times to the most decimal places that any has, and the weights likewise.
func wholeNumbers(t *table.Table, set *quantity.Set) (*File, error) {
	finestTime, finestWeight := finest(set, header.Times...), finest(set, header.Weight)
	if set.Start != nil {
		finestTime.places = max(finestTime.places, set.Start.Places)
	}
	if set.Unit == cell.Millisecond && set.InSeconds {
		finestTime.places = max(finestTime.places, 3)
	}
	held := [...]precision{header.Release: finestTime, header.Length: finestTime, header.Due: finestTime, header.Weight: finestWeight}
	jobs := make([]schedule.Job, len(set.Jobs))
	for i := range set.Jobs {
		var whole [header.Roles]int64
		for r := header.Release; r <= header.Weight; r++ {
			var fits bool
			if whole[r], fits = set.Jobs[i][r].Scaled(held[r].places); !fits {
				large := t.Jobs[i][r]
				return nil, t.CellError(held[r].job, held[r].role,
					fmt.Errorf("has so many decimal places that %v %.60q of line %d would overflow when held to them; round it",
						r, large.Text, large.Line))
			}
		}
		jobs[i] = schedule.Job{Release: whole[header.Release], Length: whole[header.Length], Due: whole[header.Due], Weight: whole[header.Weight]}
	}
	scale := Scale{Per: 1, TimePlaces: finestTime.places, Unit: set.Unit.String(), calendar: set.Calendar}
	return &File{Jobs: jobs, Scale: scale, WeightPlaces: finestWeight.places}, nil
}

// A precision is a number of decimal places, and the first cell that has them.
type precision struct {
	places, job int
	role        header.Role
}

func finest(set *quantity.Set, roles ...header.Role) precision {
	p := precision{role: roles[0]}
	for i := range set.Jobs {
		for _, r := range roles {
			if places := set.Jobs[i][r].Places; places > p.places {
				p = precision{places, i, r}
			}
		}
	}
	return p
}

// idsOf numbers the jobs if they have no ids, or if a column that only may be the id is unfit for it.
func idsOf(t *table.Table) (ids []string, named bool, _ error) {
	ids = make([]string, len(t.Jobs))
	for i := range ids {
		ids[i] = t.Jobs[i][header.ID].Text
	}
	if column := t.Columns[header.ID]; slices.ContainsFunc(ids, func(id string) bool { return id != "" }) {
		again := 1 + slices.Index(ids[1:], ids[0]) // A count that starts again is of another instance.
		isRecounted := again > 1 && idsStartAgain(t.Jobs, again) && strings.ContainsAny(ids[0], "01")
		if err := checkIDs(t); err == nil || column.Certainty <= header.Plain || isRecounted {
			return ids, true, err
		}
	}
	return counting(len(ids)), false, nil
}

func counting(n int) (ids []string) {
	for i := range n {
		ids = append(ids, strconv.Itoa(i+1))
	}
	return ids
}

// checkIDs offers to number the jobs only where that cannot hide a worse fault.
func checkIDs(t *table.Table) error {
	numbering := "add --column id=-"
	if t.ByPosition {
		numbering = "put - in place of id in --columns"
	}
	lineOf := make(map[string]int, len(t.Jobs))
	for i := range t.Jobs {
		id := t.Jobs[i][header.ID]
		first, taken := lineOf[id.Text]
		switch {
		case id.Text == "" && i == 0:
			return t.Errorf(id.Line, "the id is empty; name every job, or to number them, %s", numbering)
		case id.Text == "":
			return t.Errorf(id.Line, "the id is empty; name the job, or remove the row if it is none")
		case taken && i > 1 && idsStartAgain(t.Jobs, i):
			return t.Errorf(id.Line, "the ids start again from %.60q; give each job its own, "+
				"or if another instance starts here, give it a header, or name the column that tells with --column instance=HEADER", id.Text)
		case taken:
			return t.Errorf(id.Line, "id %.60q is repeated from line %d; to number the jobs instead, %s", id.Text, first, numbering)
		}
		lineOf[id.Text] = id.Line
	}
	return nil
}

// idsStartAgain reports whether a job and the next have the ids of the first two.
func idsStartAgain(jobs []table.Job, at int) bool {
	id := func(job int) string { return jobs[job][header.ID].Text }
	return at+1 < len(jobs) && id(at) == id(0) && id(at+1) == id(1)
}
