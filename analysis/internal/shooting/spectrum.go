package shooting

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/krylov"
	"ringroad/sim"
)

const (
	mostPasses = 30
	// A multiplier is known well enough once a pass changes it by this share of its distance from the unit circle.
	sideOfCircle = 1e-4
	// The basis splits in two where neither part spills more than this into the other.
	separated = 1e-9
	// Multipliers that differ by more than exp(widestRange) are told apart even if it spills more, as rounding would bury the smaller.
	widestRange = 16
)

// eigenvalues returns the multipliers within the basis, the largest first and without the shifts'.
func (m *march) eigenvalues() (values []complex128) {
	overlap := m.overlap()
	for first := m.trivial(); first < m.rank(); {
		end := m.endOfGroup(overlap, first)
		values, first = append(values, m.eigenvaluesOf(overlap, first, end)...), end
	}
	slices.SortStableFunc(values, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(b), cmplx.Abs(a)) })
	return values
}

// endOfGroup returns where the directions end that must be taken together with a first one.
func (m *march) endOfGroup(overlap *mat.Dense, first int) int {
	spill := func(end int) float64 { return mat.Norm(overlap.Slice(end, m.rank(), first, end), 2) }
	best, least := m.rank(), math.Inf(1)
	for end := first + 1; end < m.rank(); end++ {
		spilt := spill(end)
		if spilt < least {
			best, least = end, spilt
		}
		if spilt < separated || m.growths[first]-m.growths[end] > widestRange {
			return best
		}
	}
	return m.rank()
}

func (m *march) eigenvaluesOf(overlap *mat.Dense, first, end int) []complex128 {
	size := end - first
	product, scale := mat.DenseCopyOf(overlap.Slice(first, end, first, end)), 0.0
	factor := mat.NewDense(size, size, nil)
	for _, columns := range slices.Backward(m.factors) {
		for j, column := range columns[first:end] {
			for i, value := range column[first:] {
				factor.Set(i, j, value)
			}
		}
		product.Mul(product, factor)
		norm := mat.Norm(product, 2)
		product.Scale(1/norm, product)
		scale += math.Log(norm)
	}
	var eigen mat.Eigen
	if math.IsNaN(scale) || !eigen.Factorize(product, mat.EigenNone) {
		return slices.Repeat([]complex128{cmplx.NaN()}, size)
	}
	values := eigen.Values(nil)
	for i := range values {
		values[i] *= complex(min(math.Exp(scale), 1e300), 0)
	}
	return values
}

// multipliers marches on until every multiplier outside the unit circle has settled, and so many inside. It returns all that have.
func (m *march) multipliers(ctx context.Context, dominant *subspace, tolerance float64, inside int) ([]complex128, error) {
	before := m.eigenvalues()
	for pass := 1; ; pass++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		m.pass(dominant)
		values := m.eigenvalues()
		outside, settled := 0, 0
		for i, value := range values {
			if cmplx.Abs(value) > 1 {
				outside++
			}
			// Far outside the circle, a few digits say all that matters.
			allowed := min(tolerance*max(cmplx.Abs(value), 1), 1e-3) * max(cmplx.Abs(value), 1)
			if pass > inside+1 { // rounding may allow no more than to tell its side of the circle clearly
				allowed = max(allowed, sideOfCircle*math.Abs(cmplx.Abs(value)-1))
			}
			if settled == i && slices.ContainsFunc(before, func(old complex128) bool { return cmplx.Abs(value-old) < allowed }) {
				settled++
			}
		}
		needed := min(outside+1, len(values))
		if outside > 0 && cmplx.Abs(values[needed-1]) < forgotten { // the basis ends there, so it may never settle
			needed = outside
		}
		if settled >= min(needed+inside, len(values)) || settled >= needed && pass > inside {
			return values[:floquet.WholePairs(values, min(settled, needed+2*inside))], nil
		}
		before = values
		if pass == mostPasses {
			return nil, fmt.Errorf("%w: the multipliers, after %d periods", analysis.ErrNoConvergence, pass)
		}
	}
}

// defect returns by which share the variational equation misses the shift in time, apart from magnifying its own errors.
func (m *march) defect() (sum float64) {
	last := m.trivial() - 1
	for i := range m.stretches {
		image := m.stretches[i].Advance(m.bases[i][last])
		parts := remove(image, m.bases[i+1])
		sum += math.Abs(parts[last]/m.factors[i][last][last] - 1)
	}
	return sum
}

// eigenvector returns the real part of a multiplier's direction at each node, by inverse iteration.
func (m *march) eigenvector(multiplier complex128) [][]float64 {
	const iterations, offset = 3, 1e-9
	rank, overlap := m.rank(), m.overlap()
	starts, ends := mat.NewDense(rank, rank, nil), mat.NewDense(rank, rank, nil)
	for j := range rank {
		all := m.coefficients(continuation.Unit(j, rank), nil)
		starts.SetCol(j, all[0])
		ends.SetCol(j, all[len(all)-1])
	}
	ends.Mul(overlap, ends)
	// The real form of ends − multiplier·starts.
	pencil := mat.NewDense(2*rank, 2*rank, nil)
	re, im := (1+offset)*real(multiplier), imag(multiplier)
	for i := range rank {
		for j := range rank {
			own, mixed := ends.At(i, j)-re*starts.At(i, j), im*starts.At(i, j)
			pencil.Set(i, j, own)
			pencil.Set(rank+i, rank+j, own)
			pencil.Set(i, rank+j, mixed)
			pencil.Set(rank+i, j, -mixed)
		}
	}
	var factored mat.LU
	factored.Factorize(pencil)
	known := mat.NewVecDense(2*rank, floquet.Noise(2*rank, 1))
	for range iterations {
		_ = factored.SolveVecTo(known, false, known) // it is meant to be all but singular
		krylov.Normalise(known.RawVector().Data)
	}
	var nodes [][]float64
	for i, coefficients := range m.coefficients(known.RawVector().Data[:rank], nil) {
		nodes = append(nodes, m.combined(make([]float64, len(m.bases[0][0])), i, coefficients))
	}
	return nodes
}

// spectrumAt returns the multipliers of a solution, and the march that they come from.
func (e *equations) spectrumAt(ctx context.Context, x []float64, accuracy floquet.Accuracy) (floquet.Multipliers, *march, error) {
	const leastTolerance = 1e-7
	m, _, err := e.marchAlong(x, nil)
	if err != nil {
		return floquet.Multipliers{}, nil, err
	}
	tolerance := max(accuracy.Residual, leastTolerance)
	values, err := m.multipliers(ctx, e.dominant, tolerance, accuracy.Inside)
	return floquet.Multipliers{Values: values, Error: 3 * max(m.defect(), tolerance)}, &m, err
}

// Multipliers returns those of a solution, with the steps of its own mesh.
func Multipliers(ctx context.Context, system continuation.System, x []float64) (floquet.Multipliers, error) {
	multipliers, _, err := continuation.SurfaceOf(system).(*equations).spectrumAt(ctx, x, floquet.Close)
	return multipliers, err
}

// Spectrum returns the multipliers of a motion that solves a model, and a function that gives the direction of each.
func (w *Motion) Spectrum(ctx context.Context, m sim.Model, accuracy floquet.Accuracy) (floquet.Multipliers, func(int) floquet.History, error) {
	e, x := w.posed(m)
	if accuracy == floquet.Fine || accuracy == floquet.Event {
		fine := &equations{e.Problem, e.suitedMesh(x, aimedGrowth, true)}
		e, x = fine, fine.sampled(x, e.motionOf(x))
	}
	multipliers, along, err := e.spectrumAt(ctx, x, accuracy)
	return multipliers, func(i int) floquet.History {
		return floquet.DirectionOf(along.eigenvector(multipliers.Values[i])[0], m.N, e.step, e.scales.Time)
	}, err
}
