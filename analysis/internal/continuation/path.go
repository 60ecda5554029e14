package continuation

import (
	"errors"
	"math"
)

// Point is a zero on a curve, with the tangent along which the curve goes on. That has size 1.
type Point struct {
	System     System
	X, Tangent []float64
}

// Reversed returns the point looking the other way.
func (p Point) Reversed() Point { return Point{p.System, p.X, scaled(-1, p.Tangent)} }

// Solve corrects a guess, and also returns the size of the first correction.
// The guess's tangent need only show which coordinate to hold, and which way that goes on.
func Solve(guess Point, tolerance Tolerance) (Point, float64, error) {
	s, err := Correct(Solution{System: guess.System, X: guess.X, Tangents: [][]float64{guess.Tangent}}, tolerance)
	if err != nil {
		return Point{}, 0, err
	}
	tangent := s.Tangents[0]
	return Point{s.System, s.X, scaled(1/Size(tangent, s.System.Scales(s.X)), tangent)}, s.Correction, nil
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
	// The step across a corner.
	cornerStep = 30 * shortestStep
)

// Path follows a curve.
type Path struct {
	Head      Point
	tolerance Tolerance
	stepSize  float64
	folds     *foldWatch
}

// NewPath starts at a solved point.
func NewPath(start Point, tolerance Tolerance) *Path {
	return &Path{Head: start, tolerance: tolerance, stepSize: firstStep}
}

// Advance takes the longest step that needs little correction, and moves the head to its end.
func (p *Path) Advance() (Step, error) {
	step, err := p.alongTangent()
	if err != nil {
		if round, turned := p.roundCorner(); turned {
			step, err = round, nil
		}
	}
	if err == nil {
		p.Head = step.To
	}
	return step, err
}

func (p *Path) alongTangent() (Step, error) {
	predict, longest := predictorOf(p.Head)
	p.stepSize = min(p.stepSize, max(longest, shortestStep))
	failure := errTooSharp
	for ; p.stepSize >= shortestStep; p.stepSize /= stepCut {
		step, correction, err := p.try(predict, p.stepSize)
		if err == nil {
			// The correction grows with the square of the step size.
			change := min(max(aimedCorrection*p.stepSize/correction, leastChange), mostChange)
			p.stepSize = min(change*p.stepSize, longestStep)
			return step, nil
		}
		failure = err
	}
	return Step{}, failure
}

var errTooSharp = errors.New("the curve bends too sharply")

// try takes a step of a size from the head.
func (p *Path) try(predict Predictor, size float64) (step Step, correction float64, err error) {
	step = Step{From: p.Head, Size: size, predict: predict, tolerance: p.tolerance.forStep(size)}
	step.To, correction, err = Solve(predict(size), step.tolerance)
	if err != nil {
		return Step{}, 0, err
	}
	if correction > largestCorrection*size+step.tolerance.Newton {
		return Step{}, 0, errTooSharp
	}
	step, err = p.folds.mark(step)
	return step, correction, err
}

// roundCorner goes on where the shortest step fails. The Jacobian just beyond the
// corner gives the new tangent. Of its two senses, only one leads to further zeros.
func (p *Path) roundCorner() (Step, bool) {
	const straightOn = 0.99
	head := p.Head
	beyond, scales := Moved(head.X, 3*stepCut*shortestStep, head.Tangent), head.System.Scales(head.X)
	_, tangents, err := head.System.Linearise(beyond, []int{largest(head.Tangent, scales)})
	if err != nil {
		return Step{}, false
	}
	turned := scaled(1/Size(tangents[0], scales), tangents[0])
	if math.Abs(cosine(turned, head.Tangent, scales)) > straightOn {
		return Step{}, false
	}
	for _, sense := range [...]float64{1, -1} {
		step, _, err := p.try(straight(Point{head.System, head.X, scaled(sense, turned)}), cornerStep)
		if err == nil {
			p.stepSize = cornerStep
			return step, true
		}
	}
	return Step{}, false
}
