package fleet

import (
	"slices"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func spreadAfter(ring *sim.Ring, duration float64) float64 {
	ring.AdvanceTo(ring.Time() + duration)
	return slices.Max(ring.Speeds()) - slices.Min(ring.Speeds())
}

// The outcomes come from an independent implementation in Python with SciPy.
func TestOneFollowerStopperAmong21Drivers(t *testing.T) {
	for setSpeed, want := range map[float64]struct{ clears, staysCalm bool }{4: {true, true}, 4.5: {false, true}, 5: {false, false}} {
		m := modeltest.Stern(setSpeed)
		jammed := modeltest.Must(sim.New(m.Manual(), sim.JamStart(m)))
		jammed.AdvanceTo(600)
		if err := jammed.Change(m); err != nil {
			t.Fatal(err)
		}
		cleared := spreadAfter(jammed, 200) < 1
		if later := spreadAfter(jammed, 1500) < 0.01; cleared != want.clears || later != want.clears {
			t.Errorf("U = %v: cleared is %v, and later %v", setSpeed, cleared, later)
		}
		if calm := spreadAfter(modeltest.Must(sim.New(m, sim.BrakeStart(m, 0.02))), 1500) < 0.01; calm != want.staysCalm {
			t.Errorf("U = %v: calm is %v", setSpeed, calm)
		}
		outcome, fate := modeltest.Must(SwitchOn(t.Context(), m)), modeltest.Must(analysis.FateOf(m))
		if outcome.Stays == want.clears || (fate == analysis.Fades) != want.staysCalm {
			t.Errorf("U = %v: foretold %+v and fate %v", setSpeed, outcome, fate)
		}
	}
}

func TestARegionAgreesWithItsCellsOneByOne(t *testing.T) {
	m := modeltest.Stern(4)
	along := analysis.Range{Parameter: analysis.OfController("U"), From: 3, To: 6}
	region, err := Survey(t.Context(), m, along, func(*Region) {})
	if err != nil {
		t.Fatal(err)
	}
	outlasting := 0
	for row := 3; row < Rows; row += 4 {
		for _, m.Auto = range []int{1, 5} {
			if region.Fates[row][m.Auto] != analysis.Fades {
				continue
			}
			stays := modeltest.Must(SwitchOn(t.Context(), along.Parameter.With(m, region.Value(row)))).Stays
			if stays != region.Outlasting(row, m.Auto) {
				t.Errorf("%d cars at U = %v: the jam stays is %v", m.Auto, region.Value(row), stays)
			}
			if stays {
				outlasting++
			}
		}
	}
	if outlasting == 0 {
		t.Error("no jam outlasts stability")
	}
}

func TestTheGallopFindsTheFirstFromAnyGuess(t *testing.T) {
	for n := 1; n < 12; n++ {
		for first := range n + 1 {
			for guess := range n {
				if got := firstTrue(n, guess, func(i int) bool { return i >= first }); got != first {
					t.Fatalf("of %d, from %d: got %d, want %d", n, guess, got, first)
				}
			}
		}
	}
}
