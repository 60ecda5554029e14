package shooting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis/internal/continuation"
)

// A change of the step moves the curve, and so waits until the step has left these shares of the one aimed at.
const shortestSketchStep, longestSketchStep = 0.75, 1.15

// A period takes at least so many steps.
const fewestSketchSteps = 16

// meshed returns the sketch with so many segments and steps.
func (p *sketching) meshed(segments, steps int) *sketch {
	const spare = 0.9 // the step may shrink further within one prediction
	rows := 2 + int(p.model.Delay/(spare*shortestSketchStep*p.aimedStep))
	return &sketch{p, min(max(segments, fewestSegments), mostSegments), steps, rows}
}

// Adapt implements [continuation.Discretised].
func (s *sketch) Adapt(x []float64, _ float64, pass int) (*continuation.Adapted, error) {
	const renewed = 0.9 // of the step aimed at, as the period mostly grows
	steps := s.steps
	if share := s.step(x) / s.aimedStep; share < shortestSketchStep || share > longestSketchStep {
		steps = max(int(x[sketchPeriod]/(renewed*s.aimedStep)), fewestSketchSteps)
	}
	next := s.meshed(segmentsFor(s.growth, s.segments), steps)
	if *next == *s || pass > 0 || !s.fits(x) {
		return continuation.Unchanged(s, x), nil
	}
	resample := func(x []float64) []float64 { return next.sampled(x, s.motionOf(x)) }
	return carried(s, x, next, resample, sketchScalars), nil
}

// sampled returns the unknowns with some scalars whose nodes lie on a motion.
func (s *sketch) sampled(scalars []float64, state stateAt) []float64 {
	x, row := slices.Clone(scalars[:sketchScalars]), make([]float64, 2*s.model.N)
	for i := range s.segments {
		for back := range s.rows {
			state(float64(s.firstStep(i)-back)*s.step(x), row)
			x = append(x, row[:s.model.N]...)
		}
	}
	return x
}

// motionOf returns the motion of some unknowns at all times. Its speeds are central differences.
func (s *sketch) motionOf(x []float64) stateAt {
	f, n, length := s.stepperAt(x), s.model.N, s.model.L
	var positions [][]float64
	for i := range s.segments {
		f.run(s.node(x, i), s.stepsOf(i), func(_ []float64, rows [][]float64, _ []float64) { positions = append(positions, slices.Clone(rows[0])) })
	}
	at := func(step int) []float64 {
		laps := math.Floor(float64(step) / float64(s.steps))
		row := slices.Clone(positions[step-int(laps)*s.steps])
		floats.AddConst(laps*length, row)
		return row
	}
	way := &trajectory{cars: n, step: f.step}
	for step := range s.steps + 1 {
		way.states = append(append(way.states, at(step)...), difference(at(step+1), at(step-1), 2*f.step)...)
	}
	return repeating(way.at, x[sketchPeriod], length)
}
