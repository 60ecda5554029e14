package krylov

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// ErrStalled means that the residual did not fall far enough.
var ErrStalled = errors.New("the linear solver stalled")

// Solver solves with one linear map for the least residual, by generalised conjugate residuals.
// It keeps the directions that it has tried, so a further right-hand side needs few more.
type Solver struct {
	// Both are orthonormal. The image of direction j is columns[j] in the images.
	directions, images, columns [][]float64
}

// Solve returns the weights of all the directions that apply has ever been given, in that order, with which
// their images miss b by no more than a residual. It tries at most so many new ones.
func (s *Solver) Solve(apply func([]float64) []float64, b []float64, residual float64, steps int) ([]float64, error) {
	left := slices.Clone(b)
	weights := Orthogonalise(left, s.images)
	for step := 0; !(math.Sqrt(Dot(left, left)) <= residual); step++ {
		direction := slices.Clone(left)
		Orthogonalise(direction, s.directions)
		if step == steps || !(Normalise(direction) > 0) {
			return nil, ErrStalled
		}
		image := apply(direction)
		column := Orthogonalise(image, s.images)
		column = append(column, Normalise(image))
		s.directions, s.images, s.columns = append(s.directions, direction), append(s.images, image), append(s.columns, column)
		weights = append(weights, Dot(left, image))
		AddScaled(left, -weights[len(weights)-1], image)
	}
	for j, column := range slices.Backward(s.columns) {
		weights[j] /= column[j]
		AddScaled(weights[:j], -weights[j], column)
	}
	return weights, nil
}

// Sign returns that of the map's determinant, within the directions tried.
func (s *Solver) Sign() float64 {
	size := len(s.directions)
	if size == 0 {
		return 1
	}
	overlap := mat.NewDense(size, size, nil)
	overlap.Apply(func(i, j int, _ float64) float64 { return Dot(s.directions[i], s.images[j]) }, overlap)
	_, sign := mat.LogDet(overlap) // the columns' diagonal is positive
	return sign
}
