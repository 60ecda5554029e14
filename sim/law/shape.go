package law

import (
	"math"

	"ringroad/internal/numeric/quick"
)

// Shape is that of the optimal velocity, V(h)/v0.
type Shape int

// The shapes.
const (
	Cubic    Shape = iota + 1 // (h−1)³/(1+(h−1)³) above h = 1 (Orosz et al. 2005)
	Tanh                      // (tanh 2(h−1) + tanh 2)/(1 + tanh 2) (Seidel et al. 2007)
	Rational                  // h²/(1+h²) (Gasser et al. 2007)
	Step                      // 1 above h = 1, else 0 (Helbing and Moussaid 2009)
)

// Apply replaces each headway by the shape's value there.
func (s Shape) Apply(headways []float64) {
	// A loop for each lets the compiler inline the function, and calls are dear in wasm.
	switch s {
	case Cubic:
		for j, h := range headways {
			headways[j] = cubic(h)
		}
	case Tanh:
		for j, h := range headways {
			headways[j] = hyperbolic(decay(h))
		}
	case Rational:
		for j, h := range headways {
			headways[j] = rational(h)
		}
	default:
		for j, h := range headways {
			headways[j] = step(h)
		}
	}
}

func (s Shape) value(h float64) float64 {
	switch s {
	case Cubic:
		return cubic(h)
	case Tanh:
		return hyperbolic(decay(h))
	case Rational:
		return rational(h)
	default:
		return step(h)
	}
}

func (s Shape) slope(h float64) float64 {
	switch {
	case s == Cubic && h > 1:
		u := h - 1
		below := 1 + u*u*u
		return 3 * u * u / (below * below)
	case s == Tanh:
		e := decay(h)
		below := 1 + eToTheFourth*e
		return 4 * (1 + eToTheFourth) * e / (below * below)
	case s == Rational:
		below := 1 + h*h
		return 2 * h / (below * below)
	case s == Step && h == 1:
		return math.Inf(1)
	default:
		return 0
	}
}

func cubic(h float64) float64 {
	if h <= 1 {
		return 0
	}
	cube := (h - 1) * (h - 1) * (h - 1)
	return cube / (1 + cube)
}

func rational(h float64) float64 { return h * h / (1 + h*h) }

func step(h float64) float64 {
	if h > 1 {
		return 1
	}
	return 0
}

const eToTheFourth = math.E * math.E * math.E * math.E

// hyperbolic is the tanh shape in terms of e^{−4h}. That takes one exponential,
// and its slope keeps its digits at long headways.
func hyperbolic(decay float64) float64 { return (1 - decay) / (1 + eToTheFourth*decay) }

// decay is e^{−4h}, capped where V is flat, so that it cannot overflow.
func decay(h float64) float64 {
	if h < -40 {
		h = -40
	}
	return quick.Exp(-4 * h)
}
