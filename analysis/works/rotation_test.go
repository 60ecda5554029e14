package works

import (
	"errors"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"ringroad/analysis"
	"ringroad/analysis/internal/shooting"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

func withWorks(m sim.Model, eps float64, drivers ...sim.Factors) sim.Model {
	m.Eps, m.Drivers = eps, drivers
	return m
}

var lorry = sim.Factors{Car: 0, V0: 0.9, Alpha: 0.6}

// changeOverALap returns how much the speeds differ one lap after a time.
func changeOverALap(ring *sim.Ring, from, period float64) float64 {
	ring.AdvanceTo(from)
	before := append([]float64(nil), ring.Speeds()...)
	ring.AdvanceTo(from + period)
	largest := 0.0
	for j, speed := range ring.Speeds() {
		largest = max(largest, math.Abs(speed-before[j]))
	}
	return largest
}

func TestSimulationSettlesOnAStableRotationAndLeavesAnUnstableOne(t *testing.T) {
	for _, c := range []struct {
		model  sim.Model
		stable bool
	}{
		{withWorks(modeltest.Seidel(5, 7), 0.1), true},
		{withWorks(modeltest.Seidel(10, 10), 0.1), false},
		{withWorks(modeltest.Orosz(5, 3.6), 0.2, lorry), true},
		{withWorks(modeltest.Seidel(6, 6), 0.05, lorry), false},
	} {
		r := must(Find(t.Context(), c.model))
		if off := changeOverALap(must(sim.New(c.model, r.Start)), 0, r.Period); off > 1e-5 || (r.Unstable() == 0) != c.stable {
			t.Errorf("%+v: off by %v, multipliers %v", c.model, off, r.Values)
		}
		ring := must(sim.New(c.model, r.Start))
		ring.Brake(1, 0.05)
		if off := changeOverALap(ring, 2000, r.Period); (off < 1e-5) != c.stable {
			t.Errorf("%+v: after a tap, a lap changes the speeds by %v", c.model, off)
		}
	}
}

func TestWithoutWorksTheMultipliersAreThoseOfTheRoots(t *testing.T) {
	for _, m := range []sim.Model{modeltest.Seidel(10, 12), modeltest.Orosz(9, 3), withWorks(modeltest.Orosz(5, 2.6), 0, lorry)} {
		r := must(Find(t.Context(), m))
		want := cmplx.Exp(must(analysis.UnequalStability(t.Context(), m)).Rightmost * complex(r.Period, 0))
		if got := r.Values[0]; min(cmplx.Abs(got-want), cmplx.Abs(cmplx.Conj(got)-want)) > 1e-4*cmplx.Abs(want) {
			t.Errorf("%+v: got %v, want %v", m, got, want)
		}
	}
}

// With n = 10 and L = 15 the branch folds back near ε = 0.088, so the way to 0.1 leads round the folds.
func TestShootingAgreesWithCollocation(t *testing.T) {
	everyTerm := modeltest.Gasser(6, 11)
	everyTerm.V0, everyTerm.Delay, everyTerm.Aggression, everyTerm.TMin = 2, 0.37, 1.5, 0.3
	for _, m := range []sim.Model{withWorks(modeltest.Seidel(10, 15), 0.1), withWorks(everyTerm, 0.25)} {
		want, got := must(Find(t.Context(), m)), must(Find(t.Context(), withWorks(m, m.Eps, sim.Factors{V0: 1, Alpha: 1 + 1e-12})))
		if math.Abs(got.Period-want.Period) > 1e-5 || math.Abs(cmplx.Abs(got.Values[0])-cmplx.Abs(want.Values[0])) > 1e-4 {
			t.Errorf("%+v: periods %v and %v, multipliers %v and %v", m, got.Period, want.Period, got.Values[0], want.Values[0])
		}
	}
}

func TestShootingCopesWithALapThatMagnifiesAMillionTimes(t *testing.T) {
	m := modeltest.Orosz(9, 1.77)
	m.V0, m.Alpha = 1.28, 2.11
	m = withWorks(m, 0.01)
	want, got := must(Find(t.Context(), m)), must(Find(t.Context(), withWorks(m, m.Eps, sim.Factors{V0: 1, Alpha: 1 + 1e-12})))
	if growth := cmplx.Abs(want.Values[0]); growth < 5e5 || math.Abs(got.Period-want.Period) > 1e-5 || math.Abs(cmplx.Abs(got.Values[0])/growth-1) > 1e-3 {
		t.Errorf("periods %v and %v, multipliers %v and %v", got.Period, want.Period, got.Values[0], want.Values[0])
	}
}

// The path from uniform flow has hundreds of folds here, but the ring itself soon settles.
func TestAWindingPathGivesWayToTheSimulatedRotation(t *testing.T) {
	m := withWorks(sim.Default(), 0.59, sim.Factors{V0: 0.8, Alpha: 0.6})
	m.N, m.L, m.Alpha, m.Delay = 19, 40, 2.19, 0.79
	r := must(Find(t.Context(), m))
	if off := changeOverALap(must(sim.New(m, r.Start)), 5*r.Period, r.Period); !r.OffPath || !r.Stable() || off > 1e-3 {
		t.Errorf("off by %v, multipliers %v", off, r.Values)
	}
}

func TestARingThatSwingsAboutItsRotationIsDampedOntoIt(t *testing.T) {
	m := withWorks(sim.Default(), 0.57, sim.Factors{V0: 0.8, Alpha: 0.6})
	m.N, m.L, m.Alpha, m.Delay = 16, 42, 0.8, 0.26
	r := must(offPath(t.Context(), m, shotFrom(shooting.SettledRotation)))
	if off := changeOverALap(must(sim.New(m, r.Start)), 0, r.Period); r.Unstable() == 0 || off > 1e-3 {
		t.Errorf("off by %v, multipliers %v", off, r.Values)
	}
}

func TestALongRingWithALorryHasItsRotationByThePath(t *testing.T) {
	m := withWorks(sim.Default(), 0.3, sim.Factors{V0: 0.8, Alpha: 0.6})
	m.N, m.L = 30, 56
	found := must(must(AlongWorks(t.Context(), m)).first(t.Context(), m.Eps))
	// A lap magnifies by two million, so even the stepper's rounding shows.
	if off := changeOverALap(must(sim.New(m, found.Start)), 0, found.Period); cmplx.Abs(found.Values[0]) < 1e6 || off > 0.05 {
		t.Errorf("off by %v, multipliers %v", off, found.Values)
	}
}

func TestCalmedDriversLeadToTheRotationOfThePath(t *testing.T) {
	for _, aggression := range []float64{0, 1.5} {
		m := withWorks(sim.Default(), 0.2, lorry)
		m.N, m.L, m.Aggression, m.TMin = 9, 17, aggression, 1-aggression/5
		path := must(AlongWorks(t.Context(), m))
		want, got := must(path.first(t.Context(), m.Eps)), must(offPath(t.Context(), m, shotFrom(shooting.CalmedRotation)))
		if math.Abs(got.Period-want.Period) > 1e-4 || got.Unstable() != want.Unstable() {
			t.Errorf("g = %v: periods %v and %v, multipliers %v and %v", aggression, got.Period, want.Period, got.Values, want.Values)
		}
	}
}

// The path folds again and again here, and a train of jams keeps the ring from settling.
func TestARingThatNeverSettlesHasAnUnstableRotation(t *testing.T) {
	m := withWorks(sim.Default(), 0.37, sim.Factors{V0: 0.8, Alpha: 0.6})
	m.N, m.L, m.Alpha, m.Delay = 15, 39, 1.46, 0.76
	r := must(Find(t.Context(), m))
	if off := changeOverALap(must(sim.New(m, r.Start)), 0, r.Period); !r.OffPath || r.Unstable() == 0 || off > 1e-2 {
		t.Errorf("off by %v, multipliers %v", off, r.Values)
	}
}

func TestARingThatHasNoStartAndNeverSettlesSaysBoth(t *testing.T) {
	m := withWorks(modeltest.Seidel(44, 88), 0.27, sim.Factors{V0: 0.8, Alpha: 0.6})
	m.Alpha, m.Delay = 0.82, 0.84
	_, err := Find(t.Context(), m)
	if !errors.Is(err, analysis.ErrNoConvergence) || !strings.Contains(err.Error(), "no start") || !errors.Is(err, ErrRestless) {
		t.Errorf("got %v", err)
	}
}

func TestShorteningALongRingLeadsToTheRotationOfThePath(t *testing.T) {
	m := withWorks(modeltest.Seidel(10, 18), 0.3)
	want, got := must(Find(t.Context(), m)), must(offPath(t.Context(), m, fromLongRing))
	if want.OffPath || math.Abs(got.Period-want.Period) > 1e-6 || cmplx.Abs(got.Values[0]-want.Values[0]) > 1e-4 {
		t.Errorf("periods %v and %v, multipliers %v and %v", got.Period, want.Period, got.Values[0], want.Values[0])
	}
}

// The path ends among standing waves at ε = 0.11.
func TestEqualDriversWhosePathEndsStillRepeatEachOther(t *testing.T) {
	m := withWorks(sim.Default(), 0.43)
	m.N, m.L, m.OV, m.Alpha, m.Delay = 60, 77, sim.Rational, 2.95, 0.74
	r := must(Find(t.Context(), m))
	if off := changeOverALap(must(sim.New(m, r.Start)), r.Period, r.Period); !r.OffPath || r.Reduced == nil || !r.Stable() || off > 1e-4 {
		t.Errorf("off by %v, multipliers %v", off, r.Values)
	}
	if r.MinSpeed != 0 {
		t.Errorf("cars that stand have the speed %v", r.MinSpeed)
	}
}

func TestAQueueThatMovesUpForEveryCarIsResolved(t *testing.T) {
	m := withWorks(sim.Default(), 0.88)
	m.N, m.L, m.Alpha, m.Delay = 46, 108, 2.88, 0.68
	r := must(Find(t.Context(), m))
	if off := changeOverALap(must(sim.New(m, r.Start)), 0, r.Period); r.OffPath || off > 1e-4 {
		t.Errorf("off by %v, multipliers %v", off, r.Values)
	}
}

// Without the clamp on negative headways, the way from calmed drivers leads back to them here.
func TestARingWhoseCarsPassThroughEachOtherHasARotation(t *testing.T) {
	m := withWorks(sim.Default(), 0.43, sim.Factors{V0: 0.8, Alpha: 0.6})
	m.N, m.L, m.OV, m.Alpha, m.Delay = 35, 27, sim.Rational, 0.96, 0.39
	r := must(offPath(t.Context(), m, shotFrom(shooting.CalmedRotation)))
	if off := changeOverALap(must(sim.New(m, r.Start)), 0, r.Period); r.MinHeadway >= 0 || off > 1e-5*cmplx.Abs(r.Values[0]) {
		t.Errorf("off by %v, least headway %v, multipliers %v", off, r.MinHeadway, r.Values)
	}
}

// The next multiplier is a thousand times smaller, and lies beyond the directions that are followed.
func TestMultipliersOutsideTheCircleDoNotWaitForATinyOne(t *testing.T) {
	m := withWorks(sim.Default(), 0.31, sim.Factors{V0: 0.8, Alpha: 0.6})
	m.N, m.L, m.OV, m.Alpha, m.Delay = 30, 43, sim.Tanh, 2.28, 0.7
	r := must(offPath(t.Context(), m, shotFrom(shooting.CalmedRotation)))
	if off := changeOverALap(must(sim.New(m, r.Start)), 0, r.Period); r.Unstable() == 0 || off > 1e-2 {
		t.Errorf("off by %v, multipliers %v", off, r.Values)
	}
}
