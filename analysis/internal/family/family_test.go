package family

import (
	"errors"
	"math"
	"strings"
	"testing"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/orbit"
	"ringroad/analysis/internal/periodic"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

func lengths(m sim.Model) analysis.Range { return must(analysis.RingLength.Range(m)) }

func alongLength(t *testing.T, m sim.Model, k int) *Family {
	return must(Follow(t.Context(), m, k, lengths(m)))
}

// drift is how far a simulation that starts on a wave is from it after a time.
func drift(m sim.Model, w Orbit, until float64) float64 {
	ring := must(sim.New(m, w.Motion().Start()))
	ring.AdvanceTo(until)
	x, v := make([]float64, m.N), make([]float64, m.N)
	w.OneCar.State(until, x, v)
	largest := 0.0
	for j := range x {
		largest = max(largest, math.Abs(ring.Positions()[j]-x[j]), math.Abs(ring.Speeds()[j]-v[j]))
	}
	return largest
}

func TestASimulationStaysOnAStableWave(t *testing.T) {
	for _, m := range []sim.Model{sim.Default(), modeltest.Orosz(9, 2.9), modeltest.Seidel(10, 12)} {
		w := must(alongLength(t, m, 1).At(m.L))[0]
		if off := drift(m, w, 20*w.Summary().Period); off > 1e-3 {
			t.Errorf("%+v: off by %v after 20 periods", m, off)
		}
	}
}

func TestWavesOfRandomModelsSolveTheModel(t *testing.T) {
	r := modeltest.Source(1)
	checked := 0
	for range 60 {
		m := modeltest.Mild(r)
		f := alongLength(t, m, 1+r.IntN(min(m.N/2, 2)))
		if err := f.Stopped(); err != nil {
			t.Errorf("%+v: %v", m, err)
		}
		for _, w := range must(f.At(m.L)) {
			if checked++; drift(m, w, 3) > 1e-4 {
				t.Errorf("%+v: off by %v", m, drift(m, w, 3))
			}
		}
	}
	if checked < 15 {
		t.Errorf("only %d waves were checked", checked)
	}
}

// The error must be of fourth order. With any coefficient wrong, it would be of second.
func TestTheNormalFormPredictsSmallWaves(t *testing.T) {
	r := modeltest.Source(2)
	checked := 0
	for range 60 {
		m := modeltest.Mild(r)
		f := must(NewFamily(t.Context(), m, 1+r.IntN(m.N/2), lengths(m)))
		for _, o := range f.Onsets {
			errorAt := func(amplitude float64) float64 {
				at, _, err := continuation.Solve(f.solver.SmallWave(o, amplitude), periodic.Fine)
				got := orbitOf(must(at, err)).Summary()
				want := o.Predict(got.Amplitude)
				return math.Abs(got.L/want.L-1) + math.Abs(got.Period/want.Period-1) + math.Abs(got.WaveSpeed-want.WaveSpeed)
			}
			amplitude := f.solver.SeedAmplitude(o)
			if large, small := errorAt(amplitude), errorAt(amplitude/2); small > large/12+1e-10 {
				t.Errorf("%+v: errors %v and %v", m, large, small)
			}
			checked++
		}
	}
	if checked < 20 {
		t.Errorf("only %d Hopf points were checked", checked)
	}
}

func TestAWaveRightBesideAHopfPointIsFound(t *testing.T) {
	f := alongLength(t, modeltest.Orosz(9, 2), 1)
	waves := must(f.At(f.Onsets[1].L + 1e-4))
	if len(waves) != 2 || waves[1].Summary().Amplitude > 0.002 {
		t.Errorf("got %d waves", len(waves))
	}
}

func TestABranchEndsOnTheEdgeOfTheAllowedRange(t *testing.T) {
	m := modeltest.Orosz(9, 2)
	m.Alpha = 0.3
	f := alongLength(t, m, 1)
	for _, b := range f.Branches {
		if end := b.Points[len(b.Points)-1]; b.Stopped != nil || b.To != nil || math.Abs(end.L-9*sim.MinHeadway) > 1e-12 {
			t.Errorf("ends at %+v, %v", end.Summary, b.Stopped)
		}
	}
	if len(f.Branches) != 2 {
		t.Errorf("%d branches", len(f.Branches))
	}
}

func TestAFailedBranchKeepsItsPointsAndSaysWhere(t *testing.T) {
	m := modeltest.Orosz(9, 2)
	f := must(NewFamily(t.Context(), m, 1, lengths(m)))
	for range 10 {
		f.Extend(t.Context())
	}
	f.path.Head.X[periodic.Period] *= 3 // no wave is near that
	f.Extend(t.Context())
	err := f.Stopped()
	if !errors.Is(err, analysis.ErrNoConvergence) || !strings.Contains(err.Error(), "stops at L = 24.") || len(f.Branches[0].Points) != 10 {
		t.Errorf("%d points, %v", len(f.Branches[0].Points), err)
	}
}

func TestTheLongestRing(t *testing.T) {
	f := alongLength(t, modeltest.Orosz(orbit.MostCars, 2.1), 1)
	if len(f.Branches) != 1 || f.Branches[0].To == nil || math.Abs(must(f.At(1050))[0].Summary().Period/(1161.492*5/3)-1) > 1e-6 {
		t.Errorf("%d branches, %v", len(f.Branches), f.Stopped())
	}
	m := modeltest.Orosz(orbit.MostCars+1, 2.1)
	if _, err := NewFamily(t.Context(), m, 1, lengths(m)); err == nil || !strings.Contains(err.Error(), "too large") {
		t.Errorf("got %v", err)
	}
}

func TestAFoldBesideAHopfPointListsNoWaveTwice(t *testing.T) {
	for _, alpha := range []float64{4, 4.007, 4.014} {
		m := sim.Default()
		m.N, m.L, m.Alpha = 9, 16, alpha
		f := alongLength(t, m, 1)
		if waves := must(f.At(m.L)); f.Stopped() != nil || len(waves) != 1 || math.Abs(waves[0].Summary().Period-11.664) > 0.016 {
			t.Errorf("α = %v: %d waves, %v", alpha, len(waves), f.Stopped())
		}
	}
}

func TestWavesOfOtherLawsSolveTheModel(t *testing.T) {
	r, checked := modeltest.Source(3), 0
	for i := range 16 {
		m := modeltest.AnyBuiltin(r)
		if i%2 == 0 {
			m = modeltest.SixInputs(r)
		}
		f, scales := alongLength(t, m, 1), m.Scales()
		if err := f.Stopped(); err != nil {
			t.Errorf("%+v: %v", m, err)
		}
		for _, w := range must(f.At(m.L)) {
			if checked++; drift(m, w, 3*scales.Time) > 1e-3*scales.Speed {
				t.Errorf("%+v: off by %v", m, drift(m, w, 3*scales.Time))
			}
		}
	}
	if checked < 8 {
		t.Errorf("only %d waves were checked", checked)
	}
}

// A branch along any parameter passes through the same waves as that along L.
func TestEveryParameterLeadsToTheSameWaves(t *testing.T) {
	for _, m := range []sim.Model{modeltest.Orosz(5, 2.2), modeltest.Builtin("fvd", 22, 400)} {
		m.Aggression, m.TMin = 0.1, 0.9
		m.Delay = max(m.Delay, 0.1)
		want := must(alongLength(t, m, 1).At(m.L))[0].Summary().Period
		for _, p := range analysis.Parameters(m) {
			if p == analysis.Spread || p == analysis.CarLength && m.Law == nil {
				continue
			}
			value := p.Of(m)
			f := must(Follow(t.Context(), m, 1, analysis.Range{Parameter: p, From: 0.9 * value, To: 1.1 * value}))
			if waves := must(f.At(1.0000001 * value)); len(waves) == 0 || math.Abs(waves[0].Summary().Period/want-1) > 1e-5 {
				t.Errorf("along %s: %d waves, %v", p, len(waves), f.Stopped())
			}
		}
	}
}

// On a long ring the legs of the hairpin at which cars first stand are all but one.
func TestABranchPassesTheCornerAtWhichCarsFirstStand(t *testing.T) {
	m := modeltest.Builtin("idm", 100, 1200)
	f := must(Follow(t.Context(), m, 1, analysis.Range{Parameter: analysis.RingLength, From: 1000, To: 5000}))
	waves := must(f.At(m.L))
	if len(f.Branches) != 1 || f.Stopped() != nil || len(waves) != 1 || drift(m, waves[0], 100) > 0.05 {
		t.Errorf("%d branches, %d waves, %v", len(f.Branches), len(waves), f.Stopped())
	}
}
