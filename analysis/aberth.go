package analysis

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"ringroad/sim"
)

// UnequalRoots returns roots of the [Steady] flow of any drivers, the rightmost first,
// with both of a conjugate pair and without the root at 0. All roots right of floor are among them.
//
// Aberth's iteration moves the roots of average drivers onto them, all at once, and
// the count of [UnequalStability] then shows how far left none is missing.
func UnequalRoots(ctx context.Context, m sim.Model) (roots []complex128, floor float64, err error) {
	cars, flow, err := chainOf(m)
	if err != nil {
		return nil, 0, err
	}
	if flow.Speed == 0 {
		return nil, 0, fmt.Errorf("%w: all cars stand, and any spacing of them is steady", ErrNotApplicable)
	}
	if cars.cutOpen() {
		roots, floor, err = cars.openRoots()
		return inRealTime(roots, m.Scales().Time), floor / m.Scales().Time, err
	}
	if roots, err = cars.aberth(ctx, cars.guesses(m.N)); err != nil {
		return nil, 0, err
	}
	sortRightmostFirst(roots)
	for kept := min(len(roots)-1, m.N+1); kept > 0; kept = kept * 2 / 3 {
		for kept > 1 && real(roots[kept-1])-real(roots[kept]) < 1e-6*size(roots[kept]) {
			kept--
		}
		floor = (real(roots[kept-1]) + real(roots[kept])) / 2
		if count, _, err := cars.count(floor); err == nil && count == kept {
			timeScale := m.Scales().Time
			return inRealTime(roots[:kept], timeScale), floor / timeScale, nil
		}
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
	}
	// They crowd too closely to be told apart, but bisection still finds the rightmost.
	s, err := UnequalStability(ctx, m)
	return slices.Compact([]complex128{s.Rightmost, cmplx.Conj(s.Rightmost)}), real(s.Rightmost), err
}

// guesses are two roots of each mode of average drivers, set a little askew so that no two coincide.
func (c chain) guesses(cars int) []complex128 {
	var mean linear
	for _, car := range c {
		share := float64(car.cars) / float64(cars)
		mean.delay += share * car.delay
		mean.headway += share * car.headway
		mean.speed += share * car.speed
		mean.leaderSpeed += share * car.leaderSpeed
		mean.pastHeadway += share * car.pastHeadway
		mean.pastSpeed += share * car.pastSpeed
		mean.pastLeaderSpeed += share * car.pastLeaderSpeed
	}
	guesses := []complex128{complex(mean.speed+mean.leaderSpeed+mean.pastSpeed+mean.pastLeaderSpeed, 1e-3)}
	for k := 1; k < cars; k++ {
		e := mean.equation(waveOf(k, cars))
		roots, err := e.roots(math.Inf(-1), 2)
		if err != nil {
			roots = e.rootsWithoutDelay()
		}
		for _, root := range roots {
			guesses = append(guesses, root*cmplx.Rect(1, 1e-3*float64(k)/float64(cars)))
		}
	}
	return guesses
}

// logSlope returns f'/f for f = ΠD − ΠN, which has the roots and no poles.
func (c chain) logSlope(root complex128) complex128 {
	decay := c[0].decay(root)
	var ofOwn, ofAhead complex128
	for i, car := range c {
		if i > 0 && car.delay != c[i-1].delay {
			decay = car.decay(root)
		}
		ahead, aheadSlope, own, ownSlope := car.terms(root, decay)
		cars := complex(float64(car.cars), 0)
		ofOwn += cars * ownSlope / own
		if ahead != 0 {
			ofAhead += cars * aheadSlope / ahead
		}
	}
	gain, _ := c.gain(root)
	return (ofOwn - gain*ofAhead) / (1 - gain)
}

// aberth returns the guesses that settle. Each repels the others, so no root is found twice.
func (c chain) aberth(ctx context.Context, guesses []complex128) ([]complex128, error) {
	settled := make([]bool, len(guesses))
	for sweep := 0; sweep < 80 && slices.Contains(settled, false); sweep++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i, root := range guesses {
			if settled[i] {
				continue
			}
			pull := c.logSlope(root) - 1/root
			for j, other := range guesses {
				if j != i {
					pull -= 1 / (root - other)
				}
			}
			settled[i] = cmplx.IsNaN(pull) || size(1/pull) < 1e-10*size(root)
			if !cmplx.IsNaN(pull) {
				guesses[i] -= 1 / pull
			}
		}
	}
	var roots []complex128
	for i, root := range guesses {
		if math.Abs(imag(root)) < 1e-8*size(root) {
			root = complex(real(root), 0)
		}
		if settled[i] {
			roots = append(roots, root)
		}
	}
	return roots, nil
}
