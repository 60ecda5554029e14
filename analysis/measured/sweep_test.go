package measured

import (
	"math"
	"testing"

	"ringroad/internal/modeltest"
	"ringroad/sim"
	"ringroad/sim/law"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

func TestThePapersLawInOtherUnitsGivesTheSameSweep(t *testing.T) {
	const lengths, times = 2300, 90
	m := sim.Default()
	typed, _ := modeltest.InOtherUnits(m, lengths, times)
	plain, scaled := SweptLengths(m), SweptLengths(typed)
	for i := 0; i < sweptRings; i += 9 {
		want := must(Sweep(t.Context(), m, plain[i:i+1], Probes{}, nil))[0]
		got := must(Sweep(t.Context(), typed, scaled[i:i+1], Probes{}, nil))[0]
		alike := got.Settled == want.Settled && got.Collision == want.Collision
		if !alike || math.Abs(got.L/lengths/want.L-1) > 1e-6 || math.Abs(got.Flow*times-want.Flow) > 1e-5 {
			t.Errorf("got a flow of %v at %v, want %v at %v", got.Flow*times, got.L/lengths, want.Flow, want.L)
		}
	}
}

func TestUnderAnyLawTheFlowIsThatOfAPlainSimulation(t *testing.T) {
	for name, length := range map[string]float64{"idm": 230, "fvd": 380, "human": 660} {
		m := modeltest.Builtin(name, 22, length)
		got := must(Sweep(t.Context(), m, []float64{length}, Probes{}, nil))[0]
		ring := must(sim.New(m, sim.JamStart(m)))
		ring.AdvanceTo(1000)
		from := sum(ring.Positions())
		ring.AdvanceTo(1500)
		want := (sum(ring.Positions()) - from) / length / 500
		if !got.Settled || math.Abs(got.Flow/want-1) > 0.005 {
			t.Errorf("%s: got %v, settled %v, want %v", name, got.Flow, got.Settled, want)
		}
	}
}

func TestCarsCollideAtTheirOwnLength(t *testing.T) {
	for length, want := range map[float64]bool{0: false, 1.2: true} {
		m := sim.Default()
		m.CarLength = length
		if got := must(Sweep(t.Context(), m, []float64{m.L}, Probes{}, nil))[0]; got.Collision != want {
			t.Errorf("cars of length %v: got %v", length, got.Collision)
		}
	}
}

func TestEveryLawIsSweptOverRingsThatHoldItsCars(t *testing.T) {
	laws := []law.Law{must(law.Builtin("idm")), must(law.Builtin("acc")), must(law.Builtin("followerstopper"))}
	for _, text := range []string{"accel = s - v", "accel = 1 + h", "accel = sqrt(-h)", "accel = -v"} {
		laws = append(laws, must(law.Parse(text)))
	}
	for _, l := range laws {
		m := sim.Model{N: 10, L: 100, Law: l, CarLength: 5}
		shortest, longest := m.Lengths()
		lengths := SweptLengths(m)
		if first, last := lengths[0], lengths[sweptRings-1]; !(shortest <= last && last < first && first <= longest) {
			t.Errorf("%v: from %v to %v", l, first, last)
		}
	}
}
