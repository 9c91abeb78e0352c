package answer

import (
	"math"

	"gonum.org/v1/plot"

	"tardy/internal/jobfile"
)

// calendarTicks is a [plot.Ticker] for an axis in seconds from the origin of a file with dates or clock times.
type calendarTicks struct {
	jobfile.Scale
	most float64 // steps across the axis
}

// Ticks implements [plot.Ticker].
func (c calendarTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	const minute, hour, day = 60, 3600, 86400
	origin, _, _ := c.Seconds()
	least := (high - low) / c.most
	step := 7 * day * math.Ceil(least/(7*day))
	rounds := []float64{2 * day, day, 12 * hour, 6 * hour, 3 * hour, 2 * hour, hour, 30 * minute, 15 * minute, 5 * minute, minute, 15, 5, 1}
	for _, round := range rounds {
		if round >= least {
			step = round
		}
	}
	precision := len("15:04:05")
	if step >= day {
		precision = 0
	} else if step >= minute {
		precision = len("15:04")
	}
	for at := math.Ceil((origin+low)/step) * step; at <= origin+high; at += step {
		ticks = append(ticks, plot.Tick{Value: at - origin, Label: c.Label(at, precision)})
	}
	return ticks
}
