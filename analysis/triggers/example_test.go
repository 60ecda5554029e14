package triggers_test

import (
	"context"
	"fmt"
	"log"

	"ringroad/analysis/triggers"
	"ringroad/sim"
	"ringroad/sim/law"
)

func ExampleFindThreshold() {
	model := sim.Default()
	model.L = 56 // uniform flow is stable here
	threshold, err := triggers.FindThreshold(context.Background(), model)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("a gap of %.1f mean headways leaves a jam\n", threshold.Above)
	// Output: a gap of 0.5 mean headways leaves a jam
}

func ExampleMeasureJam() {
	idm, err := law.Builtin("idm")
	if err != nil {
		log.Fatal(err)
	}
	jam, err := triggers.MeasureJam(context.Background(), sim.Model{N: 22, L: 230, Law: idm, CarLength: 5})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("it comes round every %.1f s, moving at %.0f km/h\n", 22*jam.Departure, 3.6*jam.FrontSpeed)
	// Output: it comes round every 34.8 s, moving at -15 km/h
}
