package analysis

import (
	"math"
	"math/cmplx"
)

// chain is a ring of cars that each have their own linearisation.
type chain []linear

// terms returns a car's N and D, each with its derivative. delayed is exp(−λτ).
func (l linear) terms(root, delayed complex128) (ahead, aheadSlope, own, ownSlope complex128) {
	seen := complex(l.slope, 0) * delayed
	ahead, aheadSlope = complex(l.pull, 0)*root+seen, complex(l.pull, 0)-complex(l.delay, 0)*seen
	return ahead, aheadSlope, root*(complex(l.lag, 0)*root+1) + ahead, complex(2*l.lag, 0)*root + 1 + aheadSlope
}

// gain returns R = Π N/D, by which a disturbance returns after passing through
// all cars, and a bound on |R'/R|. A huge or tiny R is cut to a size that still tells which.
func (c chain) gain(root complex128) (gain complex128, rate float64) {
	delay := c[0].delay
	delayed, scale := cmplx.Exp(-root*complex(delay, 0)), 0
	gain = 1
	for _, car := range c {
		ahead, aheadSlope, own, ownSlope := car.terms(root, delayed)
		// The last term keeps the step short where the slope happens to vanish.
		rate += size(ownSlope)/size(own) + math.Sqrt(car.lag/size(own))
		if ahead == 0 {
			gain = 0
			continue
		}
		rate += size(aheadSlope) / size(ahead)
		gain *= ahead * cmplx.Conj(own) * complex(1/(real(own)*real(own)+imag(own)*imag(own)), 0)
		_, exponent := math.Frexp(size(gain))
		gain *= complex(math.Ldexp(1, -max(exponent, -1000)), 0)
		scale += max(exponent, -1000)
	}
	_, exponent := math.Frexp(size(gain))
	return gain * complex(math.Ldexp(1, min(max(scale+exponent, -100), 100)-exponent), 0), rate
}

// count returns how many roots other than 0 lie right of the line Re λ = σ, and
// the frequency at which the line comes nearest to one.
//
// They number the zeros of all D right of the line, less the turns of 1 − R along
// it. The steps are short enough that no turn can be missed.
func (c chain) count(sigma float64) (count int, nearest float64, err error) {
	end := 0.0
	for _, car := range c {
		zeros, _, err := equation{complex((1+car.pull)/car.lag, 0), complex(-car.slope/car.lag, 0), car.delay}.count(sigma)
		if err != nil {
			return 0, 0, err
		}
		count += zeros
		// Beyond this frequency |N| < |D|, so 1 − R stays in the right half-plane.
		end = max(end, (1+2*car.pull)/car.lag+math.Sqrt(2*car.slope*math.Exp(-sigma*car.delay)/car.lag))
	}
	angle, shortest := 0.0, math.Inf(1)
	var before complex128
	for omega, steps := 0.0, 0; ; steps++ {
		gain, rate := c.gain(complex(sigma, omega))
		if steps > 0 {
			angle += cmplx.Phase((1 - gain) / before)
		}
		before = 1 - gain
		step := 0.5 * min(1, size(before)/size(gain)/2) / rate
		if !(omega+step > omega) || steps > 1e7 {
			return 0, 0, ErrNoConvergence
		}
		if step < shortest {
			nearest, shortest = omega, step
		}
		if omega > end {
			break
		}
		omega += step
	}
	count -= int(math.Round((angle - cmplx.Phase(before)) / math.Pi))
	if sigma < 0 {
		count--
	}
	return count, nearest, nil
}
