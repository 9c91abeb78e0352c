package family

import (
	"cmp"
	"fmt"
	"slices"

	"tardy/internal/design"
	"tardy/internal/random"
	"tardy/schedule"
)

// A Family is a [[family]] of a profile, or one that is built in.
type Family struct {
	Name string `toml:"name" json:"name"`
	// Like is the built-in family whose random numbers it takes.
	Like string `toml:"like" json:"like,omitempty"`
	// Spread multiplies the random term of Eq. (8). Nil is 1.
	Spread *float64 `toml:"spread" json:"spread,omitempty"`
	// Shift is added to each due date.
	Shift int64 `toml:"shift" json:"shift,omitempty"`
	// Seed, unless it is nil, takes the place of the profile's.
	Seed *uint64 `toml:"seed" json:"seed,omitempty"`

	// File, in place of all those, names the job file that gave Instances.
	File      string     `toml:"file" json:"file,omitempty"`
	Instances []Instance `toml:"-" json:"instances,omitempty"`
}

// An Instance is one that a file gives.
type Instance struct {
	Jobs []schedule.Job `json:"jobs"` // by ascending release, with ties in the file's order
	Line int            `json:"-"`    // where it starts in the file, or 0 if it comes from a manifest
}

// CellOf returns the cell of a file's instances of n jobs: the longest of their jobs, and their places in Instances.
func (f Family) CellOf(n int) (h int, members []int) {
	for i, in := range f.Instances {
		if len(in.Jobs) == n {
			members = append(members, i)
			for _, j := range in.Jobs {
				h = max(h, int(j.Length))
			}
		}
	}
	return h, members
}

// Random lists the families that one's own can be like.
var Random = []string{design.Equal, design.Unequal, design.Weighted}

// Find returns the family of that name among a profile's own, or else the one that is built in.
func Find(own []Family, name string) Family {
	if i := slices.IndexFunc(own, func(f Family) bool { return f.Name == name }); i >= 0 {
		return own[i]
	}
	return Family{Name: name, Like: name}
}

// Source returns the endless sequence of the family's draws in a cell. The seed is the profile's.
func (f Family) Source(seed uint64, n, h int) func() Draw {
	if f.Like == design.Census {
		all, next := census(h), -1
		return func() Draw { next++; return all[next%len(all)] }
	}
	r, spread := random.New(*cmp.Or(f.Seed, &seed), fmt.Sprintf("draws/%s/%d/%d", f.Like, n, h)), *cmp.Or(f.Spread, new(1.0))
	return func() Draw {
		d := families[f.Like](r, n, h, spread)
		for i := range d.Shifts {
			d.Shifts[i] += f.Shift
		}
		return d
	}
}

// DrawsPerInstance estimates how many draws the filter sees for each that it keeps in a cell, and gives its commonest
// reason to drop one. It stops once that is clearly above most. It does not depend on the profile's seed.
func (f Family) DrawsPerInstance(n, h, most int) (_ float64, commonest Reason) {
	const enough = 20 // kept draws, which give the number to about a quarter
	var counts [Condition10 + 1]int
	draws, next := 0, f.Source(0, n, h)
	for ; counts[Kept] < enough && draws < enough*most; draws++ {
		counts[Screen(next().Jobs(h))]++
	}
	return float64(draws) / float64(counts[Kept]), Reason(slices.Index(counts[:], slices.Max(counts[:])))
}
