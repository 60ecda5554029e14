// Package works finds what uniform flow becomes on a road with works: a
// motion that repeats after one lap (Seidel et al. 2007).
//
// Rotations form a surface over the plane of L and ε, which folds where several coexist.
// [Find] gives one, [Branch] follows them along L, and [Survey] charts their stability.
package works

import (
	"context"
	"fmt"
	"math"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/orbit"
	"ringroad/analysis/internal/periodic"
	"ringroad/analysis/internal/shooting"
	"ringroad/sim"
)

// MostCars is the longest ring for [Branch] and [Survey].
const MostCars = shooting.MostCars

// mostWorks is the strongest ε that is followed.
const mostWorks = 0.95

// Rotation is such a motion. Its period is one lap.
type Rotation struct {
	periodic.Summary
	// Start puts a ring on it.
	Start sim.Start
	// Tracks follow some cars over a lap. Equal drivers share one.
	Tracks []Track
	floquet.Multipliers
	// Reduced holds the reduced multipliers, which only equal drivers have.
	Reduced []complex128
	// OffPath means that it was not reached along the path from uniform flow; see [Path.Soon].
	OffPath bool
}

// Limit returns the most cars for which a model's rotation is computed.
func Limit(m sim.Model) int { return family.Limit(m) }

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
// Where that path ends or is long, it may take a shortcut, as [Path.Soon] does.
func Find(ctx context.Context, m sim.Model) (Rotation, error) {
	path, err := AlongWorks(ctx, m)
	if err != nil {
		return Rotation{}, err
	}
	var first Rotation
	_, err = path.Soon(ctx, m.Eps, func(r Rotation) bool {
		first = r
		return false
	})
	return first, err
}

// rotationOf adds the multipliers and the tracks to a solution.
func rotationOf(ctx context.Context, p continuation.Point) (r Rotation, err error) {
	o := family.OrbitOf(p.System, p.X)
	r.Summary, r.Start, r.Tracks = summaryOf(o.Summary()), o.Motion().Start(), tracksOf(o)
	if o.OneCar == nil {
		r.Multipliers, err = o.Multipliers(ctx, floquet.Fine)
		return r, err
	}
	spectrum, err := floquet.Of(ctx, orbit.Orbit{Wave: o.OneCar, Model: o.Model}, floquet.Fine)
	if err != nil {
		return Rotation{}, err
	}
	r.Multipliers = spectrum.Multipliers
	r.Reduced, err = spectrum.Reduced(ctx)
	return r, err
}

// summaryOf corrects the measures of a wave for a pattern that stands still.
func summaryOf(s periodic.Summary) periodic.Summary {
	const rounding = 1e-9 // of the mean speed
	s.WaveSpeed = 0
	if math.Abs(s.MinSpeed) < rounding*s.MeanSpeed { // cars stand
		s.MinSpeed = 0
	}
	return s
}
