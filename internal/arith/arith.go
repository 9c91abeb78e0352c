// Package arith holds the whole-number arithmetic that the standard library lacks.
package arith

// GCD is the greatest common divisor of two numbers. GCD(0, b) is |b|,
// so it can be folded over a list from 0.
func GCD[T int | int64](a, b T) T {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
