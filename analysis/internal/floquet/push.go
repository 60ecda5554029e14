package floquet

import (
	"math"
	"slices"

	"ringroad/analysis/internal/krylov"
	"ringroad/sim"
)

// History is a state or a disturbance, with its past. It can be sent as JSON.
type History struct {
	Step float64
	// Rows are one step apart, the newest first. Each holds all positions, then all speeds.
	Rows [][]float64
}

// Sample returns the history of a start, as far back as a model's delay.
func Sample(m sim.Model, start sim.Start) History {
	h := History{Step: 0.025 * m.Scales().Time, Rows: [][]float64{slices.Concat(start.X, start.V)}}
	for i := 1; start.Past != nil && float64(i-1)*h.Step < m.LongestDelay(); i++ {
		row := make([]float64, 2*len(start.X))
		start.Past(-float64(i)*h.Step, row[:len(start.X)], row[len(start.X):])
		h.Rows = append(h.Rows, row)
	}
	return h
}

// at writes the positions and speeds at a time. Before the oldest row they are that row's.
func (h History) at(t float64, x, v []float64) {
	if back, oldest := -t/h.Step, len(h.Rows)-1; back < float64(oldest) {
		between(x, v, h.Rows, back, h.Step)
	} else {
		copy(x, h.Rows[oldest])
		copy(v, h.Rows[oldest][len(x):])
	}
}

// Resampled returns so many rows of the history, a step apart, as one vector.
func (h History) Resampled(step float64, rows int) []float64 {
	size := len(h.Rows[0])
	vector := make([]float64, rows*size)
	for i := range rows {
		row := vector[i*size:][:size]
		h.at(-float64(i)*step, row[:size/2], row[size/2:])
	}
	return vector
}

// Start puts a ring in the state.
func (h History) Start() sim.Start {
	n := len(h.Rows[0]) / 2
	return sim.Start{X: h.Rows[0][:n], V: h.Rows[0][n:], Past: h.at}
}

// Direction returns the eigendirection of a multiplier; of a complex one, its
// real part. It is scaled so that its largest change of a speed is +1.
func (s *Spectrum) Direction(multiplier int) History {
	vector, _ := s.space.Vector(s.pairs[multiplier])
	return DirectionOf(vector, s.flow.wave.N, s.flow.dt*s.flow.unit, s.flow.unit)
}

// DirectionOf turns a disturbance of n cars, with its speeds in a unit of time, into a history whose largest speed is +1.
func DirectionOf(vector []float64, n int, step, unit float64) History {
	largest := 0.0
	for _, speed := range vector[n : 2*n] {
		if math.Abs(speed) > math.Abs(largest) {
			largest = speed
		}
	}
	for i := range vector {
		vector[i] /= largest
		if isPosition := i/n%2 == 0; isPosition {
			vector[i] *= unit
		}
	}
	return History{step, slices.Collect(slices.Chunk(vector, 2*n))}
}

// Push returns a start that has a past, moved a distance along a disturbance.
func (h History) Push(start sim.Start, distance float64) sim.Start {
	n := len(start.X)
	dx, dv := make([]float64, n), make([]float64, n)
	state := func(t float64, x, v []float64) {
		start.Past(t, x, v)
		h.at(t, dx, dv)
		krylov.AddScaled(x, distance, dx)
		krylov.AddScaled(v, distance, dv)
	}
	pushed := sim.Start{X: make([]float64, n), V: make([]float64, n), Past: state}
	state(0, pushed.X, pushed.V)
	return pushed
}
