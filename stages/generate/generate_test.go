package generate

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tardy/internal/family"
	"tardy/pipeline"
	"tardy/schedule"
)

func quota(name string, n, h, count int) pipeline.Quota {
	return pipeline.Quota{Family: name, Cell: pipeline.Cell{N: n, H: h}, Count: count}
}

// Stored runs depend on these streams. If this fails, old seeds give new instances.
func TestGoldenStreams(t *testing.T) {
	for name, want := range map[string]family.Draw{
		"equal":    {Shifts: []int64{-3, -6, -4, -7, 1, -5, -3, 3, 2, -2}},
		"unequal":  {Shifts: []int64{-10, 1, -12, -2, 0, 2, -3, 6, 2, -2}, Lengths: []int64{6, 3, 10, 2, 4, 9, 7, 8, 3, 4}},
		"weighted": {Shifts: []int64{1, -4, -9, 2, 0, -2, -3, 10, 3, -2}, Weights: []int64{5, 6, 10, 9, 1, 8, 10, 8, 8, 8}},
	} {
		if got := generate(2020, nil, []pipeline.Quota{quota(name, 10, 6, 1)})[0].Draw; !cmp.Equal(got, want) {
			t.Errorf("%s: %#v", name, got)
		}
	}
}

// The expected shares at N = 2 are exact, from the normal distribution.
func TestSharesMatchTheory(t *testing.T) {
	const kept = 20_000
	for h, want := range map[int][2]float64{2: {18.29, 45.82}, 3: {25.03, 38.19}, 4: {28.24, 34.08}, 5: {30.01, 31.48}, 6: {31.12, 29.70}} {
		draws, inOrder := generate(1, nil, []pipeline.Quota{quota("equal", 2, h, kept)}), 0
		for _, d := range draws {
			if verdict, err := schedule.JudgeInOrder(d.Jobs(h)); err != nil {
				t.Fatal(err)
			} else if verdict.Optimal && family.Screen(d.Jobs(h)) == family.Kept {
				inOrder++
			}
		}
		for i, count := range [][2]int{{kept, len(draws)}, {inOrder, kept}} {
			p, got := want[i]/100, float64(count[0])/float64(count[1])
			if math.Abs(got-p) > 4*math.Sqrt(p*(1-p)/float64(count[1])) {
				t.Errorf("H = %d: share %d is %.4f, more than four standard errors from %.4f", h, i, got, p)
			}
		}
	}
}

func TestMoreNeverChangesWhatWasThere(t *testing.T) {
	small := generate(7, nil, []pipeline.Quota{quota("equal", 4, 3, 5)})
	other := generate(7, nil, []pipeline.Quota{quota("equal", 3, 3, 9)})
	large := generate(7, nil, []pipeline.Quota{quota("equal", 3, 3, 9), quota("equal", 4, 3, 50)})
	if diff := cmp.Diff(small, large[len(other):][:len(small)]); diff != "" {
		t.Error(diff)
	}
	if cmp.Equal(small, generate(8, nil, []pipeline.Quota{quota("equal", 4, 3, 5)})) {
		t.Error("another seed gave the same draws")
	}
}

func TestRangesOfLengthsAndWeights(t *testing.T) {
	lengths, weights := map[int64]bool{}, map[int64]bool{}
	for _, d := range generate(1, nil, []pipeline.Quota{quota("unequal", 5, 3, 50), quota("weighted", 5, 3, 50)}) {
		for _, j := range d.Jobs(d.H) {
			lengths[j.Length], weights[j.Weight] = true, true
		}
	}
	if len(lengths) != 5 || !lengths[1] || !lengths[5] || len(weights) != 10 || !weights[1] || !weights[10] {
		t.Errorf("lengths %v, weights %v; want 1..5 and 1..10", lengths, weights)
	}
}

func TestAFamilyLikeAnotherTakesItsRandomNumbers(t *testing.T) {
	seed, half := uint64(31), 0.5
	for _, like := range family.Random {
		want := generate(seed, nil, []pipeline.Quota{quota(like, 4, 3, 20)})
		got := generate(2020, []family.Family{{Name: "mine", Like: like, Seed: &seed}}, []pipeline.Quota{quota("mine", 4, 3, 20)})
		for i := range got {
			got[i].Family = like
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("like %s: %s", like, diff)
		}
		plain, tight := family.Family{Like: like}.Source(1, 9, 7)(), family.Family{Like: like, Spread: &half, Shift: -1}.Source(1, 9, 7)()
		for i, shift := range plain.Shifts {
			if tight.Shifts[i] != shift/2-1 {
				t.Errorf("like %s: the shifts %v became %v", like, plain.Shifts, tight.Shifts)
			}
		}
	}
}
