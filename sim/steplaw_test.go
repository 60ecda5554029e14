package sim

import (
	"math"
	"slices"
	"testing"
)

// exactly runs the step law without delay in closed form between switches, which it finds by bisection.
func exactly(m Model, start Start, until float64) (x, v []float64) {
	x, v = slices.Clone(start.X), slices.Clone(start.V)
	headways, drivers := make([]float64, m.N), make([]Driver, m.N)
	for j := range drivers {
		drivers[j] = m.Driver(j)
	}
	wishes := func(x []float64) []float64 {
		differences(headways, x, m.L)
		wanted := make([]float64, m.N)
		for j := range wanted {
			wanted[j] = drivers[j].Optimal(headways[j])
		}
		return wanted
	}
	after := func(wanted []float64, dt float64) (nextX, nextV []float64) {
		for j, want := range wanted {
			left := (v[j] - want) * math.Exp(-(m.Alpha*drivers[j].sensitivity)*dt)
			nextX, nextV = append(nextX, x[j]+want*dt+(v[j]-want-left)/(m.Alpha*drivers[j].sensitivity)), append(nextV, want+left)
		}
		return nextX, nextV
	}
	for t := 0.0; t < until; {
		wanted, dt := wishes(x), min(1e-3, until-t)
		switches := func(dt float64) bool {
			nextX, _ := after(wanted, dt)
			return !slices.Equal(wishes(nextX), wanted)
		}
		for low, found := 0.0, switches(dt); found && dt-low > 1e-11; {
			if middle := (low + dt) / 2; switches(middle) {
				dt = middle
			} else {
				low = middle
			}
		}
		x, v = after(wanted, dt)
		t += dt
	}
	return x, v
}

func helbing(n int, length float64) Model {
	return Model{N: n, L: length, OV: Step, V0: 1, Alpha: 1, TMin: 1, TPower: 2}
}

func TestTheStepLawFollowsItsExactSolution(t *testing.T) {
	platoon := helbing(4, 30)
	platoon.Drivers = []Factors{{Car: 0, V0: 0.4, Alpha: 1}}
	for name, c := range map[string]struct {
		model          Model
		start          Start
		until, allowed float64
	}{
		"through a jam":         {helbing(12, 13), GapStart(helbing(12, 13), 0.5), 60, 1e-3},
		"closing on a slow car": {platoon, GapStart(platoon, 25.5), 18, 3e-3},
	} {
		ring, err := New(c.model, c.start)
		if err != nil {
			t.Fatal(err)
		}
		ring.AdvanceTo(c.until)
		if x, _ := exactly(c.model, c.start, c.until); distance(ring.Positions(), x) > c.allowed {
			t.Errorf("%s: off by %v", name, distance(ring.Positions(), x))
		}
	}
}

func TestAPlatoonHoversAtTheSwitch(t *testing.T) {
	for _, aggression := range []float64{0, 3} {
		m := helbing(12, 40)
		m.Aggression, m.TMin, m.Spread = aggression, 0.5, 0.2
		ring, err := New(m, UniformStart(m))
		if err != nil {
			t.Fatal(err)
		}
		ring.Cap(Caps{Pace: 0.4, PaceCar: 5})
		ring.AdvanceTo(400)
		for car, speed := range ring.Speeds() {
			if math.Abs(speed-0.4) > 1e-9 || car != 5 && math.Abs(ring.Headway(car)-1) > 1e-9 {
				t.Errorf("g = %v: car %d has speed %v at headway %v", aggression, car, speed, ring.Headway(car))
			}
		}
	}
}
