package orbit

import (
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/band"
	"ringroad/analysis/internal/continuation"
	"ringroad/sim"
	"ringroad/sim/law"
)

// The unknowns are these, then the free parameters, then any margins, and then the coefficients of q.
const (
	meanSpeed = iota
	period
	firstFree
)

// problem is what all the waves of one continuation share. It is not safe for concurrent use.
type problem struct {
	model    sim.Model // with its corners rounded
	guide    law.Law   // the law with its corners rounded widely, or nil if it has none
	scales   law.Scales
	k        int
	rotating bool
	free     []analysis.Range // one parameter, or two
	margins  int              // how many of the unknowns are margins from corners
	matrix   band.System
	entries  []band.Entry
}

func newProblem(m sim.Model, k int, free ...analysis.Range) *problem {
	p := &problem{model: m, scales: m.Scales(), k: k, free: free}
	if solved := rounded(m, solvedRounding); solved != nil {
		p.model.Law, p.guide = solved, rounded(m, guideRounding)
		p.margins = 2 * len(solved.Margins(law.Inputs{}))
	}
	return p
}

func (p *problem) scalars() int { return firstFree + len(p.free) }

func (p *problem) firstCoefficient() int { return p.scalars() + p.margins }

// unknownOf returns where a parameter stands among the unknowns, or −1 if it is not free.
func (p *problem) unknownOf(parameter analysis.Parameter) int {
	for i, free := range p.free {
		if free.Parameter == parameter {
			return firstFree + i
		}
	}
	return -1
}

// modelAt returns the model with the free parameters of some unknowns.
func (p *problem) modelAt(x []float64) sim.Model { return p.freed(p.model, x) }

func (p *problem) freed(m sim.Model, x []float64) sim.Model {
	for i, free := range p.free {
		m = free.Parameter.With(m, x[firstFree+i])
	}
	return m
}

// equations is the wave equation, collocated on one mesh. It is a [continuation.Discretised].
type equations struct {
	*problem
	mesh []float64
	// The phase condition holds q' still at this phase, or for a rotation q.
	// Unlike the usual integral condition it keeps the matrix banded.
	anchor float64
}

// posed returns a wave as unknowns of its equations, given the values of the free parameters.
func (p *problem) posed(w *Wave, anchor float64, free ...float64) (*equations, []float64) {
	e := &equations{p, w.Q.Mesh, anchor}
	x := slices.Concat([]float64{w.MeanSpeed, w.Period}, free, make([]float64, p.margins), w.Q.Coefficients)
	return e, e.measured(x)
}

// spline returns the part of some unknowns, or of a change of them, that is q.
func (e *equations) spline(x []float64) Spline { return Spline{e.mesh, x[e.firstCoefficient():]} }

func (e *equations) wave(x []float64) *Wave {
	w := &Wave{
		N: e.model.N, K: e.k, Rotating: e.rotating, Q: e.spline(x),
		Period: x[period], MeanSpeed: x[meanSpeed], L: e.model.L, CarLength: e.model.CarLength,
	}
	if i := e.unknownOf(analysis.RingLength); i >= 0 {
		w.L = x[i]
	}
	if i := e.unknownOf(analysis.CarLength); i >= 0 {
		w.CarLength = x[i]
	}
	return w
}

// equationsOf returns those of a point on a branch, or on a curve in the plane.
func equationsOf(system continuation.System) *equations {
	return continuation.SurfaceOf(system).(*equations)
}

func waveOf(p continuation.Point) *Wave { return equationsOf(p.System).wave(p.X) }

// slopeUnknown returns where q' at a node stands among the unknowns.
func (e *equations) slopeUnknown(node int) int { return e.firstCoefficient() + node*perInterval + 1 }

// Scales implements [continuation.System]. A change of speed by the wave's amplitude is the measure for the rest.
func (e *equations) Scales(x []float64) []float64 {
	scales, w := make([]float64, len(x)), e.wave(x)
	for i := range scales {
		scales[i] = math.Inf(1)
	}
	scales[period] = 0.25 * w.Period
	for i, free := range e.free {
		scales[firstFree+i] = e.parameterScale(free, x[firstFree+i])
	}
	for i := e.scalars(); i < e.firstCoefficient(); i += 2 {
		scales[i], scales[i+1] = marginScale(x[i]), marginScale(-x[i+1])
	}
	swing := w.swing()
	for node := range w.Q.intervals() {
		scales[e.slopeUnknown(node)] = swing
	}
	return scales
}

func (p *problem) parameterScale(r analysis.Range, value float64) float64 {
	switch width := r.To - r.From; {
	case r.Parameter == analysis.RingLength:
		return 0.1*p.scales.Length*float64(p.model.N) + 0.05*math.Abs(value)
	case r.Parameter == analysis.Works:
		return 0.1
	case r.From > 0: // steps are shares of the value, and so never reach 0
		return min(0.25*math.Abs(value), width/6)
	default:
		return min(max(0.25*math.Abs(value), width/50), width/6)
	}
}
