package sim

import (
	"math"
	"slices"

	"ringroad/sim/law"
)

// closedForm is the fast [following] of [law.OptimalVelocity]. That law heeds the past only through
// the wanted speed, which is therefore found once for each time, and where it jumps is smoothed over a step.
type closedForm struct {
	*Ring
	law.OptimalVelocity
	v0, alpha []float64 // each car's own
	// relaxing means that the law is no more than α·(V − v), with V as the road works leave it.
	relaxing bool
	wanted   []float64 // V/v0 of the headways that the drivers see
	slowed   []float64 // the same, as the road works leave them
	wantedAt float64   // the past time for which wanted holds, or NaN
	ceilings []float64 // the caps as shares of the top speed, or nil
	ramp     ramps     // stands in for V under the step law
}

// newClosedForm returns nil unless every car's law is the papers'.
func newClosedForm(r *Ring) *closedForm {
	papers, ok := r.model.Following().(law.OptimalVelocity)
	if !ok || r.model.Auto > 0 {
		return nil
	}
	buffer := func() []float64 { return make([]float64, r.model.N) }
	c := &closedForm{
		Ring: r, OptimalVelocity: papers, v0: buffer(), alpha: buffer(), wanted: buffer(), slowed: buffer(),
		relaxing: papers.TMin == 1 && papers.Aggression == 0,
		ramp:     ramps{start: buffer(), middle: buffer(), end: buffer(), near: make([]int, 0, r.model.N)},
	}
	for j := range c.v0 {
		c.v0[j], c.alpha[j] = papers.V0*r.speed[j], papers.Alpha*r.sensitivity[j]
	}
	c.ramp.reach = 2 * r.dt * r.dt * slices.Max(c.v0) * (brakeRate + r.scales.Rate*slices.Max(r.sensitivity))
	return c
}

func (c *closedForm) cap(ceilings []float64) {
	c.ceilings, c.wantedAt = ceilings, math.NaN()
	for j := range ceilings {
		ceilings[j] /= c.V0
	}
}

// wish replaces each seen headway by the share of its top speed that the driver wants.
func (c *closedForm) wish(headways []float64) {
	c.Shape.Apply(headways)
	for j, most := range c.ceilings {
		headways[j] = min(headways[j], most)
	}
}

// want sets the wanted speeds for the stage that lies s into a step of length dt and has the positions x.
func (c *closedForm) want(s, dt float64, x []float64) {
	delay := c.model.Delay
	switch {
	case c.Shape == law.Step:
		c.ramp.at(c.wanted, s/dt)
	case delay == 0:
		differences(c.wanted, x, c.model.L)
		c.wish(c.wanted)
	case seesHistory(s, delay):
		// The two middle stages see the same past, as do the last stage and the next first.
		if then := c.t + s - delay; then != c.wantedAt {
			c.past.headways(c.wanted, then)
			c.wish(c.wanted)
			c.wantedAt = then
		}
	default:
		differences(c.wanted, x, c.model.L)
		c.extrapolate(c.wanted, s, s-delay)
		c.wish(c.wanted)
		c.wantedAt = math.NaN()
	}
}

func (c *closedForm) accelerations(a, x, v []float64, s, dt float64) {
	c.want(s, dt, x)
	c.pursue(a, x, v)
}

// pursue writes v' for a stage whose wanted speeds are set.
func (c *closedForm) pursue(a, x, v []float64) {
	n := len(a)
	x, v = x[:n], v[:n]
	wanted, v0, alpha := c.wanted[:n], c.v0[:n], c.alpha[:n]
	if c.works.strength != 0 {
		wanted = c.works.slow(c.slowed, wanted, x)[:n]
	}
	if c.relaxing {
		for j := range a {
			a[j] = relax(alpha[j], v0[j]*wanted[j], v[j])
		}
		return
	}
	leaderX, leaderV := x[0]+c.model.L, v[0]
	for j := n - 1; j >= 0; j-- {
		a[j] = c.sensitivity[j] * c.Towards(v0[j]*wanted[j], leaderX-x[j], v[j], leaderV)
		leaderX, leaderV = x[j], v[j]
	}
}

func relax(rate, target, speed float64) float64 { return rate * (target - speed) }
