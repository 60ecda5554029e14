package floquet

import "math/cmplx"

// Multipliers are the leading multipliers of a wave, over one full period.
type Multipliers struct {
	// Values leaves out the trivial ones, and has the largest first.
	Values []complex128
	// Error estimates that of a multiplier near the unit circle.
	Error float64
}

// Unstable counts the multipliers that lie outside the unit circle by more than the error.
func (m Multipliers) Unstable() int { return m.outside(1 + m.Error) }

// Neutral reports whether a multiplier lies on the unit circle to within the error.
func (m Multipliers) Neutral() bool { return m.outside(1-m.Error) > m.Unstable() }

// Stable reports whether all multipliers lie inside the unit circle by more than the error.
func (m Multipliers) Stable() bool { return m.outside(1-m.Error) == 0 }

func (m Multipliers) outside(radius float64) int {
	count := 0
	for count < len(m.Values) && cmplx.Abs(m.Values[count]) > radius {
		count++
	}
	return count
}
