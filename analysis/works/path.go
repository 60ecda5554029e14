package works

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/periodic"
	"ringroad/analysis/internal/shooting"
	"ringroad/sim"
)

// SearchMargin is how much stronger the works may get before a path that folds back is missed.
const SearchMargin = 0.2

// These bound the work of a path, in car-steps. Unequal drivers answer road works in every mode. Where their
// flow is unstable, each resonance folds the path along ε, and it can wind for thousands of steps.
const (
	// After patience, [Path.Soon] turns to a simulation, and after mostWork the path is given up.
	patience = 1.4e7
	mostWork = 10 * patience
	// A path that is drawn as it grows is bounded only by the number of its points.
	anyWork = math.MaxFloat64
)

var (
	errTurnsBack = fmt.Errorf("%w: the rotation that uniform flow becomes turns back before it reaches this ε", analysis.ErrNoConvergence)
	errOutOfWork = errors.New("its path winds on and on")
	errStanding  = fmt.Errorf("%w: all cars stand, so none goes round", analysis.ErrNotApplicable)
)

// Path follows rotations along one parameter, round any folds. It is not safe for concurrent use.
type Path struct {
	// Stopped says where and why it was given up, if it was.
	Stopped error

	model  sim.Model // without works
	branch family.Branch
	along  analysis.Range
	onward *continuation.Path // nil once it has ended
}

// AlongWorks returns the path that leads from uniform flow at the model's L to ever stronger works.
func AlongWorks(_ context.Context, m sim.Model) (*Path, error) {
	what := "rotations are"
	if !m.EqualDrivers() {
		what = "rotations of unequal drivers are"
	}
	if err := applies(m, what, Limit(m)); err != nil {
		return nil, err
	}
	equations, x, err := withoutWorks(m, strengths)
	if err != nil {
		return nil, err
	}
	along := strengths
	if m.EqualDrivers() { // past a standing wave on the open road, the path can dip below 0 and rise again
		along.From = -SearchMargin
	}
	path, err := newPath(equations, x, family.Branch{Coarse: !m.EqualDrivers()}, along, 1)
	if errors.Is(err, analysis.ErrNoConvergence) && !m.EqualDrivers() { // a simulation may still find a rotation
		return &Path{Stopped: err, model: analysis.Works.With(m, 0)}, nil
	} else if err != nil {
		return nil, err
	}
	path.model = analysis.Works.With(m, 0)
	if !m.EqualDrivers() { // their steps are dear, and never drawn
		path.onward.Longest = longestStep
	}
	return path, nil
}

// newPath starts from a guess along a branch's parameter, which rises if onward is 1 and falls if it is −1.
func newPath(system continuation.System, x []float64, branch family.Branch, along analysis.Range, onward float64) (*Path, error) {
	tangent := make([]float64, len(x))
	tangent[periodic.FirstFree+branch.Free] = onward
	first, _, err := continuation.Solve(continuation.Point{System: system, X: x, Tangent: tangent}, periodic.Draft)
	if errors.Is(err, analysis.ErrNotApplicable) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("%w: the rotation has no start, because %w", analysis.ErrNoConvergence, err)
	}
	p := &Path{branch: branch, along: along}
	p.onward = p.branch.Begin(first)
	return p, nil
}

func (p *Path) head() family.Point { return p.branch.Points[len(p.branch.Points)-1] }

// reaches extends the path until it has a point, and reports false if it ends before. Its own failures go to Stopped.
// Once the path has taken more than some work, it returns errOutOfWork, and can be called again with more.
func (p *Path) reaches(ctx context.Context, point int, work float64) (bool, error) {
	for point >= len(p.branch.Points) && p.onward != nil {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		if p.work() > work {
			return false, errOutOfWork
		}
		switch _, inside, err := p.branch.Grow(ctx, p.onward, p.along); {
		case err != nil && errors.Is(err, ctx.Err()):
			return false, err
		case err != nil:
			p.stop(err)
		case !inside:
			p.onward = nil
		}
	}
	return point < len(p.branch.Points), nil
}

// work counts the car-steps that the path has taken. That of equal drivers costs next to nothing.
func (p *Path) work() float64 {
	if system := p.head().Solved.System; shooting.Poses(system) {
		return shooting.Work(system)
	}
	return 0
}

func (p *Path) stop(why error) {
	m := p.head().Orbit().Model
	p.onward = nil
	p.Stopped = fmt.Errorf("%w: the rotation stops at L = %.5g, ε = %.4g, because %w", analysis.ErrNoConvergence, m.L, m.Eps, why)
}

// solutions visits those at an ε, in order, until visit returns false or the path has gone a margin beyond. There must be one.
func (p *Path) solutions(ctx context.Context, eps, work float64, tolerance continuation.Tolerance, visit func(continuation.Point) (bool, error)) error {
	none := true
	for i, more := 0, true; more && i < len(p.branch.Points) && p.branch.Points[i].Value < eps+SearchMargin; i++ {
		grown, err := p.reaches(ctx, i+1, work)
		if err != nil {
			return err
		} else if !grown {
			break
		}
		found, exists, err := p.branch.Crossing(i, eps, tolerance)
		if err != nil {
			return fmt.Errorf("%w: for the rotation at L = %.5g, ε = %.4g, %w", analysis.ErrNoConvergence, p.head().Orbit().Model.L, eps, err)
		}
		if exists {
			none = false
			if more, err = visit(found); err != nil {
				return err
			}
		}
	}
	if none {
		return cmp.Or(p.Stopped, errTurnsBack)
	}
	return nil
}

// Each visits the rotations at an ε, in the order of the path, until visit
// returns false. It follows the path only as far as it must.
func (p *Path) Each(ctx context.Context, eps float64, visit func(Rotation) bool) error {
	visited, err := p.each(ctx, eps, mostWork, visit)
	if !errors.Is(err, errOutOfWork) {
		return err
	}
	p.stop(err)
	if visited {
		return nil
	}
	return p.Stopped
}

// each does so until the path has taken some work, and reports whether it has visited any.
func (p *Path) each(ctx context.Context, eps, work float64, visit func(Rotation) bool) (visited bool, err error) {
	err = p.solutions(ctx, eps, work, periodic.Fine, func(solved continuation.Point) (bool, error) {
		found, err := rotationOf(ctx, solved)
		if err != nil {
			return false, err
		}
		visited = true
		return visit(found), nil
	})
	return visited, err
}

// stoppedBefore returns why the path stopped, if that may hide rotations at an ε.
func (p *Path) stoppedBefore(eps float64) error {
	if slices.ContainsFunc(p.branch.Points, func(point family.Point) bool { return point.Value >= eps+SearchMargin }) {
		return nil
	}
	return p.Stopped
}
