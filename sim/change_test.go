package sim

import (
	"math"
	"slices"
	"testing"
)

func jammedRing(t *testing.T) *Ring {
	t.Helper()
	r := mustRing(t, Default(), JamStart(Default()))
	r.AdvanceTo(100)
	return r
}

func (r *Ring) pastHeadways(ago float64) []float64 {
	headways := make([]float64, r.model.N)
	r.past.headways(headways, r.t-ago)
	return headways
}

func (r *Ring) mustChange(t *testing.T, edit func(*Model)) {
	t.Helper()
	m := r.Model()
	edit(&m)
	if err := r.Change(m); err != nil {
		t.Fatal(err)
	}
}

func (r *Ring) speedRange() float64 { return slices.Max(r.v) - slices.Min(r.v) }

func TestANewLengthStretchesTheHistory(t *testing.T) {
	r := jammedRing(t)
	want := r.pastHeadways(2.22)
	for j := range want {
		want[j] *= 1.5
	}
	r.mustChange(t, func(m *Model) { m.L *= 1.5 })
	if off := distance(r.pastHeadways(2.22), want); off > 2*nudgeShare {
		t.Errorf("off by %v", off)
	}
}

func TestALongerDelayFindsItsHistory(t *testing.T) {
	r := jammedRing(t)
	want := r.pastHeadways(0)
	r.AdvanceTo(102)
	r.mustChange(t, func(m *Model) { m.Delay = 0.03 }) // a shorter step needs more knots
	r.AdvanceTo(100 + MaxDelay)
	r.mustChange(t, func(m *Model) { m.Delay = MaxDelay })
	if off := distance(r.pastHeadways(MaxDelay), want); off > 4*nudgeShare {
		t.Errorf("off by %v", off)
	}
}

func TestNewCarsFitIntoThePattern(t *testing.T) {
	for _, cars := range []int{2, 21, 23, 300} {
		r := jammedRing(t)
		shortest := slices.Min(r.pastHeadways(0)) * 22 / float64(cars)
		r.Brake(21, 1)
		r.mustChange(t, func(m *Model) { m.N = cars })
		now := make([]float64, cars)
		differences(now, r.x, 44)
		if slices.Min(now) < shortest-2*nudgeShare || distance(now, r.pastHeadways(0)) > 1e-12 {
			t.Errorf("%d cars: headways %v, stored %v", cars, now, r.pastHeadways(0))
		}
		total := 0.0
		for _, h := range r.pastHeadways(3.33) {
			total += h
		}
		if math.Abs(total-44) > 1e-9 {
			t.Errorf("%d cars: past headways sum to %v", cars, total)
		}
		r.AdvanceTo(110)
	}
}

func TestAChangeWakesUnstableUniformFlow(t *testing.T) {
	m := Default()
	m.L = 88
	r := mustRing(t, m, UniformStart(m))
	r.mustChange(t, func(m *Model) { m.L = 44 })
	r.AdvanceTo(5)
	early := r.speedRange()
	r.AdvanceTo(150)
	if early > 0.01 || r.speedRange() < 0.5 {
		t.Errorf("speeds differ by %v at first and by %v later", early, r.speedRange())
	}
}

func TestTheSeedDecidesTheRun(t *testing.T) {
	run := func(seed int64) []float64 {
		m := everyTerm()
		m.Seed = seed
		r := mustRing(t, m, RandomStart(m, 0.3))
		r.AdvanceTo(5)
		r.mustChange(t, func(m *Model) { m.N = 9 })
		r.AdvanceTo(10)
		return r.x
	}
	if first := run(1); !slices.Equal(first, run(1)) || slices.Equal(first, run(2)) {
		t.Error("runs must be equal for equal seeds, and only then")
	}
}

func TestAHeldCarStandsUntilReleased(t *testing.T) {
	r := jammedRing(t)
	r.Brake(5, math.Inf(1))
	r.AdvanceTo(120)
	held := r.v[5]
	r.Brake(5, 0)
	r.AdvanceTo(123)
	if held > 1e-9 || r.v[5] < 0.5 || r.Braking(5) {
		t.Errorf("speed %v while held and %v after", held, r.v[5])
	}
}

func TestADetectorSeesEachCarAtItsMark(t *testing.T) {
	r := jammedRing(t)
	var passages []Passage
	for r.t < 200 {
		r.Step()
		passages = r.Passages(passages, 3)
	}
	if len(passages) < 15 {
		t.Fatalf("only %d passages", len(passages))
	}
	for i, p := range passages {
		again := jammedRing(t)
		again.AdvanceTo(p.Time)
		off := max(math.Abs(math.Remainder(again.x[p.Car]-3, 44)), math.Abs(again.v[p.Car]-p.Speed), math.Abs(again.Headway(p.Car)-p.Headway))
		if off > 1e-5 || i > 0 && r.leader(p.Car) != passages[i-1].Car {
			t.Errorf("%+v is off by %v, or out of turn", p, off)
		}
	}
}
