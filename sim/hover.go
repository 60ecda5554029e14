package sim

import "math"

// Behind a slower car, the step law switches ever faster, and the headway closes
// in on the switch. Once a cycle takes fewer steps than this, the car hovers there.
const shortestCycle = 10

// hover returns the share of its top speed that keeps a car on the switch, if the
// car hovers (Filippov's sliding motion). ahead is the leader's acceleration.
func (r *Ring) hover(car int, above, opening, ahead, dt float64) (wanted float64, hovers bool) {
	braking, top := r.accelerationWanting(car, 0), r.top(car)
	opens, closes := ahead-braking, r.accelerationWanting(car, top)-ahead
	if opens <= 0 || closes <= 0 {
		return 0, false
	}
	// A cycle crosses the switch at this relative speed.
	crossing := math.Sqrt(opening*opening + 2*max(above*closes, -above*opens))
	if 2*crossing*(1/opens+1/closes) > shortestCycle*r.dt {
		return 0, false
	}
	// What is left of the cycle is damped out within a few steps.
	span := max(dt, r.dt)
	return top * min(max((opens+0.8*opening/span+0.2*above/(span*span))/(opens+closes), 0), 1), true
}

// accelerationWanting returns a car's acceleration now, if it wants a share of its top speed.
func (r *Ring) accelerationWanting(car int, wanted float64) float64 {
	law, headway, speed := &r.law, r.Headway(car), r.v[car]
	a := accelerate(r.alpha[car]/law.Reaction(headway), law.Works(r.x[car])*r.v0[car]*wanted, law.pull(headway), speed, r.v[r.leader(car)])
	for _, b := range r.brakes {
		if b.car == car {
			a = b.acceleration(a, speed)
		}
	}
	return a
}
