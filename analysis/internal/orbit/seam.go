package orbit

import (
	"math"

	"ringroad/internal/numeric/solve"
)

// The works slow a car by its distance from their middle, which turns from rising to falling
// half a lap on. On a short ring they still reach that seam, and so the road has a corner there.

// Beyond so many widths from the middle, the corner is too slight to matter.
const seamReach = 3.5

// seam returns the phase at which a rotation crosses it, if that matters.
func (e *equations) seam(x []float64) (phase float64, matters bool) {
	w := e.wave(x)
	if !w.Rotating || w.L/2 > seamReach*e.model.Width() {
		return 0, false
	}
	positionAt := func(phase float64) float64 {
		q, _ := w.Q.at(phase)
		return w.position(phase, q)
	}
	seam := w.L * math.Ceil(positionAt(0)/w.L)
	phase, err := solve.Root(func(phase float64) float64 { return positionAt(phase) - seam }, 0, 1, 1e-10)
	return phase, err == nil
}

// nodeOnSeam returns the one that the anchor holds there, or −1.
func (e *equations) nodeOnSeam(x []float64) int {
	seam, matters := e.seam(x)
	if !matters || seam != e.anchor {
		return -1
	}
	place := placeIn(e.mesh, seam)
	return (place.interval + int(math.Round(place.share))) % (len(e.mesh) - 1)
}
