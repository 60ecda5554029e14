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
	if roots, err = cars.aberth(ctx, cars.guesses()); err != nil {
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
func (c chain) guesses() []complex128 {
	mean, n := linear{delay: c[0].delay}, float64(len(c))
	for _, car := range c {
		mean.headway += car.headway / n
		mean.speed += car.speed / n
		mean.leaderSpeed += car.leaderSpeed / n
		mean.pastHeadway += car.pastHeadway / n
		mean.pastSpeed += car.pastSpeed / n
		mean.pastLeaderSpeed += car.pastLeaderSpeed / n
	}
	guesses := []complex128{complex(mean.speed+mean.leaderSpeed+mean.pastSpeed+mean.pastLeaderSpeed, 1e-3)}
	for k := 1; k < len(c); k++ {
		e := mean.equation(waveOf(k, len(c)))
		roots, err := e.roots(math.Inf(-1), 2)
		if err != nil {
			roots = e.rootsWithoutDelay()
		}
		for _, root := range roots {
			guesses = append(guesses, root*cmplx.Rect(1, 1e-3*float64(k)/n))
		}
	}
	return guesses
}

// logSlope returns f'/f for f = ΠD − ΠN, which has the roots and no poles.
func (c chain) logSlope(root complex128) complex128 {
	decay := c[0].decay(root)
	var ofOwn, ofAhead complex128
	for _, car := range c {
		ahead, aheadSlope, own, ownSlope := car.terms(root, decay)
		if ofOwn += ownSlope / own; ahead != 0 {
			ofAhead += aheadSlope / ahead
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
			if settled[i] = cmplx.IsNaN(pull) || size(1/pull) < 1e-10*size(root); !cmplx.IsNaN(pull) {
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
