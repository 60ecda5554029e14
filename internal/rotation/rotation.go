// Package rotation finds what uniform flow becomes on a road with works: a
// motion that repeats after one lap (Seidel et al. 2007).
package rotation

import (
	"context"

	"ringroad/internal/floquet"
	"ringroad/internal/wave"
	"ringroad/sim"
)

// Rotation is such a motion.
type Rotation struct {
	// Period is the time of a lap, and MinSpeed the least speed of any car.
	Period, MinSpeed float64
	// Start puts a ring on it.
	Start sim.Start
	floquet.Multipliers
}

// Find returns the first rotation with the model's ε on the branch that starts from uniform flow.
func Find(ctx context.Context, m sim.Model) (Rotation, error) {
	if !m.EqualDrivers() {
		return shoot(ctx, m)
	}
	w, err := wave.Rotation(ctx, m)
	if err != nil {
		return Rotation{}, err
	}
	spectrum, err := floquet.Of(ctx, m, w, floquet.Fine)
	if err != nil {
		return Rotation{}, err
	}
	return Rotation{w.Period(), w.Summary().MinSpeed, w.Start(), spectrum.Multipliers}, nil
}
