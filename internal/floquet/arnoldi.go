package floquet

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"
)

func dot(a, b []float64) float64 {
	sum := 0.0
	for i, value := range b[:len(a)] {
		sum += a[i] * value
	}
	return sum
}

func addScaled(dst []float64, factor float64, other []float64) {
	for i, value := range other[:len(dst)] {
		dst[i] += factor * value
	}
}

// normalise scales a vector to length 1, and returns its former length.
func normalise(vector []float64) float64 {
	length := math.Sqrt(dot(vector, vector))
	for i := range vector {
		vector[i] /= length
	}
	return length
}

// orthogonalise removes an orthonormal basis from a vector, twice over for
// accuracy, and returns the parts removed.
func orthogonalise(vector []float64, basis [][]float64) []float64 {
	parts := make([]float64, len(basis))
	for range 2 {
		for i, b := range basis {
			part := dot(vector, b)
			addScaled(vector, -part, b)
			parts[i] += part
		}
	}
	return parts
}

// arnoldi builds a Krylov space of a linear map, modulo some vectors that the map leaves alone.
type arnoldi struct {
	apply   func([]float64) []float64
	basis   [][]float64 // the vectors left out, then the Krylov vectors
	leftOut int
	columns [][]float64 // of the Hessenberg matrix
}

func newArnoldi(apply func([]float64) []float64, leftOut [][]float64, start []float64) *arnoldi {
	orthogonalise(start, leftOut)
	normalise(start)
	return &arnoldi{apply: apply, basis: append(slices.Clone(leftOut), start), leftOut: len(leftOut)}
}

// grow adds a dimension, and reports false if the space is now invariant.
func (a *arnoldi) grow() bool {
	next := a.apply(a.basis[len(a.basis)-1])
	column := orthogonalise(next, a.basis)[a.leftOut:]
	rest := normalise(next)
	full := len(a.basis) == len(next) || rest < 1e-14
	if full {
		rest = 0
	}
	a.basis, a.columns = append(a.basis, next), append(a.columns, append(column, rest))
	return !full
}

// ritz is an approximate eigenvalue, with its vector in the Krylov basis.
type ritz struct {
	value    complex128
	residual float64
	weights  []complex128
}

// estimates returns the Ritz pairs, the largest first.
func (a *arnoldi) estimates() ([]ritz, bool) {
	size := len(a.columns)
	hessenberg := mat.NewDense(size, size, nil)
	for j, column := range a.columns {
		for i, value := range column[:min(len(column), size)] {
			if math.IsNaN(value) || math.IsInf(value, 0) {
				return nil, false
			}
			hessenberg.Set(i, j, value)
		}
	}
	var eigen mat.Eigen
	if !eigen.Factorize(hessenberg, mat.EigenRight) {
		return nil, false
	}
	var vectors mat.CDense
	eigen.VectorsTo(&vectors)
	pairs := make([]ritz, size)
	for j, value := range eigen.Values(nil) {
		pairs[j] = ritz{value: value, weights: make([]complex128, size)}
		for i := range size {
			pairs[j].weights[i] = vectors.At(i, j)
		}
		pairs[j].residual = a.columns[size-1][size] * cmplx.Abs(pairs[j].weights[size-1])
	}
	slices.SortStableFunc(pairs, func(p, q ritz) int { return cmp.Compare(cmplx.Abs(q.value), cmplx.Abs(p.value)) })
	return pairs, true
}

// vector returns the real and imaginary parts of a Ritz vector.
func (a *arnoldi) vector(r ritz) (re, im []float64) {
	re, im = make([]float64, len(a.basis[0])), make([]float64, len(a.basis[0]))
	for i, weight := range r.weights {
		addScaled(re, real(weight), a.basis[a.leftOut+i])
		addScaled(im, imag(weight), a.basis[a.leftOut+i])
	}
	return re, im
}

// quotient returns the Rayleigh quotient of a unit Ritz vector under another map.
func (a *arnoldi) quotient(r ritz, apply func([]float64) []float64) complex128 {
	re, im := a.vector(r)
	mappedRe, mappedIm := apply(re), apply(im)
	return complex(dot(re, mappedRe)+dot(im, mappedIm), dot(re, mappedIm)-dot(im, mappedRe))
}
