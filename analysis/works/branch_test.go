package works

import (
	"testing"

	"ringroad/analysis/internal/bifurcation"
	"ringroad/internal/modeltest"
)

func TestAMultiplierOfOneDoublesThePeriodOnlyIfItAlternates(t *testing.T) {
	flat := modeltest.Must(uniformNode(t.Context(), modeltest.Seidel(4, 8)))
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
		if got := (judged{node: flat, leading: c.leading, alternating: c.alternating}).event(); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
