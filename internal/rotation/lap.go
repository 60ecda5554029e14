package rotation

import (
	"math"
	"slices"

	"ringroad/internal/krylov"
	"ringroad/sim"
)

// lap is the Poincaré map of a ring of any drivers, computed by the ring's own stepper.
//
// A point holds rows of all positions and then all speeds, the newest first and
// one step apart, back to one delay ago. Then follow the period and ε.
type lap struct {
	model sim.Model
	step  float64
	rows  int
}

func newLap(m sim.Model) (*lap, error) {
	ring, err := sim.New(m, sim.UniformStart(m))
	if err != nil {
		return nil, err
	}
	return &lap{m, ring.StepSize(), 1 + int(math.Ceil(m.Delay/ring.StepSize()-1e-9))}, nil
}

// size is the length of a point's rows, and so the place of its period.
func (l *lap) size() int { return 2 * l.model.N * l.rows }

func (l *lap) start(point []float64) sim.Start {
	n := l.model.N
	return sim.Start{X: point[:n], V: point[n : 2*n], Past: func(t float64, x, v []float64) {
		row := point[2*n*min(int(-t/l.step+0.5), l.rows-1):]
		copy(x, row)
		copy(v, row[n:])
	}}
}

// ring returns nil for a point that is no valid model, such as a guess with ε above 1.
func (l *lap) ring(point []float64) *sim.Ring {
	m := l.model
	m.Eps = point[l.size()+1]
	ring, err := sim.New(m, l.start(point))
	if period := point[l.size()]; err != nil || !(period > float64(l.rows)*l.step) {
		return nil
	}
	return ring
}

// image returns the rows one period later, less a lap. They are NaN if the point cannot run.
func (l *lap) image(point []float64) []float64 {
	ring, n := l.ring(point), l.model.N
	if ring == nil {
		return slices.Repeat([]float64{math.NaN()}, l.size())
	}
	rows := make([]float64, l.size())
	for i := l.rows - 1; i >= 0; i-- {
		ring.AdvanceTo(point[l.size()] - float64(i)*l.step)
		for j, x := range ring.Positions() {
			rows[2*n*i+j], rows[2*n*i+n+j] = x-l.model.L, ring.Speeds()[j]
		}
	}
	return rows
}

// derivative returns the map's derivative along a direction, by central differences.
func (l *lap) derivative(point, direction []float64) []float64 {
	distance := 1e-6 / math.Sqrt(krylov.Dot(direction, direction))
	beside := func(side float64) []float64 {
		moved := slices.Clone(point)
		krylov.AddScaled(moved[:len(direction)], side*distance, direction)
		return l.image(moved)
	}
	slope := make([]float64, l.size())
	krylov.AddScaled(slope, 0.5/distance, beside(1))
	krylov.AddScaled(slope, -0.5/distance, beside(-1))
	return slope
}
