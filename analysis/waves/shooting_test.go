package waves_test

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

func near(got, want, share float64) bool { return math.Abs(got/want-1) < share }

func TestShootingFindsTheWavesOfCollocation(t *testing.T) {
	for _, m := range []sim.Model{modeltest.Orosz(9, 2.9), modeltest.Seidel(10, 14.4), modeltest.Builtin("fvd", 22, 480)} {
		barely := m
		barely.Drivers = []sim.Factors{{V0: 1, Alpha: 1 + 1e-12}}
		want, got := must(waves.Find(t.Context(), m, 1)), must(waves.Find(t.Context(), barely, 1))
		if len(got) != 2 || len(want) != 2 {
			t.Fatalf("%+v: %d waves by shooting, and %d by collocation", m, len(got), len(want))
		}
		for i := range want {
			a, b := got[i].Summary(), want[i].Summary()
			leading, wanted := must(got[i].Multipliers(t.Context(), barely)).Values[0], must(want[i].Multipliers(t.Context(), m)).Values[0]
			if !near(a.Period, b.Period, 1e-5) || !near(a.Amplitude, b.Amplitude, 1e-4) || !near(cmplx.Abs(leading), cmplx.Abs(wanted), 2e-3) {
				t.Errorf("got %+v with %v, want %+v with %v", a, leading, b, wanted)
			}
		}
	}
}

func TestWavesWithTwoDelays(t *testing.T) {
	plain := modeltest.Orosz(9, 2.9)
	mixed := plain
	mixed.Auto, mixed.AutoDelay = 3, plain.Delay-1e-7
	want, got := must(waves.Find(t.Context(), plain, 1))[1], must(waves.Find(t.Context(), mixed, 1))[1]
	leading, wanted := must(got.Multipliers(t.Context(), mixed)).Values[0], must(want.Multipliers(t.Context(), plain)).Values[0]
	if !near(got.Period(), want.Period(), 1e-5) || !near(real(leading), real(wanted), 2e-3) {
		t.Errorf("got %v with %v, want %v with %v", got.Period(), leading, want.Period(), wanted)
	}

	// With delays far apart, a push off the unstable wave must grow by its multiplier in each period.
	mixed.AutoDelay, mixed.L = 0.3, 24.5
	small := must(waves.Find(t.Context(), mixed, 1))[1]
	pushed := small.Start()
	pushed.V = slices.Clone(pushed.V)
	pushed.V[1] += 1e-7
	on, off := must(sim.New(mixed, small.Start())), must(sim.New(mixed, pushed))
	var apart [2]float64
	for i := range apart {
		on.AdvanceTo(float64(3+i) * small.Period())
		off.AdvanceTo(on.Time())
		apart[i] = floats.Distance(on.Speeds(), off.Speeds(), 2)
	}
	if leading := must(small.Multipliers(t.Context(), mixed)).Values[0]; !near(apart[1]/apart[0], real(leading), 0.1) {
		t.Errorf("a push grows by %v, but the multiplier is %v", apart[1]/apart[0], leading)
	}
}

// Each doubled wave is held against the jam into which a simulated ring settles.
func TestGassersCascadeAgreesWithSimulation(t *testing.T) {
	m := modeltest.Gasser(5, 15.5)
	f := must(waves.Follow(t.Context(), m, 1, must(analysis.RingLength.Range(m))))
	for _, length := range []float64{15.5, 14.535} {
		f, m.L = must(f.Doubled(t.Context())), length
		if err := f.Complete(t.Context()); err != nil || f.Stopped() != nil {
			t.Fatal(err, f.Stopped())
		}
		w := must(f.At(length))[0]
		ring := must(sim.New(m, w.Start()))
		ring.Brake(1, 0.05)
		ring.AdvanceTo(100 * w.Period())
		var speeds []float64
		for i := range 4001 {
			ring.AdvanceTo((100 + float64(i)/4000) * w.Period())
			speeds = append(speeds, ring.Speeds()[0])
		}
		repeats, repeatsSooner := math.Abs(speeds[4000]-speeds[0]) < 1e-3, math.Abs(speeds[2000]-speeds[0]) < 1e-3
		amplitude := (slices.Max(speeds) - slices.Min(speeds)) / 2
		if !repeats || repeatsSooner || !near(w.Summary().Amplitude, amplitude, 1e-4) || !must(w.Multipliers(t.Context(), m)).Stable() {
			t.Errorf("L = %v: %+v, but simulated amplitude %v and speeds %v", length, w.Summary(), amplitude, []float64{speeds[0], speeds[2000], speeds[4000]})
		}
	}
}

func TestEachGenerationOfACascadeIsStableFromOneDoublingToTheNext(t *testing.T) {
	m := modeltest.Gasser(7, 21)
	m.V0 = 6
	var doublings []float64
	for f := must(waves.Follow(t.Context(), m, 1, analysis.Range{Parameter: analysis.RingLength, From: 16.5, To: 30})); f != nil; f = must(f.Doubled(t.Context())) {
		if err := f.Complete(t.Context()); err != nil || f.Stopped() != nil {
			t.Fatal(err, f.Stopped())
		}
		points := must(f.Diagram(t.Context(), nil)).Branches[0]
		next := slices.IndexFunc(points, func(p waves.Point) bool { return p.Event == waves.PeriodDoubling })
		if next < 1 || len(doublings) > 0 && (points[0].Unstable != 0 || math.Abs(points[0].L-doublings[len(doublings)-1]) > 0.01) {
			t.Fatalf("after the doublings at %v: %+v", doublings, points)
		}
		doublings = append(doublings, points[next].L)
	}
	if len(doublings) != 4 || !slices.IsSortedFunc(doublings, func(a, b float64) int { return cmp.Compare(b, a) }) {
		t.Errorf("doublings at %v", doublings)
	}
}

func TestALongRingsForetoldStabilityIsThatOfItsMultipliers(t *testing.T) {
	m := modeltest.Orosz(40, 2)
	for k := 1; k <= 2; k++ {
		f := must(waves.Follow(t.Context(), m, k, must(analysis.RingLength.Range(m))))
		points := must(f.Diagram(t.Context(), nil)).Branches[0]
		small := points[slices.IndexFunc(points, func(p waves.Point) bool { return p.Amplitude > 0.06 })]
		m.L = small.L
		found := must(f.At(m.L))
		if want := must(found[len(found)-1].Multipliers(t.Context(), m)).Unstable(); small.Unstable != want || points[0].Unstable != want {
			t.Errorf("k = %d: %d and %d unstable, want %d", k, points[0].Unstable, small.Unstable, want)
		}
	}
}
