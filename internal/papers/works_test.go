package papers

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"ringroad/analysis"
	"ringroad/analysis/measured"
	"ringroad/analysis/works"
	"ringroad/internal/modeltest"
)

func TestSeidelHopfPoints(t *testing.T) {
	five, ten := must(analysis.HopfPoints(modeltest.Seidel(5, 5), 1)), must(analysis.HopfPoints(modeltest.Seidel(10, 10), 1))
	t.Logf("n = 5: %.4f; n = 10: %.4f and %.4f", five[1].L, ten[1].L, ten[0].L)
	if math.Abs(five[1].L-6.37) > 0.005 || math.Abs(ten[1].L-14.1098) > 5e-5 || math.Abs(ten[0].L-5.9) > 0.05 {
		t.Error("they differ from the paper's")
	}
}

func TestSeidelFigure3_3(t *testing.T) {
	m := modeltest.Seidel(10, 10)
	m.Eps = 0.1
	r := must(works.Find(t.Context(), m))
	t.Logf("period %.4f; %d reduced multipliers, %d unstable, up to %.4f", r.Period, len(r.Reduced), r.Unstable(), cmplx.Abs(r.Reduced[0]))
	if len(r.Reduced) != 19 || r.Unstable() != 4 {
		t.Errorf("got %v", r.Reduced)
	}
}

func TestSeidelFigure3_4(t *testing.T) {
	plane := must(works.Survey(t.Context(), modeltest.Seidel(5, 5), func(*works.Plane) {}))
	places := plane.Curves[0].Places
	top := slices.MaxFunc(places, func(a, b works.Place) int { return int(math.Copysign(1, a.Eps-b.Eps)) })
	t.Logf("from %.4f over %.3f to %.4f", places[0], top, places[len(places)-1])
	if right, left := plane.Column(6.2)[1], plane.Column(5.5)[0]; right.Stable != 1 || right.From > 0.1 || left.Stable != 0 || left.To < 0.2 {
		t.Errorf("regions I and II: %+v, %+v", right, left)
	}
}

func sweepOfTen(t *testing.T, eps float64, lengths ...float64) []measured.Ring {
	m := modeltest.Seidel(10, 10)
	m.Eps = eps
	return must(measured.Sweep(t.Context(), m, lengths, measured.Probes{}, func([]measured.Ring) {}))
}

func TestSeidelFigure4_3(t *testing.T) {
	m := modeltest.Seidel(10, 10/1.5)
	driver, measured := m.Driver(0), sweepOfTen(t, 0, m.L)[0].Flow
	uniform := 1.5 * driver.Optimal(m.Headway())
	computed := 1.5 * largestWave(t, m, 1).Summary().MeanSpeed
	t.Logf("flow at density 1.5: measured %.4f, of the computed wave %.4f, uniform %.4f", measured, computed, uniform)
	if measured < 1.3*uniform || math.Abs(measured-computed) > 1e-3 {
		t.Error("the wave does not carry more")
	}
}

// A detector mostly sees fast cars, while a driver spends longer in the jam.
func TestSeidelFigures4_1And4_4(t *testing.T) {
	ring := sweepOfTen(t, 0, 12)[0]
	shareFast := func(readings []measured.Reading) float64 {
		fast := slices.DeleteFunc(slices.Clone(readings), func(r measured.Reading) bool { return r[1] < 0.8 })
		return float64(len(fast)) / float64(len(readings))
	}
	t.Logf("faster than 0.8: %.2f at the detector, %.2f in the car", shareFast(ring.Detector), shareFast(ring.Car))
	if shareFast(ring.Detector) < 0.6 || shareFast(ring.Car) > shareFast(ring.Detector)-0.2 {
		t.Error("both see the same")
	}
}

// In the inverse λ, free flow is one line, and beyond it each density has a high and a low flow.
func TestSeidelFigures4_2And4_5(t *testing.T) {
	for _, eps := range []float64{0, 0.1} {
		flowsNear := map[float64][]float64{}
		for _, ring := range sweepOfTen(t, eps, measured.SweptLengths(modeltest.Seidel(10, 10))...) {
			for _, r := range ring.Detector {
				density := math.Round(20/r[0]) / 20
				if density > 0.8 && density < 1.25 {
					density = 1
				}
				flowsNear[density] = append(flowsNear[density], r[1]/r[0])
			}
		}
		free, split := flowsNear[0.3], flowsNear[1]
		t.Logf("ε = %v: near density 1, flows from %.2f to %.2f", eps, slices.Min(split), slices.Max(split))
		if slices.Max(free)-slices.Min(free) > 0.05 || slices.Max(split)-slices.Min(split) < 0.5 {
			t.Errorf("ε = %v: no inverse λ", eps)
		}
	}
}
