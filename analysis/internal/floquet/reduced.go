package floquet

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"

	"ringroad/analysis"
	"ringroad/analysis/internal/krylov"
)

// The reduced multipliers come from this many Arnoldi steps, on a map over about a twelfth of a lap.
const reducedDimensions, reducedShare = 48, 12

// Reduced returns the leading reduced multipliers of a POM, the largest first.
// They belong to the map "advance by P/n, relabel the cars", and their n-th powers
// are the multipliers (Seidel et al. 2007). Without delay, up to 12 cars get all 2n − 1.
func (s *Spectrum) Reduced(ctx context.Context) ([]complex128, error) {
	f := s.flow
	beats := (f.beats + reducedShare - 1) / reducedShare
	advance := func(disturbance []float64) []float64 { return f.advance(disturbance, beats) }
	space := krylov.NewArnoldi(advance, f.shifts(), advance(Noise(f.size(), 1)))
	for size := 1; space.Grow() && size < reducedDimensions; size++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	pairs, _ := space.Estimates()
	known := 0
	for known < len(pairs) && pairs[known].Residual < 1e-4*cmplx.Abs(pairs[known].Value) && cmplx.Abs(pairs[known].Value) > 1e-3 {
		known++
	}
	if known < len(s.pairs) { // they crowd, and the longer map has told more of them apart
		space, pairs, beats, known = s.space, s.pairs, s.beats, len(s.pairs)
	}
	if known == 0 {
		return nil, fmt.Errorf("%w: the reduced multipliers", analysis.ErrNoConvergence)
	}
	values := make([]complex128, known)
	for i := range values {
		values[i] = polar(math.Pow(cmplx.Abs(pairs[i].Value), 1/float64(beats)), f.turnInABeat(space, pairs[i], beats))
	}
	return values, nil
}

// Alternates reports whether the leading multiplier is positive while its reduced one is negative.
func (s *Spectrum) Alternates() bool {
	leading := s.Values[0]
	if imag(leading) != 0 || real(leading) < 0 || s.flow.beats%2 == 1 {
		return false
	}
	return math.Cos(s.flow.turnInABeat(s.space, s.pairs[0], s.beats)) < 0
}
