package works

import (
	"cmp"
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

// Soon is [Path.Each] in a limited time, where it can be. If the path is long, or ends, before it reaches the ε, it visits one
// rotation that lies off the path instead. If it finds none, it follows the path on to the first.
// It also returns why other rotations may be missing, or nil.
func (p *Path) Soon(ctx context.Context, eps float64, visit func(Rotation) bool) (missing, err error) {
	visited, err := p.each(ctx, eps, patience, visit)
	switch {
	case visited && errors.Is(err, errOutOfWork):
		return errTooLong, nil
	case visited || ctx.Err() != nil || p.model.N > shooting.MostCars:
		return p.stoppedBefore(eps), err
	}
	m := analysis.Works.With(p.model, eps)
	found, shortcutErr := offPath(ctx, m, shortcutsOf(m)...)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	} else if shortcutErr != nil {
		found, err = p.first(ctx, eps)
		if errors.Is(shortcutErr, shooting.ErrRestless) && errors.Is(err, analysis.ErrNoConvergence) {
			return nil, fmt.Errorf("%w; %w", err, ErrRestless)
		} else if err != nil {
			return nil, err
		}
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

// A shortcut solves a model's rotation without the path from uniform flow.
type shortcut func(context.Context, sim.Model) (continuation.Point, error)

func shortcutsOf(m sim.Model) []shortcut {
	wholeRing := []shortcut{shotFrom(shooting.SettledRotation), shotFrom(shooting.CalmedRotation)}
	if m.EqualDrivers() {
		return append([]shortcut{fromLongRing}, wholeRing...)
	}
	return wholeRing
}

// offPath returns the rotation of the first shortcut that finds one, or else why each did not.
func offPath(ctx context.Context, m sim.Model, shortcuts ...shortcut) (found Rotation, failures error) {
	for _, solve := range shortcuts {
		solved, err := solve(ctx, m)
		if err == nil {
			found, err = rotationOf(ctx, solved)
		}
		if err == nil {
			found.OffPath = true
			return found, nil
		}
		failures = errors.Join(failures, err)
	}
	return Rotation{}, failures
}

// fromLongRing raises the works on a ring so long that its cars cruise, and then shortens that.
// It avoids weak works in unstable flow, where the path of equal drivers snakes through one standing wave after another.
func fromLongRing(ctx context.Context, m sim.Model) (continuation.Point, error) {
	path, err := alongLength(ctx, m, Span{m.L, max(SpanOf(m).To, m.L)}, true)
	if err != nil {
		return continuation.Point{}, err
	}
	for i := 0; ; i++ {
		if grown, err := path.reaches(ctx, i+1, anyWork); !grown {
			return continuation.Point{}, cmp.Or(err, path.Stopped, errTurnsBack)
		}
		if found, exists, err := path.branch.Crossing(i, m.L, periodic.Fine); exists {
			return found, err
		}
	}
}

// shotFrom solves the whole ring from a guess, which is given the steady flow without works.
func shotFrom(guess func(context.Context, sim.Model, analysis.SteadyFlow, analysis.Range) (continuation.Point, error)) shortcut {
	return func(ctx context.Context, m sim.Model) (continuation.Point, error) {
		flow, err := analysis.Steady(analysis.Works.With(m, 0))
		if err != nil {
			return continuation.Point{}, err
		}
		solved, err := guess(ctx, m, flow, strengths)
		if err == nil {
			solved, _, err = continuation.Solve(solved, periodic.Fine)
		}
		return solved, err
	}
}
