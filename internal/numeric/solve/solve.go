// Package solve finds roots and peaks of functions of one variable, and nearest points.
package solve

import (
	"errors"
	"math"
)

// ErrNoRoot means that a bracket held no sign change, or did not close.
var ErrNoRoot = errors.New("the root finder did not converge")

// Root returns a zero of f between a and b, where f must differ in sign, to
// within tolerance plus rounding. The method is Chandrupatla's (1997): inverse
// quadratic interpolation where it is safe, and bisection elsewhere.
func Root(f func(float64) float64, a, b, tolerance float64) (float64, error) {
	fa, fb := f(a), f(b)
	switch {
	case fa == 0:
		return a, nil
	case fb == 0:
		return b, nil
	case math.IsNaN(fa) || math.IsNaN(fb) || (fa > 0) == (fb > 0):
		return 0, ErrNoRoot
	}
	share := 0.5
	for range 300 {
		x := a + share*(b-a)
		fx := f(x)
		if math.IsNaN(fx) {
			break
		}
		dropped, fDropped := a, fa
		if (fx > 0) != (fa > 0) {
			dropped, fDropped = b, fb
			b, fb = a, fa
		}
		a, fa = x, fx
		best := a
		if math.Abs(fb) < math.Abs(fa) {
			best = b
		}
		least := (4e-16*math.Abs(best) + tolerance/2) / math.Abs(b-a)
		if fa == 0 || least >= 0.5 {
			return best, nil
		}
		share = 0.5
		along, rise := (a-b)/(dropped-b), (fa-fb)/(fDropped-fb)
		if rise*rise < along && (1-rise)*(1-rise) < 1-along {
			share = fa/(fb-fa)*fDropped/(fb-fDropped) + (dropped-a)/(b-a)*fa/(fDropped-fa)*fb/(fDropped-fb)
		}
		share = min(max(share, least), 1-least)
	}
	return 0, ErrNoRoot
}

// Peak returns where f is highest between a and b, to within tolerance, by
// golden-section search. f must have a single hump there.
func Peak(f func(float64) float64, a, b, tolerance float64) float64 {
	const golden = math.Phi - 1
	left, right := b-golden*(b-a), a+golden*(b-a)
	fLeft, fRight := f(left), f(right)
	for b-a > tolerance {
		if fLeft > fRight {
			b, right, fRight = right, left, fLeft
			left = b - golden*(b-a)
			fLeft = f(left)
		} else {
			a, left, fLeft = left, right, fRight
			right = a + golden*(b-a)
			fRight = f(right)
		}
	}
	return (a + b) / 2
}
