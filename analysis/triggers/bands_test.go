package triggers

import (
	"math"
	"slices"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func TestBandsPartBetweenSamplesUnlessTheBoundaryIsKnown(t *testing.T) {
	large, least := &Threshold{Amplitude: 0.3}, &Threshold{}
	samples := []Sample{{5, least}, {1, nil}, {2, large}, {3, least}, {4, least}, {6, nil}}
	m := sim.Default()
	m.N = 36

	want := []Band{{1, 1.5, Stable}, {1.5, 2.5, Metastable}, {2.5, 5.5, Unstable}, {5.5, 6, Stable}}
	if got := Bands(m, nil, samples); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	boundary := []analysis.HopfPoint{{L: 8, Destabilising: true}, {L: 12}}
	want = []Band{{1, 1.5, Stable}, {1.5, 3, Metastable}, {3, 4.5, Unstable}, {4.5, 5.5, Metastable}, {5.5, 6, Stable}}
	if got := Bands(m, boundary, samples); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Where a jam and its outflow are plateaus, its front speed is the slope of the line between them.
func TestATypicalJamConservesCars(t *testing.T) {
	for _, name := range []string{"idm", "bando", "fvd"} {
		jam, err := TypicalJam(t.Context(), modeltest.Builtin(name, 22, 1))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		slope := (jam.Outflow - jam.JamSpeed/jam.JamHeadway) / (1/jam.FreeHeadway - 1/jam.JamHeadway)
		if jam.FrontSpeed >= 0 || math.Abs(slope/jam.FrontSpeed-1) > 0.05 {
			t.Errorf("%s: the slope is %v in %+v", name, slope, jam)
		}
	}
}
