package jobs

import (
	"context"
	"fmt"

	"ringroad/analysis/waves"
	"ringroad/analysis/works"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

// WaveStartJob gives a [WaveStart].
const WaveStartJob = "pane:start"

// A full disturbance changes a speed by up to this share of the wave's amplitude.
const pushShare = 0.1

// WaveStart is the start on the scenario's chosen wave or rotation, in a form that is short as JSON.
type WaveStart struct {
	Wave      *waves.Wave
	Direction *waves.History
	Distance  float64
	// Rotation stands in for all of these.
	Rotation *waves.History
}

// Start returns the state and its past.
func (w WaveStart) Start() sim.Start {
	if w.Rotation != nil {
		return w.Rotation.Start()
	}
	if w.Direction == nil {
		return w.Wave.Start()
	}
	return w.Direction.Push(w.Wave.Start(), w.Distance)
}

func waveStart(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (WaveStart, error) {
	if s.Start == scenario.StartRotation {
		return rotationStart(ctx, s)
	}
	c, err := choose(ctx, s)
	if err == nil && c.Wave == nil {
		err = fmt.Errorf("there is no wave with %s at L = %s", numeral.Count(s.K, "jam"), numeral.Exact(s.L))
	}
	if err != nil || s.Push == 0 {
		return WaveStart{Wave: c.Wave}, err
	}
	direction, err := c.Wave.Direction(ctx, WaveModel(s.Model), s.Multiplier)
	if err != nil {
		return WaveStart{}, err
	}
	return WaveStart{Wave: c.Wave, Direction: &direction, Distance: float64(s.Push) * s.Kick * pushShare * c.Wave.Summary().Amplitude}, nil
}

func rotationStart(ctx context.Context, s scenario.Scenario) (WaveStart, error) {
	var chosen sim.Start
	passed := 0
	_, err := eachRotation(ctx, s.Model, func(r works.Rotation) bool {
		chosen, passed = r.Start, passed+1
		return passed <= s.Rotation
	})
	if err != nil {
		return WaveStart{}, err
	}
	history := waves.Sample(s.Model, chosen)
	return WaveStart{Rotation: &history}, nil
}
