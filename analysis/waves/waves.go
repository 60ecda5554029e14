// Package waves computes the waves that travel round a ring unchanged, their branches and their stability.
//
// [Find] gives the waves of one model. A [Family] follows them as a parameter
// changes, and [Survey] charts them over a plane of two.
package waves

import (
	"context"
	"encoding/json"
	"fmt"

	"ringroad/analysis"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
)

// Limit returns the most cars for which a model's waves are computed. It is lower for unequal drivers.
func Limit(m sim.Model) int { return family.Limit(m) }

// Summary holds a wave's measures: L, Period, Amplitude (half the range of the speed),
// MeanSpeed, WaveSpeed (of the pattern along the road), MinSpeed, MinHeadway and Norm.
type Summary = periodic.Summary

// Multipliers holds the leading Floquet multipliers as Values, the largest first, and
// their Error. Its methods Stable, Neutral and Unstable compare them with the unit circle.
type Multipliers = floquet.Multipliers

// History is a ring's state with its past, or a disturbance of one. Unlike a [sim.Start], it can be sent as JSON.
type History = floquet.History

// Sample returns the history of a start, as far back as a model's delay.
func Sample(m sim.Model, start sim.Start) History { return floquet.Sample(m, start) }

// Wave is a travelling wave. Its methods take a phase, which grows by 1 in a period. It can be sent as JSON.
type Wave struct{ solved family.Orbit }

// Find returns a model's waves with k jams, the largest first.
func Find(ctx context.Context, m sim.Model, k int) ([]Wave, error) {
	lengths, err := analysis.RingLength.Range(m)
	if err != nil {
		return nil, err
	}
	f, err := Follow(ctx, m, k, lengths)
	if err != nil {
		return nil, err
	}
	if err := f.Stopped(); err != nil {
		return nil, err
	}
	return f.At(m.L)
}

// Summary measures the wave.
func (w Wave) Summary() Summary { return w.solved.Summary() }

// Period returns the time after which each car's speed repeats.
func (w Wave) Period() float64 { return w.solved.Period() }

// Speed returns that of car 0.
func (w Wave) Speed(phase float64) float64 { return w.solved.Motion().Speed(phase) }

// Headway returns that of car 0.
func (w Wave) Headway(phase float64) float64 { return w.solved.Motion().Headway(phase) }

// Acceleration returns that of car 0.
func (w Wave) Acceleration(phase float64) float64 { return w.solved.Motion().Acceleration(phase) }

// Phases returns phases from 0 to 1 that lie close enough to draw the wave.
func (w Wave) Phases() []float64 { return w.solved.Motion().Phases(4) }

// Start puts a ring on the wave, with its past.
func (w Wave) Start() sim.Start { return w.solved.Motion().Start() }

// Multipliers returns those of the wave, given the model that it solves.
func (w Wave) Multipliers(ctx context.Context, m sim.Model) (Multipliers, error) {
	w.solved.Model = m
	return w.solved.Multipliers(ctx, floquet.Fine)
}

// Direction returns the disturbance that one of those multiplies, counted from 0.
// Its largest change of a speed is 1. Its method Push adds it to a start.
func (w Wave) Direction(ctx context.Context, m sim.Model, multiplier int) (History, error) {
	w.solved.Model = m
	spectrum, direction, err := w.solved.Spectrum(ctx, floquet.Fine)
	if err != nil {
		return History{}, err
	}
	if multiplier < 0 || multiplier >= len(spectrum.Values) {
		return History{}, fmt.Errorf("multiplier %d is not among the wave's leading %d", multiplier, len(spectrum.Values))
	}
	return direction(multiplier), nil
}

// MarshalJSON implements [json.Marshaler]. The form may change between releases.
func (w Wave) MarshalJSON() ([]byte, error) { return json.Marshal(w.solved) }

// UnmarshalJSON implements [json.Unmarshaler].
func (w *Wave) UnmarshalJSON(encoded []byte) error { return json.Unmarshal(encoded, &w.solved) }
