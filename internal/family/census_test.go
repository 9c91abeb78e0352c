package family

import (
	"math"
	"testing"
)

func TestTheCensusHasTheChancesOfTheGenerator(t *testing.T) {
	const draws = 100_000
	for h, models := range map[int]int{2: 7, 6: 67} {
		counts, kept := map[[2]int64]float64{}, 0.0
		priced := func(d Draw) [2]int64 {
			return [2]int64{min(d.Jobs(h)[0].Due, int64(2*h)), min(d.Jobs(h)[1].Due, int64(2*h))}
		}
		for next := (Family{Like: "equal"}).Source(1, 2, h); kept < draws; {
			if d := next(); Screen(d.Jobs(h)) == Kept {
				counts[priced(d)]++
				kept++
			}
		}
		chances, next := CensusChances(h), Family{Like: "census"}.Source(1, 2, h)
		for _, chance := range chances {
			d := next()
			if seen := counts[priced(d)]; Screen(d.Jobs(h)) != Kept || math.Abs(seen-chance*draws) > 4*math.Sqrt(chance*draws)+1 {
				t.Errorf("H = %d, %v: drawn %.0f times, expected %.1f", h, d, seen, chance*draws)
			}
			delete(counts, priced(d))
		}
		if len(chances) != models || Size("census", h) != models || len(counts) > 0 {
			t.Errorf("H = %d: %d models, and it lacks %v", h, len(chances), counts)
		}
	}
}
