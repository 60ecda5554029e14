package sim

import (
	"math"
	"slices"

	"ringroad/sim/law"
)

const (
	// The longest step, in the law's time scale.
	longestStep = 0.05
	// A law that is stiff beyond all reason diverges instead of standing still.
	shortestStep = 1e-5
	// One step spans at most this share of the shortest relaxation time.
	relaxationShare = 0.5
	// In one step a car covers at most this share of the law's length scale, over
	// a few tenths of which a law changes, and this share of the road works' width.
	longestStride, longestStrideInWorks = 0.06, 0.25
	// Times that differ by less than this share of a step count as equal.
	timeSlack = 1e-9
)

// stepSize derives the step from the fastest rates of any car.
func (r *Ring) stepSize() float64 {
	m, scales := r.model, r.scales
	if m.Auto > 0 {
		controller, _ := law.ScalesOf(m.Controller(), m.CarLength) // without steady flow, its guess will do
		scales.Rate = max(scales.Rate, controller.Rate)
	}
	rate, speed := scales.Rate*slices.Max(r.sensitivity), scales.Speed*slices.Max(r.speed)
	stride := longestStride * scales.Length
	if m.Eps > 0 {
		stride = min(stride, longestStrideInWorks*m.Width())
	}
	dt := min(longestStep*scales.Time, relaxationShare/rate, stride/speed)
	dt = max(dt, shortestStep*scales.Time)
	if !m.Smooth() {
		dt /= 2
	}
	delay := m.LongestDelay()
	if delay < dt/2 {
		return dt
	}
	// The start leaves kinks at multiples of the delay. Steps that end on them keep fourth order.
	return delay / math.Ceil(delay/dt-timeSlack)
}
