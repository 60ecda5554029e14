package analysis_test

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
	"ringroad/sim"
	"ringroad/sim/law"
)

// simulatedGrowth follows a tiny disturbance of the steady flow, and returns its rate of growth.
func simulatedGrowth(m sim.Model, flow analysis.SteadyFlow, kick, duration float64) float64 {
	start := sim.Start{X: make([]float64, m.N), V: slices.Repeat([]float64{flow.Speed}, m.N)}
	for car := 1; car < m.N; car++ {
		start.X[car] = start.X[car-1] + flow.Headways[car-1]
	}
	start.V[0] *= 1 + kick
	ring := modeltest.Must(sim.New(m, start))
	var times, logs []float64
	for ring.Time() < duration {
		ring.Step()
		size := 0.0
		for _, speed := range ring.Speeds() {
			size += (speed/flow.Speed - 1) * (speed/flow.Speed - 1)
		}
		if size > 1e-5 || size < 1e-19 { // no longer linear, or lost in rounding
			break
		}
		times, logs = append(times, ring.Time()), append(logs, math.Log(size)/2)
	}
	_, slope := stat.LinearRegression(times[len(times)/2:], logs[len(times)/2:], nil, false)
	return slope
}

func TestTheGrowthOfMixedRingsIsThatOfASimulation(t *testing.T) {
	r, growing, fading := modeltest.Source(15), 0, 0
	for range 40 {
		m := modeltest.Mixed(r)
		found, err := analysis.UnequalStability(t.Context(), m)
		flow, _ := analysis.Steady(m)
		if err != nil && !errors.Is(err, law.ErrOnACorner) { // as a cruise control at its top speed is
			t.Errorf("%+v: %v", m, err)
		}
		if err != nil || flow.Speed == 0 {
			continue
		}
		rate, unit := real(found.Rightmost), m.Scales().Time
		kick := 1e-3
		if rate > 0 {
			kick = 1e-8
		}
		if got := simulatedGrowth(m, flow, kick, 3000*unit); math.Abs(got-rate) > 0.1*math.Abs(rate)+1e-4/unit {
			t.Errorf("%+v: computed %v, simulated %v", m, found.Rightmost, got)
		}
		if roots, _, err := analysis.UnequalRoots(t.Context(), m); err != nil || math.Abs(real(roots[0])-rate) > 1e-7 {
			t.Errorf("%+v: the roots begin with %v, not %v: %v", m, roots[:min(len(roots), 1)], rate, err)
		}
		if rate > 0 {
			growing++
		} else {
			fading++
		}
	}
	if growing < 8 || fading < 8 {
		t.Errorf("%d grow and %d fade", growing, fading)
	}
}

func TestAutomatedCarsUnderTheDriversOwnLawChangeNothing(t *testing.T) {
	r := modeltest.Source(2)
	for range 20 {
		plain := modeltest.AnyBuiltin(r)
		mixed := plain
		mixed.Auto, mixed.AutoLaw, mixed.AutoDelay = 1+r.IntN(plain.N), plain.Law, plain.Delay
		want := modeltest.Must(analysis.LinearStability(plain))
		got := modeltest.Must(analysis.UnequalStability(t.Context(), mixed))
		if math.Abs(got.Speed-want.Speed) > 1e-8 || math.Abs(real(got.Rightmost-want.Rightmost)) > 1e-8 {
			t.Errorf("%+v: got %v, want %v", mixed, got, want)
		}
	}
}

// Without a delay, |G|² = (k1² + k2²ω²)/((k1 − ω²)² + (k1·T + k2)²ω²), which stays below 1 if k1·T² + 2·k2·T ≥ 2.
func TestTheGainOfCruiseControlHasItsClosedForm(t *testing.T) {
	const k1, k2 = 0.3, 0.4
	for _, gap := range []float64{0.6, 1, 1.5, 1.6, 2.5} {
		m := modeltest.Builtin("idm", 22, 260)
		m.Auto, m.AutoLaw = 3, modeltest.Must(law.Builtin("acc")).With("T", gap)
		_, got, err := analysis.StringStability(m)
		if err != nil {
			t.Fatal(err)
		}
		root := complex(0, got.Omega)
		want := cmplx.Abs((k1 + k2*root) / (root*root + complex(k1*gap+k2, 0)*root + k1))
		if stable := k1*gap*gap+2*k2*gap >= 2; math.Abs(got.Gain-want) > 1e-10 || stable != (got.Omega == 0) || got.At(1.01*got.Omega) > got.Gain {
			t.Errorf("T = %v: got %+v, want %v", gap, got, want)
		}
	}
}

func TestAFollowerStopperCutsTheRingOrClosesUp(t *testing.T) {
	slow := modeltest.Stern(4)
	if flow := modeltest.Must(analysis.Steady(slow)); flow.Speed != 4 || flow.Headways[0] < 25 {
		t.Errorf("got %+v", flow)
	}
	slow.Auto = 2 // the two can share the spare road in any way
	if found := modeltest.Must(analysis.UnequalStability(t.Context(), slow)); !found.Neutral() {
		t.Errorf("got %+v", found)
	}
	// Five are the first to leave each other the 6 m beyond which they ignore the car ahead.
	fewest, undecided, err := analysis.FewestAutomated(t.Context(), modeltest.Stern(5))
	if fewest != 5 || !slices.Equal(undecided, []int{1, 2, 3, 4}) || err != nil {
		t.Errorf("got %v, %v, %v", fewest, undecided, err)
	}
}
