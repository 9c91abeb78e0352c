package milp

import (
	"cmp"
	"slices"

	"tardy/internal/design"
)

// layouts order the columns, which a builder forms by job, part and slot.
var layouts = map[string]func([]column){
	design.JobMajor:   func([]column) {},
	design.SlotMajor:  sortBy(func(a, b column) int { return a.slot - b.slot }),
	design.JobFastest: sortBy(func(a, b column) int { return cmp.Or(a.slot-b.slot, a.part-b.part) }),
	design.Nudged:     nudge,
}

func sortBy(order func(a, b column) int) func([]column) {
	return func(columns []column) { slices.SortStableFunc(columns, order) }
}

// nudge moves the last column but one to the front, as SCIP's reader does to our MPS files.
func nudge(columns []column) {
	if last := len(columns) - 1; last > 0 {
		moved := columns[last-1]
		copy(columns[1:last], columns)
		columns[0] = moved
	}
}

// takeOrder gives one of the model's lists the order that it has in mirror, the model of
// the same jobs listed backwards.
func (m *Model) takeOrder(list string, mirror *Model) {
	type variable struct{ job, part, slot int }
	place := map[variable]int{}
	for i, c := range mirror.columns {
		place[variable{len(m.releases) - 1 - c.job, c.part, c.slot}] = i
	}
	of := func(c column) int { return place[variable{c.job, c.part, c.slot}] }
	if list == design.Columns {
		slices.SortFunc(m.columns, func(a, b column) int { return of(a) - of(b) })
		return
	}
	m.rows = mirror.rows
	for i, c := range m.columns {
		m.columns[i].entries = mirror.columns[of(c)].entries
	}
}

// ranksByRelease numbers the columns from 1, by their job's release and then as they are listed.
func (m *Model) ranksByRelease() []float64 {
	release := func(c column) int {
		if c.job == spare {
			return slices.Max(m.releases) + 1
		}
		return m.releases[c.job]
	}
	order, ranks := make([]int, len(m.columns)), make([]float64, len(m.columns))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return release(m.columns[a]) - release(m.columns[b]) })
	for rank, i := range order {
		ranks[i] = float64(rank + 1)
	}
	return ranks
}
