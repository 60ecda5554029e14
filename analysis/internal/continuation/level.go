package continuation

import "math"

// Level is the curve on a surface along which a test function is zero, such as a curve of folds.
// The test function's derivatives are differences along the surface. It is not safe for concurrent use.
type Level struct {
	Surface System
	// Parameters are the two coordinates that span the plane in which the curve is drawn.
	Parameters [2]int
	// Test is given a point of the surface, which has tangents only if Tangents is set.
	Test     func(Solution) (float64, error)
	Tangents bool
	// Frame holds two tangents of the surface near the point that is being solved. Once that
	// is done, the first lies along the curve, and the second leads to where the test function is positive.
	Frame [][]float64
}

// Differences are taken over this distance. It is not shorter because corners of a law make test functions rough.
const differenceStep = 0.01

// Scales implements [System].
func (l *Level) Scales(x []float64) []float64 { return l.Surface.Scales(x) }

// Linearise implements [System]. It corrects onto the surface first, and then along it onto the level.
func (l *Level) Linearise(x []float64, held []int) ([]float64, [][]float64, error) {
	scales := l.Scales(x)
	both := []int{held[0], largest(stillIn(held[0], l.Frame), scales)}
	correction, basis, err := l.Surface.Linearise(x, both)
	if err != nil {
		return nil, nil, err
	}
	x = Moved(x, 1, correction)
	value, err := l.testAt(x, both)
	if err != nil {
		return nil, nil, err
	}
	frame, slopes := orthonormal([][]float64{basis[1], basis[0]}, scales), [2]float64{}
	for i, direction := range frame {
		step := differenceStep / Size(direction, scales)
		beside, err := l.testAt(Moved(x, step, direction), both)
		if err != nil {
			return nil, nil, err
		}
		slopes[i] = (beside - value) / step
	}
	across := frame[0] // it leaves the held coordinate alone
	along := Moved(frame[1], -slopes[1]/slopes[0], across)
	along = scaled(1/along[held[0]], along)
	correction = Moved(correction, -value/slopes[0], across)
	if Size(correction, scales) < 1 {
		l.Frame = [][]float64{along, scaled(math.Copysign(1, slopes[0]), across)}
	}
	return correction, [][]float64{along}, nil
}

func (l *Level) testAt(x []float64, held []int) (float64, error) {
	at := Solution{System: l.Surface, X: x}
	if l.Tangents {
		var err error
		if _, at.Tangents, err = l.Surface.Linearise(x, held); err != nil {
			return 0, err
		}
	}
	return l.Test(at)
}

func orthonormal(directions [][]float64, scales []float64) [][]float64 {
	first := scaled(1/math.Sqrt(dot(directions[0], directions[0], scales)), directions[0])
	second := Moved(directions[1], -dot(directions[1], first, scales), first)
	return [][]float64{first, scaled(1/math.Sqrt(dot(second, second, scales)), second)}
}

// Folding returns the test function of a surface's folds over two coordinates:
// the area that an orthonormal pair of its tangents covers in their plane.
func Folding(parameters [2]int) func(Solution) (float64, error) {
	return func(s Solution) (float64, error) {
		scales := s.System.Scales(s.X)
		frame := orthonormal(s.Tangents, scales)
		return Area(parameters, frame[0], frame[1]) / (scales[parameters[0]] * scales[parameters[1]]), nil
	}
}

// Area is positive if, in the plane of two coordinates, b points to the left of a.
func Area(plane [2]int, a, b []float64) float64 {
	return a[plane[0]]*b[plane[1]] - a[plane[1]]*b[plane[0]]
}

func (l *Level) on(surface System, frame ...[]float64) *Level {
	next := *l
	next.Surface, next.Frame = surface, frame
	return &next
}

// Adapt implements [Discretised]. The result is always a level of its own, so each point keeps its frame.
func (l *Level) Adapt(x []float64, tolerance float64, pass int) (*Adapted, error) {
	adapted, err := adapt(l.Surface, x, tolerance, pass)
	if err != nil {
		return nil, err
	}
	adapted.System = l.on(adapted.System, adapted.Carry(l.Frame[0]), adapted.Carry(l.Frame[1]))
	return adapted, nil
}

// Predict implements [Predicting].
func (l *Level) Predict(from Point) (at Predictor, longest float64) {
	onSurface, longest := predictorOf(Point{l.Surface, from.X, from.Tangent})
	return func(size float64) Point {
		guess := onSurface(size)
		guess.System = l.on(guess.System, l.Frame...)
		return guess
	}, longest
}
