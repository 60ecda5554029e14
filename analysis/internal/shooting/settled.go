package shooting

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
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
	best := e.bestLap(ctx, ring)
	if ctx.Err() != nil || best.miss > nearly*e.scales.Length {
		return continuation.Point{}, errors.Join(ErrRestless, ctx.Err())
	}
	return e.lapAsGuess(best.period, best.at), nil
}

// bestLap runs a ring until it settles, or clearly will not.
func (e *equations) bestLap(ctx context.Context, ring *sim.Ring) lap {
	m, lead := ring.Model(), 2*e.step*float64(e.rows)
	best, damped := lap{miss: math.Inf(1)}, false
	for count := 0; count < mostLaps && ctx.Err() == nil; count++ {
		last, complete := lapOf(ring, lead, m.L)
		if !complete {
			break
		}
		if last.miss < best.miss {
			best = last
		} else if count >= freeLaps {
			damped = true
		}
		if off := best.miss / e.scales.Length; off <= settled || count >= 2*freeLaps && off > farOff {
			break
		}
		if damped {
			var err error
			if ring, err = sim.NewCoarse(m, last.halfway(), e.ringStep()); err != nil {
				break
			}
		}
	}
	return best
}

// lap is a run in which the cars go round once on average. Its record begins a lead time earlier.
type lap struct {
	way                  trajectory
	lead, period, length float64
	// miss is how far any car ends from where it began.
	miss float64
}

// at is a [stateAt].
func (l *lap) at(t float64, row []float64) { l.way.at(l.lead+t, row) }

// ends returns the ring at a time, and the ring a period later and a lap back.
func (l *lap) ends(t float64) (before, after []float64) {
	t = max(t, -l.lead) // no driver looks further back
	before, after = make([]float64, 2*l.way.cars), make([]float64, 2*l.way.cars)
	l.at(t, before)
	l.at(t+l.period, after)
	floats.AddConst(-l.length, after[:l.way.cars])
	return before, after
}

// halfway returns the start between the lap's two ends.
func (l *lap) halfway() sim.Start {
	n := l.way.cars
	state := func(t float64, x, v []float64) {
		before, after := l.ends(t)
		for car := range n {
			x[car], v[car] = (before[car]+after[car])/2, (before[n+car]+after[n+car])/2
		}
	}
	start := sim.Start{X: make([]float64, n), V: make([]float64, n), Past: state}
	state(0, start.X, start.V)
	return start
}

// lapOf runs a ring of a length through its next lap. That is not complete if it takes too many steps.
func lapOf(ring *sim.Ring, lead, length float64) (l lap, complete bool) {
	l = lap{lead: lead, length: length}
	l.period, complete = l.way.lap(ring, lead, length)
	if complete {
		before, after := l.ends(0)
		l.miss = floats.Distance(before[:l.way.cars], after[:l.way.cars], math.Inf(1))
	}
	return l, complete
}

// lap records a ring for a lead time, and then until the cars have gone round once on average. It returns how long that took.
func (way *trajectory) lap(ring *sim.Ring, lead, length float64) (period float64, complete bool) {
	way.cars, way.step = len(ring.Speeds()), ring.StepSize()
	var from, before float64
	for step, spare := 0, 4; spare > 0; step++ {
		way.states = append(append(way.states, ring.Positions()...), ring.Speeds()...)
		if step*way.cars > 2*mostCarSteps {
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
