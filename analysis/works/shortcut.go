package works

import (
	"context"
	"errors"
	"fmt"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/analysis/internal/shooting"
	"ringroad/sim"
)

var errTooLong = errors.New("the path from uniform flow winds too much to seek other patterns")

// ErrRestless is added to a failure if a simulation shows that the ring settles on no rotation by itself.
var ErrRestless = errors.New("in a simulation, no lap of this ring is like the last")

// Soon is [Path.Each] in a limited time, where it can be. If the path is long, or ends, before it reaches the ε, it visits the
// rotation on which a simulated ring settles instead, or else one that stems from calmed drivers. If it finds neither,
// it follows the path on to the first. It also returns why other rotations may be missing, or nil.
func (p *Path) Soon(ctx context.Context, eps float64, visit func(Rotation) bool) (missing, err error) {
	visited, err := p.each(ctx, eps, patience, visit)
	switch {
	case visited && errors.Is(err, errOutOfWork):
		return errTooLong, nil
	case visited || ctx.Err() != nil || p.model.N > shooting.MostCars:
		return p.stoppedBefore(eps), err
	}
	found, err := p.offPath(ctx, eps, shooting.SettledRotation)
	restless := errors.Is(err, shooting.ErrRestless)
	if err != nil && ctx.Err() == nil {
		found, err = p.offPath(ctx, eps, shooting.CalmedRotation)
	}
	if err != nil && ctx.Err() == nil {
		found, err = p.first(ctx, eps)
	}
	if restless && errors.Is(err, analysis.ErrNoConvergence) {
		return nil, fmt.Errorf("%w; %w", err, ErrRestless)
	} else if err != nil {
		return nil, err
	}
	visit(found)
	return errTooLong, nil
}

// first follows the path to its first rotation at an ε.
func (p *Path) first(ctx context.Context, eps float64) (found Rotation, err error) {
	err = p.Each(ctx, eps, func(r Rotation) bool {
		found = r
		return false
	})
	return found, err
}

// guesser guesses a model's rotation, given its steady flow without works.
type guesser func(context.Context, sim.Model, analysis.SteadyFlow, analysis.Range) (continuation.Point, error)

// offPath solves the rotation at an ε from a guess that does not come along the path.
func (p *Path) offPath(ctx context.Context, eps float64, guess guesser) (Rotation, error) {
	flow, err := analysis.Steady(p.model)
	if err != nil {
		return Rotation{}, err
	}
	solved, err := guess(ctx, analysis.Works.With(p.model, eps), flow, strengths)
	if err == nil {
		solved, _, err = continuation.Solve(solved, periodic.Fine)
	}
	if err != nil {
		return Rotation{}, fmt.Errorf("%w: %w", analysis.ErrNoConvergence, err)
	}
	found, err := rotationOf(ctx, solved)
	found.OffPath = true
	return found, err
}
