package works

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/floquet"
	"ringroad/sim"
	"ringroad/sim/law"
)

// mostCarSteps bounds the memory of a lap, at 56 bytes each.
const mostCarSteps = 1e6

var errLongLap = fmt.Errorf("%w: the cars are so slow, or their steps so short, that a lap takes over a million car-steps", analysis.ErrNotApplicable)

// lap is the Poincaré map of a ring of any drivers, computed by the ring's own stepper.
//
// A point holds L, ε and the period, and then rows of all positions and all
// speeds: the newest first and two steps apart, back to one delay ago.
type lap struct {
	model sim.Model
	step  float64
	rows  int
	// states holds the positions and speeds at each step of the last lap that was recorded.
	states []float64
	linear floquet.Lap
}

const firstRow = firstSpeed

func newLap(m sim.Model) (*lap, error) {
	m.Eps = mostWorks // they can shorten the step
	ring, err := sim.New(m, sim.UniformStart(m))
	if err != nil {
		return nil, err
	}
	return &lap{model: m, step: ring.StepSize(), rows: 1 + int(math.Ceil(m.Delay/(2*ring.StepSize())-1e-9))}, nil
}

func (l *lap) modelAt(point []float64) sim.Model {
	m := l.model
	m.L, m.Eps = point[length], max(point[works], math.SmallestNonzeroFloat64)
	return m
}

func (l *lap) start(point []float64) sim.Start {
	return floquet.History{Step: 2 * l.step, Rows: slices.Collect(slices.Chunk(point[firstRow:], 2*l.model.N))}.Start()
}

// image returns the rows one period later, less a lap, and records the way there.
func (l *lap) image(ctx context.Context, point []float64) ([]float64, error) {
	n, steps := l.model.N, 2*int(math.Ceil(point[period]/(2*l.step)))
	if float64(n)*point[period]/l.step > mostCarSteps {
		return nil, errLongLap
	}
	ring, err := sim.New(l.modelAt(point), l.start(point))
	if err != nil || steps <= 2*l.rows {
		return nil, errDiverged
	}
	l.states = slices.Grow(l.states[:0], 2*n*(steps+1))
	for i := 0; i <= steps; i++ {
		if i%256 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		l.states = append(append(l.states, ring.Positions()...), ring.Speeds()...)
		ring.Step()
	}
	return l.rowsAt(point[period], point[length]), nil
}

func (l *lap) state(step int) []float64 { return l.states[2*l.model.N*step:][:2*l.model.N] }

func (l *lap) steps() int { return len(l.states)/(2*l.model.N) - 1 }

// rowsAt reads a point's rows off the recorded lap, and takes a distance off their positions.
func (l *lap) rowsAt(t, distance float64) []float64 {
	n := l.model.N
	rows := make([]float64, 2*n*l.rows)
	for i := range l.rows {
		row, at := rows[2*n*i:][:2*n], t/l.step-2*float64(i)
		// Lagrange's cubic through four steps: a slope of the positions would be less accurate.
		first := min(max(int(at)-1, 0), l.steps()-3)
		s := at - float64(first)
		for k, weight := range [...]float64{-(s - 1) * (s - 2) * (s - 3) / 6, s * (s - 2) * (s - 3) / 2, -s * (s - 1) * (s - 3) / 2, s * (s - 1) * (s - 2) / 6} {
			for j, value := range l.state(first + k) {
				row[j] += weight * value
			}
		}
		for j := range n {
			row[j] -= distance
		}
	}
	return rows
}

// headway returns a car's headway in a row, and how fast it opens.
func (l *lap) headway(row []float64, car int, ring float64) (headway, opening float64) {
	n, leader := l.model.N, car+1
	if leader == n {
		leader, headway = 0, ring
	}
	return headway + row[leader] - row[car], row[n+leader] - row[n+car]
}

// linearise prepares the variational equation along the recorded lap of a point.
func (l *lap) linearise(point []float64) {
	m, n := l.modelAt(point), l.model.N
	lag, past := int(math.Round(m.Delay/l.step)), l.start(point).Past
	before := make([][]float64, lag)
	for i := range before {
		before[i] = make([]float64, 2*n)
		past(float64(i-lag)*l.step, before[i][:n], before[i][n:])
	}
	l.linear.Set(m, point[period], 2*l.step, l.rows, func(car, step int) (float64, law.Inputs) {
		now, then := l.state(step), l.state(max(step-lag, 0))
		if step < lag {
			then = before[step]
		}
		headway, opening := l.headway(now, car, m.L)
		seen, seenOpening := l.headway(then, car, m.L)
		return now[car], law.Inputs{
			Headway: headway, Speed: now[n+car], LeaderSpeed: now[n+car] + opening,
			PastHeadway: seen - (m.Delay-float64(lag)*l.step)*seenOpening, PastSpeed: then[n+car], PastLeaderSpeed: then[n+car] + seenOpening,
		}
	})
}
