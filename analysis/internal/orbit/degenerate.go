package orbit

import (
	"cmp"
	"fmt"
	"math"

	"ringroad/analysis"
	"ringroad/internal/numeric/solve"
	"ringroad/sim"
)

// degeneratePoints finds the zeros of the Lyapunov coefficient along the Hopf curve.
func degeneratePoints(m sim.Model, k int, window Window) ([]Place, error) {
	var last Place
	var failure error
	coefficient := func(length float64) float64 {
		place, value, err := cubicOnHopfCurve(m, k, length, window)
		last, failure = place, cmp.Or(failure, err)
		return value
	}
	var points []Place
	lengths, before := window.lengths(), math.NaN()
	for i, length := range lengths {
		here := coefficient(length)
		if before*here < 0 {
			root, err := solve.Root(coefficient, lengths[i-1], length, 1e-9*length)
			if err != nil {
				return nil, fmt.Errorf("%w: the change of type near L = %.4g", analysis.ErrNoConvergence, length)
			}
			coefficient(root)
			points = append(points, last)
		}
		if failure != nil {
			return nil, failure
		}
		before = here
	}
	return points, nil
}

// cubicOnHopfCurve returns the real part of the normal form's coefficient, or NaN where the curve is outside the window.
func cubicOnHopfCurve(m sim.Model, k int, length float64, window Window) (Place, float64, error) {
	heights, err := analysis.HopfCurve(m, k, analysis.Sensitivity, []float64{length})
	if err != nil || !window.holds(Place{length, heights[0]}) {
		return Place{}, math.NaN(), err
	}
	m.L, m.Alpha = length, heights[0]
	roots, err := analysis.ModeRoots(m, k, math.Inf(-1), 1)
	if err != nil {
		return Place{}, math.NaN(), err
	}
	o, err := analysis.OnsetAt(m, analysis.HopfPoint{K: k, L: length, Omega: math.Abs(imag(roots[0]))})
	if err != nil {
		return Place{}, math.NaN(), err
	}
	return Place{length, m.Alpha}, real(o.Cubic), nil
}
