package papers

import (
	"math"
	"testing"

	"ringroad/analysis/triggers"
	"ringroad/internal/modeltest"
)

func TestHelbingConstants(t *testing.T) {
	m := modeltest.Helbing(100, 1)
	formulas, _ := triggers.FormulasFor(m)
	formula, measured := formulas.Jam(), must(triggers.MeasureJam(t.Context(), m))
	t.Logf("formula %+.5v\nmeasured %+.5v", formula, measured)
	if math.Abs(formula.Departure-2*(1-math.Exp(-formula.Departure))) > 1e-12 || math.Abs(measured.Departure-formula.Departure) > 1e-4 ||
		math.Abs(measured.JamHeadway-formula.JamHeadway) > 1e-4 || math.Abs(measured.CapacityDrop-formula.CapacityDrop) > 1e-4 {
		t.Error("they differ")
	}
}

func TestHelbingFigure7(t *testing.T) {
	for _, density := range []float64{0.7, 0.8, 0.9, 1.2, 1.5, 2} {
		m := modeltest.Helbing(100, density)
		formulas, _ := triggers.FormulasFor(m)
		formula, measured := formulas.Amplitude(density), must(triggers.FindThreshold(t.Context(), m)).Amplitude
		t.Logf("density %v: formula %.3f, measured %.3f", density, formula, measured)
		if ratio := measured / formula; ratio < 1.15 || ratio > 1.85 || formula < math.Abs(density-1)-1e-12 {
			t.Errorf("density %v: the ratio is %v", density, ratio)
		}
	}
}

func TestHelbingFirstCriticalDensity(t *testing.T) {
	for density, jams := range map[float64]bool{0.65: true, 0.6: true, 0.5: false} {
		found := must(triggers.FindThreshold(t.Context(), modeltest.Helbing(100, density)))
		if t.Logf("density %v: %+.4v", density, found); (found != nil) != jams {
			t.Errorf("density %v: got %+v", density, found)
		}
	}
}
