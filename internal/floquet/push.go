package floquet

import (
	"math"
	"slices"

	"ringroad/internal/krylov"
	"ringroad/sim"
)

// Direction is a disturbance with its past. It can be sent as JSON.
type Direction struct {
	Step float64
	// Rows are one step apart, the newest first. Each holds all positions, then all speeds.
	Rows [][]float64
}

// Direction returns the eigendirection of a multiplier; of a complex one, its
// real part. It is scaled so that its largest change of a speed is +1.
func (s *Spectrum) Direction(multiplier int) Direction {
	vector, _ := s.space.Vector(s.pairs[multiplier])
	n, largest := s.flow.wave.N, 0.0
	for _, speed := range vector[n : 2*n] {
		if math.Abs(speed) > math.Abs(largest) {
			largest = speed
		}
	}
	for i := range vector {
		vector[i] /= largest
	}
	return Direction{s.flow.dt, slices.Collect(slices.Chunk(vector, 2*n))}
}

// Push returns a start that has a past, moved a distance along the direction.
func (d Direction) Push(start sim.Start, distance float64) sim.Start {
	n := len(start.X)
	dx, dv := make([]float64, n), make([]float64, n)
	state := func(t float64, x, v []float64) {
		start.Past(t, x, v)
		if back, oldest := -t/d.Step, len(d.Rows)-1; back < float64(oldest) {
			between(dx, dv, d.Rows, back, d.Step)
		} else {
			copy(dx, d.Rows[oldest])
			copy(dv, d.Rows[oldest][n:])
		}
		krylov.AddScaled(x, distance, dx)
		krylov.AddScaled(v, distance, dv)
	}
	pushed := sim.Start{X: make([]float64, n), V: make([]float64, n), Past: state}
	state(0, pushed.X, pushed.V)
	return pushed
}
