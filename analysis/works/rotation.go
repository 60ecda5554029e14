// Package works finds what uniform flow becomes on a road with works: a
// motion that repeats after one lap (Seidel et al. 2007).
//
// Rotations form a surface over the plane of L and ε, which folds where several
// coexist. A solver gives points of that surface: collocation for equal drivers,
// shooting for unequal ones. Paths and curves on it are followed alike for both.
package works

import (
	"context"
	"fmt"

	"ringroad/analysis"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/orbit"
	"ringroad/sim"
)

// The longest rings: for one rotation of equal drivers, and for everything else.
const (
	MostEqualCars = orbit.MostCars
	MostCars      = 100
)

// mostWorks is the strongest ε that is followed.
const mostWorks = 0.95

// Rotation is such a motion. Its period is one lap.
type Rotation struct {
	orbit.Summary
	// Start puts a ring on it.
	Start sim.Start
	// Tracks follow some cars over a lap. Equal drivers share one.
	Tracks []Track
	floquet.Multipliers
	// Reduced holds the reduced multipliers, which only equal drivers have.
	Reduced []complex128
}

// Track is one car's speed and headway at positions from 0 to L.
type Track struct {
	Car                      int
	Position, Speed, Headway []float64
}

// Limit returns the most cars for which a model's rotation is computed.
func Limit(m sim.Model) int {
	if m.EqualDrivers() {
		return MostEqualCars
	}
	return MostCars
}

// applies checks that a model has rotations, and no more than so many cars.
func applies(m sim.Model, what string, mostCars int) error {
	switch {
	case !m.Smooth():
		return fmt.Errorf("%w: the step law has no slope, so its rotations cannot be followed", analysis.ErrNotApplicable)
	case m.N > mostCars:
		return fmt.Errorf("%w: %s computed for up to %d cars", analysis.ErrNotApplicable, what, mostCars)
	}
	return m.Validate()
}

// Find returns the first rotation with the model's ε on the path that starts from uniform flow.
func Find(ctx context.Context, m sim.Model) (Rotation, error) {
	path, err := AlongWorks(ctx, m)
	if err != nil {
		return Rotation{}, err
	}
	return path.First(ctx, m.Eps)
}
