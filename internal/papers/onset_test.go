package papers

import (
	"math"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
)

// Orosz et al. 2005, fig. 2(b–f): as the top speed rises, one curve after another loses its maximum.
func TestOroszFigure2(t *testing.T) {
	for want, v0 := range []float64{0.55, 0.61, 0.67, 0.758, 1} {
		m := modeltest.Orosz(9, 2)
		m.V0 = v0
		unbounded := 0
		for k := 1; k <= 4; k++ {
			if math.IsInf(must(analysis.HopfCurve(m, k, analysis.Sensitivity, []float64{9 * (1 + math.Cbrt(0.5))}))[0], 1) {
				unbounded++
			}
		}
		if unbounded != want {
			t.Errorf("v0 = %v: %d unbounded curves, want %d", v0, unbounded, want)
		}
	}
}

// Gasser et al. 2007, fig. 5, against their eq. 9 solved for the top speed.
func TestGasserFigure5(t *testing.T) {
	for _, g := range []float64{0, 1, 5} {
		m := modeltest.Gasser(5, 6)
		m.Aggression = g
		h, cos := m.Headway(), math.Cos(2*math.Pi/5)
		pull := g * 0.5 / (1 + h)
		want := (1 + 2*pull) * (1 + pull*(1-cos)) / (1 + cos) / (2 * h / ((1 + h*h) * (1 + h*h)))
		if got := must(analysis.HopfCurve(m, 1, analysis.TopSpeed, []float64{m.L}))[0]; math.Abs(got-want) > 1e-12 {
			t.Errorf("g = %v: got %v, want %v", g, got, want)
		}
	}
}

// Orosz et al. 2006: with delay, the first Hopf bifurcation is subcritical on both sides.
func TestOroszSubcriticality(t *testing.T) {
	for _, n := range []int{3, 5, 9, 17, 100} {
		for _, alpha := range []float64{0.5, 1, 2} {
			m := modeltest.Orosz(n, 2)
			m.Alpha = alpha
			points := must(analysis.HopfPoints(m, 1))
			if len(points) != 2 || !must(analysis.OnsetAt(m, points[0])).Subcritical() || !must(analysis.OnsetAt(m, points[1])).Subcritical() {
				t.Errorf("n = %d, α = %v: %+v are not two subcritical points", n, alpha, points)
			}
		}
	}
}
