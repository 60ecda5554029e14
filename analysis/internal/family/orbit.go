package family

import (
	"context"

	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/orbit"
	"ringroad/analysis/internal/periodic"
	"ringroad/analysis/internal/shooting"
	"ringroad/sim"
)

// Orbit is a periodic motion, as one of the two solvers gives it. It can be sent as JSON, without its model.
type Orbit struct {
	// OneCar is set if each car repeats its leader, and WholeRing otherwise.
	OneCar    *orbit.Wave      `json:",omitempty"`
	WholeRing *shooting.Motion `json:",omitempty"`
	Model     sim.Model        `json:"-"`
}

// OrbitOf returns that of a solution.
func OrbitOf(system continuation.System, x []float64) Orbit {
	if shooting.Poses(system) {
		motion, m := shooting.Of(system, x)
		return Orbit{WholeRing: motion, Model: m}
	}
	o := orbit.Of(system, x)
	return Orbit{OneCar: o.Wave, Model: o.Model}
}

// Motion is what both kinds of orbit tell. Speeds, headways and accelerations are car 0's.
type Motion interface {
	Summary() periodic.Summary
	Speed(phase float64) float64
	Headway(phase float64) float64
	Acceleration(phase float64) float64
	Phases(density int) []float64
	Start() sim.Start
}

// Motion returns the orbit's.
func (o Orbit) Motion() Motion {
	if o.WholeRing != nil {
		return o.WholeRing
	}
	return o.OneCar
}

// Period returns the orbit's.
func (o Orbit) Period() float64 {
	if o.WholeRing != nil {
		return o.WholeRing.Measures.Period
	}
	return o.OneCar.Period
}

// Summary measures the orbit.
func (o Orbit) Summary() periodic.Summary { return o.Motion().Summary() }

// Spectrum returns the orbit's multipliers, and a function that gives the direction of each.
func (o Orbit) Spectrum(ctx context.Context, accuracy floquet.Accuracy) (floquet.Multipliers, func(int) floquet.History, error) {
	if o.WholeRing != nil {
		return o.WholeRing.Spectrum(ctx, o.Model, accuracy)
	}
	s, err := floquet.Of(ctx, orbit.Orbit{Wave: o.OneCar, Model: o.Model}, accuracy)
	if err != nil {
		return floquet.Multipliers{}, nil, err
	}
	return s.Multipliers, s.Direction, nil
}

// Multipliers returns only the multipliers.
func (o Orbit) Multipliers(ctx context.Context, accuracy floquet.Accuracy) (floquet.Multipliers, error) {
	multipliers, _, err := o.Spectrum(ctx, accuracy)
	return multipliers, err
}
