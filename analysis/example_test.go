package analysis_test

import (
	"fmt"
	"log"

	"ringroad/analysis"
	"ringroad/sim"
)

func Example() {
	model := sim.Default()
	stability, err := analysis.LinearStability(model)
	if err != nil {
		log.Fatal(err)
	}
	points, err := analysis.HopfPoints(model, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("rightmost root %.4f\n", stability.Rightmost)
	fmt.Printf("unstable from L = %.1f to %.1f\n", points[0].L, points[1].L)
	// Output:
	// rightmost root (0.0821+0.6704i)
	// unstable from L = 31.2 to 51.8
}
