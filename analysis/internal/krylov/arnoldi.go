// Package krylov finds eigenvalues of, and solves with, a linear map that is known only by its action.
package krylov

import "slices"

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
