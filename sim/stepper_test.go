package sim

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func mustRing(t testing.TB, m Model, start Start) *Ring {
	t.Helper()
	r, err := New(m, start)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// runWithStep returns positions and speeds at a time, with the step divided by refine.
func runWithStep(t *testing.T, m Model, start Start, refine, until float64) []float64 {
	t.Helper()
	r := mustRing(t, m, start)
	r.dt /= refine
	r.past.reserve(m.N, r.dt)
	r.AdvanceTo(until)
	return slices.Concat(r.x, r.v)
}

func distance(a, b []float64) float64 {
	largest := 0.0
	for i := range a {
		largest = max(largest, math.Abs(a[i]-b[i]))
	}
	return largest
}

func everyTerm() Model {
	return Model{
		N: 7, L: 13, OV: Rational, V0: 1.2, Alpha: 1.2, Delay: 0.37, Aggression: 1.5, TMin: 0.3, TPower: 6, Eps: 0.25,
		Spread: 0.1, Seed: 3, Drivers: []Factors{{Car: 2, V0: 0.8, Alpha: 0.6}},
	}
}

func TestConvergenceIsOfFourthOrder(t *testing.T) {
	for _, delay := range []float64{0, 0.03, 0.37, 1} {
		m := everyTerm()
		m.Delay = delay
		start := RandomStart(m, 0.5)
		exact := runWithStep(t, m, start, 16, 12)
		coarse, fine := distance(runWithStep(t, m, start, 1, 12), exact), distance(runWithStep(t, m, start, 2, 12), exact)
		if order := math.Log2(coarse / fine); order < 3.8 || order > 4.3 {
			t.Errorf("delay %v: errors %.3g and %.3g give order %.2f", delay, coarse, fine, order)
		}
	}
}

func TestTheStepSuitsTheModel(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	between := func(low, high float64) float64 { return low * math.Pow(high/low, r.Float64()) }
	for range 150 {
		m := Model{
			N: 5, L: 5 * between(1.2, 3), OV: []Law{Cubic, Tanh, Rational}[r.IntN(3)], V0: between(0.1, 20), Alpha: between(0.02, 20),
			Delay: between(1e-3, 2) * float64(r.IntN(2)), Aggression: between(0.1, 10) * float64(r.IntN(2)),
			TMin: min(between(0.05, 3), 1), TPower: 2 + 2*r.IntN(3), Eps: 0.5 * float64(r.IntN(2)), Seed: r.Int64(),
		}
		start, until := RandomStart(m, 0.3), 3/max(m.V0, 1)
		if off := distance(runWithStep(t, m, start, 1, until), runWithStep(t, m, start, 4, until)); !(off < 1e-4*max(m.V0, 1)) {
			t.Errorf("%+v is off by %.2g", m, off)
		}
	}
}

func TestTheStepperUsesTheDriversLaw(t *testing.T) {
	m := everyTerm()
	m.Delay = 0
	r := mustRing(t, m, RandomStart(m, 0.5))
	r.AdvanceTo(3)
	got := make([]float64, m.N)
	r.accelerations(got, r.x, r.v, 0, r.dt)
	for j := range m.N {
		driver := m.Driver(j)
		want := driver.Acceleration(Situation{r.x[j], r.v[j], r.v[r.leader(j)], r.Headway(j), r.Headway(j)})
		if math.Abs(got[j]-want) > 1e-14 {
			t.Errorf("car %d: %v, want %v", j, got[j], want)
		}
	}
}

// Car 0 stands until its leader, which starts at once, has opened the gap to 1.
func TestTheStepLawSwitchesOnTime(t *testing.T) {
	for _, delay := range []float64{0, 0.004, 0.3} {
		m := Model{N: 2, L: 40, OV: Step, V0: 1, Alpha: 1, Delay: delay, TMin: 1, TPower: 2}
		travelled := func(since float64) float64 { return since - 1 + math.Exp(-since) }
		const opens = 1.2345
		r := mustRing(t, m, Start{X: []float64{0, 1 - travelled(opens)}, V: []float64{0, 0}})
		r.AdvanceTo(3)
		if want := travelled(3 - opens - delay); math.Abs(r.x[0]-want) > 1e-5 {
			t.Errorf("delay %v: car 0 is at %v, want %v", delay, r.x[0], want)
		}
	}
}

func TestAStepAllocatesNothing(t *testing.T) {
	for _, law := range []Law{Cubic, Tanh, Rational, Step} {
		for _, delay := range []float64{0, 0.004, 0.37} {
			m := everyTerm()
			m.OV, m.Delay = law, delay
			r := mustRing(t, m, JamStart(m))
			r.Brake(1, 2)
			passages := make([]Passage, 0, m.N)
			steps := func() {
				for range 500 {
					r.Step()
					r.Passages(passages, 0)
				}
			}
			if allocations := testing.AllocsPerRun(1, steps); allocations != 0 {
				t.Errorf("%s, delay %v: %v allocations", law, delay, allocations)
			}
		}
	}
}

func TestStiffCornersStayBounded(t *testing.T) {
	for _, law := range []Law{Cubic, Tanh, Rational, Step} {
		m := Model{N: 4, L: 6, OV: law, V0: 20, Alpha: 20, Delay: 0.5, Aggression: 10, TMin: 0.05, TPower: 6, Eps: 0.95, Spread: 0.5}
		r := mustRing(t, m, JamStart(m))
		r.AdvanceTo(2)
		if !finite(r.x) || slices.Max(r.v) > 30 || slices.Min(r.v) < -1 {
			t.Errorf("%s: speeds %v", law, r.v)
		}
	}
}

func BenchmarkThousandCars(b *testing.B) {
	m := Default()
	m.N, m.L = 1000, 2000
	for b.Loop() {
		mustRing(b, m, BrakeStart(m, 0.5)).AdvanceTo(200)
	}
}
