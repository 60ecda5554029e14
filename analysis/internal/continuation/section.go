package continuation

import "math"

// Section is the curve on a surface along which one coordinate is frozen.
type Section struct {
	Surface System
	Frozen  int
}

// Linearise implements [System].
func (s Section) Linearise(x []float64, held []int) ([]float64, [][]float64, error) {
	correction, tangents, err := s.Surface.Linearise(x, []int{s.Frozen, held[0]})
	if err != nil {
		return nil, nil, err
	}
	return correction, tangents[1:], nil
}

// Scales implements [System].
func (s Section) Scales(x []float64) []float64 {
	scales := s.Surface.Scales(x)
	scales[s.Frozen] = math.Inf(1)
	return scales
}

// Adapt implements [Discretised].
func (s Section) Adapt(x []float64, tolerance float64, pass int) (*Adapted, error) {
	adapted, err := adapt(s.Surface, x, tolerance, pass)
	if err != nil {
		return nil, err
	}
	adapted.System = Section{adapted.System, s.Frozen}
	return adapted, nil
}

// Predict implements [Predicting].
func (s Section) Predict(from Point) (at Predictor, longest float64) {
	onSurface, longest := predictorOf(Point{s.Surface, from.X, from.Tangent})
	return func(size float64) Point {
		guess := onSurface(size)
		guess.System = Section{guess.System, s.Frozen}
		return guess
	}, longest
}

// SurfaceOf returns the surface on which a [Section] or a [Level] lies, and any other system as it is.
func SurfaceOf(system System) System {
	switch curve := system.(type) {
	case Section:
		return curve.Surface
	case *Level:
		return curve.Surface
	}
	return system
}
