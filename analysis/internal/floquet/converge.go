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
		outside, known, precise := progress(pairs, accuracy.residual)
		counted := known > outside || known == len(pairs)
		patient := size < 24+4*outside && size*cost < patience && precise < min(outside+accuracy.inside, len(pairs)-1)
		if ok && counted && (last || !patient) {
			return pairs[:wholePairs(pairs, max(precise, min(outside+1, known)))], 0, nil
		}
		if steps := size - 2*known; ok && !counted && steps >= crowdSteps && math.Abs(cmplx.Abs(pairs[known].Value)-1) < 1/float64(steps) {
			return pairs[:wholePairs(pairs, known+1)], crowdResolution / float64(steps), nil
		}
		if last || !ok {
			return nil, 0, fmt.Errorf("%w: the multipliers, after %d Arnoldi steps", analysis.ErrNoConvergence, size)
		}
	}
}

// progress counts the leading Ritz values that are outside the circle, that are
// known well enough to tell their side of it, and that are precise.
func progress(pairs []krylov.Ritz, tolerance float64) (outside, known, precise int) {
	for i, pair := range pairs {
		modulus := cmplx.Abs(pair.Value)
		if modulus > 1-10*tolerance {
			outside++
		}
		sharp := pair.Residual <= tolerance*max(modulus, 1)
		if known == i && (sharp || pair.Residual <= 2e-3*(1-modulus)) {
			known++
		}
		if precise == i && sharp && modulus > 100*tolerance {
			precise++
		}
	}
	return outside, known, precise
}

// wholePairs extends a count so that it does not split a conjugate pair.
func wholePairs(pairs []krylov.Ritz, count int) int {
	if count > 0 && count < len(pairs) && imag(pairs[count-1].Value) > 0 {
		return count + 1
	}
	return count
}
