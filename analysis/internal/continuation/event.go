package continuation

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"ringroad/internal/numeric/solve"
)

// Step leads from one point of a path to the next. Any point between them can be solved from it.
type Step struct {
	From, To Point
	// Size is that of the prediction.
	Size float64
	// Fold is where the step turns back in the coordinate given to [Path.LocateFolds], if it does.
	Fold      *Mark
	predict   Predictor
	tolerance Tolerance
	// shift leads from the prediction to the curve. It is nil across a corner.
	shift []float64
}

// Test is a test function: it changes sign at an event.
type Test func(Point) (float64, error)

// Turning returns the test function of a fold in a coordinate.
func Turning(coordinate int) Test {
	return func(p Point) (float64, error) { return p.Tangent[coordinate], nil }
}

// Passing returns the test function of a coordinate's passing a value.
func Passing(coordinate int, value float64) Test {
	return func(p Point) (float64, error) { return p.X[coordinate] - value, nil }
}

// Mark is a point on a step, and its share of that step.
type Mark struct {
	Point
	Share float64
}

// Ends returns the marks of the whole step.
func (s Step) Ends() (from, to Mark) { return Mark{s.From, 0}, Mark{s.To, 1} }

// Locate finds the event between two marks of the step, to a share of it. The error is
// [solve.ErrNoRoot] if the test function has the same sign at both.
func (s Step) Locate(test Test, from, to Mark, precision float64, tolerance Tolerance) (Mark, error) {
	tolerance = Tolerance{Newton: min(tolerance.Newton, s.tolerance.Newton), Mesh: min(tolerance.Mesh, s.tolerance.Mesh)}
	tried := map[float64]Point{from.Share: from.Point, to.Share: to.Point}
	shifts := map[float64][]float64{1: s.shift}
	var failure error
	valueAt := func(share float64) (float64, error) {
		if _, known := tried[share]; !known {
			solved, err := Correct(s.guess(share, shifts).solution(), tolerance)
			if err != nil {
				return 0, err
			}
			tried[share], shifts[share] = solved.point(), solved.shift
		}
		return test(tried[share])
	}
	share, err := solve.Root(func(share float64) float64 {
		value, err := valueAt(share)
		if err != nil {
			failure = err
			return math.NaN()
		}
		return value
	}, from.Share, to.Share, precision)
	return Mark{tried[share], share}, cmp.Or(failure, err)
}

// guess predicts a share of the step, given how far the predictions of other shares were off. That grows with the square of the share.
func (s Step) guess(share float64, shifts map[float64][]float64) Point {
	ratio := func(other float64) float64 { return max(other/share, share/other) }
	nearest := slices.MinFunc(slices.Sorted(maps.Keys(shifts)), func(a, b float64) int { return cmp.Compare(ratio(a), ratio(b)) })
	p := s.predict(share * s.Size)
	if shift := shifts[nearest]; len(shift) == len(p.X) {
		p.X = Moved(p.X, share*share/(nearest*nearest), shift)
	}
	return p
}

// Passes reports whether the step runs through a point in the direction of its tangent, as seen in some coordinates.
func (s Step) Passes(p Point, coordinates []int) bool {
	const ofStep = 0.15 // a chord misses its curve by less
	scales := s.To.System.Scales(s.To.X)
	from, to := make([]float64, len(coordinates)), make([]float64, len(coordinates))
	length, agreement := 0.0, 0.0
	for i, c := range coordinates {
		from[i], to[i] = (s.From.X[c]-p.X[c])/scales[c], (s.To.X[c]-p.X[c])/scales[c]
		length = math.Hypot(length, to[i]-from[i])
		agreement += (to[i] - from[i]) * p.Tangent[c] / scales[c]
	}
	_, distance := solve.Nearest(from, to)
	return agreement > 0 && distance < ofStep*length
}
