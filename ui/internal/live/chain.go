package live

import "ringroad/sim"

// ChainCars is how many cars a chain follows: the one that braked, and those behind it.
const ChainCars = 8

// Dip is how one car answers a brake ahead of it.
type Dip struct {
	Before, Lowest float64
	over           bool
}

// Lost returns the speed that the car has lost at the most.
func (d Dip) Lost() float64 { return d.Before - d.Lowest }

// chain follows the last brake back through the cars. Each car's dip ends once it has regained
// half of its loss, so that the ripple does not count again when it has gone round the ring.
type chain struct {
	first int
	dips  []Dip
}

// Chain returns the dips of the last car that was braked, and of those behind it in order.
func (r *Run) Chain() []Dip { return r.chain.dips }

func chainFrom(ring *sim.Ring, car int) chain {
	c := chain{first: car, dips: make([]Dip, min(ChainCars, len(ring.Speeds())))}
	for i := range c.dips {
		speed := c.speed(ring, i)
		c.dips[i] = Dip{Before: speed, Lowest: speed}
	}
	return c
}

func (c *chain) speed(ring *sim.Ring, behind int) float64 {
	v := ring.Speeds()
	return v[(c.first-behind+len(v))%len(v)]
}

func (c *chain) observe(ring *sim.Ring) {
	aheadIsOver := true
	for i := range c.dips {
		dip, speed := &c.dips[i], c.speed(ring, i)
		if !dip.over {
			dip.Lowest = min(dip.Lowest, speed)
			dip.over = aheadIsOver && speed > dip.Lowest+dip.Lost()/2
		}
		aheadIsOver = dip.over
	}
}
