package continuation

import (
	"context"
	"errors"
)

// Point is a zero on a curve, with the tangent along which the curve goes on. That has size 1.
type Point struct {
	System     System
	X, Tangent []float64
}

// Reversed returns the point looking the other way.
func (p Point) Reversed() Point { return Point{p.System, p.X, scaled(-1, p.Tangent)} }

// Raising returns the point looking the way in which a measure of its unknowns grows.
func (p Point) Raising(measure func(x []float64) float64) Point {
	const nudge = 1e-6
	if measure(Moved(p.X, nudge, p.Tangent)) < measure(p.X) {
		return p.Reversed()
	}
	return p
}

// Solve corrects a guess, and also returns the size of the first correction.
// The guess's tangent need only show which coordinate to hold, and which way that goes on.
func Solve(guess Point, tolerance Tolerance) (Point, float64, error) {
	s, err := Correct(guess.solution(), tolerance)
	if err != nil {
		return Point{}, 0, err
	}
	return s.point(), s.Correction, nil
}

func (p Point) solution() Solution {
	return Solution{System: p.System, X: p.X, Tangents: [][]float64{p.Tangent}}
}

func (s Solution) point() Point {
	tangent := s.Tangents[0]
	return Point{s.System, s.X, scaled(1/Size(tangent, s.System.Scales(s.X)), tangent)}
}

// Predictor returns the guess after a step of a size.
type Predictor func(size float64) Point

// Predicting is a system that knows a better guess than a step along the tangent, or bounds the step's size.
type Predicting interface {
	Predict(from Point) (at Predictor, longest float64)
}

func predictorOf(from Point) (at Predictor, longest float64) {
	if system, ok := from.System.(Predicting); ok {
		return system.Predict(from)
	}
	return straight(from), longestStep
}

func straight(from Point) Predictor {
	return func(size float64) Point { return Point{from.System, Moved(from.X, size, from.Tangent), from.Tangent} }
}

// Step sizes are measured by [Size].
const (
	firstStep    = 0.3
	longestStep  = 0.5
	shortestStep = 1e-4
	// A step is cut by this factor when it fails.
	stepCut = 2.5
	// If the corrector moves by more than this share of a step, it may have changed to another curve.
	largestCorrection = 0.5
	// The next step is sized for a correction of this share, but changes by no more than these factors.
	aimedCorrection         = 0.25
	leastChange, mostChange = 0.6, 2
)

// Path follows a curve.
type Path struct {
	Head Point
	// Roughness is how far the points may stray from the curve, if its equations are themselves only approximate.
	Roughness float64
	// Longest bounds the size of a step.
	Longest float64
	// Allowed, if not nil, tells where the equations make sense.
	Allowed func(x []float64) bool

	tolerance Tolerance
	stepSize  float64
	folds     *foldWatch
}

// NewPath starts at a solved point.
func NewPath(start Point, tolerance Tolerance) *Path {
	return &Path{Head: start, Longest: longestStep, tolerance: tolerance, stepSize: firstStep}
}

// Shorten makes the next step no longer than a size.
func (p *Path) Shorten(size float64) { p.stepSize = min(p.stepSize, size) }

// Advance takes the longest step that needs little correction, and moves the head to its end.
// If it is cancelled, it returns the context's error, and can be called again.
func (p *Path) Advance(ctx context.Context) (Step, error) {
	step, err := p.alongTangent(ctx)
	if err != nil {
		if ctx.Err() != nil {
			return Step{}, ctx.Err()
		}
		if round, turned := p.roundCorner(); turned {
			step, err = round, nil
		}
	}
	if err == nil {
		p.Head = step.To
	}
	return step, err
}

func (p *Path) shortest() float64 { return max(shortestStep, 2*p.Roughness) }

func (p *Path) alongTangent(ctx context.Context) (Step, error) {
	predict, longest := predictorOf(p.Head)
	p.stepSize = min(p.stepSize, max(longest, p.shortest()))
	failure := errTooSharp
	for ; p.stepSize >= p.shortest(); p.stepSize /= stepCut {
		step, correction, err := p.try(predict, p.stepSize)
		if err == nil {
			// The correction grows with the square of the step size.
			change := min(max((aimedCorrection*p.stepSize+p.Roughness/2)/correction, leastChange), mostChange)
			p.stepSize = min(change*p.stepSize, p.Longest)
			return step, nil
		}
		failure = err
		if ctx.Err() != nil {
			return Step{}, ctx.Err()
		}
	}
	return Step{}, failure
}

var (
	errTooSharp = errors.New("the curve bends too sharply")
	errOutside  = errors.New("the curve leaves the valid models")
)

// try takes a step of a size from the head.
func (p *Path) try(predict Predictor, size float64) (step Step, correction float64, err error) {
	step = Step{From: p.Head, Size: size, predict: predict, tolerance: p.tolerance.forStep(size)}
	if p.Roughness > 0 { // a finer mesh would move the curve
		step.tolerance = p.tolerance
	}
	guess := predict(size)
	if p.Allowed != nil && !p.Allowed(guess.X) {
		return Step{}, 0, errOutside
	}
	wary := step.tolerance
	wary.trust = largestCorrection*size + wary.Newton + p.Roughness
	solved, err := Correct(guess.solution(), wary)
	if err != nil {
		return Step{}, 0, err
	}
	step.To, step.shift = solved.point(), solved.shift
	if _, is := p.Head.System.(border); is && rises(step.To) != rises(p.Head) {
		return Step{}, 0, errTooSharp // it has jumped across a narrow tongue
	}
	step, err = p.folds.mark(step)
	return step, solved.Correction, err
}
