package analysis

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"ringroad/internal/modeltest"
	"ringroad/sim"
	"ringroad/sim/law"
)

func anyLaw(r *rand.Rand) sim.Model {
	if r.IntN(2) == 0 {
		return modeltest.SixInputs(r)
	}
	return modeltest.AnyBuiltin(r)
}

func TestModeCountsAgreeWithTheRoots(t *testing.T) {
	r := modeltest.Source(11)
	for range 1500 {
		m := anyLaw(r)
		m.Delay *= 1 + 5*r.Float64()*r.Float64()
		counts, growing := must(uniformFlow(m)).modeCounts(), 0
		for k := 1; k <= m.N/2; k++ {
			want := len(must(ModeRoots(m, k, 1e-13, 99)))
			if got := counts.growing(k, m.N); got != want {
				t.Fatalf("%+v, mode %d: counted %d growing roots, and found %d", m, k, got, want)
			}
			growing += min(want, 1)
		}
		if got := must(GrowingModes(m)); got != growing {
			t.Fatalf("%+v: %d modes grow, not %d", m, growing, got)
		}
	}
}

// Modes 0 and n/2 have real equations, and so real roots, which the count's own guesses can miss.
func TestRealRootsAreFoundAtAnyDelay(t *testing.T) {
	r := modeltest.Source(16)
	for range 2000 {
		m := anyLaw(r)
		m.N, m.Delay = m.N+m.N%2, 0.5+r.Float64()
		_, ofAll := LinearStability(m)
		_, ofShortest := ModeRoots(m, m.N/2, -1, 4)
		if err := errors.Join(ofAll, ofShortest); err != nil {
			t.Fatalf("%+v: %v", m, err)
		}
	}
}

func TestCrossingsAlongAnyParameterAreWhereARootCrosses(t *testing.T) {
	r, found := modeltest.Source(12), 0
	for range 200 {
		m := anyLaw(r)
		all := Parameters(m)
		along, k := must(all[r.IntN(len(all)-1)].Range(m)), 1+r.IntN(m.N/2)
		for _, c := range must(Crossings(t.Context(), m, along, k)) {
			found++
			onAxis := false
			for _, root := range must(ModeRoots(along.Parameter.With(m, c.Value), k, -1e-6*c.Omega, 99)) {
				onAxis = onAxis || cmplx.Abs(complex(real(root), math.Abs(imag(root))-c.Omega)) < 1e-6*c.Omega
			}
			if !onAxis {
				t.Fatalf("%+v: no root at %+v", m, c)
			}
		}
	}
	if found < 100 {
		t.Errorf("only %d crossings", found)
	}
}

func TestThePapersLawTypedInOtherUnitsHasTheSameOnsets(t *testing.T) {
	const lengths, times = 2300, 90
	r := modeltest.Source(13)
	for range 60 {
		m := modeltest.Mild(r)
		typed, _ := modeltest.InOtherUnits(m, lengths, times)
		k := 1 + r.IntN(m.N/2)
		want, got := must(HopfPoints(m, k)), must(HopfPoints(typed, k))
		if len(got) != len(want) {
			t.Fatalf("%+v: got %+v, want %+v", m, got, want)
		}
		for i := range want {
			a, b := must(OnsetAt(m, want[i])), must(OnsetAt(typed, got[i]))
			if math.Abs(b.L/a.L/lengths-1) > 1e-8 || cmplx.Abs(b.Cubic/a.Cubic*lengths*lengths*times-1) > 1e-4 ||
				cmplx.Abs(b.RootSlope/a.RootSlope*lengths*times-1) > 1e-5 {
				t.Fatalf("%+v: got %+v, want %+v", m, b, a)
			}
		}
	}
}

func TestAChartPartsGrowthFromDecay(t *testing.T) {
	r := modeltest.Source(14)
	for i := range 60 {
		m := anyLaw(r)
		if i%3 == 0 {
			m = modeltest.Mild(r)
		}
		all := Parameters(m)
		order := r.Perm(len(all) - 1) // without the scatter
		if i%6 == 0 {
			order = []int{0, 1 + r.IntN(4)}
		}
		plane := Plane{must(all[order[0]].Range(m)), must(all[order[1]].Range(m))}
		for _, side := range [...]*Range{&plane.X, &plane.Y} {
			if side.Parameter == RingLength {
				side.To = 2 * m.L
			}
		}
		chart, wrong := must(HopfChart(t.Context(), m, plane, []int{1})), 0
		for range 200 {
			at := Point{plane.X.At(r.Float64()), plane.Y.At(r.Float64())}
			if growing, err := GrowingModes(plane.With(m, at)); err == nil && chart.Unstable.Holds(at) != (growing > 0) {
				wrong++
			}
		}
		if wrong > 4 { // points within a pixel or two of the edge
			t.Errorf("%+v, %+v: %d of 200 points lie on the wrong side", m, plane, wrong)
		}
	}
}

func TestTheChartOfUnequalDriversAgreesWithTheirRoots(t *testing.T) {
	m := modeltest.Builtin("idm", 8, 100)
	m.Drivers = []sim.Factors{{Car: 0, V0: 0.8, Alpha: 0.6}}
	plane := Plane{Range{RingLength, 60, 200}, Range{OfLaw("a"), 0.2, 2}}
	chart, r, sides := must(HopfChart(t.Context(), m, plane, nil)), modeltest.Source(15), map[bool]int{}
	for range 60 {
		at := Point{plane.X.At(r.Float64()), plane.Y.At(r.Float64())}
		rate := real(must(UnequalStability(t.Context(), plane.With(m, at))).Rightmost)
		if sides[rate > 0]++; math.Abs(rate) > 1e-3 && chart.Unstable.Holds(at) != (rate > 0) {
			t.Errorf("%+v: the growth rate is %v", at, rate)
		}
	}
	if len(sides) != 2 {
		t.Errorf("got %v", sides)
	}
}

// Bando et al. 1995: a long ring is stable where V' < a/2, and V' peaks at 1.
func TestBandosCondition(t *testing.T) {
	m := modeltest.Builtin("bando", 1000, 2000)
	found := must(Crossings(t.Context(), m, Range{OfLaw("a"), 0.5, 3}, 1))
	if len(found) != 1 || math.Abs(found[0].Value-2) > 1e-4 || found[0].Destabilising {
		t.Errorf("got %+v", found)
	}
}

func TestAFlowThatCannotBeLinearisedIsRefusedWithItsCause(t *testing.T) {
	for text, want := range map[string]error{
		"accel = 1 + h":  law.ErrNoSteadyFlow,
		"accel = vl - v": law.ErrSeveralFlows,
		"accel = (1 - v)*(2 - v)*(tanh(h)*4 - v)":  law.ErrSeveralFlows,
		"accel = sqrt(-h) - v":                     law.ErrNotANumber,
		"accel = tanh(h) - v + 0.3*min(vl - v, 0)": law.ErrOnACorner,
	} {
		m := sim.Model{N: 10, L: 20, Law: must(law.Parse(text))}
		_, ofRoots := LinearStability(m)
		if !errors.Is(ofRoots, want) || !errors.Is(ofRoots, ErrNotApplicable) {
			t.Errorf("%s: got %v, want %v", text, ofRoots, want)
		}
		if _, err := Boundary(t.Context(), m); !errors.Is(err, want) {
			t.Errorf("%s: the boundary gave %v, want %v", text, err, want)
		}
	}
}

func BenchmarkChart(b *testing.B) {
	for name, delay := range map[string]float64{"prompt": 0, "delayed": 0.4} {
		m := modeltest.Builtin("idm", 22, 230)
		m.Delay = delay
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(HopfChart(b.Context(), m, Plane{Range{RingLength, 140, 1000}, Range{OfLaw("a"), 0.2, 3}}, []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}))
			}
		})
	}
}

func BenchmarkBoundary(b *testing.B) {
	for name, delay := range map[string]float64{"prompt": 0, "delayed": 0.4} {
		m := modeltest.Builtin("idm", 22, 230)
		m.Delay = delay
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(Boundary(b.Context(), m))
			}
		})
	}
}
