package analysis

import (
	"context"
	"math"
	"math/cmplx"

	"ringroad/internal/numeric/solve"
	"ringroad/sim"
)

// Gains returns the factor by which each car of the steady flow answers a swing of its leader at an angular frequency.
func Gains(m sim.Model, omega float64) ([]complex128, error) {
	cars, _, err := lineariseEach(m)
	if err != nil {
		return nil, err
	}
	gains := make([]complex128, len(cars))
	for j := range cars {
		gains[j] = cars[j].answer(omega * m.Scales().Time)
	}
	return gains, nil
}

// answer is N/D at a frequency.
func (l *linear) answer(omega float64) complex128 {
	root := complex(0, omega)
	ahead, _, own, _ := l.terms(root, l.decay(root))
	return ahead / own
}

// mode returns the lowest frequency at which a swing lags k periods behind once it
// has passed through all cars, and the logarithm of the factor by which it has then grown.
func (c chain) mode(k int) (omega, growth float64) {
	end := 0.0
	for _, car := range c {
		end = max(end, car.calmAbove(0))
	}
	wanted, lag := 2*math.Pi*float64(k), 0.0
	for before, rate := c.gain(0); omega < end && rate > 0 && omega+1/rate > omega; {
		from, step := omega, 1/rate
		lagAt := func(omega float64) float64 {
			gain, _ := c.gain(complex(0, omega))
			return lag - cmplx.Phase(gain/before)
		}
		omega += step
		if lagAt(omega) >= wanted {
			omega, _ = solve.Root(func(omega float64) float64 { return lagAt(omega) - wanted }, from, omega, 0)
			gain, _ := c.gain(complex(0, omega))
			return omega, math.Log(cmplx.Abs(gain))
		}
		lag = lagAt(omega)
		before, rate = c.gain(complex(0, omega))
	}
	return math.NaN(), math.NaN()
}

// unequalCrossings returns the values at which a swing that lags k periods returns unchanged.
func unequalCrossings(ctx context.Context, m sim.Model, along Range, k int) (all []Crossing, err error) {
	if err := along.Check(m); err != nil {
		return nil, err
	}
	if k < 1 || k > m.N/2 {
		return nil, requireMode(m.Plain(), k)
	}
	modeAt := func(value float64) (omega, growth float64) {
		there := along.Parameter.With(m, value)
		cars, flow, err := chainOf(there)
		if err != nil || flow.Speed == 0 {
			return math.NaN(), math.NaN()
		}
		omega, growth = cars.mode(k)
		return omega / there.Scales().Time, growth
	}
	growthAt := func(value float64) float64 {
		_, growth := modeAt(value)
		return growth
	}
	values, before := scanValues(m, along), math.NaN()
	for i, value := range values {
		growth := growthAt(value)
		if before*growth < 0 {
			at, err := solve.Root(growthAt, values[i-1], value, 0)
			if omega, left := modeAt(at); err == nil && math.Abs(left) < phaseTolerance { // or else it jumps, at a corner of the law
				point := HopfPoint{K: k, L: along.Parameter.With(m, at).L, Omega: omega, Destabilising: growth > 0}
				all = append(all, Crossing{HopfPoint: point, Along: along.Parameter, Value: at})
			}
		}
		before = growth
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return all, nil
}
