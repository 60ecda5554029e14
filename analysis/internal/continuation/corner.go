package continuation

import (
	"math"
)

// cornerStep is the size of the step across a corner.
const cornerStep = 30 * shortestStep

// border is a curve that parts a positive side from a negative one, as a [Level] does.
type border interface {
	// rising reports whether the positive side lies to the left of a point's tangent.
	rising(Point) bool
	// exit returns a guess of where the curve leaves a circle round a point, through places that are allowed.
	exit(from Point, radius float64, allowed func([]float64) bool) (Point, error)
}

// rises reports whether a point of a border has the positive side on its left.
func rises(p Point) bool { return p.System.(border).rising(p) }

// roundCorner goes on where the shortest step fails. The Jacobian just beyond the
// corner gives the new tangent. Of its two senses, only one leads to further zeros.
func (p *Path) roundCorner() (Step, bool) {
	const straightOn = 0.99
	head := p.Head
	if curve, is := head.System.(border); is {
		return p.roundBorder(curve)
	}
	beyond, scales := Moved(head.X, 3*stepCut*shortestStep, head.Tangent), head.System.Scales(head.X)
	predict, _ := predictorOf(head)
	_, tangents, err := predict(0).System.Linearise(beyond, []int{largest(head.Tangent, scales)})
	if err != nil {
		return Step{}, false
	}
	turned := scaled(1/Size(tangents[0], scales), tangents[0])
	if math.Abs(cosine(turned, head.Tangent, scales)) > straightOn {
		return Step{}, false
	}
	for _, sense := range [...]float64{1, -1} {
		predict, _ := predictorOf(Point{head.System, head.X, scaled(sense, turned)})
		step, _, err := p.try(predict, cornerStep)
		if err == nil {
			p.stepSize = cornerStep
			return step, true
		}
	}
	return Step{}, false
}

// roundBorder finds where a border leaves a circle round the head. That takes only
// the side on which a point lies, and so works however sharp the corner is. A narrow wedge needs a wide circle.
func (p *Path) roundBorder(curve border) (Step, bool) {
	for _, radius := range [...]float64{0.04, 0.12, 0.3} {
		next, err := curve.exit(p.Head, radius, p.Allowed)
		if err == nil {
			next, _, err = Solve(next, p.tolerance)
		}
		if err != nil {
			continue
		}
		next = Oriented(next)
		if !rises(p.Head) {
			next = next.Reversed()
		}
		p.stepSize = radius
		return Step{From: p.Head, To: next, Size: radius, predict: straight(p.Head), tolerance: p.tolerance}, true
	}
	return Step{}, false
}

// exit implements [border]. It bisects the angle from the way back on one side to the way back on the other, where the signs are known.
func (l *Level) exit(from Point, radius float64, allowed func([]float64) bool) (Point, error) {
	const bisections = 9
	scales := l.Scales(from.X)
	axes := orthonormal([][]float64{from.Tangent, l.aligned()[1]}, scales)
	towards := func(angle float64) []float64 {
		direction := Moved(scaled(math.Cos(angle), axes[0]), math.Sin(angle), axes[1])
		return scaled(1/Size(direction, scales), direction)
	}
	low, high, left := -math.Pi, math.Pi, math.Pi/2
	if !l.rising(from) {
		left = -left
	}
	var found Point
	for range bisections {
		angle := (low + high) / 2
		frame := [][]float64{towards(angle), towards(angle + left)}
		guess := Solution{System: l.Surface, X: Moved(from.X, radius, frame[0]), Tangents: frame}
		if allowed != nil && !allowed(guess.X) {
			return Point{}, errOutside
		}
		at, err := newton(guess, guess.bestCoordinates(nil), onSurface)
		if err != nil {
			return Point{}, err
		}
		value, _, err := l.Gauge.Measure(at)
		if err != nil {
			return Point{}, err
		}
		if value > 0 {
			high = angle
		} else {
			low = angle
		}
		found = Point{&Level{Surface: l.Surface, Gauge: l.Gauge, Frame: at.Tangents}, at.X, at.Tangents[0]}
	}
	if low == -math.Pi || high == math.Pi {
		return Point{}, errTooSharp
	}
	return found, nil
}
