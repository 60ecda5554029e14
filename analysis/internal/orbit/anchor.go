package orbit

import (
	"math"

	"ringroad/analysis/internal/continuation"
)

// The anchor moves once its grip has fallen to this share of the best.
const weakestGrip = 0.7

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

// reanchored returns the equations with the best anchor, unless the present one will do.
// A direction is carried over by adding the shift in time that meets the new phase condition.
func (e *equations) reanchored(x []float64) *continuation.Adapted {
	w := e.wave(x)
	anchor := e.mesh[w.bestAnchor()]
	if math.Abs(w.grip(e.anchor)) > weakestGrip*math.Abs(w.grip(anchor)) {
		return continuation.Unchanged(e, x)
	}
	shift := interpolate(e.mesh, func(phase float64) (value, slope float64) { return w.Speed(phase), w.Q.curvatureAt(phase) })
	change := append(make([]float64, e.firstCoefficient()), shift.Coefficients...)
	carry := func(direction []float64) []float64 {
		q := e.spline(direction)
		value, moved := q.at(anchor)
		if w.Rotating {
			moved = value
		}
		return continuation.Moved(direction, -moved/w.grip(anchor), change)
	}
	return &continuation.Adapted{System: &equations{e.Problem, e.mesh, anchor}, X: x, Carry: carry, Solved: true}
}
