package triggers

import (
	"errors"
	"math"
	"slices"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
	"ringroad/sim"
	"ringroad/sim/law"
)

func TestThePapersLawInOtherUnitsGivesTheSameResults(t *testing.T) {
	const lengths, times = 2300, 90
	m := withLength(sim.Default(), 56)
	typed, _ := modeltest.InOtherUnits(m, lengths, times)
	want, got := must(FindThreshold(t.Context(), m)), must(FindThreshold(t.Context(), typed))
	wantJam, gotJam := must(MeasureJam(t.Context(), m)), must(MeasureJam(t.Context(), typed))
	wantTwins, gotTwins := must(TwinsOf(t.Context(), m, *want)), must(TwinsOf(t.Context(), typed, *got))
	for name, pair := range map[string][2]float64{
		"gap":            {got.Gap / lengths, want.Gap},
		"amplitude":      {got.Amplitude * lengths, want.Amplitude},
		"jam headway":    {gotJam.JamHeadway / lengths, wantJam.JamHeadway},
		"front speed":    {gotJam.FrontSpeed * times / lengths, wantJam.FrontSpeed},
		"departure time": {gotJam.Departure / times, wantJam.Departure},
		"capacity drop":  {gotJam.CapacityDrop * times, wantJam.CapacityDrop},
		"twins":          {gotTwins.Duration / times, wantTwins.Duration},
	} {
		if !(math.Abs(pair[0]/pair[1]-1) < 1e-4) {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestUnderAnyLawAThresholdPartsPlainSimulations(t *testing.T) {
	for _, m := range []sim.Model{
		modeltest.Builtin("idm", 22, 445), modeltest.Builtin("fvd", 22, 275), modeltest.Builtin("human", 22, 1020),
	} {
		found := must(FindThreshold(t.Context(), m))
		if found == nil || found.Amplitude == 0 {
			t.Errorf("L = %v is not metastable: %+v", m.L, found)
			continue
		}
		for gap, want := range map[float64]bool{found.Above: true, found.Below: false} {
			ring := must(sim.New(m, sim.GapStart(m, gap*m.Headway())))
			if min(ring.Headway(0), ring.Headway(1)) <= m.CarLength {
				t.Errorf("L = %v: with a gap of %v, cars start inside each other", m.L, gap)
			}
			ring.AdvanceTo(Horizon * m.Scales().Time)
			if spread := spreadOf(ring.Speeds()); (spread > JamSpread*m.Scales().Speed) != want {
				t.Errorf("L = %v: a gap of %v leaves speeds %v apart", m.L, gap, spread)
			}
		}
	}
}

func TestUnderAnyLawTheJamIsThatOfAPlainSimulation(t *testing.T) {
	for _, m := range []sim.Model{
		modeltest.Builtin("idm", 22, 230), modeltest.Builtin("idm", 22, 185),
		modeltest.Builtin("fvd", 22, 380), modeltest.Builtin("human", 22, 900),
	} {
		jam := must(MeasureJam(t.Context(), m))
		ring := must(sim.New(m, sim.JamStart(m)))
		ring.AdvanceTo(2000)
		// After one period every car has its speed again, and has driven a lap further than the jam.
		period := jam.Departure * float64(m.N)
		speeds, from, fastest := slices.Clone(ring.Speeds()), ring.Positions()[0], 0.0
		for step := 1.0; step <= 500; step++ {
			ring.AdvanceTo(2000 + period*step/500)
			fastest = max(fastest, ring.Speeds()[0])
		}
		for car, speed := range ring.Speeds() {
			if math.Abs(speed-speeds[car]) > 0.01*fastest {
				t.Errorf("L = %v: car %d went from %v to %v in %v", m.L, car, speeds[car], speed, period)
			}
		}
		front := (ring.Positions()[0] - from - m.L) / period
		if math.Abs(front-jam.FrontSpeed) > 0.01 || math.Abs(jam.FreeSpeed/fastest-1) > 0.01 {
			t.Errorf("L = %v: got %+v, want a front at %v and cars at up to %v", m.L, jam, front, fastest)
		}
	}
}

func TestRingsWithoutRoomOrSteadyFlowAreRefused(t *testing.T) {
	for _, m := range []sim.Model{
		modeltest.Builtin("idm", 22, 110),
		{N: 10, L: 20, Law: must(law.Parse("accel = 1 + h"))},
		{N: 10, L: 20, Law: must(law.Parse("accel = sqrt(-h) - v"))},
	} {
		_, ofThreshold := FindThreshold(t.Context(), m)
		_, ofJam := MeasureJam(t.Context(), m)
		if !errors.Is(ofThreshold, analysis.ErrNotApplicable) || !errors.Is(ofJam, analysis.ErrNotApplicable) {
			t.Errorf("%v: got %v and %v", m.Law, ofThreshold, ofJam)
		}
	}
}

func TestNoGapPutsCarsInsideEachOther(t *testing.T) {
	m := modeltest.Builtin("idm", 22, 230)
	for _, wide := range []bool{false, true} {
		ring := must(sim.New(m, sim.GapStart(m, GapFor(m, 1, wide))))
		if tightest := min(ring.Headway(0), ring.Headway(1)); tightest <= 5 || tightest > 5.1 {
			t.Errorf("wide %v: got %v", wide, tightest)
		}
	}
}
