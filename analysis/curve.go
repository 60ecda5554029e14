package analysis

import (
	"fmt"
	"math"

	"ringroad/sim"
)

// HopfCurve returns, for each ring length, the value of the parameter at which
// mode k starts to grow. Each length has exactly one such value, which is 0 or
// +Inf where the mode does not change for any positive value. The model's own L
// and its own value of the parameter are ignored. It is for the papers' law, in which
// this has a closed form; [HopfChart] takes any law and any two parameters.
func HopfCurve(m sim.Model, k int, p Parameter, lengths []float64) ([]float64, error) {
	if err := requireMode(m, k); err != nil {
		return nil, err
	}
	if m.Law != nil {
		return nil, fmt.Errorf("%w: under other laws than the papers', a Hopf curve need not be a graph over L", ErrNotApplicable)
	}
	mode := waveOf(k, m.N)
	var critical func(l closedForm) float64
	switch p {
	case Sensitivity:
		m.Alpha = 1
		critical = func(l closedForm) float64 { return l.lag / max(l.criticalLag(mode), 0) }
	case Delay:
		critical = func(l closedForm) float64 { return l.criticalDelay(mode) }
	case TopSpeed:
		m.V0 = 1
		critical = func(l closedForm) float64 { return l.criticalSlope(mode, 0) / l.slope }
	case Aggression:
		m.Aggression = 1
		critical = func(l closedForm) float64 { return l.criticalPull(mode) / l.pull }
	default:
		return nil, fmt.Errorf("%w: no Hopf curve varies %q", ErrNotApplicable, p)
	}
	driver := m.Driver(0)
	values := make([]float64, len(lengths))
	for i, length := range lengths {
		values[i] = max(critical(closedFormAt(&driver, length/float64(m.N), m.Delay)), 0)
		if math.IsNaN(values[i]) {
			return nil, fmt.Errorf("%w: Hopf curve of mode %d at L = %g", ErrNoConvergence, k, length)
		}
	}
	return values, nil
}
