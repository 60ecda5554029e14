package continuation

import "math"

const (
	// A fold is located to this share of a step. Its coordinate is stationary there, and so has twice the digits.
	foldPrecision = 2e-4
	// At a located fold, the coordinate's slope must have fallen to this share of that at the step's ends.
	flatEnough = 0.05
)

// foldWatch locates the folds in one coordinate.
type foldWatch struct {
	coordinate int
	tolerance  Tolerance
	flatness   float64
}

// LocateFolds makes every step report its fold in a coordinate, solved to a tolerance.
// The search may end once the slope has fallen to the share flatness of its change over the step.
func (p *Path) LocateFolds(coordinate int, tolerance Tolerance, flatness float64) {
	p.folds = &foldWatch{coordinate, tolerance, flatness}
}

// mark finds a step's fold. A step that turns back without a smooth fold has crossed a corner, or
// jumped to another curve. It is refused unless it is so short that its end is as good as the corner.
func (w *foldWatch) mark(s Step) (Step, error) {
	if w == nil {
		return s, nil
	}
	before, after := s.From.Tangent[w.coordinate], s.To.Tangent[w.coordinate]
	if before*after >= 0 {
		return s, nil
	}
	from, to := s.Ends()
	fold, err := s.Locate(func(p Point) (float64, error) {
		if math.Abs(p.Tangent[w.coordinate]) < w.flatness*math.Abs(after-before) {
			return 0, nil
		}
		return Turning(w.coordinate)(p)
	}, from, to, foldPrecision, w.tolerance)
	switch {
	case err == nil && math.Abs(fold.Tangent[w.coordinate]) <= flatEnough*math.Abs(after-before):
		s.Fold = &fold
	case s.Size > cornerStep:
		return Step{}, errTooSharp
	case (to.X[w.coordinate]-from.X[w.coordinate])*before > 0:
		s.Fold = &to
	default:
		s.Fold = &from
	}
	return s, nil
}
