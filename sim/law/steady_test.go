package law_test

import (
	"fmt"
	"log"
	"math"
	"testing"

	"ringroad/sim/law"
)

// The Flow project's ring: 22 cars of 5 m.
func ExampleSteadySpeed() {
	idm, err := law.Builtin("idm")
	if err != nil {
		log.Fatal(err)
	}
	for _, length := range []float64{230, 260} {
		speed, err := law.SteadySpeed(idm, length/22, 5)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.4f m/s on %v m\n", speed, length)
	}
	// Output:
	// 3.4541 m/s on 230 m
	// 4.8159 m/s on 260 m
}

func ExampleParse() {
	_, err := law.Parse("accel = a*(tanh(h) - vee); a = 1")
	fmt.Println(err)
	// Output: line 1, column 22: vee is not defined; did you mean v?
}

func TestScalesFollowTheUnits(t *testing.T) {
	for text, want := range map[string]law.Scales{
		"accel = (25*x^3/(1 + x^3) - v)/90; x = max(h/2300 - 1, 0)": {Standing: 2300, Length: 2300, Speed: 25, Time: 92},
		"accel = 1e-6*x^2/(1 + x^2) - v; x = h/1e-3":                {Standing: 0, Length: 1e-3, Speed: 1e-6, Time: 1e3},
		"accel = 0.3*(h - 7 - 2*v) + 0.4*(vl - v)":                  {Standing: 7, Length: 14, Speed: 14, Time: 1},
		"accel = sqrt(9 - v)*(min(max(h - 2, 0), 8) - v)":           {Standing: 2, Length: 4, Speed: 8, Time: 0.5},
	} {
		got, err := law.ScalesOf(parse(t, text), 0)
		for _, pair := range [][2]float64{{got.Standing, want.Standing}, {got.Length, want.Length}, {got.Speed, want.Speed}, {got.Time, want.Time}} {
			if err != nil || math.Abs(pair[0]-pair[1]) > 1e-9*pair[1] {
				t.Errorf("%s: got %+v, %v", text, got, err)
				break
			}
		}
	}
}

func TestSteadyHeadwayInvertsSteadySpeed(t *testing.T) {
	for _, l := range everyKindOfLaw(t)[:10] {
		scales, _ := law.ScalesOf(l, 0)
		want := scales.Standing + 0.9*scales.Length
		speed, err := law.SteadySpeed(l, want, 0)
		if got, ok := law.SteadyHeadway(l, speed, 0, 1000); err != nil || !ok || math.Abs(got/want-1) > 1e-9 {
			t.Errorf("%v: got %v, want %v (%v)", l, got, want, err)
		}
	}
}
