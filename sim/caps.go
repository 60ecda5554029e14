package sim

import "math"

// Caps bound the speed that drivers aim for. The zero value bounds nothing.
type Caps struct {
	// Limit, if positive, holds for every car.
	Limit float64
	// Pace, if positive, holds for PaceCar alone. A car that is not on the ring is ignored.
	Pace    float64
	PaceCar int
}

// Cap replaces the ring's caps. They outlast a change of model.
func (r *Ring) Cap(caps Caps) {
	r.caps = caps
	if !(caps.Limit > 0 || caps.Pace > 0) {
		r.follow.cap(nil)
		return
	}
	ceilings := make([]float64, len(r.speed))
	for j, factor := range r.speed {
		ceilings[j] = math.Inf(1)
		if caps.Limit > 0 {
			ceilings[j] = caps.Limit / factor
		}
		if caps.Pace > 0 && j == caps.PaceCar {
			ceilings[j] = min(ceilings[j], caps.Pace/factor)
		}
	}
	r.follow.cap(ceilings)
}

// Caps returns the caps in force.
func (r *Ring) Caps() Caps { return r.caps }
