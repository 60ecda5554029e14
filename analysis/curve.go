package analysis

import (
	"fmt"
	"math"

	"ringroad/sim"
)

// Parameter names what a Hopf curve varies besides L. The values are the scenario's keys.
type Parameter string

// The parameters that a Hopf curve can vary.
const (
	Sensitivity Parameter = "alpha"
	Delay       Parameter = "delay"
	TopSpeed    Parameter = "v0"
	Aggression  Parameter = "aggression"
)

// Calms reports whether more of the parameter steadies the flow. If so, a mode
// grows below its Hopf curve; otherwise above it.
func (p Parameter) Calms() bool { return p == Sensitivity || p == Aggression }

// HopfCurve returns, for each ring length, the value of the parameter at which
// mode k starts to grow. Each length has exactly one such value, which is 0 or
// +Inf where the mode does not change for any positive value. The model's own L
// and its own value of the parameter are ignored.
func HopfCurve(m sim.Model, k int, p Parameter, lengths []float64) ([]float64, error) {
	if err := requireMode(m, k); err != nil {
		return nil, err
	}
	mode := waveOf(k, m.N)
	var critical func(l linear) float64
	switch p {
	case Sensitivity:
		m.Alpha = 1
		critical = func(l linear) float64 { return l.lag / max(l.criticalLag(mode), 0) }
	case Delay:
		critical = func(l linear) float64 { return l.criticalDelay(mode) }
	case TopSpeed:
		m.V0 = 1
		critical = func(l linear) float64 { return l.criticalSlope(mode, 0) / l.slope }
	case Aggression:
		m.Aggression = 1
		critical = func(l linear) float64 { return l.criticalPull(mode) / l.pull }
	default:
		return nil, fmt.Errorf("%w: no Hopf curve varies %q", ErrNotApplicable, p)
	}
	driver := m.Driver(0)
	values := make([]float64, len(lengths))
	for i, length := range lengths {
		values[i] = max(critical(linearise(&driver, length/float64(m.N), m.Delay)), 0)
		if math.IsNaN(values[i]) {
			return nil, fmt.Errorf("%w: Hopf curve of mode %d at L = %g", ErrNoConvergence, k, length)
		}
	}
	return values, nil
}
