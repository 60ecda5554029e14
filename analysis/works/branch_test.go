package works

import (
	"testing"

	"ringroad/analysis/internal/bifurcation"
	"ringroad/analysis/internal/floquet"
)

func TestAMultiplierOfOneDoublesThePeriodOnlyIfItAlternates(t *testing.T) {
	for _, c := range []struct {
		leading     complex128
		alternating bool
		want        bifurcation.Event
	}{
		{1, false, bifurcation.Fold},
		{1, true, bifurcation.PeriodDoubling},
		{-1, false, bifurcation.PeriodDoubling},
		{1i, false, bifurcation.Torus},
	} {
		if got := (verdict{Multipliers: floquet.Multipliers{Values: []complex128{c.leading}}, alternating: c.alternating}).event(); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
