package aggregate

import (
	"math"

	"tardy/internal/design"
	"tardy/stages/internal/data"
)

// shares computes the solver-free side of Fig. 4.
func shares(optima []data.Optimum, rejections []data.Rejection) []data.Share {
	optimal, unique := map[data.Place]int{}, map[data.Place]int{}
	for _, o := range optima {
		if o.InOrderOptimal {
			optimal[o.Place]++
		}
		if o.InOrderUnique {
			unique[o.Place]++
		}
	}
	var all []data.Share
	for _, r := range rejections {
		if r.Family == design.Census {
			continue // It is no sample.
		}
		all = append(all, data.Share{
			Place: r.Place, Instances: r.Accepted,
			Optimal: wilson(optimal[r.Place], r.Accepted),
			Unique:  wilson(unique[r.Place], r.Accepted),
			// The other reading keeps all that this one keeps, and some draws besides in
			// which (43) is optimal by Theorem 1.
			ShiftReading: wilson(optimal[r.Place]+r.ShiftReading, r.Accepted+r.ShiftReading),
		})
	}
	return all
}

// wilson returns hits out of n in per cent, with Wilson's 95 % interval.
func wilson(hits, n int) data.Interval {
	if n == 0 {
		return data.Unknown()
	}
	const z = 1.959964 // the normal distribution's quantile at 97.5 %
	k, total := float64(hits), float64(n)
	centre := (k + z*z/2) / (total + z*z)
	half := z * math.Sqrt(k*(total-k)/total+z*z/4) / (total + z*z)
	return data.Interval{Value: 100 * k / total, Low: max(0, 100*(centre-half)), High: min(100, 100*(centre+half))}
}
