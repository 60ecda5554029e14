package sim

import (
	"math"

	"ringroad/internal/numeric/quick"
)

// So many widths from their middle, the road works change no digit of a float64.
const worksReach = 6.2

// works is the stretch of road at L/2 that slows the cars.
type works struct {
	strength, width float64
	// These spare divisions.
	perRing, widthsInRing float64
}

func (m Model) works() works { return works{m.Eps, m.Width(), 1 / m.L, m.L / m.Width()} }

// offset is the signed distance from their middle, in widths.
func (w *works) offset(x float64) float64 {
	laps := x * w.perRing
	return (laps - math.Floor(laps) - 0.5) * w.widthsInRing
}

// bump is 1 in their middle, and falls off to 0.
func bump(offset float64) float64 {
	if offset*offset > worksReach*worksReach {
		return 0
	}
	return quick.Exp(-offset * offset)
}

// share is r(x), the share of their speed that cars keep.
func (w *works) share(x float64) float64 {
	if w.strength == 0 {
		return 1
	}
	return 1 - w.strength*bump(w.offset(x))
}

// slow writes and returns what they leave of some speeds, given the cars' positions.
func (w *works) slow(left, speeds, x []float64) []float64 {
	copy(left, speeds)
	for j, position := range x {
		if offset := w.offset(position); offset*offset <= worksReach*worksReach {
			left[j] *= 1 - w.strength*quick.Exp(-offset*offset)
		}
	}
	return left
}
