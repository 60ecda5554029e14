package krylov

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
)

// Ritz is an approximate eigenvalue, with its vector in the Krylov basis.
type Ritz struct {
	Value    complex128
	Residual float64
	weights  []complex128
}

// Estimates returns the Ritz pairs, the largest first.
func (a *Arnoldi) Estimates() ([]Ritz, bool) {
	values, ok := a.eigenvalues()
	if !ok {
		return nil, false
	}
	size, pairs := len(values), make([]Ritz, len(values))
	for j, value := range values {
		if imag(value) < 0 {
			pairs[j] = Ritz{value, pairs[j-1].Residual, conjugated(pairs[j-1].weights)}
			continue
		}
		weights, miss := a.eigenvector(value)
		pairs[j] = Ritz{value, math.Hypot(miss, a.columns[size-1][size]*cmplx.Abs(weights[size-1])), weights}
	}
	slices.SortStableFunc(pairs, func(p, q Ritz) int { return cmp.Compare(cmplx.Abs(q.Value), cmplx.Abs(p.Value)) })
	return pairs, true
}

// eigenvalues returns those of the Hessenberg matrix, each complex one just before its conjugate.
func (a *Arnoldi) eigenvalues() ([]complex128, bool) {
	size := len(a.columns)
	hessenberg := make([]float64, size*size)
	for j, column := range a.columns {
		for i, value := range column[:min(len(column), size)] {
			if math.IsNaN(value) || math.IsInf(value, 0) {
				return nil, false
			}
			hessenberg[i*size+j] = value
		}
	}
	re, im, work := make([]float64, size), make([]float64, size), make([]float64, 11*size) // as LAPACK advises
	unconverged := gonum.Implementation{}.Dhseqr(
		lapack.EigenvaluesOnly, lapack.SchurNone, size, 0, size-1, hessenberg, size, re, im, nil, 1, work, len(work))
	values := make([]complex128, size)
	for i := range values {
		values[i] = complex(re[i], im[i])
	}
	return values, unconverged == 0
}

// eigenvector returns a unit one of the Hessenberg matrix by Hyman's recurrence: from the bottom up, each row gives the
// entry before. As a Ritz vector's entries fall towards its end, that follows the growing solution, and so is stable.
// It also returns by how much the top row is missed.
func (a *Arnoldi) eigenvector(value complex128) (vector []complex128, miss float64) {
	const huge = 1e100
	size := len(a.columns)
	re, im := make([]float64, size), make([]float64, size) // the vector from j on, and before that the rows' sums so far
	entry := complex(1, 0)
	for j, column := range slices.Backward(a.columns) {
		AddScaled(re[:j+1], real(entry), column)
		AddScaled(im[:j+1], imag(entry), column)
		lacking := value*entry - complex(re[j], im[j])
		re[j], im[j] = real(entry), imag(entry)
		if j == 0 {
			miss = cmplx.Abs(lacking)
			break
		}
		below := a.columns[j-1][j]
		entry = complex(real(lacking)/below, imag(lacking)/below)
		if math.Abs(real(entry))+math.Abs(imag(entry)) > huge {
			entry /= huge
			for i := range re {
				re[i], im[i] = re[i]/huge, im[i]/huge
			}
		}
	}
	length := math.Sqrt(Dot(re, re) + Dot(im, im))
	vector = make([]complex128, size)
	for i := range vector {
		vector[i] = complex(re[i]/length, im[i]/length)
	}
	return withLargestReal(vector), miss / length
}

// withLargestReal turns a vector so that its largest entry is real. Its real part then cannot vanish.
func withLargestReal(vector []complex128) []complex128 {
	square := func(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }
	largest := slices.MaxFunc(vector, func(p, q complex128) int { return cmp.Compare(square(p), square(q)) })
	factor := cmplx.Conj(largest) / complex(cmplx.Abs(largest), 0)
	for i := range vector {
		vector[i] *= factor
	}
	return vector
}

func conjugated(vector []complex128) []complex128 {
	mirrored := make([]complex128, len(vector))
	for i, entry := range vector {
		mirrored[i] = cmplx.Conj(entry)
	}
	return mirrored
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
