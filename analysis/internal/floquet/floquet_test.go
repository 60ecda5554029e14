package floquet_test

import (
	"math"
	"math/cmplx"
	"testing"

	"ringroad/analysis"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/orbit"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

func wavesOf(t *testing.T, m sim.Model, k int) (waves []orbit.Orbit) {
	for _, o := range must(must(family.Follow(t.Context(), m, k, must(analysis.RingLength.Range(m)))).At(m.L)) {
		waves = append(waves, orbit.Orbit{Wave: o.OneCar, Model: o.Model})
	}
	return waves
}

// The full model, stepped by package sim, is a second method. The differences of
// successive periods cancel the part of the push that only shifts the wave.
func TestAPushGrowsByItsMultiplierInSimulation(t *testing.T) {
	everyTerm := modeltest.Orosz(6, 2.6)
	everyTerm.Aggression, everyTerm.TMin, everyTerm.Alpha = 0.4, 0.8, 0.8
	everyTerm.L = 1.05 * must(analysis.HopfPoints(everyTerm, 1))[1].L
	for _, m := range []sim.Model{modeltest.Orosz(9, 2.9), modeltest.Seidel(10, 14.4), everyTerm, modeltest.Builtin("human", 12, 533.2), modeltest.Builtin("fvd", 22, 480)} {
		w := wavesOf(t, m, 1)[1]
		spectrum := must(floquet.Of(t.Context(), w, floquet.Fine))
		pushed, plain := must(sim.New(m, spectrum.Direction(0).Push(w.Start(), 1e-8))), must(sim.New(m, w.Start()))
		var apart [3]float64
		for i := range apart {
			pushed.AdvanceTo(float64(i) * w.Period)
			plain.AdvanceTo(float64(i) * w.Period)
			apart[i] = pushed.Speeds()[1] - plain.Speeds()[1]
		}
		if got := (apart[2] - apart[1]) / (apart[1] - apart[0]); math.Abs(got/real(spectrum.Values[0])-1) > 5e-3 || spectrum.Unstable() != 1 {
			t.Errorf("%+v: simulated %v, computed %v", m, got, spectrum.Values[0])
		}
	}
}

func TestAShorterMapGivesTheSameMultipliers(t *testing.T) {
	for _, ring := range [][2]int{{9, 2}, {12, 3}, {14, 4}} {
		m := modeltest.Orosz(ring[0], 2.1)
		whole := must(floquet.Of(t.Context(), wavesOf(t, m, ring[1])[0], floquet.Fine))
		short := must(whole.OverBeats(t.Context(), 2))
		for i, want := range whole.Values[:whole.Unstable()] {
			got := short.Values[i]
			if min(cmplx.Abs(got-want), cmplx.Abs(cmplx.Conj(got)-want)) > 1e-4 {
				t.Errorf("%v: multiplier %d is %v, want %v", ring, i, got, want)
			}
		}
		if whole.Unstable() != 2*ring[1]-2 {
			t.Errorf("%v: %d unstable", ring, whole.Unstable())
		}
	}
}

func TestAViolentlyUnstableWaveHasOneUnstableMultiplier(t *testing.T) {
	m := modeltest.Orosz(100, 3)
	spectrum := must(floquet.Of(t.Context(), wavesOf(t, m, 1)[1], floquet.Draft))
	if spectrum.Unstable() != 1 || real(spectrum.Values[0]) < 1e9 {
		t.Errorf("got %v", spectrum.Values)
	}
}

func TestDistantJamsAreNeutralWithinAccuracy(t *testing.T) {
	m := modeltest.Orosz(30, 2.1)
	if spectrum := must(floquet.Of(t.Context(), wavesOf(t, m, 2)[0], floquet.Fine)); !spectrum.Neutral() || spectrum.Unstable() != 0 {
		t.Errorf("got %+v", spectrum.Multipliers)
	}
}

// Most cars of this wave stand, and their multipliers crowd on the unit circle.
func TestACrowdOnTheCircleDoesNotHideTheUnstableMultiplier(t *testing.T) {
	m := modeltest.Orosz(500, 0.8)
	spectrum := must(floquet.Of(t.Context(), wavesOf(t, m, 1)[1], floquet.Draft))
	if spectrum.Unstable() != 1 || !spectrum.Neutral() {
		t.Errorf("got %+v", spectrum.Multipliers)
	}
}
