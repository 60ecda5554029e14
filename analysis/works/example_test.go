package works_test

import (
	"context"
	"fmt"
	"log"

	"ringroad/analysis/works"
	"ringroad/sim"
)

// Ten cars of Seidel et al. 2007 pass road works that take a tenth off their speed.
func ExampleFind() {
	m := sim.Model{N: 10, L: 10, OV: sim.Tanh, V0: 1, Alpha: 1, TMin: 1, TPower: 2, Eps: 0.1}
	rotation, err := works.Find(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rotation.Unstable(), "unstable multipliers")
	// Output: 4 unstable multipliers
}

// Strong road works steady the traffic of five cars, whose open road has jams.
func ExampleSurvey() {
	m := sim.Model{N: 5, L: 5, OV: sim.Tanh, V0: 1, Alpha: 1, TMin: 1, TPower: 2}
	plane, err := works.Survey(context.Background(), m, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, band := range plane.Column(5) {
		fmt.Printf("from ε = %.1f: %d stable\n", band.From, band.Stable)
	}
	// Output:
	// from ε = 0.0: 0 stable
	// from ε = 0.3: 1 stable
}
