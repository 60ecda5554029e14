package works

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/numeric/solve"
	"ringroad/sim"
)

// Steps are measured in a node's frame.
const (
	firstStep      = 0.3
	longestStep    = 0.8
	shortestStep   = 2e-4
	mostPathPoints = 2500
)

// Path follows rotations along L or ε while the other is held, round any folds.
// It is not safe for concurrent use.
type Path struct {
	// Stopped says where and why it was given up, if it was.
	Stopped error

	moving, fixed int
	from, to      float64 // the range of the moving coordinate
	points        []waypoint
	pace, longest float64 // of a step
	ended         bool
}

type waypoint struct {
	node
	fold   bool
	rising bool    // whether the moving coordinate grows from here on
	reach  float64 // the length of the step to the next
}

// visits counts how often the path has been at a fold. The turns of a narrow zigzag can look alike, but hardly three of them.
func (p *Path) visits(fold waypoint) (count int) {
	here := fold.scalars()
	for _, w := range p.points {
		same := w.fold && w.rising == fold.rising
		for i, value := range w.scalars() {
			same = same && math.Abs(value-here[i]) < 2e-4*fold.scales[i]
		}
		if same {
			count++
		}
	}
	return count
}

// AlongWorks returns the path that leads from uniform flow at the model's L to ever stronger works.
func AlongWorks(ctx context.Context, m sim.Model) (*Path, error) {
	what := "rotations are"
	if !m.EqualDrivers() {
		what = "rotations of unequal drivers are"
	}
	if err := applies(m, what, Limit(m)); err != nil {
		return nil, err
	}
	start, err := uniformNode(ctx, m)
	if err != nil {
		return nil, err
	}
	return &Path{moving: works, fixed: length, to: mostWorks, pace: firstStep, longest: longestStep, points: []waypoint{{node: start, rising: true}}}, nil
}

// aligned turns a node by the least angle that makes it look along the path.
func (p *Path) aligned(n node) node {
	return n.turned(math.Atan(-n.change(n.ahead, p.fixed) / n.change(n.left, p.fixed)))
}

func (p *Path) stride(ctx context.Context, from node, distance float64) (node, float64, error) {
	next, correction, err := from.step(ctx, pair{distance, 0}, p.fixed)
	if err != nil {
		return node{}, 0, err
	}
	return p.aligned(next), correction, nil
}

func (p *Path) value(n node) float64 { return n.scalars()[p.moving] }

func (p *Path) head() *waypoint { return &p.points[len(p.points)-1] }

// Extend adds a point, and reports false once the path has ended. Only the context's error is returned.
func (p *Path) Extend(ctx context.Context) (bool, error) {
	if p.ended {
		return false, nil
	}
	next, err := p.advance(ctx)
	if ctx.Err() != nil {
		return false, ctx.Err()
	}
	if err == nil && next.fold && p.visits(next) > 1 {
		err = errors.New("it runs in a circle")
	}
	if err != nil {
		p.stop(err)
		return false, nil
	}
	p.points = append(p.points, next)
	p.ended = p.value(next.node) > p.to || p.value(next.node) < p.from
	return true, nil
}

func (p *Path) stop(why error) {
	at := p.head().place()
	p.ended, p.Stopped = true, fmt.Errorf("%w: the rotation stops at L = %.5g, ε = %.4g, because %w", analysis.ErrNoConvergence, at.L, at.Eps, why)
}

// advance takes the longest step that needs little correction. A fold cuts it short.
func (p *Path) advance(ctx context.Context) (waypoint, error) {
	if len(p.points) > mostPathPoints {
		return waypoint{}, fmt.Errorf("it has %d points and no end", mostPathPoints)
	}
	from, err := p.head(), errDiverged
	for from.reach = p.pace; from.reach >= shortestStep && ctx.Err() == nil; from.reach /= 2.5 {
		var next node
		var correction float64
		if next, correction, err = p.stride(ctx, from.node, from.reach); errors.Is(err, analysis.ErrNotApplicable) {
			break
		} else if err != nil || !from.leadsTo(next, correction, usualCorrection*from.reach) {
			continue
		}
		// The correction grows with the square of the length.
		p.pace = min(from.reach*min(max(0.5*usualCorrection*from.reach/correction, 0.6), 2), p.longest)
		if rising := next.change(next.ahead, p.moving) > 0; from.fold || rising == from.rising {
			return waypoint{node: next, rising: rising}, nil
		}
		turn := func(n node) (float64, error) { return n.change(n.ahead, p.moving), nil }
		if fold, share, err := p.locate(ctx, *from, next, 1e-3, turn); err == nil {
			from.reach *= share
			return waypoint{node: fold, fold: true, rising: !from.rising}, nil
		}
	}
	if err == nil {
		err = errors.New("the path bends too sharply")
	}
	return waypoint{}, err
}

// locate finds where a test changes sign on the step from one point to the next, to a share of that step.
func (p *Path) locate(ctx context.Context, from waypoint, to node, tolerance float64, test func(node) (float64, error)) (node, float64, error) {
	var failure error
	tried := map[float64]node{0: from.node, 1: to}
	share, err := solve.Root(func(share float64) float64 {
		n, known := tried[share]
		if !known {
			if n, _, failure = p.stride(ctx, from.node, share*from.reach); failure != nil {
				return math.NaN()
			}
		}
		var value float64
		if value, failure = test(n); failure != nil {
			return math.NaN()
		}
		tried[share] = n
		return value
	}, 0, 1, tolerance)
	if failure != nil {
		err = failure
	}
	return tried[share], share, err
}

// crossing returns the rotation at which the step from point i passes a value, or nil if it does not.
func (p *Path) crossing(ctx context.Context, i int, value float64) (site, error) {
	from, to := p.points[i], p.points[i+1].node
	if (p.value(from.node) > value) == (p.value(to) > value) {
		return nil, nil
	}
	near, _, err := p.locate(ctx, from, to, 1e-6, func(n node) (float64, error) {
		miss := p.value(n) - value
		// From here the tangent reaches it, unless a fold is near.
		if slope := math.Abs(n.change(n.ahead, p.moving)); math.Abs(miss) < 0.05*from.reach*slope*min(slope/n.scales[p.moving], 1) {
			miss = 0
		}
		return miss, nil
	})
	at := p.points[0].scalars()
	at[p.moving] = value
	var found site
	if err == nil {
		found, err = near.exactly(ctx, Place{at[length], at[works]})
	}
	if err != nil && ctx.Err() == nil {
		err = fmt.Errorf("%w: for the rotation at L = %.5g, ε = %.4g, %w", analysis.ErrNoConvergence, at[length], at[works], err)
	}
	return found, err
}

// sites visits the path's sites at a value of the moving coordinate, in order, until
// visit returns false or the path has gone a margin beyond the value. There must be one.
func (p *Path) sites(ctx context.Context, value float64, visit func(site) (bool, error)) error {
	none := true
	for i, more := 0, true; more && p.value(p.points[i].node) < value+SearchMargin; i++ {
		if i+1 == len(p.points) {
			grown, err := p.Extend(ctx)
			if err != nil {
				return err
			} else if !grown {
				break
			}
		}
		found, err := p.crossing(ctx, i, value)
		if err == nil && found != nil {
			none = false
			more, err = visit(found)
		}
		if err != nil {
			return err
		}
	}
	if none {
		return cmp.Or(p.Stopped, errTurnsBack)
	}
	return nil
}

// SearchMargin is how much stronger the works may get before a path that folds back is missed.
const SearchMargin = 0.2

var errTurnsBack = fmt.Errorf("%w: the rotation that uniform flow becomes turns back before it reaches this ε", analysis.ErrNoConvergence)

// Each visits the rotations at an ε, in the order of the path, until visit
// returns false. It follows the path only as far as it must.
func (p *Path) Each(ctx context.Context, eps float64, visit func(Rotation) bool) error {
	return p.sites(ctx, eps, func(s site) (bool, error) {
		found, err := s.rotation(ctx)
		return err == nil && visit(found), err
	})
}

// StoppedBefore returns why the path stopped, if that may hide rotations at an ε.
func (p *Path) StoppedBefore(eps float64) error {
	if slices.ContainsFunc(p.points, func(w waypoint) bool { return p.value(w.node) >= eps+SearchMargin }) {
		return nil
	}
	return p.Stopped
}

// First returns the first of them.
func (p *Path) First(ctx context.Context, value float64) (first Rotation, err error) {
	err = p.Each(ctx, value, func(r Rotation) bool {
		first = r
		return false
	})
	return first, err
}
