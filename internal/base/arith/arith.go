// Package arith has the integer arithmetic that bounds need and the standard library lacks.
// No argument may be negative.
package arith

// GCD returns the greatest common divisor, which for a and 0 is a.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// CeilDiv returns a/b, rounded up.
func CeilDiv(a, b int) int { return (a + b - 1) / b }

// RoundUp returns the least multiple of step that is at least a.
func RoundUp(a, step int) int { return CeilDiv(a, step) * step }
