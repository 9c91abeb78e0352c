package family

import (
	"slices"

	"tardy/internal/design"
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
	spread := 1.0
	if f.Spread != nil {
		spread = *f.Spread
	}
	if f.Seed != nil {
		seed = *f.Seed
	}
	next := source(seed, f.Like, n, h, spread)
	return func() Draw {
		d := next()
		for i := range d.Shifts {
			d.Shifts[i] += f.Shift
		}
		return d
	}
}
