package exhibit

import (
	"math"
	"strconv"

	"tardy/stages/internal/label"
)

// none stands for a number that is not known.
const none = "–"

// Number writes a ratio with two significant digits, and with three from 1 to 1.2, where the
// second would hide a tenth: 0.012, 0.85, 1.04, 1.5, 12, 3,400.
func Number(ratio float64) string { return write(ratio, math.Round) }

// Interval writes the ends of a ratio's interval, as "0.85 to 1.04". Rounding keeps the order
// of numbers, so the ratio's [Number] lies within them. Ends that would meet are rounded outwards.
func Interval(low, high float64) string {
	switch {
	case math.IsNaN(low) || math.IsNaN(high):
		return none
	case low < high && Number(low) == Number(high):
		return write(low, math.Floor) + " to " + write(high, math.Ceil)
	}
	return Number(low) + " to " + Number(high)
}

func write(ratio float64, round func(float64) float64) string {
	const largest = 1e15 // Only an interval of a few wild pairs goes beyond.
	switch {
	case math.IsNaN(ratio):
		return none
	case ratio <= 0:
		return "0"
	case ratio > largest:
		return "∞"
	}
	step := math.Pow10(lastPlace(ratio))
	ratio = step * round(ratio/step)
	if place := lastPlace(ratio); place < 0 {
		return strconv.FormatFloat(ratio, 'f', -place, 64)
	}
	return label.Count(int(math.Round(ratio)))
}

// lastPlace is the power of ten of the last digit that is written.
func lastPlace(ratio float64) int {
	ratio *= 1 + 1e-12 // 120 × 0.01 may fall just short of 1.2.
	if 1 <= ratio && ratio < 1.2 {
		return -2
	}
	return int(math.Floor(math.Log10(ratio))) - 1
}
