package wave

import (
	"fmt"
	"math"

	"ringroad/analysis"
	"ringroad/internal/solve"
	"ringroad/sim"
)

// degeneratePoints finds the zeros of the Lyapunov coefficient along the Hopf curve.
func degeneratePoints(m sim.Model, k int, window Window) ([]Place, error) {
	// NaN stands for a length at which the curve is outside the window.
	onCurve := func(length float64) (Place, float64) {
		heights, err := analysis.HopfCurve(m, k, analysis.Sensitivity, []float64{length})
		if err != nil || !window.holds(Place{length, heights[0]}) {
			return Place{}, math.NaN()
		}
		m.L, m.Alpha = length, heights[0]
		roots, err := analysis.ModeRoots(m, k, math.Inf(-1), 1)
		if err != nil {
			return Place{}, math.NaN()
		}
		o, err := analysis.OnsetAt(m, analysis.HopfPoint{K: k, L: length, Omega: math.Abs(imag(roots[0]))})
		if err != nil {
			return Place{}, math.NaN()
		}
		return Place{length, m.Alpha}, real(o.Cubic)
	}
	coefficient := func(length float64) float64 {
		_, value := onCurve(length)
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
			place, _ := onCurve(root)
			points = append(points, place)
		}
		before = here
	}
	return points, nil
}
