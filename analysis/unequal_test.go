package analysis

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func TestSteadyFlowIsSteady(t *testing.T) {
	r := modeltest.Source(7)
	for range 100 {
		m := modeltest.Wild(r)
		m.N, m.L, m.Spread = 9, 9*m.Headway(), 0.5*r.Float64()
		flow := must(Steady(m))
		for j, h := range flow.Headways {
			if driver := m.Driver(j); math.Abs(driver.Optimal(h)-flow.Speed) > 1e-12*m.V0 {
				t.Fatalf("%+v: car %d wants %v, not %v", m, j, driver.Optimal(h), flow.Speed)
			}
		}
		if total := floats.Sum(flow.Headways); math.Abs(total/m.L-1) > 1e-9 {
			t.Fatalf("%+v: the headways sum to %v", m, total)
		}
	}
}

func TestForEqualDriversBothMethodsAgree(t *testing.T) {
	r := modeltest.Source(8)
	for range 40 {
		m := modeltest.Mild(r)
		got, want := must(UnequalStability(t.Context(), m)).Rightmost, must(LinearStability(m)).Rightmost
		if cmplx.Abs(got-complex(real(want), math.Abs(imag(want)))) > 1e-8 {
			t.Errorf("%+v: got %v, want %v", m, got, want)
		}
	}
}

func TestWithoutDelayTheRootIsTheJacobiansEigenvalue(t *testing.T) {
	r := modeltest.Source(9)
	for range 40 {
		m := modeltest.Mild(r)
		m.Delay, m.Spread = 0, 0.3*r.Float64()
		flow, n := must(Steady(m)), m.N
		jacobian := mat.NewDense(2*n, 2*n, nil)
		for j, h := range flow.Headways {
			driver := m.Driver(j)
			by := driver.Gradient(sim.Situation{Speed: flow.Speed, LeaderSpeed: flow.Speed, Headway: h, SeenHeadway: h})
			jacobian.Set(j, n+j, 1)
			for column, value := range map[int]float64{j: -by.SeenHeadway, (j + 1) % n: by.SeenHeadway, n + j: by.Speed, n + (j+1)%n: by.LeaderSpeed} {
				jacobian.Set(n+j, column, value)
			}
		}
		var eigen mat.Eigen
		eigen.Factorize(jacobian, mat.EigenNone)
		want := complex(math.Inf(-1), 0)
		for _, root := range eigen.Values(nil) {
			if cmplx.Abs(root) > 1e-9 && imag(root) >= 0 && real(root) > real(want) {
				want = root
			}
		}
		if got := must(UnequalStability(t.Context(), m)).Rightmost; cmplx.Abs(got-want) > 1e-7 {
			t.Errorf("%+v: got %v, want %v", m, got, want)
		}
	}
}
