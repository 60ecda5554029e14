package analysis

import (
	"math"
	"math/cmplx"
)

// chain is a ring of cars that each have their own linearisation.
type chain []linear

// decay returns exp(−λτ).
func (l linear) decay(root complex128) complex128 { return cmplx.Exp(-root * complex(l.delay, 0)) }

// terms returns a car's N and D, each with its derivative. It answers its leader by the factor N/D.
func (l *linear) terms(root, decay complex128) (ahead, aheadSlope, own, ownSlope complex128) {
	scaled := func(factor float64, z complex128) complex128 { return complex(factor*real(z), factor*imag(z)) }
	seen, seenLeader, seenOwn := scaled(l.pastHeadway, decay), scaled(l.pastLeaderSpeed, decay), scaled(l.pastSpeed, decay)
	byHeadway, byLeader, byOwn := complex(l.headway, 0)+seen, complex(l.leaderSpeed, 0)+seenLeader, complex(l.speed, 0)+seenOwn
	ahead, aheadSlope = byHeadway+byLeader*root, byLeader-scaled(l.delay, seen+seenLeader*root)
	own, ownSlope = byHeadway+(root-byOwn)*root, 2*root-byOwn-scaled(l.delay, seen-seenOwn*root)
	return ahead, aheadSlope, own, ownSlope
}

// calmAbove returns a frequency beyond which |N| < |D| on the line Re λ = σ.
func (l linear) calmAbove(sigma float64) float64 {
	weight := math.Exp(-sigma * l.delay)
	speeds := math.Abs(l.speed) + math.Abs(l.leaderSpeed) + weight*(math.Abs(l.pastSpeed)+math.Abs(l.pastLeaderSpeed))
	return speeds + math.Sqrt(2*(math.Abs(l.headway)+weight*math.Abs(l.pastHeadway)))
}

// gain returns R = Π N/D, by which a disturbance returns after passing through
// all cars, and a bound on |R'/R|. A huge or tiny R is cut to a size that still tells which.
func (c chain) gain(root complex128) (gain complex128, rate float64) {
	decay, scale := c[0].decay(root), 0
	gain = 1
	for i := range c {
		ahead, aheadSlope, own, ownSlope := c[i].terms(root, decay)
		// The last term keeps the step short where the slope happens to vanish.
		rate += size(ownSlope)/size(own) + math.Sqrt(1/size(own))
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
		zeros, _, err := car.alone().count(sigma)
		if err != nil {
			return 0, 0, err
		}
		count += zeros
		end = max(end, car.calmAbove(sigma)) // from there on, 1 − R stays in the right half-plane
	}
	turned, shortest := 0.0, math.Inf(1)
	var before complex128
	for omega, steps := 0.0, 0; ; steps++ {
		gain, rate := c.gain(complex(sigma, omega))
		if steps > 0 {
			turned += cmplx.Phase((1 - gain) / before)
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
	count -= int(math.Round((turned - cmplx.Phase(before)) / math.Pi))
	if sigma < 0 {
		count--
	}
	return count, nearest, nil
}
