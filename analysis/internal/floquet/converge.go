package floquet

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"

	"ringroad/analysis"
	"ringroad/analysis/internal/krylov"
)

// A ring of standing cars has hundreds of multipliers on the unit circle, too many
// to tell apart. Still, so many Arnoldi steps would have singled out any value that
// lies outside by more than crowdResolution over their number.
const crowdSteps, crowdResolution = 120, 5

// converge grows the space until every eigenvalue outside the circle is known, and
// the largest inside. Each dimension costs so many car-steps. If it ends at a
// crowd on the circle instead, blur bounds the logarithm of that crowd's moduli.
func converge(ctx context.Context, space *krylov.Arnoldi, accuracy Accuracy, cost int) (found []krylov.Ritz, blur float64, err error) {
	var earlier []krylov.Ritz
	for size, nextLook := 1, 6; ; size++ {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		last := !space.Grow() || size == mostDimensions
		if size < nextLook && !last {
			continue
		}
		nextLook = size + 2 + size/5
		pairs, ok := space.Estimates()
		if accuracy.Inside == 0 && !last {
			doubtUnsettled(pairs, earlier)
			earlier = pairs
		}
		outside, known, precise := progress(pairs, accuracy.Residual, accuracy.farBeyond(size))
		counted := known > outside || known == len(pairs)
		patient := accuracy.Inside > 0 && size < 24+4*outside && size*cost < patience && precise < min(outside+accuracy.Inside, len(pairs)-1)
		if ok && counted && (last || !patient) {
			return leading(pairs, max(min(precise, outside+2+8*accuracy.Inside), min(outside+1, known))), 0, nil
		}
		if steps := size - 2*known; ok && !counted && steps >= crowdSteps && math.Abs(cmplx.Abs(pairs[known].Value)-1) < 1/float64(steps) {
			return leading(pairs, known+1), crowdResolution / float64(steps), nil
		}
		if last || !ok {
			return nil, 0, fmt.Errorf("%w: the multipliers, after %d Arnoldi steps", analysis.ErrNoConvergence, size)
		}
	}
}

// doubtUnsettled raises the residuals of values that have moved since the last look. A queue
// magnifies a passing disturbance so much that, over a short map, it can pose as an eigenvector.
func doubtUnsettled(pairs, earlier []krylov.Ritz) {
	const usualCondition = 30
	for i := range pairs {
		moved := math.Inf(1)
		for _, old := range earlier {
			moved = min(moved, cmplx.Abs(pairs[i].Value-old.Value))
		}
		pairs[i].Residual = max(pairs[i].Residual, moved/usualCondition)
	}
}

// A value's side of the circle is known once its residual is this share of its distance.
const nearBlur, farBlur = 2e-3, 0.05

// farBeyond returns the logarithm of the modulus beyond which only a value's side of the circle matters, after so many steps.
// Once they span two periods, a value near the circle would have stood out against it.
func (a Accuracy) farBeyond(steps int) float64 {
	const periods, logOfMultiplier = 2, 1.5
	if a.Inside > 0 || float64(steps)*a.share < periods {
		return math.Inf(1)
	}
	return logOfMultiplier * a.share
}

// progress counts the leading Ritz values that are outside the circle, that are
// known well enough to tell their side of it, and that are precise.
func progress(pairs []krylov.Ritz, tolerance, far float64) (outside, known, precise int) {
	for i, pair := range pairs {
		modulus := cmplx.Abs(pair.Value)
		if modulus > 1-10*tolerance {
			outside++
		}
		sharp := pair.Residual <= tolerance*max(modulus, 1)
		blur := nearBlur * (1 - modulus)
		if math.Abs(math.Log(modulus)) > far {
			blur = farBlur * math.Abs(1-modulus)
		}
		if known == i && (sharp || pair.Residual <= blur) {
			known++
		}
		if precise == i && sharp && modulus > 100*tolerance {
			precise++
		}
	}
	return outside, known, precise
}

// WholePairs extends a count of some values so that it does not split a conjugate pair.
func WholePairs(values []complex128, count int) int {
	if count > 0 && count < len(values) && imag(values[count-1]) > 0 {
		return count + 1
	}
	return count
}

func leading(pairs []krylov.Ritz, count int) []krylov.Ritz {
	values := make([]complex128, len(pairs))
	for i, pair := range pairs {
		values[i] = pair.Value
	}
	return pairs[:WholePairs(values, count)]
}
