package measured_test

import (
	"context"
	"fmt"
	"log"

	"ringroad/analysis/measured"
	"ringroad/sim"
	"ringroad/sim/law"
)

func ExampleSweep() {
	idm, err := law.Builtin("idm")
	if err != nil {
		log.Fatal(err)
	}
	model := sim.Model{N: 22, Law: idm, CarLength: 5}
	rings, err := measured.Sweep(context.Background(), model, []float64{230, 800}, measured.Probes{}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, ring := range rings {
		fmt.Printf("%.0f m: %.0f cars a minute\n", ring.L, 60*ring.Flow)
	}
	// Output:
	// 230 m: 13 cars a minute
	// 800 m: 38 cars a minute
}
