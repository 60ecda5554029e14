package shooting

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
)

// firstSplit returns the split with which a doubled wave starts. Each doubling parts the halves less, by Feigenbaum's factor.
func (k Kind) firstSplit() float64 {
	const ofFirstDoubling, feigenbaum = 0.02, 2.5
	return ofFirstDoubling / math.Pow(feigenbaum, math.Log2(float64(k.Cycles))-1)
}

// nearItsDoubling reports whether a wave has doubled so lately that its Jacobian is all but singular.
func (e *equations) nearItsDoubling(x []float64) bool {
	const firstSplits = 4
	return e.kind.Cycles > 1 && e.split(x) < firstSplits*e.kind.firstSplit()
}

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
	distance := parent.firstSplit() / continuation.Size(tangent, twice.Scales(x))
	return continuation.Point{System: twice, X: continuation.Moved(x, distance, tangent), Tangent: tangent}, nil
}

// split returns how far a doubled wave is from one whose halves are alike, as the size of a step.
func (e *equations) split(x []float64) (largest float64) {
	n := e.model.N
	for i := range e.segments / 2 {
		largest = max(largest, floats.Distance(e.node(x, i)[:n], e.node(x, i+e.segments/2)[:n], math.Inf(1)))
	}
	return largest / 2 / e.reach(x)
}

// Parting turns a doubled wave's tangent the way in which its halves part.
func Parting(p continuation.Point) continuation.Point {
	return p.Raising(p.System.(*equations).split)
}

// Rejoins reports whether a step brings a doubled wave back to one of half its period.
func Rejoins(step continuation.Step) bool {
	from, to := step.From.System.(*equations), step.To.System.(*equations)
	before, after := from.split(step.From.X), to.split(step.To.X)
	return after < before && after < to.kind.firstSplit()
}

// Growth returns about the logarithm of the largest multiplier of the motion that a system has just solved, and about how many are unstable.
func Growth(system continuation.System) (largest float64, unstable int) {
	last := system.(*equations).jacobian
	return slices.Max(last.growths), last.growing - last.trivial()
}
