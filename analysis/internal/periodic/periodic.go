// Package periodic holds what the two solvers of periodic motions share: collocation
// of one car (package orbit), and multiple shooting of the whole ring (package shooting).
package periodic

import (
	"math"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/sim"
)

// The unknowns begin with these, and then the free parameters.
const (
	MeanSpeed = iota
	Period
	FirstFree
)

// BothFree are the unknowns of a plane's two parameters.
var BothFree = [2]int{FirstFree, FirstFree + 1}

// The tolerances of a mesh bound the estimated error of the speed, as a share of the amplitude.
var (
	Drawn = continuation.Tolerance{Mesh: 1e-4, Newton: 2e-3} // for curves in a plane
	Draft = continuation.Tolerance{Mesh: 2e-5, Newton: 2e-4} // along a branch
	Event = continuation.Tolerance{Mesh: 2e-6, Newton: 2e-5} // for bifurcations
	Fine  = continuation.Tolerance{Mesh: 1e-7, Newton: 1e-6} // for single motions
)

// Equations are those of a periodic motion.
type Equations interface {
	continuation.System
	// Swing returns about half the range of the speeds. It is the scale for errors and steps.
	Swing(x []float64) float64
}

// Swing returns that of a point on any curve of periodic motions.
func Swing(p continuation.Point) float64 {
	return continuation.SurfaceOf(p.System).(Equations).Swing(p.X)
}

// LeastRotatingSwing is the swing of a rotation without works, as a share of its speed.
const LeastRotatingSwing = 0.1

// Free lists the parameters that are unknowns: one for a branch, and two for a surface.
type Free []analysis.Range

// Scalars counts the unknowns up to the last free parameter.
func (f Free) Scalars() int { return FirstFree + len(f) }

// UnknownOf returns where a parameter stands among the unknowns, or −1 if it is not free.
func (f Free) UnknownOf(parameter analysis.Parameter) int {
	for i, free := range f {
		if free.Parameter == parameter {
			return FirstFree + i
		}
	}
	return -1
}

// With returns a model with the free parameters of some unknowns.
func (f Free) With(m sim.Model, x []float64) sim.Model {
	for i, free := range f {
		m = free.Parameter.With(m, x[FirstFree+i])
	}
	return m
}

// Of returns a model's values of the free parameters.
func (f Free) Of(m sim.Model) []float64 {
	values := make([]float64, len(f))
	for i, free := range f {
		values[i] = free.Parameter.Of(m)
	}
	return values
}

// Scales returns those of the period and the free parameters, and infinite ones for
// the other unknowns. cars is their number times the law's length scale.
func (f Free) Scales(x []float64, cars float64) []float64 {
	scales := make([]float64, len(x))
	for i := range scales {
		scales[i] = math.Inf(1)
	}
	scales[Period] = 0.25 * x[Period]
	for i, free := range f {
		scales[FirstFree+i] = Scale(free, x[FirstFree+i], cars)
	}
	return scales
}

// Scale returns a notable change of a parameter at a value.
func Scale(r analysis.Range, value, cars float64) float64 {
	switch width := r.To - r.From; {
	case r.Parameter == analysis.RingLength:
		return 0.1*cars + 0.05*math.Abs(value)
	case r.Parameter == analysis.Works:
		return 0.1
	case r.From > 0: // steps are shares of the value, and so never reach 0
		return min(0.25*math.Abs(value), width/6)
	default:
		return min(max(0.25*math.Abs(value), width/50), width/6)
	}
}

// Run is a simulated ring that has settled into a wave.
type Run struct {
	Ring              *sim.Ring
	Period, MeanSpeed float64
	// Car gives car 0's distance and speed over its last period, from phase 0 to 1.
	Car func(phase float64) (distance, speed float64)
}
