// Package data defines the checkpoints: their paths and the types of their rows.
// It is all that the stages know of each other.
package data

import (
	"fmt"

	"tardy/internal/design"
	"tardy/internal/family"
	"tardy/internal/random"
	"tardy/pipeline"
	"tardy/schedule"
)

// The checkpoints of generate and filter.
const (
	Draws      pipeline.Table[Draw]         = "data/draws.csv"
	Instances  pipeline.Table[Instance]     = "data/instances.csv"
	Rejections pipeline.Table[Rejection]    = "data/rejections.csv"
	Theorems   pipeline.Table[TheoremCheck] = "data/theorems.csv"
)

// A Place is a cell of a family. Each has its own random stream.
type Place struct {
	Family string `csv:"family"`
	pipeline.Cell
}

// A Draw is one output of a place's stream, counted from 1.
type Draw struct {
	Place
	Number int `csv:"draw"`
	family.Draw
}

// An ID names an instance: the C-th draw, counted from 1, that its place kept, or the C-th of a file's cell.
type ID struct {
	Place
	C int `csv:"c"`
}

func (id ID) String() string { return fmt.Sprintf("%s %v c=%d", id.Family, id.Cell, id.C) }

// IDs names the instances of a quota.
func IDs(q pipeline.Quota) []ID {
	ids := make([]ID, q.Count)
	for i := range ids {
		ids[i] = ID{Place{q.Family, q.Cell}, q.Skip + i + 1}
	}
	return ids
}

// An Instance lists its jobs by ascending release.
type Instance struct {
	ID
	Draw    int     `csv:"draw"`
	Lengths []int64 `csv:"lengths"`
	Weights []int64 `csv:"weights"`
	Due     []int64 `csv:"due"`
	// Releases is empty for a drawn instance, whose are 0, 1, 2 and so on. A file of drawn instances
	// lacks the column, so that it is as every release wrote it, and the solves made from it stay current.
	Releases []int64 `csv:"releases,optional"`
}

// IsGiven reports whether a file gave the instance. Its Draw is then its number in that file.
func (in Instance) IsGiven() bool { return len(in.Releases) > 0 }

// Jobs lists the instance in an order. Only [design.Shuffled] uses the seed.
func (in Instance) Jobs(order string, seed uint64) []schedule.Job {
	jobs := make([]schedule.Job, len(in.Due))
	for i := range jobs {
		jobs[i] = schedule.Job{Release: int64(i), Length: in.Lengths[i], Due: in.Due[i], Weight: in.Weights[i]}
		if i < len(in.Releases) {
			jobs[i].Release = in.Releases[i]
		}
	}
	design.OrderOf(order).Arrange(jobs, func() {
		name := fmt.Sprintf("shuffle/%s/%d/%d/%d", in.Family, in.N, in.H, in.C)
		if in.IsGiven() { // Its cell and number change when other instances are edited.
			name = fmt.Sprintf("shuffle/%s/%v", in.Family, jobs)
		}
		random.New(seed, name).Shuffle(len(jobs), func(a, b int) { jobs[a], jobs[b] = jobs[b], jobs[a] })
	})
	return jobs
}

// A Rejection counts a place's draws, each under the first reason that drops it.
type Rejection struct {
	Place
	Draws       int `csv:"draws"`
	Accepted    int `csv:"accepted"`
	Theorem1    int `csv:"theorem_1"`
	Theorem2    int `csv:"theorem_2"`
	Condition10 int `csv:"condition_10"`
	Agreeable   int `csv:"agreeable"`
	// ShiftReading counts the draws among Theorem1 that would be kept if (9) only
	// dropped shifts that never fall.
	ShiftReading int `csv:"kept_by_shift_reading"`
}

// A TheoremCheck counts the cases in which a statement was held against the exact solver.
type TheoremCheck struct {
	Statement string `csv:"statement"`
	Cases     int    `csv:"cases"`
	Held      int    `csv:"held"`
}

// Index maps rows by a key.
func Index[K comparable, T any](rows []T, key func(T) K) map[K]T {
	index := make(map[K]T, len(rows))
	for _, row := range rows {
		index[key(row)] = row
	}
	return index
}

// Where returns the rows that keep accepts.
func Where[T any](rows []T, keep func(T) bool) []T {
	var kept []T
	for _, row := range rows {
		if keep(row) {
			kept = append(kept, row)
		}
	}
	return kept
}
