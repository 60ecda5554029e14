package sim

import "math"

// switchHeadway is where the step law jumps from standing to top speed.
const switchHeadway = 1

type stepLaw struct{}

func (stepLaw) value(h float64) float64 {
	if h > switchHeadway {
		return 1
	}
	return 0
}

func (stepLaw) slope(h float64) float64 {
	if h == switchHeadway {
		return math.Inf(1)
	}
	return 0
}

func (l stepLaw) apply(h []float64) {
	for j := range h {
		h[j] = l.value(h[j])
	}
}
