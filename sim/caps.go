package sim

import "math"

// Caps bound the speed V that drivers want. The zero value bounds nothing.
type Caps struct {
	// Limit, if positive, holds for every car.
	Limit float64
	// Pace, if positive, holds for PaceCar alone. A car that is not on the ring is ignored.
	Pace    float64
	PaceCar int
}

// Cap replaces the ring's caps. They outlast a change of model.
func (r *Ring) Cap(caps Caps) {
	r.caps, r.ceilings, r.work.wantedAt = caps, nil, math.NaN()
	if !(caps.Limit > 0 || caps.Pace > 0) {
		return
	}
	r.ceilings = make([]float64, len(r.v0))
	for j, top := range r.v0 {
		r.ceilings[j] = math.Inf(1)
		if caps.Limit > 0 {
			r.ceilings[j] = caps.Limit / top
		}
		if caps.Pace > 0 && j == caps.PaceCar {
			r.ceilings[j] = min(r.ceilings[j], caps.Pace/top)
		}
	}
}

// Caps returns the caps in force.
func (r *Ring) Caps() Caps { return r.caps }

// wish replaces each seen headway by the share of its top speed that the driver wants.
func (r *Ring) wish(headways []float64) {
	r.law.shape.apply(headways)
	for j, most := range r.ceilings {
		headways[j] = min(headways[j], most)
	}
}
