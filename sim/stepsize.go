package sim

import "math"

const (
	longestStep = 0.05
	// One step spans at most this share of the shortest relaxation time.
	relaxationShare = 0.5
	// In one step a car covers at most this much road. V, T and the road works
	// all change over distances of a few tenths.
	longestStride = 0.06
	// Times that differ by less than this share of a step count as equal.
	timeSlack = 1e-9
)

// stepFor derives the step from the model's fastest rates, given the highest
// top speed and sensitivity of any car.
func stepFor(m Model, v0, alpha float64) float64 {
	relaxation := alpha / m.TMin * (1 + m.Aggression)
	dt := min(longestStep, relaxationShare/relaxation, longestStride/v0)
	if !m.OV.Smooth() {
		dt /= 2
	}
	if m.Delay < dt/2 {
		return dt
	}
	// The start leaves kinks at multiples of the delay. Steps that end on them keep fourth order.
	return m.Delay / math.Ceil(m.Delay/dt-timeSlack)
}
