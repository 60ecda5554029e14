package sim

import "ringroad/sim/law"

// uncoupled reports whether all that the cars heed within a step is known before it.
// That is the common case, and lets each take its four stages at once, which is twice as fast in wasm.
func (c *closedForm) uncoupled(dt float64) bool {
	foreseen := c.Shape == law.Step || seesHistory(dt, c.model.Delay)
	return foreseen && c.relaxing && c.works.strength == 0 && len(c.brakes) == 0
}

// stepEachCar is the step of an uncoupled ring.
func (c *closedForm) stepEachCar(dt float64) {
	w := &c.work
	first, middle, last := c.ramp.start, c.ramp.middle, c.ramp.end
	if c.Shape == law.Step {
		c.ramp.at(middle, 0.5)
	} else {
		c.want(0, dt, nil)
		c.wanted, w.x = w.x, c.wanted
		c.want(dt/2, dt, nil)
		c.wanted, w.v = w.v, c.wanted
		c.want(dt, dt, nil)
		first, middle, last = w.x, w.v, c.wanted
	}
	n := len(c.x)
	first, middle, last = first[:n], middle[:n], last[:n]
	speeds, v0, alpha, nextX, nextV := c.v[:n], c.v0[:n], c.alpha[:n], c.before.x[:n], c.before.v[:n]
	half, sixth := dt/2, dt/6
	for j, x := range c.x {
		rate, top, v1 := alpha[j], v0[j], speeds[j]
		a1 := relax(rate, top*first[j], v1)
		v2 := v1 + half*a1
		a2 := relax(rate, top*middle[j], v2)
		v3 := v1 + half*a2
		a3 := relax(rate, top*middle[j], v3)
		v4 := v1 + dt*a3
		nextX[j] = x + sixth*(v1+2*(v2+v3)+v4)
		nextV[j] = v1 + sixth*(a1+2*(a2+a3)+relax(rate, top*last[j], v4))
	}
}
