package orbit

import (
	"math"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/krylov"
	"ringroad/analysis/internal/periodic"
)

// The anchor moves once its grip has fallen to this share of the best. On the seam it may be weaker.
const weakestGrip, weakestOnSeam = 0.7, 0.1

// grip is how much a shift in time changes what the phase condition holds at a phase.
func (w *Wave) grip(phase float64) float64 {
	if w.Rotating {
		return w.Speed(phase)
	}
	return w.Q.curvatureAt(phase)
}

// bestAnchor returns the node on the steepest front, or for a rotation that at which the car is fastest.
func (w *Wave) bestAnchor() (node int) {
	most := 0.0
	for i, phase := range w.Q.Mesh[:w.Q.intervals()] {
		if grip := math.Abs(w.grip(phase)); grip > most {
			node, most = i, grip
		}
	}
	return node
}

// placeByScalars returns how the scalars move a rotating car round the ring at a phase, as a change of q would. Its share of a lap is phase + P·q/L.
func (e *equations) placeByScalars(w *Wave, phase float64) []float64 {
	slopes := make([]float64, e.scalars())
	q, _ := w.Q.at(phase)
	slopes[periodic.Period] = q / w.Period
	if length := e.free.UnknownOf(analysis.RingLength); length >= 0 {
		slopes[length] = -q / w.L
	}
	return slopes
}

// betterAnchor returns a new one, unless the present one will do. One on the seam keeps that at its node while Newton's method runs.
func (e *equations) betterAnchor(x []float64) (anchor float64, moves bool) {
	w := e.wave(x)
	anchor = e.mesh[w.bestAnchor()]
	best := math.Abs(w.grip(anchor))
	if seam, matters := e.seam(x); matters && w.grip(seam) > weakestOnSeam*best {
		return seam, true
	}
	return anchor, math.Abs(w.grip(e.anchor)) <= weakestGrip*best
}

// reanchored returns the equations with a better anchor, if there is one.
// A direction is carried over by adding the shift in time that meets the new phase condition.
func (e *equations) reanchored(x []float64) *continuation.Adapted {
	anchor, moves := e.betterAnchor(x)
	if !moves {
		return continuation.Unchanged(e, x)
	}
	w := e.wave(x)
	shift := interpolate(e.mesh, func(phase float64) (value, slope float64) { return w.Speed(phase), w.Q.curvatureAt(phase) })
	change := append(make([]float64, e.firstCoefficient()), shift.Coefficients...)
	carry := func(direction []float64) []float64 {
		q := e.spline(direction)
		value, moved := q.at(anchor)
		if w.Rotating {
			moved = value + krylov.Dot(e.placeByScalars(w, anchor), direction)
		}
		return continuation.Moved(direction, -moved/w.grip(anchor), change)
	}
	return &continuation.Adapted{System: &equations{e.Problem, e.mesh, anchor}, X: x, Carry: carry, Solved: true}
}
