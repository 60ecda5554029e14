package recording

import (
	"fmt"
	"math"
	"math/rand/v2"

	"ringroad/sim"
	"ringroad/sim/law"
)

// Example returns a CSV file of simulated traffic: a jam grows among slightly unequal IDM drivers, whose positions have some noise.
func Example() ([]byte, error) {
	const step, samples, noise, lead = 0.5, 241, 0.05, 40
	idm, err := law.Builtin("idm")
	if err != nil {
		return nil, err
	}
	m := sim.Default()
	m.Law = idm.With("a", 1.3).With("b", 2.2).With("T", 0.8).With("s0", 1.6)
	m.N, m.L, m.CarLength, m.Delay, m.Spread = 22, 250, 5, 0.3, 0.03
	ring, err := sim.New(m, sim.BrakeStart(m, 0.6))
	if err != nil {
		return nil, err
	}
	ring.AdvanceTo(lead)
	recorded := FromSimulation(ring, step, samples, func() bool { return false })
	random := rand.New(rand.NewPCG(1, 1))
	text := []byte("time [s],car,position [m],speed [km/h]\n")
	for i := range samples {
		for j, car := range recorded.Cars {
			position := math.Mod(car.X[i]+noise*random.NormFloat64()+m.L, m.L)
			text = fmt.Appendf(text, "%g,%d,%.2f,%.1f\n", step*float64(i), m.N-j, position, 3.6*car.V[i])
		}
	}
	return text, nil
}
