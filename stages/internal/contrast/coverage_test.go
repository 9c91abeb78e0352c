package contrast

import (
	"math"
	"testing"

	"tardy/internal/random"
	"tardy/internal/slow"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// coverage is the share of the studies with an interval in which it holds the truth. A thousand studies
// leave it uncertain by a point, so one that comes near the limit of 90 % gets twenty times as many.
func coverage(truth float64, study func() Estimate) float64 {
	covered, sound := 0.0, 0.0
	for i := 0; i < 1000 || i < 20_000 && covered < 0.925*sound; i++ {
		e := study()
		if e.Value -= truth; e.Sound() {
			sound++
			covered += 1 - math.Abs(e.Sign())
		}
	}
	return covered / sound
}

func TestIntervalsCoverHeavyTails(t *testing.T) {
	r := random.New(1, "coverage")
	for _, pairs := range []int{4, 5, 10, 30, 100} {
		got := coverage(math.Log(0.8), func() Estimate {
			var base, variant []float64
			for efforts := heavyTailed(r, pairs, 0.8); len(efforts) > 0; efforts = efforts[2:] {
				base, variant = append(base, efforts[0]), append(variant, efforts[1])
			}
			return LogRatio(base, variant)
		})
		if got < 0.9 || pairs == 100 && got > 0.985 {
			t.Errorf("%d pairs: %.3f", pairs, got)
		}
	}
}

// Each large cell of the reference run stands for a population. Those of two jobs have few distinct models.
func TestIntervalsCoverTheReferenceRun(t *testing.T) {
	slow.Test(t, "it reads the reference run")
	run, err := pipeline.Open("../../..")
	if err != nil {
		t.Fatal(err)
	}
	arms := ArmsOf((&data.Reader{Run: run}).Trials())
	sample := func(r *random.Stream, c Cell, pairs int) Estimate {
		base, variant := make([]float64, pairs), make([]float64, pairs)
		for i := range base {
			drawn := r.Intn(len(c.Base))
			base[i], variant[i] = c.Base[drawn], c.Variant[drawn]
		}
		return LogRatio(base, variant)
	}
	for _, name := range []string{"paper-highs", "paper-lpsolve", "paper-glpk", "lookalike-lpsolve"} {
		r := random.New(1, name)
		c := pipeline.Contrast{Base: pipeline.Arm{Experiment: name, Order: "asc"}, Variant: pipeline.Arm{Experiment: name, Order: "desc"}}
		cells := data.Where(Poolable(Cells(arms.Pairs(c), data.Pivots)), func(c Cell) bool { return len(c.Base) >= 100 })
		for _, pairs := range []int{4, 6, 10, 30, 60} {
			least, mean := 1.0, 0.0
			for _, cell := range cells {
				got := coverage(cell.Log.Value, func() Estimate { return sample(r, cell, pairs) })
				least, mean = min(least, got), mean+got/float64(len(cells))
			}
			pooled := coverage(PoolOf(cells...).Log.Value, func() Estimate {
				var logs []Estimate
				for _, cell := range cells {
					logs = append(logs, sample(r, cell, pairs))
				}
				return Average(data.Where(logs, Estimate.Sound))
			})
			t.Logf("%s, %d pairs: %.3f in the worst of %d cells, %.3f on average, %.3f pooled", name, pairs, least, len(cells), mean, pooled)
			if !(least >= 0.9 && pooled >= 0.9) {
				t.Fail()
			}
		}
	}
}
