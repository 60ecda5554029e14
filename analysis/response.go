package analysis

import (
	"fmt"
	"math"
	"math/cmplx"

	"ringroad/internal/numeric/solve"
	"ringroad/sim"
)

// ErrStandstill is why [StringStability] does not apply to a ring that is too short for any car to move.
var ErrStandstill = fmt.Errorf("%w: all cars stand, so none follows another", ErrNotApplicable)

// Response is how a car in the steady flow answers a swing in its leader's speed.
type Response struct {
	// Gain is the largest factor by which it magnifies one, and Omega the angular frequency of that.
	// They are 1 and 0 if it magnifies none: it is then string stable.
	Gain, Omega float64
	// Restless means that it swings by itself even behind a steady leader, so the gain says little.
	Restless bool

	car       linear
	timeScale float64
}

// At returns the factor at an angular frequency.
func (r *Response) At(omega float64) float64 {
	const slowest = 1e-9 // at 0 itself the factor may be 0/0
	return cmplx.Abs(r.car.answer(max(omega*r.timeScale, slowest)))
}

// StringStability returns the responses of the human drivers and of the automated cars in the [Steady] flow.
// Either is nil if the ring has none. Where cars of a kind differ, it is that with the largest gain.
func StringStability(m sim.Model) (human, automated *Response, err error) {
	cars, flow, err := lineariseEach(m)
	if err != nil {
		return nil, nil, err
	}
	if flow.Speed == 0 {
		return nil, nil, ErrStandstill
	}
	seen, timeScale := map[kind]bool{}, m.Scales().Time
	for j, car := range cars {
		own, worst := kindOf(m, j), &human
		if own.automated {
			worst = &automated
		}
		if seen[own] {
			continue
		}
		seen[own] = true
		response, err := responseOf(car, timeScale)
		if err != nil {
			return nil, nil, err
		}
		if *worst == nil || response.Gain > (*worst).Gain {
			*worst = response
		}
	}
	return human, automated, nil
}

// responseOf samples the frequencies below which the factor can pass 1, and refines each local peak.
func responseOf(car linear, timeScale float64) (*Response, error) {
	const samples, decades, rounding = 160, 4, 1e-12
	growing, _, err := car.alone().count(growthSlack)
	if err != nil {
		return nil, fmt.Errorf("%w: counting the roots of one car", err)
	}
	r := &Response{Gain: 1, Restless: growing > 0, car: car, timeScale: timeScale}
	ratio := math.Pow(10, decades/float64(samples))
	omega := car.calmAbove(0) / timeScale
	above, here := 0.0, r.At(omega)
	for range samples {
		below := r.At(omega / ratio)
		if here > above && here >= below {
			peak := solve.Peak(r.At, omega/ratio, omega*ratio, 1e-9*omega)
			if gain := r.At(peak); gain > r.Gain+rounding {
				r.Gain, r.Omega = gain, peak
			}
		}
		omega, above, here = omega/ratio, here, below
	}
	return r, nil
}
