package triggers

import (
	"math"

	"ringroad/sim"
)

// Amplitude is the size of [sim.GapStart] as a disturbance: the difference of its two
// densities (Helbing and Moussaid 2009, eq. 12).
func Amplitude(m sim.Model, gap float64) float64 {
	return math.Abs(float64(m.N-1)/(m.L-gap) - 1/gap)
}

// GapFor is the inverse of [Amplitude], for a gap that is wider or narrower than the mean headway.
// It stops short of a gap that would put cars inside each other.
func GapFor(m sim.Model, amplitude float64, wide bool) float64 {
	if wide {
		amplitude = -amplitude
	}
	// The root of amplitude·g² − (amplitude·L + n)·g + L that lies on the ring.
	b := amplitude*m.L + float64(m.N)
	gap := 2 * m.L / (b + math.Sqrt(b*b-4*amplitude*m.L))
	const clearance = 0.01 // of a car's length
	tightest := min((1+clearance)*m.CarLength, m.Headway())
	return min(max(gap, tightest), m.L-float64(m.N-1)*tightest)
}
