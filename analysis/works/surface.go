package works

import (
	"context"
	"math/cmplx"

	"ringroad/analysis"
	"ringroad/analysis/internal/bifurcation"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/orbit"
	"ringroad/analysis/internal/periodic"
	"ringroad/analysis/internal/shooting"
	"ringroad/sim"
)

// On the surface, these unknowns are L and ε.
const (
	length = periodic.FirstFree + iota
	strength
)

var strengths = analysis.Range{Parameter: analysis.Works, To: mostWorks}

// Place is a point in the plane of L and ε.
type Place struct {
	L   float64 `json:"L"`
	Eps float64 `json:"eps"`
}

func placeOf(x []float64) Place { return Place{x[length], x[strength]} }

// withoutWorks poses a model's steady flow as the rotation at ε = 0: by collocation for equal drivers, and otherwise by shooting.
func withoutWorks(m sim.Model, free ...analysis.Range) (periodic.Equations, []float64, error) {
	m.Eps = 0
	flow, err := analysis.Steady(m)
	if err != nil {
		return nil, nil, err
	}
	if !(flow.Speed > 0) {
		return nil, nil, errStanding
	}
	if m.EqualDrivers() {
		equations, x := orbit.UniformRotation(m, flow.Speed, free...)
		return equations, x, nil
	}
	equations, x := shooting.SteadyRotation(m, flow, free...)
	return equations, x, nil
}

// framed returns a point of a section along L with both tangents of the surface.
// Its tilt is positive if the section heads for shorter rings.
func framed(p continuation.Point) (continuation.Solution, error) {
	tangents := [][]float64{continuation.Unit(strength, len(p.X)), p.Tangent}
	return continuation.Refreshed(continuation.Solution{System: continuation.SurfaceOf(p.System), X: p.X, Tangents: tangents})
}

// verdict is a rotation's stability, accurate enough to tell where it changes.
type verdict struct {
	floquet.Multipliers
	// alternating means that the leading disturbance changes sign from one car to the next.
	alternating bool
	// beside returns the multipliers of unknowns nearby, with the same errors.
	beside func(x []float64) ([]complex128, error)
}

func judge(ctx context.Context, system continuation.System, x []float64) (verdict, error) {
	if shooting.Poses(system) {
		multipliers, err := shooting.Multipliers(ctx, system, x)
		return verdict{Multipliers: multipliers, beside: func(x []float64) ([]complex128, error) {
			nearby, err := shooting.Multipliers(ctx, system, x)
			return nearby.Values, err
		}}, err
	}
	spectrum, err := floquet.Of(ctx, orbit.Of(system, x), floquet.Close)
	if err != nil {
		return verdict{}, err
	}
	return verdict{spectrum.Multipliers, spectrum.Alternates(), func(x []float64) ([]complex128, error) {
		return spectrum.Beside(ctx, orbit.Of(system, x))
	}}, nil
}

// growth is zero on the edge of stability.
func (v verdict) growth() float64 { return largest(v.Values) }

// event names the way in which stability is lost if the leading multiplier leaves the unit circle.
func (v verdict) event() bifurcation.Event {
	switch leading := v.Values[0]; {
	case imag(leading) != 0:
		return bifurcation.Torus
	case real(leading) < 0:
		return bifurcation.PeriodDoubling
	case v.alternating: // on an even ring, a reduced multiplier of −1 is a multiplier of +1
		return bifurcation.PeriodDoubling
	default:
		return bifurcation.Fold
	}
}

// twoAlike reports whether the two leading multipliers are real, and about to meet.
func (v verdict) twoAlike() bool {
	const leastRatio = 0.5
	return len(v.Values) > 1 && imag(v.Values[0]) == 0 && imag(v.Values[1]) == 0 && real(v.Values[1]/v.Values[0]) > leastRatio
}

// nearestToTheCircle reports whether the leading multiplier is nearer to it than the next, and that one inside.
func (v verdict) nearestToTheCircle() bool {
	return len(v.Values) == 1 || cmplx.Abs(v.Values[0]*v.Values[1]) < 1
}
