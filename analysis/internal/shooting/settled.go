package shooting

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
)

const (
	// The ring runs for at most so many laps, and is left alone in the first few.
	mostLaps, freeLaps = 50, 10
	// A ring has settled once a lap moves no car by more than this share of the law's length scale. At nearly, it is still worth solving.
	settled, nearly = 1e-3, 0.5
	// If damping leaves it this far off, a jam runs round the ring at a pace of its own.
	farOff = 2
)

// ErrRestless means that a simulated ring does not come to repeat itself after each lap.
var ErrRestless = errors.New("the ring does not settle")

// SettledRotation simulates a ring from its steady flow, and returns the lap that repeats best as a guess. One parameter is free, and held.
//
// If the laps stop growing alike, each starts halfway between the start and the end of the last (Mann's iteration).
// That turns a multiplier μ into (1 + μ)/2, and so also settles a ring that swings about its rotation.
func SettledRotation(ctx context.Context, m sim.Model, flow analysis.SteadyFlow, free analysis.Range) (continuation.Point, error) {
	start, _ := SteadyRotation(m, flow, free)
	e, row := start.(*equations), make([]float64, 2*m.N)
	steady(flow)(0, row)
	ring, err := sim.NewCoarse(m, sim.Start{X: row[:m.N], V: row[m.N:]}, e.ringStep())
	if err != nil {
		return continuation.Point{}, err
	}
	var best continuation.Point
	least, lead, damped := math.Inf(1), 2*e.step*float64(e.rows), false
	for lap := 0; lap < mostLaps && least > settled*e.scales.Length && ctx.Err() == nil; lap++ {
		var way trajectory
		period, complete := way.lap(ring, lead, m.L)
		if !complete {
			break
		}
		miss := way.miss(lead, period, m.L)
		if miss < min(least, nearly*e.scales.Length) {
			system, x := e.posed([]float64{m.L / period, period, free.Parameter.Of(m)}, func(t float64, row []float64) { way.at(lead+t, row) })
			best = continuation.Point{System: system, X: x, Tangent: continuation.Unit(periodic.FirstFree, len(x))}
		}
		least, damped = min(least, miss), damped || lap >= freeLaps && miss > least
		if lap >= 2*freeLaps && least > farOff*e.scales.Length {
			break
		}
		if !damped {
			continue
		}
		if ring, err = sim.NewCoarse(m, way.halfway(lead, period, m.L), e.ringStep()); err != nil {
			break
		}
	}
	if best.System == nil {
		return best, errors.Join(ErrRestless, ctx.Err())
	}
	return best, ctx.Err()
}

// lap records a ring for a lead time, and then until the cars have gone round once on average. It returns how long that took.
func (way *trajectory) lap(ring *sim.Ring, lead, length float64) (period float64, complete bool) {
	way.cars, way.step = len(ring.Speeds()), ring.StepSize()
	var from, before float64
	for step, spare := 0, 4; spare > 0; step++ {
		if way.states = append(append(way.states, ring.Positions()...), ring.Speeds()...); step*way.cars > 2*mostCarSteps {
			return 0, false
		}
		mean := floats.Sum(ring.Positions()) / float64(way.cars)
		switch t := float64(step) * way.step; {
		case t <= lead:
			from = mean + (lead-t)*floats.Sum(ring.Speeds())/float64(way.cars)
		case complete:
			spare--
		case mean >= from+length:
			period, complete = t-lead-way.step*(mean-from-length)/(mean-before), true
		}
		before = mean
		ring.Step()
	}
	return period, true
}

// halfway returns the start between the ring at a time, and the ring a period later and a lap back.
func (way *trajectory) halfway(from, period, length float64) sim.Start {
	n := way.cars
	before, after := make([]float64, 2*n), make([]float64, 2*n)
	state := func(t float64, x, v []float64) {
		t = max(from+t, 0) // no driver looks further back
		way.at(t, before)
		way.at(t+period, after)
		for car := range n {
			x[car], v[car] = (before[car]+after[car]-length)/2, (before[n+car]+after[n+car])/2
		}
	}
	start := sim.Start{X: make([]float64, n), V: make([]float64, n), Past: state}
	state(0, start.X, start.V)
	return start
}

// miss returns how far any car is from where it was a period before, a lap on.
func (way *trajectory) miss(from, period, length float64) float64 {
	before, after := make([]float64, 2*way.cars), make([]float64, 2*way.cars)
	way.at(from, before)
	way.at(from+period, after)
	floats.AddConst(length, before)
	return floats.Distance(before[:way.cars], after[:way.cars], math.Inf(1))
}
