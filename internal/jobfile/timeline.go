package jobfile

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"tardy/internal/arith"
	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/header"
	"tardy/internal/jobfile/quantity"
	"tardy/internal/jobfile/table"
	"tardy/schedule"
)

// onTimeline takes a file whose jobs' times are the set's times 10^TimePlaces. It makes them count from one origin,
// in the lengths' unit.
func (f *File) onTimeline(t *table.Table, set *quantity.Set) (assumed table.Notes, _ error) {
	start, err := f.startOf(t, set)
	if err := cmp.Or(err, f.beginAt(start, t, set)); err != nil {
		return nil, err
	}
	if t.Columns[header.Due].Relative {
		assumed.Add("each due date counts from its job's release")
	}
	var clock table.Notes
	if set.Calendar != quantity.Numbers {
		clock.Add("work runs day and night")
		f.origin = cell.Number{Units: start, Places: f.TimePlaces}.Float()
		f.precision = precisionOf(commonDivisor(start, f.Jobs), f.TimePlaces)
		start = 0
	}
	if set.InSeconds {
		clock.Add("tardiness counts in %v", set.Unit)
		start /= f.leaveSeconds(start, set.Unit)
	}
	return slices.Concat(assumed, t.NoteEmpty(header.Release, f.Moment(start)), clock), nil
}

// startOf is the release of a job that has none: --start, or else 0 among plain numbers and the first release in a calendar.
func (f *File) startOf(t *table.Table, set *quantity.Set) (int64, error) {
	if set.Start != nil {
		start, fits := set.Start.Scaled(f.TimePlaces)
		if !fits {
			return 0, t.Errorf(t.Jobs[0][header.Due].Line, "--start would overflow when held to the file's decimal places")
		}
		return start, nil
	} else if set.Calendar == quantity.Numbers {
		return 0, nil
	}
	var releases []int64
	for i, j := range f.Jobs {
		if set.Jobs[i][header.Release].Moment {
			releases = append(releases, j.Release)
		}
	}
	if releases == nil {
		return 0, t.CellError(0, header.Due, errors.New("is a date or clock time, but no release says when work can begin; "+
			"give that with --start, or take a column with --column release=HEADER"))
	}
	return slices.Min(releases), checkMidnight(t, set)
}

const pastMidnight = "give dates, or go on past midnight as in 26:00"

// checkMidnight refuses clock times that look like a night shift: a release in the small hours,
// and then none for over half a day.
func checkMidnight(t *table.Table, set *quantity.Set) error {
	early, lastEarly, firstLate := -1, 0.0, math.Inf(1)
	for i := range set.Jobs {
		switch release := set.Jobs[i][header.Release]; {
		case !release.Moment:
		case release.Float() >= 6*cell.Hour:
			firstLate = min(firstLate, release.Float())
		case release.Float() >= lastEarly:
			early, lastEarly = i, release.Float()
		}
	}
	if set.Calendar == quantity.ClockTimes && early >= 0 && firstLate < cell.Day && firstLate-lastEarly > 12*cell.Hour {
		return t.CellError(early, header.Release, errors.New("may be on the next day; "+pastMidnight+", or say when work can begin with --start"))
	}
	return nil
}

// beginAt holds every job back until the start. In a calendar it also makes the start time 0.
func (f *File) beginAt(start int64, t *table.Table, set *quantity.Set) error {
	const longest = 9000 * 365 * cell.Day // Years have four digits.
	origin, second, work := int64(0), math.Pow10(f.TimePlaces), 0.0
	if set.Calendar != quantity.Numbers {
		origin, start = start, 0
	}
	for i := range f.Jobs {
		j, release, due := &f.Jobs[i], set.Jobs[i][header.Release], set.Jobs[i][header.Due]
		if release.Moment {
			j.Release -= origin
		} else if t.Jobs[i][header.Release].Text == "" {
			j.Release = start
		}
		if due.Moment {
			j.Due -= origin
		} else if t.Columns[header.Due].Relative {
			j.Due += j.Release
		}
		if set.Calendar == quantity.ClockTimes && (j.Due < 0 || release.Moment && j.Due < j.Release) {
			return t.CellError(i, header.Due, errors.New("is before the job can start, or else on the next day; "+pastMidnight))
		}
		if set.Start != nil && j.Release < start {
			f.Waited += float64(start - j.Release)
			j.Release = start
		}
		work += float64(j.Length) / second
		if set.Calendar != quantity.Numbers && work+float64(j.Release)/second > longest {
			return t.CellError(i, header.Length, errors.New("takes the work past the limit of 9,000 years"))
		}
	}
	return nil
}

// commonDivisor is the greatest that divides a number and all the jobs' times.
func commonDivisor(common int64, jobs []schedule.Job) int64 {
	for _, j := range jobs {
		common = arith.GCD(arith.GCD(common, j.Release), arith.GCD(j.Length, j.Due))
	}
	return common
}

// precisionOf is how many characters of a time of day show any multiple of step / 10^places seconds.
func precisionOf(step int64, places int) int {
	isWhole := func(seconds float64) bool { return math.Mod(float64(step), seconds*math.Pow10(places)) == 0 }
	switch {
	case isWhole(cell.Day):
		return 0
	case isWhole(cell.Minute):
		return len("15:04")
	case isWhole(cell.Second):
		return len("15:04:05")
	}
	return len("15:04:05.000")
}

// leaveSeconds turns times in seconds into the least whole numbers that can give them, and the start, in a unit.
// It returns what it divided them by.
func (f *File) leaveSeconds(start int64, unit cell.Unit) int64 {
	f.Per, f.tick = int64(unit), math.Pow10(-f.TimePlaces)
	if unit == cell.Millisecond {
		f.Per, f.TimePlaces = 1, f.TimePlaces-3
	}
	common := commonDivisor(arith.GCD(f.Per, start), f.Jobs)
	for i, j := range f.Jobs {
		f.Jobs[i] = schedule.Job{Release: j.Release / common, Length: j.Length / common, Due: j.Due / common, Weight: j.Weight}
	}
	f.Per, f.tick, f.Waited = f.Per/common, f.tick*float64(common), f.Waited/float64(common)
	return common
}
