package continuation

import (
	"math"
)

// Gauge is a test function on a surface. It may be the greatest of several smooth pieces.
type Gauge interface {
	// Measure returns the value at a point, and the piece that has it there. The point's
	// tangents keep their orientation along a curve.
	Measure(Solution) (float64, Nearby, error)
	// Reach is the distance over which differences are taken.
	Reach() float64
}

// Nearby is a test function that is smooth around a point.
type Nearby func(Solution) (float64, error)

// Level is the curve on a surface along which a test function is zero, such as an edge of stability.
// The test function's derivatives are differences along the surface. It is not safe for concurrent use.
type Level struct {
	Surface System
	Gauge   Gauge
	// Frame holds two tangents of the surface near the point that is being solved. The first runs roughly along the level.
	Frame [][]float64

	// slopes are those of the test function along the frame, once they are known.
	slopes []float64
	// moved is the size of the corrections since they were measured.
	moved float64
	// value is the last one measured.
	value float64
}

// After a correction of this size, a point counts as on the surface.
var onSurface = Tolerance{Newton: 0.02}

// The slopes are kept until the corrections add up to this size, or one of them leaves more than this share of the value.
const staleSlopes, slowGain = 0.03, 0.4

// OnSurface returns a point of a level with its frame.
func OnSurface(p Point) Solution {
	level := p.System.(*Level)
	return Solution{System: level.Surface, X: p.X, Tangents: level.Frame}
}

// Tilt is the area that an orthonormal pair of a surface's tangents covers in the
// plane of two coordinates. It lies between −1 and 1, and changes sign at a fold.
func Tilt(s Solution, plane [2]int) float64 {
	scales := s.System.Scales(s.X)
	frame := orthonormal(s.Tangents, scales)
	area := frame[0][plane[0]]*frame[1][plane[1]] - frame[0][plane[1]]*frame[1][plane[0]]
	return area / (scales[plane[0]] * scales[plane[1]])
}

// Scales implements [System].
func (l *Level) Scales(x []float64) []float64 { return l.Surface.Scales(x) }

// Linearise implements [System]. It corrects onto the surface first, and then along it onto the level.
func (l *Level) Linearise(x []float64, held []int) ([]float64, [][]float64, error) {
	scales := l.Scales(x)
	both := []int{held[0], largest(stillIn(held[0], l.Frame), scales)}
	at, err := newton(Solution{System: l.Surface, X: x, Tangents: l.Frame}, both, onSurface)
	if err != nil {
		return nil, nil, err
	}
	l.Frame = at.Tangents
	value, nearby, err := l.Gauge.Measure(at)
	if err == nil && (l.slopes == nil || l.moved > staleSlopes || l.moved > 0 && math.Abs(value) > slowGain*math.Abs(l.value)) {
		err = l.measureSlopes(at, held[0], value, nearby)
	}
	if err != nil {
		return nil, nil, err
	}
	l.value = value
	a, b := l.Frame[0], l.Frame[1]
	along := l.along()
	across := stillIn(held[0], l.Frame)
	slopeAcross := a[held[0]]*l.slopes[1] - b[held[0]]*l.slopes[0]
	l.moved += math.Abs(value/slopeAcross) * Size(across, scales)
	correction := Moved(Moved(at.X, -1, x), -value/slopeAcross, across)
	return correction, [][]float64{scaled(1/along[held[0]], along)}, nil
}

// measureSlopes turns the frame so that it looks along the level, and across it with a coordinate held.
// Then a slope's error hardly affects the tangent or the correction.
func (l *Level) measureSlopes(at Solution, held int, value float64, nearby Nearby) error {
	scales, along := l.Scales(at.X), l.Frame[0]
	if l.slopes != nil {
		along = l.along()
	}
	across := stillIn(held, l.Frame)
	frame := [][]float64{scaled(1/Size(along, scales), along), scaled(1/math.Copysign(Size(across, scales), along[held]), across)}
	slopes := make([]float64, 2)
	for i, direction := range frame {
		beside, err := nearby(Solution{System: l.Surface, X: Moved(at.X, l.Gauge.Reach(), direction), Tangents: frame})
		if err != nil {
			return err
		}
		slopes[i] = (beside - value) / l.Gauge.Reach()
	}
	l.Frame, l.slopes, l.moved = frame, slopes, 0
	return nil
}

// along returns the direction in which the test function does not change. It grows to the left of that, as the frame counts left.
func (l *Level) along() []float64 {
	return Moved(scaled(l.slopes[1], l.Frame[0]), -l.slopes[0], l.Frame[1])
}

// aligned returns the frame turned so that it looks along the level and uphill.
func (l *Level) aligned() [][]float64 {
	return [][]float64{l.along(), Moved(scaled(l.slopes[0], l.Frame[0]), l.slopes[1], l.Frame[1])}
}

// rising implements [border].
func (l *Level) rising(p Point) bool { return dot(l.along(), p.Tangent, l.Scales(p.X)) > 0 }

// Oriented returns a point of a level with the tangent that has the positive side on its left.
func Oriented(p Point) Point {
	if rises(p) {
		return p
	}
	return p.Reversed()
}

// Refreshed returns a solution with exact tangents in place of nearby ones. Where a surface is all
// but upright, even a slight miss of it would decide its tilt, so that is corrected first.
func Refreshed(s Solution) (Solution, error) {
	const slight = 1e-7
	return newton(s, s.bestCoordinates(nil), Tolerance{Newton: slight})
}

func orthonormal(directions [][]float64, scales []float64) [][]float64 {
	first := scaled(1/math.Sqrt(dot(directions[0], directions[0], scales)), directions[0])
	second := Moved(directions[1], -dot(directions[1], first, scales), first)
	return [][]float64{first, scaled(1/math.Sqrt(dot(second, second, scales)), second)}
}

// Adapt implements [Discretised]. The result is always a level of its own, so each point keeps its frame.
func (l *Level) Adapt(x []float64, tolerance float64, pass int) (*Adapted, error) {
	adapted, err := adapt(l.Surface, x, tolerance, pass)
	if err != nil {
		return nil, err
	}
	next := *l
	next.value = math.Inf(1)
	next.Surface, next.Frame = adapted.System, [][]float64{adapted.Carry(l.Frame[0]), adapted.Carry(l.Frame[1])}
	adapted.System = &next
	return adapted, nil
}

// Predict implements [Predicting].
func (l *Level) Predict(from Point) (at Predictor, longest float64) {
	onSurface, longest := predictorOf(Point{l.Surface, from.X, from.Tangent})
	return func(size float64) Point {
		guess := onSurface(size)
		guess.System = &Level{Surface: guess.System, Gauge: l.Gauge, Frame: l.aligned()}
		return guess
	}, longest
}
