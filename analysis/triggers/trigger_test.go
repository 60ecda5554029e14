package triggers

import (
	"errors"
	"math"
	"testing"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

func withLength(m sim.Model, length float64) sim.Model {
	m.L = length
	return m
}

func TestAThresholdPartsFullTrials(t *testing.T) {
	for _, m := range []sim.Model{withLength(sim.Default(), 56), withLength(sim.Default(), 28), modeltest.Orosz(9, 2.9), modeltest.Helbing(30, 0.8)} {
		found := must(FindThreshold(t.Context(), m))
		for gap, want := range map[float64]bool{found.Gap: true, 0.99*found.Gap + 0.01*m.Headway(): false, (found.Gap + m.Headway()) / 2: false} {
			ring := must(sim.New(m, sim.GapStart(m, gap)))
			if ring.AdvanceTo(Horizon); (spreadOf(ring.Speeds()) > JamSpread) != want {
				t.Errorf("%+v: a gap of %v leaves speeds %v apart", m, gap, spreadOf(ring.Speeds()))
			}
		}
	}
}

// The default ring is unstable from L = 31.2 to 51.8, and its jams last from 26.1 to 59.5.
func TestTheRegimesAgreeWithTheBifurcations(t *testing.T) {
	for length, want := range map[float64]Regime{24: Stable, 28: Metastable, 44: Unstable, 57: Metastable, 62: Stable} {
		if got := (Sample{Threshold: must(findThreshold(t.Context(), withLength(sim.Default(), length), roughEffort(sim.Default())))}); got.Regime() != want {
			t.Errorf("L = %v: got %+v", length, got.Threshold)
		}
	}
}

func TestTheMeasuredJamIsTheComputedWave(t *testing.T) {
	for _, m := range []sim.Model{sim.Default(), modeltest.Orosz(9, 2.1), modeltest.Seidel(30, 30)} {
		got, want := must(MeasureJam(t.Context(), m)), must(waves.Find(t.Context(), m, 1))[0].Summary()
		if math.Abs(got.FrontSpeed-want.WaveSpeed) > 2e-4 || math.Abs(got.Departure*float64(m.N)/want.Period-1) > 2e-4 || math.Abs(got.JamHeadway-want.MinHeadway) > 5e-3 {
			t.Errorf("%+v: got %+v, want %+v", m, got, want)
		}
	}
	if _, err := MeasureJam(t.Context(), withLength(sim.Default(), 80)); !errors.Is(err, ErrNoJam) {
		t.Errorf("got %v", err)
	}
}

func TestTheFormulasHoldForOtherDrivers(t *testing.T) {
	m := modeltest.Helbing(60, 1)
	m.V0, m.Alpha = 1.5, 2.5
	formulas, _ := FormulasFor(m)
	got, want := must(MeasureJam(t.Context(), m)), formulas.Jam()
	for _, pair := range [][2]float64{
		{got.JamHeadway, want.JamHeadway}, {got.Outflow, want.Outflow}, {got.FrontSpeed, want.FrontSpeed}, {got.CapacityDrop, want.CapacityDrop},
		{want.Outflow + want.FrontSpeed*(1/want.JamHeadway-1/want.FreeHeadway), 0},
	} {
		if math.Abs(pair[0]-pair[1]) > 1e-3 {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	if critical := formulas.CriticalDensities(); math.Abs(critical[0]-1/1.3) > 1e-12 || math.Abs(critical[3]-2.5) > 1e-12 {
		t.Errorf("got %v", critical)
	}
}

func TestGapForInvertsAmplitude(t *testing.T) {
	r := modeltest.Source(1)
	for range 200 {
		m := modeltest.Mild(r)
		gap := m.L * (0.001 + 0.998*r.Float64())
		if got := GapFor(m, Amplitude(m, gap), gap > m.Headway()); math.Abs(got/gap-1) > 1e-8 {
			t.Errorf("%+v: got %v, want %v", m, got, gap)
		}
	}
}

func TestAJamThatPulsatesOrSplitsHasNoConstants(t *testing.T) {
	pulsating, splitting := sim.Default(), sim.Default()
	pulsating.N, pulsating.L, pulsating.OV, pulsating.V0, pulsating.Alpha = 4, 2.952, sim.Rational, 2.102, 0.4784
	pulsating.Delay, pulsating.Aggression = 0.1659, 0.487
	if _, err := MeasureJam(t.Context(), pulsating); !errors.Is(err, ErrPulsating) {
		t.Errorf("got %v", err)
	}
	// After an irregular spell this one ends as two jams. When it does so depends on rounding.
	splitting.N, splitting.L, splitting.OV, splitting.V0, splitting.Alpha = 9, 17.916, sim.Rational, 1.823, 1.668
	splitting.Delay, splitting.TMin, splitting.TPower = 0.72, 0.767, 4
	if found, err := MeasureJam(t.Context(), splitting); !errors.Is(err, ErrSplits) {
		t.Errorf("got %+v, %v", found, err)
	}
}

// A round takes only 76 steps here, so its measured length jitters. The wave moves at −19.3206 m/s.
func TestAJamOfFewStepsIsNotTakenForAPulsatingOne(t *testing.T) {
	m := modeltest.Builtin("human", 4, 120)
	m = analysis.Parameter("b").With(analysis.Parameter("vmax").With(m, 12.99906), 1.047033)
	m.Delay = 0.6828375
	if jam, err := MeasureJam(t.Context(), m); err != nil || math.Abs(jam.FrontSpeed+19.3206) > 0.02 {
		t.Errorf("got %+v, %v", jam, err)
	}
}

func TestCarsThatCatchUpWithALorryAreNoJam(t *testing.T) {
	m := withLength(sim.Default(), 1100)
	m.Drivers = []sim.Factors{{Car: 0, V0: 0.8, Alpha: 0.6}}
	if found := must(FindThreshold(t.Context(), m)); found != nil {
		t.Errorf("got %+v", found)
	}
	m.L = 44
	if found := must(FindThreshold(t.Context(), m)); found == nil || found.Amplitude != 0 {
		t.Errorf("on a short ring, got %+v", found)
	}
}

func TestCarsThatDriveThroughEachOtherAreNamed(t *testing.T) {
	m := modeltest.Gasser(15, 27)
	m.V0, m.Alpha, m.Delay, m.Aggression = 5.8, 0.8, 0.13, 0.2
	if _, err := MeasureJam(t.Context(), m); !errors.Is(err, ErrRunsThrough) {
		t.Errorf("got %v", err)
	}
	if found := must(findThreshold(t.Context(), m, roughEffort(m))); found == nil || !found.RunsThrough {
		t.Errorf("got %+v", found)
	}
}

func TestLongStepsMoveADrawnThresholdByNoMoreThanItsPrecision(t *testing.T) {
	delayed := modeltest.Helbing(30, 1.4)
	delayed.Delay = 0.3
	for _, m := range []sim.Model{modeltest.Helbing(30, 0.8), delayed, modeltest.Orosz(9, 2.9)} {
		care := roughEffort(m)
		drawn, exact := must(findThreshold(t.Context(), m, care)), must(FindThreshold(t.Context(), m))
		if exact.Amplitude == 0 || math.Abs(drawn.Above-exact.Above) > care.precision*max(exact.Above, 1) {
			t.Errorf("%+v: drawn %+v, but found %+v", m, drawn, exact)
		}
	}
}
