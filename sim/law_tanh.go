package sim

import "math"

// tanhLaw is written as (1 − e^{−4h})/(1 + e^{4−4h}): the same function with one
// exponential, and with a slope that keeps its digits at long headways.
type tanhLaw struct{}

const eToTheFourth = math.E * math.E * math.E * math.E

// decay is e^{−4h}, capped where V is flat, so that it cannot overflow.
func (tanhLaw) decay(h float64) float64 {
	if h < -40 {
		h = -40
	}
	return math.Exp(-4 * h)
}

func (l tanhLaw) value(h float64) float64 {
	e := l.decay(h)
	return (1 - e) / (1 + eToTheFourth*e)
}

func (l tanhLaw) slope(h float64) float64 {
	e := l.decay(h)
	below := 1 + eToTheFourth*e
	return 4 * (1 + eToTheFourth) * e / (below * below)
}

func (l tanhLaw) apply(h []float64) {
	for j := range h {
		h[j] = l.value(h[j])
	}
}
