package analysis

import (
	"math"
	"math/cmplx"
	"slices"
)

// chain is a ring of cars that differ. Their order does not matter to its roots, so like ones are grouped.
type chain []group

type group struct {
	linear
	cars int
}

func grouped(cars []linear) (c chain) {
	places := map[linear]int{}
	for _, car := range cars {
		i, seen := places[car]
		if !seen {
			i, places[car], c = len(c), len(c), append(c, group{linear: car})
		}
		c[i].cars++
	}
	return c
}

// cutOpen reports whether some car ignores the one ahead, so that no disturbance comes round.
func (c chain) cutOpen() bool { return slices.ContainsFunc(c, group.ignoresItsLeader) }

func (g group) ignoresItsLeader() bool {
	return g.headway == 0 && g.pastHeadway == 0 && g.leaderSpeed == 0 && g.pastLeaderSpeed == 0
}

// openRoots returns the distinct roots of a chain that is cut open, and a floor right of which none is missing.
// They are those of each car behind a steady leader. A root at 0 is left only if the ring is cut more than once.
func (c chain) openRoots() (roots []complex128, floor float64, err error) {
	const perCar = 4
	floor = math.Inf(-1)
	cuts := 0
	for _, g := range c {
		own, err := g.alone().roots(math.Inf(-1), perCar)
		if err != nil {
			return nil, 0, err
		}
		if len(own) == perCar {
			floor = max(floor, justLeftOf(own[perCar-2])) // the last may have lost its conjugate
		}
		if g.ignoresItsLeader() {
			cuts += g.cars
			own = slices.DeleteFunc(own, func(root complex128) bool { return size(root) < growthSlack })
		}
		roots = append(roots, own...)
	}
	if cuts > 1 {
		roots = append(roots, 0)
	}
	sortRightmostFirst(roots)
	floor = max(floor, justLeftOf(roots[len(roots)-1]))
	return roots[:countRightOf(roots, floor)], floor, nil
}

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
		if i > 0 && c[i].delay != c[i-1].delay {
			decay = c[i].decay(root)
		}
		ahead, aheadSlope, own, ownSlope := c[i].terms(root, decay)
		cars := float64(c[i].cars)
		// The last term keeps the step short where the slope happens to vanish.
		rate += cars * (size(ownSlope)/size(own) + math.Sqrt(1/size(own)))
		if ahead == 0 {
			gain = 0
			continue
		}
		rate += cars * size(aheadSlope) / size(ahead)
		factor, exponent := power(ahead*cmplx.Conj(own)*complex(1/squared(own), 0), c[i].cars)
		scale += exponent
		gain, exponent = normalised(gain * factor)
		scale += exponent
	}
	_, exponent := math.Frexp(size(gain))
	return gain * complex(math.Ldexp(1, min(max(scale+exponent, -100), 100)-exponent), 0), rate
}

// normalised splits a power of two off a number.
func normalised(z complex128) (fraction complex128, exponent int) {
	_, exponent = math.Frexp(size(z))
	exponent = max(exponent, -1000)
	return z * complex(math.Ldexp(1, -exponent), 0), exponent
}

// power returns z to the n as a fraction and a power of two, by repeated squaring.
func power(z complex128, n int) (fraction complex128, exponent int) {
	if n == 1 {
		return z, 0
	}
	z, exponent = normalised(z) // its modulus is then from 0.35 to 1, so no power up to MostUnequalCars underflows
	exponent *= n
	for fraction = 1; n > 0; n, z = n/2, z*z {
		if n%2 == 1 {
			fraction *= z
		}
	}
	return fraction, exponent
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
		count += car.cars * zeros
		end = max(end, car.calmAbove(sigma)) // from there on, 1 − R stays in the right half-plane
	}
	if c.cutOpen() { // R is 0, and never turns
		end = -1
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
