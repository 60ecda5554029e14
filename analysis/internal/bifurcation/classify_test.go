package bifurcation

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"ringroad/analysis"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/floquet"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

func classify(t *testing.T, m sim.Model, k int) (*family.Family, []Point) {
	f := must(family.Follow(t.Context(), m, k, must(analysis.RingLength.Range(m))))
	d := must(Classify(t.Context(), f, func(*Diagram) {}))
	if d.Stopped != nil {
		t.Fatal(d.Stopped)
	}
	return f, d.Branches[0]
}

func TestATorusPointHasAComplexPairOnTheCircle(t *testing.T) {
	m := modeltest.Gasser(10, 10)
	m.TMin, m.TPower = 0.1, 6
	f, points := classify(t, m, 2)
	tori := slices.DeleteFunc(points, func(p Point) bool { return p.Event != Torus })
	for _, p := range tori {
		leading := must(must(f.At(p.L))[0].Multipliers(t.Context(), floquet.Fine)).Values[0]
		if math.Abs(cmplx.Abs(leading)-1) > 1e-5 || imag(leading) == 0 {
			t.Errorf("L = %v: %v", p.L, leading)
		}
	}
	if len(tori) != 2 {
		t.Errorf("%d torus points", len(tori))
	}
}

// The longer ring takes the path on which multipliers are sampled.
func TestOnlyWavesBetweenTheFoldsAreStable(t *testing.T) {
	for _, n := range []int{9, 50} {
		_, points := classify(t, modeltest.Orosz(n, 2), 1)
		folds := 0
		for _, p := range points {
			if p.Event == Fold {
				folds++
			} else if want := 1 - folds%2; p.Event != "" || p.Unstable != want && p.Amplitude > 0.01 {
				t.Errorf("n = %d: %+v after %d folds", n, p, folds)
			}
		}
		if folds != 2 {
			t.Errorf("n = %d: %d folds", n, folds)
		}
	}
}
