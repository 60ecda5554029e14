package shooting

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
)

// A doubled wave starts with halves that differ by this share of the amplitude.
const firstSplit = 0.04

// Parent is a wave with a multiplier of −1.
type Parent struct {
	Kind
	Model             sim.Model
	Period, MeanSpeed float64
	// States writes all positions and then all speeds at a time.
	States func(t float64, row []float64)
}

// Doubled returns a guess of the wave of twice the period that branches off, with a tangent along which its halves part.
func Doubled(ctx context.Context, parent Parent, along analysis.Range) (continuation.Point, error) {
	scalars := []float64{parent.MeanSpeed, parent.Period, along.Parameter.Of(parent.Model)}
	once, x := newProblem(parent.Model, parent.Kind, periodic.Free{along}).posed(scalars, parent.States)
	rough, _, err := once.marchAlong(x, nil)
	if err != nil {
		return continuation.Point{}, err
	}
	once.mesh = once.suitedMesh(x, rough.worstGrowth(), true)
	x = once.sampled(x, parent.States)
	multipliers, m, err := once.spectrumAt(ctx, x, floquet.Close)
	if err != nil {
		return continuation.Point{}, err
	}
	nearest := slices.MinFunc(append(multipliers.Values, m.eigenvalues()...), func(a, b complex128) int {
		return cmp.Compare(cmplx.Abs(a+1), cmplx.Abs(b+1))
	})
	half := slices.Concat(m.eigenvector(nearest)[:once.segments]...)
	tangent := slices.Concat(make([]float64, len(scalars)), half, continuation.Moved(make([]float64, len(half)), -1, half))

	parent.Cycles *= 2
	twice := &equations{newProblem(parent.Model, parent.Kind, once.free), mesh{2 * once.segments, once.step, once.rows, once.fine}}
	x = append(x, x[len(scalars):]...)
	x[periodic.Period] *= 2
	const nudge = 1e-3
	distance := nudge * firstSplit / twice.split(continuation.Moved(x, nudge, tangent))
	return continuation.Point{System: twice, X: continuation.Moved(x, distance, tangent), Tangent: tangent}, nil
}

// split returns half the largest difference of a speed between the two halves of the period, as a share of the swing.
func (e *equations) split(x []float64) (largest float64) {
	for i := range e.segments / 2 {
		later := e.speeds(x, i+e.segments/2)
		for car, speed := range e.speeds(x, i) {
			largest = max(largest, math.Abs(speed-later[car]))
		}
	}
	return largest / 2 / e.scales.Time / e.Swing(x)
}

// Rejoins reports whether a step brings a doubled wave back to one of half its period.
func Rejoins(step continuation.Step) bool {
	before, after := step.From.System.(*equations).split(step.From.X), step.To.System.(*equations).split(step.To.X)
	return after < before && after < firstSplit
}

// Growth returns about the logarithm of the largest multiplier of the motion that a system has just solved.
func Growth(system continuation.System) float64 {
	return slices.Max(system.(*equations).jacobian.growths)
}
