package split

import (
	"math"
	"math/bits"
)

// A minTree holds a value for each job, and finds small ones in O(log n). It is a
// complete binary tree with its root at 1, each node the least of its two children.
type minTree []int64

func newMinTree(n int, value func(j int) int64) minTree {
	t := make(minTree, 2<<bits.Len(uint(n-1)))
	leaves := len(t) / 2
	for j := range leaves {
		if t[leaves+j] = math.MaxInt64; j < n {
			t[leaves+j] = value(j)
		}
	}
	for i := leaves - 1; i > 0; i-- {
		t[i] = min(t[2*i], t[2*i+1])
	}
	return t
}

func (t minTree) value(j int) int64 { return t[len(t)/2+j] }

func (t minTree) set(j int, value int64) {
	i := len(t)/2 + j
	t[i] = value
	for i /= 2; i > 0; i /= 2 {
		t[i] = min(t[2*i], t[2*i+1])
	}
}

// firstBelow returns the first job from this one on whose value is below limit, or −1.
func (t minTree) firstBelow(from int, limit int64) int {
	leaves := len(t) / 2
	if from >= leaves {
		return -1
	}
	i := leaves + from
	for t[i] >= limit {
		if i++; i&(i-1) == 0 { // That was the last node of its level.
			return -1
		}
		i >>= bits.TrailingZeros(uint(i))
	}
	for i < leaves {
		if i *= 2; t[i] >= limit {
			i++
		}
	}
	return i - leaves
}

// least returns the first job of least value in [from, to), which must hold a value
// below [math.MaxInt64].
func (t minTree) least(from, to int) int {
	best := int64(math.MaxInt64)
	for a, b := from+len(t)/2, to+len(t)/2; a < b; a, b = (a+1)/2, b/2 {
		if a&1 == 1 {
			best = min(best, t[a])
		}
		if b&1 == 1 {
			best = min(best, t[b-1])
		}
	}
	return t.firstBelow(from, best+1)
}
