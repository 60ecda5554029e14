package sim

import "math"

// Behind a slower car, the step law switches ever faster, and the headway closes
// in on the switch. Once a cycle takes fewer steps than this, the car hovers there.
const shortestCycle = 10

// hover returns the share of its top speed that keeps a car on the switch, if the
// car hovers (Filippov's sliding motion). ahead is the leader's acceleration.
func (c *closedForm) hover(car int, above, opening, ahead, dt float64) (wanted float64, hovers bool) {
	braking, top := c.accelerationWanting(car, 0), c.top(car)
	opens, closes := ahead-braking, c.accelerationWanting(car, top)-ahead
	if opens <= 0 || closes <= 0 {
		return 0, false
	}
	// A cycle crosses the switch at this relative speed.
	crossing := math.Sqrt(opening*opening + 2*max(above*closes, -above*opens))
	if 2*crossing*(1/opens+1/closes) > shortestCycle*c.dt {
		return 0, false
	}
	// What is left of the cycle is damped out within a few steps.
	span := max(dt, c.dt)
	return top * min(max((opens+0.8*opening/span+0.2*above/(span*span))/(opens+closes), 0), 1), true
}

// accelerationWanting returns a car's acceleration now, if it wants a share of its top speed.
func (c *closedForm) accelerationWanting(car int, wanted float64) float64 {
	target := c.works.share(c.x[car]) * c.v0[car] * wanted
	a := c.sensitivity[car] * c.Towards(target, c.Headway(car), c.v[car], c.v[c.leader(car)])
	for _, b := range c.brakes {
		if b.car == car {
			a = b.acceleration(a, c.v[car], c.scales.Time)
		}
	}
	return a
}
