package sim

import "math"

// switchHeadway is where the step law jumps from standing to top speed.
const switchHeadway = 1

// ramps carries the step law across its switches. Within one step each car's V
// is replaced by the straight line with the same integral and first moment, so
// speed and position gain what a switch at the located time would give them,
// and the step stays fixed however many cars switch.
type ramps struct {
	start, middle, end []float64
	// reach is how far from the switch acceleration alone could matter within a few steps.
	reach float64
	near  []int // the cars within it
}

// at writes the lines' values at a share of the step.
func (p *ramps) at(dst []float64, share float64) {
	for j := range dst {
		dst[j] = p.start[j] + share*(p.end[j]-p.start[j])
	}
}

// planRamps locates the switches of the coming step on a parabola through the
// headways seen at its start, middle and end.
func (c *closedForm) planRamps(dt float64) {
	p := &c.ramp
	if c.model.Delay < c.dt*negligibleDelay {
		c.planPromptRamps(dt)
		return
	}
	c.foresee(p.start, 0)
	if c.model.Delay < dt {
		copy(c.wanted, p.start)
		c.wish(c.wanted)
		c.pursue(c.work.firstA, c.x, c.v)
		c.applyBrakes(c.work.firstA, c.v)
	}
	c.foresee(p.middle, dt/2)
	c.foresee(p.end, dt)
	for j := range p.start {
		start, end := ramp(p.start[j]-switchHeadway, p.middle[j]-switchHeadway, p.end[j]-switchHeadway)
		p.start[j], p.end[j] = c.top(j)*start, c.top(j)*end
	}
}

// A delay under this share of a step changes no switch by as much as the stepper's own error.
const negligibleDelay = 0.01

// top is the share of its top speed that a car wants above the switch.
func (c *closedForm) top(car int) float64 {
	if c.ceilings == nil {
		return 1
	}
	return min(c.ceilings[car], 1)
}

// planPromptRamps is planRamps without a delay. It goes backwards from a car that
// is far from the switch, as a hovering car must know what its leader will do.
func (c *closedForm) planPromptRamps(dt float64) {
	p, far := &c.ramp, -1
	p.near = p.near[:0]
	differences(p.middle, c.x, c.model.L)
	n := len(c.x)
	start, end, speeds, reach := p.start[:n], p.end[:n], c.v[:n], p.reach
	differences(end, speeds, 0)
	for j, headway := range p.middle[:n] {
		above, wanted := headway-switchHeadway, 0.0
		if math.Abs(above) > dt*math.Abs(end[j])+reach {
			far = len(p.near)
		} else {
			p.near = append(p.near, j)
		}
		if above > 0 {
			wanted = c.top(j)
		}
		start[j], end[j] = wanted, wanted
	}
	for i := range p.near {
		j := p.near[(max(far, 0)-1-i+len(p.near))%len(p.near)]
		above, opening := p.middle[j]-switchHeadway, c.v[c.leader(j)]-c.v[j]
		ahead := c.accelerationWanting(c.leader(j), (p.start[c.leader(j)]+p.end[c.leader(j)])/2)
		if wanted, hovers := c.hover(j, above, opening, ahead, dt); hovers {
			p.start[j], p.end[j] = wanted, wanted
			continue
		}
		bend := ahead - c.accelerationWanting(j, p.start[j])
		start, end := ramp(above, above+dt/2*(opening+dt/4*bend), above+dt*(opening+dt/2*bend))
		p.start[j], p.end[j] = c.top(j)*start, c.top(j)*end
	}
}

// foresee writes the headways that the drivers will see s into the step.
func (c *closedForm) foresee(dst []float64, s float64) {
	if s < c.model.Delay {
		c.past.headways(dst, c.t+s-c.model.Delay)
		return
	}
	differences(dst, c.x, c.model.L)
	c.extrapolate(dst, 0, s-c.model.Delay)
}

// ramp returns the ends of the line that best fits, on [0, 1], the function that
// is 1 where the parabola through (0, first), (½, middle), (1, last) is positive.
func ramp(first, middle, last float64) (start, end float64) {
	a := 2 * (first - 2*middle + last)
	b := last - first - a
	cuts := [4]float64{0, 1, 1, 1}
	if discriminant := b*b - 4*a*first; discriminant > 0 && math.Abs(first) <= math.Abs(a)+math.Abs(b) {
		q := -(b + math.Copysign(math.Sqrt(discriminant), b)) / 2
		one, other := min(max(first/q, 0), 1), min(max(q/a, 0), 1)
		cuts[1], cuts[2] = min(one, other), max(one, other)
	}
	var mean, tilt float64
	for i := range 3 {
		from, to := cuts[i], cuts[i+1]
		if s := (from + to) / 2; first+s*(b+s*a) > 0 {
			mean += to - from
			tilt += 3 * (to - from) * (from + to - 1)
		}
	}
	return mean - tilt, mean + tilt
}
