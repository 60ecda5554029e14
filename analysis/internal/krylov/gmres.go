package krylov

import (
	"errors"
	"math"
	"slices"
)

// ErrStalled means that the residual did not fall far enough.
var ErrStalled = errors.New("the linear solver stalled")

// Solve returns x with apply(x) = b, to a residual of tolerance times b, by GMRES
// with at most so many steps. sign is that of the map's determinant, within the space that those have spanned.
func Solve(apply func([]float64) []float64, b []float64, tolerance float64, steps int) (x []float64, sign float64, err error) {
	size := math.Sqrt(Dot(b, b))
	space := NewArnoldi(apply, nil, slices.Clone(b))
	right := []float64{size}
	var rotations [][2]float64
	sign = 1
	// Givens rotations keep the Hessenberg matrix triangular, which leaves the residual in the last place.
	for j, more := 0, true; math.Abs(right[j]) > tolerance*size; j++ {
		if !more || j == steps {
			return nil, 0, ErrStalled
		}
		more = space.Grow()
		column := space.columns[j]
		for i, r := range rotations {
			column[i], column[i+1] = r[0]*column[i]+r[1]*column[i+1], r[0]*column[i+1]-r[1]*column[i]
		}
		length := math.Hypot(column[j], column[j+1])
		cos, sin := column[j]/length, column[j+1]/length
		rotations, column[j] = append(rotations, [2]float64{cos, sin}), length
		right = append(right, -sin*right[j])
		right[j] *= cos
		sign = math.Copysign(1, cos) // all earlier pivots are positive
	}
	x = make([]float64, len(b))
	for j, column := range slices.Backward(space.columns) {
		weight := right[j] / column[j]
		AddScaled(right[:j], -weight, column)
		AddScaled(x, weight, space.basis[j])
	}
	if math.IsNaN(Dot(x, x)) {
		return nil, 0, ErrStalled
	}
	return x, sign, nil
}
