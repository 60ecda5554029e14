package works

import (
	"context"
	"errors"
	"fmt"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/analysis/internal/shooting"
)

// Unequal drivers answer road works in every mode. Where their flow is unstable, each resonance folds the
// path, and it can wind for thousands of steps. So it is followed for only so many car-steps.
const patience = 1.4e7

// Even a patient path is given up after so many.
const mostWork = 10 * patience

var (
	errImpatient = errors.New("out of patience")
	errTooLong   = errors.New("the path from uniform flow winds too much to seek other patterns")
)

// exceeds reports whether the path has taken more than so many car-steps. That of equal drivers costs next to nothing.
func (p *Path) exceeds(work float64) bool {
	return !p.model.EqualDrivers() && shooting.Work(p.head().Solved.System) > work
}

// Soon is [Path.Each] in a limited time, where it can be. If the path is long, or ends, before it reaches the ε, it visits the
// rotation on which a simulated ring settles instead. If none does, it follows the path on to the first.
// It also returns why other rotations may be missing, or nil.
func (p *Path) Soon(ctx context.Context, eps float64, visit func(Rotation) bool) (missing, err error) {
	visited := false
	p.impatient = true
	defer func() { p.impatient = false }()
	err = p.Each(ctx, eps, func(r Rotation) bool {
		visited = true
		return visit(r)
	})
	switch {
	case visited && errors.Is(err, errImpatient):
		return errTooLong, nil
	case visited || ctx.Err() != nil || p.model.N > shooting.MostCars:
		return p.stoppedBefore(eps), err
	}
	found, err := p.settled(ctx, eps)
	if p.impatient = false; err != nil && ctx.Err() == nil {
		err = p.Each(ctx, eps, func(r Rotation) bool {
			found = r
			return false
		})
	}
	if err != nil {
		return nil, err
	}
	visit(found)
	return errTooLong, nil
}

func (p *Path) settled(ctx context.Context, eps float64) (Rotation, error) {
	flow, err := analysis.Steady(p.model)
	if err != nil {
		return Rotation{}, err
	}
	solved, err := shooting.SettledRotation(ctx, analysis.Works.With(p.model, eps), flow, strengths)
	if err == nil {
		solved, _, err = continuation.Solve(solved, periodic.Fine)
	}
	if err != nil {
		return Rotation{}, fmt.Errorf("%w: %w", analysis.ErrNoConvergence, err)
	}
	found, err := rotationOf(ctx, solved)
	found.Simulated = true
	return found, err
}
