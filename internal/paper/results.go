package paper

import "fmt"

// Mu is Eqs. (76) and (81): by how many per cent the other order needs less than
// ascending order does.
func Mu(asc, other float64) float64 { return 100 * (asc - other) / asc }

// Ratio is the other order's work over ascending order's, at a given μ.
func Ratio(mu float64) float64 { return 1 - mu/100 }

// A Region is a rectangle of cells.
type Region struct{ N0, N1, H0, H1 int }

// Has reports whether the cell of n jobs of length h lies in the region.
func (r Region) Has(n, h int) bool { return r.N0 <= n && n <= r.N1 && r.H0 <= h && h <= r.H1 }

// Size is the number of cells.
func (r Region) Size() int { return (r.N1 - r.N0 + 1) * (r.H1 - r.H0 + 1) }

func (r Region) String() string {
	span := func(from, to int) string {
		if from == to {
			return fmt.Sprint(from)
		}
		return fmt.Sprintf("%d–%d", from, to)
	}
	return fmt.Sprintf("(%s, %s)", span(r.N0, r.N1), span(r.H0, r.H1))
}

// Lattice is (82).
var Lattice = Region{2, 10, 2, 6}

// ComputedCells is the number of cells in which the paper has instances.
const ComputedCells = 37

// A Range is what the paper's text gives, in per cent, for the cells of a region.
type Range struct {
	Region
	Low, High float64
}

// The values of μ that the text gives for Figs. 2 and 3.
var (
	Small    = Range{Region{2, 6, 2, 4}, 2.95, 14.67}
	Best     = Range{Region{5, 5, 2, 2}, 14.67, 14.67} // in outer time
	Many     = Range{Region{7, 10, 2, 2}, -13.26, -1.83}
	Long     = Range{Region{2, 6, 6, 6}, Many.Low, Many.High} // "roughly the same"
	Artifact = Range{Region{7, 7, 5, 5}, 59.4, 59.4}
)

// The shares of Fig. 4 that the text gives, in per cent.
const (
	InOrderAt22     = 72.4
	InOrderManyJobs = 0.2 // at most, for N = 3..6, H = 2
)

// The cells of which the text says that the share falls with H, and that it is at most [InOrderManyJobs].
var (
	TwoJobs       = Region{2, 2, 2, 6}
	RarelyInOrder = Region{3, 6, 2, 2}
)

// InOrder lists the shares by cell. The text puts its 0.2 % at "H = 3" among cells with H = 2,
// which we read as N = 3.
var InOrder = []Range{
	{Region{2, 2, 2, 2}, InOrderAt22, InOrderAt22},
	{Region{3, 3, 2, 2}, InOrderManyJobs, InOrderManyJobs},
	{Region: Region{4, 6, 2, 2}},
	{Region: Region{5, 6, 3, 3}},
}

// Speedup84 is by how many per cent descending order is said to be faster on [Example84].
const Speedup84 = 26.5

// SmallSample is the number of instances that the paper used in its small cells.
const SmallSample = 500
