package analysis

import (
	"math"
	"slices"
	"testing"

	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func growth(m sim.Model, k int) float64 { return real(must(ModeRoots(m, k, math.Inf(-1), 1))[0]) }

func TestHopfPointsAreWhereTheRootCrosses(t *testing.T) {
	r := modeltest.Source(4)
	for range 300 {
		m := modeltest.Wild(r)
		k := 1 + r.IntN(m.N/2)
		points := must(HopfPoints(m, k))
		for _, p := range points {
			m.L = p.L
			root := must(ModeRoots(m, k, math.Inf(-1), 1))[0]
			if math.Abs(real(root)) > 1e-9*p.Omega || math.Abs(math.Abs(imag(root))/p.Omega-1) > 1e-8 {
				t.Fatalf("%+v: %+v, but the root is %v", m, p, root)
			}
		}
		// A finer scan of the roots themselves finds no crossing that is not listed.
		m.L = sim.MinHeadway * float64(m.N)
		grows := growth(m, k) > 0
		for ; m.Headway() < sim.MaxHeadway; m.L *= 1.03 {
			for len(points) > 0 && points[0].L < m.L {
				grows, points = points[0].Destabilising, points[1:]
			}
			if grows != (growth(m, k) > 0) {
				t.Fatalf("%+v, mode %d: growth is %v", m, k, growth(m, k))
			}
		}
	}
}

func TestTwoHopfPointsVeryCloseTogetherAreFound(t *testing.T) {
	// Without delay the condition is V' = α/(1 + cos 2π/n), and the cubic V' peaks at (2/3)·∛2.
	m := modeltest.Orosz(9, 2)
	m.Delay = 0
	m.Alpha = 2 * math.Cbrt(2) / 3 * (1 + math.Cos(2*math.Pi/9)) * (1 - 1e-9)
	points := must(HopfPoints(m, 1))
	if len(points) != 2 || points[1].L-points[0].L > 1e-3 {
		t.Errorf("got %+v", points)
	}
}

func TestModesLoseStabilityInOrder(t *testing.T) {
	r := modeltest.Source(5)
	for range 500 {
		m := modeltest.Wild(r)
		m.N, m.L = 14, 14*m.Headway()
		s := must(LinearStability(m))
		for i, root := range s.Modes {
			if (real(root) > 0) != (i < must(GrowingModes(m))) {
				t.Fatalf("%+v: %v", m, s.Modes)
			}
		}
	}
}

func TestFurtherHopfPointsAccountForEveryGrowingRoot(t *testing.T) {
	for _, k := range []int{1, 3, 4} {
		m := modeltest.Orosz(8, 1.8)
		m.V0, m.Delay = 5, 3
		crossed := 0
		for _, p := range append(must(HopfPoints(m, k)), must(FurtherHopfPoints(m, k))...) {
			if p.L < m.L {
				crossed++
			}
		}
		if 2*k == m.N {
			crossed *= 2 // this mode is its own conjugate
		}
		if growing := len(must(ModeRoots(m, k, 0, 99))); crossed != growing || growing < 2 {
			t.Errorf("mode %d: %d crossings, %d growing roots", k, crossed, growing)
		}
	}
}

func TestHopfCurvesDivideGrowthFromDecay(t *testing.T) {
	fields := map[Parameter]func(*sim.Model) *float64{
		Sensitivity: func(m *sim.Model) *float64 { return &m.Alpha },
		Delay:       func(m *sim.Model) *float64 { return &m.Delay },
		TopSpeed:    func(m *sim.Model) *float64 { return &m.V0 },
		Aggression:  func(m *sim.Model) *float64 { return &m.Aggression },
	}
	for p, field := range fields {
		r := modeltest.Source(6)
		onCurve := 0
		for range 5000 {
			m := modeltest.Wild(r)
			if r.IntN(2) == 0 {
				m = modeltest.Mild(r)
			}
			k := 1 + r.IntN(m.N/2)
			critical := must(HopfCurve(m, k, p, []float64{m.L}))[0]
			value := *field(&m)
			if value != critical && (growth(m, k) > 0) != ((value < critical) == p.Calms()) {
				t.Fatalf("%+v, mode %d: critical %s is %v, but growth is %v", m, k, p, critical, growth(m, k))
			}
			if critical > 0.02 && critical < 5 {
				*field(&m) = critical
				onCurve++
				if math.Abs(growth(m, k)) > 1e-9 {
					t.Fatalf("%+v, mode %d: growth on the %s curve is %v", m, k, p, growth(m, k))
				}
			}
		}
		if onCurve < 300 {
			t.Errorf("%s: only %d points on a curve", p, onCurve)
		}
	}
}

func TestFundamentalDiagramChangesAtTheHopfPoints(t *testing.T) {
	branches := must(FundamentalDiagram(modeltest.Seidel(10, 12), 3, 100))
	if len(branches) != 3 || !branches[0].Stable || branches[1].Stable || !branches[2].Stable {
		t.Fatalf("got %+v", branches)
	}
	if from, to := branches[1].Points[0].Density, branches[2].Points[0].Density; math.Abs(10/from-14.1097812) > 1e-6 || math.Abs(10/to-5.89021876) > 1e-6 {
		t.Errorf("unstable from %v to %v", from, to)
	}
	for _, p := range slices.Concat(branches[0].Points, branches[1].Points, branches[2].Points) {
		if want := p.Density * (math.Tanh(2/p.Density-2) + math.Tanh(2)) / (1 + math.Tanh(2)); math.Abs(p.Flow-want) > 1e-12 {
			t.Fatalf("%+v, want a flow of %v", p, want)
		}
	}
}

func TestFundamentalDiagramOfTheStepLawJumps(t *testing.T) {
	m := sim.Default()
	m.OV = sim.Step
	branches := must(FundamentalDiagram(m, 2, 10))
	free := branches[0].Points
	if len(branches) != 2 || free[len(free)-1] != (FlowPoint{1, 1}) || branches[1].Points[0] != (FlowPoint{1, 0}) {
		t.Errorf("got %+v", branches)
	}
}
