package waves_test

import (
	"context"
	"fmt"
	"log"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/sim"
	"ringroad/sim/law"
)

// Uniform flow on this ring is stable. Yet a large wave is stable too, and a small one divides the two.
func ExampleFind() {
	ctx := context.Background()
	m := sim.Model{N: 9, L: 27, OV: sim.Cubic, V0: 1, Alpha: 1, Delay: 1, TMin: 1, TPower: 2}
	found, err := waves.Find(ctx, m, 1)
	if err != nil {
		log.Fatal(err)
	}
	for _, w := range found {
		multipliers, err := w.Multipliers(ctx, m)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("amplitude %.2f, period %.1f, stable: %v\n", w.Summary().Amplitude, w.Period(), multipliers.Stable())
	}
	// Output:
	// amplitude 0.48, period 34.8, stable: true
	// amplitude 0.21, period 34.1, stable: false
}

// The branch of 22 cars under the Intelligent Driver Model folds twice.
func ExampleFollow() {
	ctx := context.Background()
	idm, err := law.Builtin("idm")
	if err != nil {
		log.Fatal(err)
	}
	m := sim.Model{N: 22, L: 230, Law: idm, CarLength: 5}
	family, err := waves.Follow(ctx, m, 1, analysis.Range{Parameter: analysis.RingLength, From: 170, To: 1100})
	if err != nil {
		log.Fatal(err)
	}
	diagram, err := family.Diagram(ctx, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range diagram.Branches[0] {
		if p.Event != "" {
			fmt.Printf("%s at %.1f m\n", p.Event, p.Value)
		}
	}
	// Output:
	// fold at 366.0 m
	// fold at 449.4 m
}

// The chart of two gains of Orosz and Molnár 2025. At (0.4, 0.5) uniform flow is stable, but a jam can last.
func ExampleSurvey() {
	human, err := law.Builtin("human")
	if err != nil {
		log.Fatal(err)
	}
	m := sim.Model{N: 12, L: 533.2, Law: human, Delay: 0.6}
	gains := analysis.Plane{
		X: analysis.Range{Parameter: analysis.OfLaw("b"), From: 0, To: 1.2},
		Y: analysis.Range{Parameter: analysis.OfLaw("a"), From: 0, To: 1.2},
	}
	diagram, err := waves.Survey(context.Background(), m, 1, gains, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(diagram.Jams.Holds(analysis.Point{X: 0.5, Y: 0.4}), diagram.Jams.Holds(analysis.Point{X: 0.8, Y: 0.1}))
	// Output: true false
}
