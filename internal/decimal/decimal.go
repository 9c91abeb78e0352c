// Package decimal writes exact decimal numbers, which are kept as whole numbers of a
// small unit and never pass through floating point.
package decimal

import (
	"math/big"
	"strconv"
	"strings"
)

// Format writes units / 10^places with no needless zeros.
func Format(units int64, places int) string {
	digits, negative := strings.CutPrefix(strconv.FormatInt(units, 10), "-")
	if places > 0 {
		digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
		point := len(digits) - places
		digits = strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
	}
	if negative {
		return "-" + digits
	}
	return digits
}

// roundedPlaces is how many more decimals a quotient gets that has no end.
const roundedPlaces = 6

// Quotient writes units / divisor / 10^places: exactly if that is a finite decimal, and else rounded.
func Quotient(units, divisor int64, places int) string {
	if divisor <= 1 || units%divisor == 0 {
		return Format(units/max(divisor, 1), places)
	}
	q := big.NewRat(units, divisor)
	q.Quo(q, new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil)))
	digits, exact := q.FloatPrec()
	if !exact {
		digits = places + roundedPlaces
	}
	return strings.TrimSuffix(strings.TrimRight(q.FloatString(digits), "0"), ".")
}
