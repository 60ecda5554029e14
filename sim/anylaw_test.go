package sim_test

import (
	"math"
	"slices"
	"testing"

	"ringroad/internal/modeltest"
	"ringroad/sim"
	"ringroad/sim/law"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

func TestThePapersLawTypedInOtherUnitsDrivesAlike(t *testing.T) {
	const lengths, times = 2300, 90
	starts := []func(sim.Model) sim.Start{
		func(m sim.Model) sim.Start { return sim.RandomStart(m, 0.5) },
		func(m sim.Model) sim.Start { return sim.GapStart(m, m.Headway()/2) },
		func(m sim.Model) sim.Start { return sim.ModeStart(m, 1, 0, m.Headway()/10) },
	}
	r := modeltest.Source(21)
	for i := range 60 {
		m := modeltest.Mild(r)
		m.Eps, m.Spread = 0.4*float64(i%2), 0.2*float64(i/2%2)
		typed, _ := modeltest.InOtherUnits(m, lengths, times)
		a, b := must(sim.New(m, starts[i%3](m))), must(sim.New(typed, starts[i%3](typed)))
		a.AdvanceTo(10)
		b.AdvanceTo(10 * times)
		for car, speed := range a.Speeds() {
			if got := b.Speeds()[car] * times / lengths; !(math.Abs(got-speed) < 2e-4*m.V0) {
				t.Fatalf("%+v, car %d: got %v, want %v", m, car, got, speed)
			}
		}
	}
}

func TestTheDriversDerivativesMatchDifferences(t *testing.T) {
	const step, position = 1e-6, 104.0
	m := modeltest.Builtin("idm", 10, 200)
	m.Eps, m.Spread = 0.4, 0.3
	in := law.Inputs{Headway: 20, Speed: 8, LeaderSpeed: 7, PastHeadway: 21, PastSpeed: 8.5, PastLeaderSpeed: 7.2}
	respond := func(m sim.Model, position float64, in law.Inputs) float64 {
		driver := m.Driver(3)
		return driver.Respond(position, in)
	}
	driver, here := m.Driver(3), respond(m, position, in)
	by := driver.Derivatives(position, in)
	stronger, longer, keener, faster := m, m, m, in
	stronger.Eps += step
	longer.CarLength += step
	keener.Law = m.Law.With("a", 1+step)
	faster.PastSpeed += step
	for name, pair := range map[string][2]float64{
		"position": {by.Position, respond(m, position+step, in)},
		"speed":    {by.PastSpeed, respond(m, position, faster)},
		"length":   {by.CarLength, respond(longer, position, in)},
		"works":    {driver.ByWorks(position, in), respond(stronger, position, in)},
		"a":        {driver.ByParameter(position, in, "a"), respond(keener, position, in)},
	} {
		if want := (pair[1] - here) / step; math.Abs(pair[0]/want-1) > 1e-4 {
			t.Errorf("by %s: got %v, want %v", name, pair[0], want)
		}
	}
}

func TestBrakesAndCapsWorkUnderAnyLaw(t *testing.T) {
	for _, name := range []string{"idm", "fvd", "bando", "human", "acc", "followerstopper"} {
		m := modeltest.Builtin(name, 6, 1)
		scales := m.Scales()
		m.L = 6 * (scales.Standing + 12*scales.Length)
		ring, slow := must(sim.New(m, sim.UniformStart(m))), 0.4*scales.Speed
		ring.Cap(sim.Caps{Limit: slow})
		ring.AdvanceTo(200 * scales.Time)
		if got := slices.Max(ring.Speeds()); math.Abs(got/slow-1) > 1e-3 {
			t.Errorf("%s: under a limit of %v, cars drive at %v", name, slow, got)
		}
		ring.Cap(sim.Caps{Pace: slow / 2, PaceCar: 2})
		ring.AdvanceTo(400 * scales.Time)
		if got := ring.Speeds()[2]; math.Abs(2*got/slow-1) > 1e-3 {
			t.Errorf("%s: the pace car drives at %v", name, got)
		}
		ring.Brake(2, 3*scales.Time)
		ring.AdvanceTo(402 * scales.Time)
		if got := ring.Speeds()[2]; got > 1e-3*slow {
			t.Errorf("%s: a braked car drives at %v", name, got)
		}
	}
}

func TestAQueueIsNotSqueezedIntoItself(t *testing.T) {
	m := modeltest.Builtin("idm", 22, 400)
	m.Delay = 0.3
	ring := must(sim.New(m, sim.JamStart(m)))
	for _, change := range []struct {
		cars   int
		length float64
	}{{22, 200}, {30, 200}, {12, 150}} {
		ring.AdvanceTo(ring.Time() + 60)
		m.N, m.L = change.cars, change.length
		if err := ring.Change(m); err != nil {
			t.Fatal(err)
		}
		for car := range m.N {
			if ring.Headway(car) < m.CarLength {
				t.Fatalf("%+v: car %d has a headway of %v", change, car, ring.Headway(car))
			}
		}
	}
}

func TestAFormulasStepAllocatesNothing(t *testing.T) {
	m := modeltest.Builtin("human", 9, 300)
	m.Eps = 0.3
	ring := must(sim.New(m, sim.JamStart(m)))
	if allocations := testing.AllocsPerRun(100, ring.Step); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func BenchmarkThousandIDMCars(b *testing.B) {
	m := modeltest.Builtin("idm", 1000, 12000)
	for b.Loop() {
		must(sim.New(m, sim.BrakeStart(m, 0.5))).AdvanceTo(100)
	}
}
