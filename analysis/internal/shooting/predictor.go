package shooting

import (
	"math"

	"ringroad/analysis/internal/continuation"
)

// Rates along a branch are differences over a step of this size.
const rateStep = 1e-3

// Predict implements [continuation.Predicting]. It steps along the tangent, but for a wave not so far as to reach another branch.
func (e *equations) Predict(from continuation.Point) (at continuation.Predictor, longest float64) {
	at = func(size float64) continuation.Point {
		return continuation.Point{System: e, X: continuation.Moved(from.X, size, from.Tangent), Tangent: from.Tangent}
	}
	if e.kind.Rotating {
		return at, math.Inf(1)
	}
	x, beside := from.X, at(rateStep).X
	return at, min(e.stepBySwing(x, beside), e.stepBySlowest(x, beside), e.stepBySplit(x, beside))
}

// stepBySwing keeps changes of amplitude small enough to draw, and stops a step from passing through uniform flow.
func (e *equations) stepBySwing(x, beside []float64) float64 {
	const ofTopSpeed, ofItself = 0.04, 0.5
	swing := e.Swing(x)
	return min(ofTopSpeed*e.scales.Speed, ofItself*swing) * rateStep / math.Abs(e.Swing(beside)-swing)
}

// stepBySlowest nears by halves the wave in which cars first stop. If their law has a corner there,
// the branch turns in a hairpin, and a long step would land on its far leg.
func (e *equations) stepBySlowest(x, beside []float64) float64 {
	const ofItself, standing = 0.5, 0.002 // of the top speed
	if !e.cornered {
		return math.Inf(1)
	}
	slowest, _ := e.extremes(x)
	next, _ := e.extremes(beside)
	if next >= slowest || slowest < standing*e.scales.Speed {
		return math.Inf(1)
	}
	return ofItself * slowest * rateStep / (slowest - next)
}

// stepBySplit keeps a doubled wave off the one that it stems from. A corrector, too, may close in
// on that, or on the others that crowd round it late in a cascade.
func (e *equations) stepBySplit(x, beside []float64) float64 {
	const ofItself, closingPerCycle = 0.35, 0.1
	if e.kind.Cycles == 1 {
		return math.Inf(1)
	}
	split := e.split(x)
	return ofItself * split / max((split-e.split(beside))/rateStep, closingPerCycle*float64(e.kind.Cycles))
}
