package sim_test

import (
	"math"
	"slices"
	"testing"

	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func TestAutomatedCarsAreSpreadEvenly(t *testing.T) {
	for n := 2; n < 40; n++ {
		for auto := range n + 1 {
			var got, want []int
			for i := range auto {
				want = append(want, i*n/auto)
			}
			for car := range n {
				if (sim.Model{N: n, Auto: auto}).Automated(car) {
					got = append(got, car)
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%d of %d: got %v", auto, n, got)
			}
		}
	}
}

func TestARingOfAutomatedCarsIsOneUnderTheirLaw(t *testing.T) {
	r := modeltest.Source(3)
	for range 10 {
		plain := modeltest.Builtin("idm", 8, 90+60*r.Float64())
		plain.Delay, plain.Eps, plain.Spread = 0.1+0.3*r.Float64(), 0.3*r.Float64(), 0.1
		mixed := plain
		mixed.Law, mixed.Delay = plain.Law.With("T", 1.3), 0.05
		mixed.Auto, mixed.AutoLaw, mixed.AutoDelay = plain.N, plain.Law, plain.Delay
		var ends [2][]float64
		for i, m := range []sim.Model{plain, mixed} {
			ring := modeltest.Must(sim.New(m, sim.BrakeStart(plain, 0.3)))
			ring.AdvanceTo(20)
			ends[i] = ring.Positions()
		}
		if math.Abs(ends[0][3]-ends[1][3]) > 1e-4 {
			t.Errorf("%v is not %v", ends[1], ends[0])
		}
	}
}
