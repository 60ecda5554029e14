package analysis

import (
	"math"
	"math/cmplx"
	"slices"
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
		roots, floor, err := UnequalRoots(t.Context(), m)
		missing := slices.DeleteFunc(eigen.Values(nil), func(root complex128) bool {
			return real(root) < floor || cmplx.Abs(root) < 1e-9 || slices.ContainsFunc(roots, func(found complex128) bool { return cmplx.Abs(found-root) < 1e-6 })
		})
		if err != nil || len(missing) > 0 || len(roots) < n/2 {
			t.Errorf("%+v: %d roots, without %v; %v", m, len(roots), missing, err)
		}
	}
}

func TestTheBoundaryOfUnequalDriversIsWhereTheRootCrosses(t *testing.T) {
	r, points := modeltest.Source(10), 0
	for range 15 {
		m := modeltest.Mild(r)
		m.Spread, m.Drivers = 0.2*r.Float64(), []sim.Factors{{Car: 1, V0: 0.8, Alpha: 0.6}}
		for _, p := range must(Boundary(t.Context(), m)) {
			m.L, points = p.L, points+1
			roots, _, err := UnequalRoots(t.Context(), m)
			if err != nil || math.Abs(real(roots[0])) > 1e-7 || math.Abs(math.Abs(imag(roots[0]))-p.Omega) > 1e-4 {
				t.Errorf("%+v: root %v at %+v, %v", m, roots[0], p, err)
			}
			if critical := must(Critical(t.Context(), m, Sensitivity, 2*m.Alpha)); math.Abs(critical/m.Alpha-1) > 2e-3 {
				t.Errorf("%+v: the critical α is %v", m, critical)
			}
		}
	}
	if points < 10 {
		t.Errorf("only %d points", points)
	}
}
