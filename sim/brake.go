package sim

import "slices"

// A braking car nears its target speed at this rate, in its law's time scale.
const brakeRate = 4

type brake struct {
	car    int
	until  float64
	target float64
}

// Brake makes a car brake towards a stop for the given time, which may be
// infinite. It replaces an earlier order, so a time of 0 releases the car.
// A car that is not on the ring is ignored.
func (r *Ring) Brake(car int, duration float64) { r.Slow(car, duration, 0) }

// Slow is [Ring.Brake] towards a speed. The car brakes harder if the one ahead calls for it.
func (r *Ring) Slow(car int, duration, speed float64) {
	r.brakes = slices.DeleteFunc(r.brakes, func(b brake) bool { return b.car == car })
	if duration > 0 && car >= 0 && car < len(r.x) {
		r.brakes = append(r.brakes, brake{car, r.t + duration, speed})
	}
}

// acceleration replaces the driver's own.
func (b brake) acceleration(own, speed, timeScale float64) float64 {
	braking := brakeRate / timeScale * (b.target - speed)
	if b.target > 0 {
		return min(own, braking)
	}
	return braking
}

func (r *Ring) applyBrakes(a, v []float64) {
	for _, b := range r.brakes {
		a[b.car] = b.acceleration(a[b.car], v[b.car], r.scales.Time)
	}
}

// Braking reports whether a car is under an order to brake.
func (r *Ring) Braking(car int) bool {
	return slices.ContainsFunc(r.brakes, func(b brake) bool { return b.car == car })
}

func (r *Ring) releaseBrakes() {
	r.brakes = slices.DeleteFunc(r.brakes, func(b brake) bool { return b.until <= r.t+timeSlack*r.scales.Time })
}
