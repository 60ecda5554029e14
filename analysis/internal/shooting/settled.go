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
	mostLaps = 40
	// A ring has settled once a lap moves no car by more than this share of the law's length scale. At nearly, it is still worth solving.
	settled, nearly = 1e-3, 0.5
)

// ErrRestless means that a simulated ring does not come to repeat itself after each lap.
var ErrRestless = errors.New("the ring does not settle")

// SettledRotation simulates a ring from its steady flow, and returns the lap that repeats best as a guess. One parameter is free, and held.
func SettledRotation(ctx context.Context, m sim.Model, flow analysis.SteadyFlow, free analysis.Range) (continuation.Point, error) {
	start, _ := SteadyRotation(m, flow, free)
	e, row := start.(*equations), make([]float64, 2*m.N)
	steady(flow)(0, row)
	ring, err := sim.NewCoarse(m, sim.Start{X: row[:m.N], V: row[m.N:]}, e.ringStep())
	if err != nil {
		return continuation.Point{}, err
	}
	best, least, lead := continuation.Point{}, nearly*e.scales.Length, 2*e.step*float64(e.rows)
	for lap := 0; lap < mostLaps && least > settled*e.scales.Length && ctx.Err() == nil; lap++ {
		var way trajectory
		period, complete := way.lap(ring, lead, m.L)
		if !complete {
			break
		}
		if miss := way.miss(lead, period, m.L); miss < least {
			system, x := e.posed([]float64{m.L / period, period, free.Parameter.Of(m)}, func(t float64, row []float64) { way.at(lead+t, row) })
			best, least = continuation.Point{System: system, X: x, Tangent: continuation.Unit(periodic.FirstFree, len(x))}, miss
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

// miss returns how far any car is from where it was a period before, a lap on.
func (way *trajectory) miss(from, period, length float64) float64 {
	before, after := make([]float64, 2*way.cars), make([]float64, 2*way.cars)
	way.at(from, before)
	way.at(from+period, after)
	floats.AddConst(length, before)
	return floats.Distance(before[:way.cars], after[:way.cars], math.Inf(1))
}
