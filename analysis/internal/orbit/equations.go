package orbit

import (
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/band"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
	"ringroad/sim/law"
)

// Problem is what all the waves of one continuation share. It is not safe for concurrent use.
type Problem struct {
	model    sim.Model // with its corners rounded
	guide    law.Law   // the law with its corners rounded widely, or nil if it has none
	scales   law.Scales
	k        int
	rotating bool
	free     periodic.Free
	margins  int // how many of the unknowns are margins from corners
	matrix   band.System
	runs     []band.Run
}

// NewProblem poses the waves with k jams, with one or two free parameters.
func NewProblem(m sim.Model, k int, free ...analysis.Range) *Problem {
	p := &Problem{model: m, scales: m.Scales(), k: k, free: free}
	if solved := rounded(m, solvedRounding); solved != nil {
		p.model.Law, p.guide = solved, rounded(m, guideRounding)
		p.margins = 2 * len(solved.Margins(law.Inputs{}))
	}
	return p
}

func (p *Problem) scalars() int { return p.free.Scalars() }

// The unknowns are the scalars, then any margins, and then the coefficients of q.
func (p *Problem) firstCoefficient() int { return p.scalars() + p.margins }

// cars is their number times the law's length scale.
func (p *Problem) cars() float64 { return float64(p.model.N) * p.scales.Length }

func (p *Problem) modelAt(x []float64) sim.Model { return p.free.With(p.model, x) }

// equations is the wave equation, collocated on one mesh. It is a [continuation.Discretised].
type equations struct {
	*Problem
	mesh []float64
	// The phase condition holds q' still at this phase, or for a rotation the car's place as a share of the ring.
	// Unlike the usual integral condition it keeps the matrix banded.
	anchor float64
}

// posed returns a wave as unknowns of its equations, given the values of the free parameters.
func (p *Problem) posed(w *Wave, anchor float64, free ...float64) (*equations, []float64) {
	e := &equations{p, w.Q.Mesh, anchor}
	x := slices.Concat([]float64{w.MeanSpeed, w.Period}, free, make([]float64, p.margins), w.Q.Coefficients)
	return e, e.measured(x)
}

// spline returns the part of some unknowns, or of a change of them, that is q.
func (e *equations) spline(x []float64) Spline { return Spline{e.mesh, x[e.firstCoefficient():]} }

func (e *equations) wave(x []float64) *Wave {
	w := &Wave{
		N: e.model.N, K: e.k, Rotating: e.rotating, Q: e.spline(x),
		Period: x[periodic.Period], MeanSpeed: x[periodic.MeanSpeed], L: e.model.L, CarLength: e.model.CarLength,
	}
	if i := e.free.UnknownOf(analysis.RingLength); i >= 0 {
		w.L = x[i]
	}
	if i := e.free.UnknownOf(analysis.CarLength); i >= 0 {
		w.CarLength = x[i]
	}
	return w
}

// equationsOf returns those of a point on a branch, or on a curve in the plane.
func equationsOf(system continuation.System) *equations {
	return continuation.SurfaceOf(system).(*equations)
}

// Orbit is a wave with the model that it solves.
type Orbit struct {
	*Wave
	Model sim.Model
}

// Of returns the orbit of a solution.
func Of(system continuation.System, x []float64) Orbit {
	e := equationsOf(system)
	w := e.wave(x)
	w.Kinks = e.kinks(x)
	return Orbit{w, e.modelAt(x)}
}

// WaveOf returns only its wave, without the kinks.
func WaveOf(system continuation.System, x []float64) *Wave { return equationsOf(system).wave(x) }

// InPlane poses a point of a branch on the surface over a plane, one of whose parameters is that of
// the branch. m is the point's model. It keeps the branch's tangent, and also returns the plane's other unknown.
func InPlane(at continuation.Point, m sim.Model, plane analysis.Plane) (onSurface continuation.Point, other int) {
	single := equationsOf(at.System)
	p := NewProblem(m, single.k, plane.X, plane.Y)
	e, x := p.posed(single.wave(at.X), single.anchor, p.free.Of(m)...)
	other = periodic.FirstFree
	if single.free[0].Parameter == plane.X.Parameter {
		other++
	}
	return continuation.Point{System: e, X: x, Tangent: slices.Insert(slices.Clone(at.Tangent), other, 0)}, other
}

// slopeUnknown returns where q' at a node stands among the unknowns.
func (e *equations) slopeUnknown(node int) int { return e.firstCoefficient() + node*perInterval + 1 }

// Scales implements [continuation.System]. A change of speed by the wave's amplitude is the measure for the rest.
func (e *equations) Scales(x []float64) []float64 {
	scales, w := e.free.Scales(x, e.cars()), e.wave(x)
	for i := e.scalars(); i < e.firstCoefficient(); i += 2 {
		scales[i], scales[i+1] = marginScale(x[i]), marginScale(-x[i+1])
	}
	swing := w.swing()
	for node := range w.Q.intervals() {
		scales[e.slopeUnknown(node)] = swing
	}
	return scales
}

// Swing implements [periodic.Equations].
func (e *equations) Swing(x []float64) float64 { return e.wave(x).swing() }
