package triggers

import (
	"context"
	"math"
	"slices"

	"ringroad/sim"
)

// Run is the course of one trial.
type Run struct {
	// Gap is a multiple of the mean headway.
	Gap float64
	// Amplitude is half the range of the speeds, at even times.
	Amplitude []float32
	// Paths hold some cars' positions at those times, not wrapped.
	Paths [][]float32
}

// Twins are the trials just below and just above a threshold.
type Twins struct {
	Duration     float64
	Below, Above Run
}

// A picture of twins has this many moments, and about so many lines of each across it.
const twinMoments, twinLines = 240, 12

// TwinsOf runs both sides of a threshold until they have clearly parted.
func TwinsOf(ctx context.Context, m sim.Model, threshold Threshold) (t Twins, err error) {
	speeds, platoon := make([]float64, m.N), m.PlatoonSpeed()
	ring, err := sim.New(m, sim.GapStart(m, threshold.Below*m.Headway()))
	for t.Duration = 20; err == nil && t.Duration < Horizon; t.Duration += 10 {
		err = advance(ctx, ring, t.Duration)
		platoonSpeeds(speeds, ring, platoon)
		if slices.Max(speeds)-slices.Min(speeds) < JamSpread*m.V0 {
			break
		}
	}
	if err != nil {
		return t, err
	}
	t.Duration = min(10*math.Ceil(max(0.15*t.Duration+2, 0.1*m.L/m.V0)), Horizon)
	laps := t.Duration * m.V0 / m.L
	cars := min(max(int(twinLines/(1+laps)), 1), m.N)
	if t.Below, err = record(ctx, m, threshold.Below, t.Duration, cars); err == nil {
		t.Above, err = record(ctx, m, threshold.Above, t.Duration, cars)
	}
	return t, err
}

func record(ctx context.Context, m sim.Model, gap, duration float64, cars int) (Run, error) {
	run := Run{Gap: gap, Paths: make([][]float32, cars)}
	ring, err := sim.New(m, sim.GapStart(m, gap*m.Headway()))
	for moment := 0; moment <= twinMoments && err == nil; moment++ {
		err = advance(ctx, ring, duration*float64(moment)/twinMoments)
		run.Amplitude = append(run.Amplitude, float32(spreadOf(ring)/2))
		for i := range run.Paths {
			run.Paths[i] = append(run.Paths[i], float32(ring.Positions()[i*m.N/cars]))
		}
	}
	return run, err
}
