// Package krylov finds eigenvalues of, and solves with, a linear map that is known only by its action.
package krylov

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Dot returns the scalar product.
func Dot(a, b []float64) float64 {
	sum := 0.0
	for i, value := range b[:len(a)] {
		sum += a[i] * value
	}
	return sum
}

// AddScaled adds a multiple of another vector.
func AddScaled(dst []float64, factor float64, other []float64) {
	for i, value := range other[:len(dst)] {
		dst[i] += factor * value
	}
}

// Normalise scales a vector to length 1, and returns its former length.
func Normalise(vector []float64) float64 {
	length := math.Sqrt(Dot(vector, vector))
	for i := range vector {
		vector[i] /= length
	}
	return length
}

// Orthogonalise removes an orthonormal basis from a vector, twice over for
// accuracy, and returns the parts removed.
func Orthogonalise(vector []float64, basis [][]float64) []float64 {
	parts := make([]float64, len(basis))
	for range 2 {
		for i, b := range basis {
			part := Dot(vector, b)
			AddScaled(vector, -part, b)
			parts[i] += part
		}
	}
	return parts
}

// Arnoldi builds a Krylov space of a linear map, modulo some vectors that the map leaves alone.
type Arnoldi struct {
	apply   func([]float64) []float64
	basis   [][]float64 // the vectors left out, then the Krylov vectors
	leftOut int
	columns [][]float64 // of the Hessenberg matrix
}

// NewArnoldi begins with a start vector, which it takes over. The vectors left out must be orthonormal.
func NewArnoldi(apply func([]float64) []float64, leftOut [][]float64, start []float64) *Arnoldi {
	Orthogonalise(start, leftOut)
	Normalise(start)
	return &Arnoldi{apply: apply, basis: append(slices.Clone(leftOut), start), leftOut: len(leftOut)}
}

// Grow adds a dimension, and reports false if the space is now invariant.
func (a *Arnoldi) Grow() bool {
	next := a.apply(a.basis[len(a.basis)-1])
	column := Orthogonalise(next, a.basis)[a.leftOut:]
	rest := Normalise(next)
	full := len(a.basis) == len(next) || rest < 1e-14
	if full {
		rest = 0
	}
	a.basis, a.columns = append(a.basis, next), append(a.columns, append(column, rest))
	return !full
}

// Ritz is an approximate eigenvalue, with its vector in the Krylov basis.
type Ritz struct {
	Value    complex128
	Residual float64
	weights  []complex128
}

// Estimates returns the Ritz pairs, the largest first.
func (a *Arnoldi) Estimates() ([]Ritz, bool) {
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
	pairs := make([]Ritz, size)
	for j, value := range eigen.Values(nil) {
		pairs[j] = Ritz{Value: value, weights: make([]complex128, size)}
		for i := range size {
			pairs[j].weights[i] = vectors.At(i, j)
		}
		pairs[j].Residual = a.columns[size-1][size] * cmplx.Abs(pairs[j].weights[size-1])
	}
	slices.SortStableFunc(pairs, func(p, q Ritz) int { return cmp.Compare(cmplx.Abs(q.Value), cmplx.Abs(p.Value)) })
	return pairs, true
}

// Vector returns the real and imaginary parts of a Ritz vector.
func (a *Arnoldi) Vector(r Ritz) (re, im []float64) {
	re, im = make([]float64, len(a.basis[0])), make([]float64, len(a.basis[0]))
	for i, weight := range r.weights {
		AddScaled(re, real(weight), a.basis[a.leftOut+i])
		AddScaled(im, imag(weight), a.basis[a.leftOut+i])
	}
	return re, im
}

// Quotient returns the Rayleigh quotient of a unit Ritz vector under another map.
func (a *Arnoldi) Quotient(r Ritz, apply func([]float64) []float64) complex128 {
	re, im := a.Vector(r)
	mappedRe, mappedIm := apply(re), apply(im)
	return complex(Dot(re, mappedRe)+Dot(im, mappedIm), Dot(re, mappedIm)-Dot(im, mappedRe))
}
