// Package phase surveys the travelling waves over a plane of two parameters: where they fold, where
// their cars stop or collide, and so where a jam can last. That is the phase diagram of Orosz et al. 2005.
package phase

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/family"
	"ringroad/internal/numeric/solve"
	"ringroad/sim"
)

// Curve is a curve of waves in the plane.
type Curve struct {
	Kind   Kind
	Points []analysis.Point
}

// Diagram holds what is known of the waves with k jams over a plane.
type Diagram struct {
	Curves []Curve
	// Degenerate lists where the Hopf bifurcation changes between sub- and supercritical.
	Degenerate []analysis.Point
	// Jams is where such waves exist, and Colliding where cars collide in the largest.
	// They are for k = 1 only, and come last.
	Jams, Colliding analysis.Region
	// Stopped says where and why curves were given up.
	Stopped []string
	// Progress runs from 0 to 1.
	Progress float64
}

type survey struct {
	Diagram
	model  sim.Model
	k      int
	window analysis.Plane // the part of the plane in which waves are followed
	slices []slice
	report func(*Diagram)
}

// Survey traces the curves in a plane, and reports after each. They are followed from where they cross the
// branches along a few lines. Collision and stop curves are traced for k = 1, as only those waves are stable.
func Survey(ctx context.Context, m sim.Model, k int, plane analysis.Plane, report func(*Diagram)) (*Diagram, error) {
	if !m.EqualDrivers() {
		return nil, fmt.Errorf("%w: the phase diagram is computed for equal drivers", analysis.ErrNotApplicable)
	}
	window, err := windowIn(m, plane)
	if err != nil {
		return nil, err
	}
	chart, err := analysis.HopfChart(ctx, m, window, []int{k})
	if err != nil {
		return nil, err
	}
	s := &survey{model: m, k: k, window: window, report: report}
	if s.Degenerate, err = degeneratePoints(ctx, m, k, window, chart.Modes[0]); err != nil {
		return nil, err
	}
	lines := s.linesThrough(chart.Modes[0])
	for i, l := range lines {
		if err := s.cross(ctx, l); err != nil {
			return nil, err
		}
		s.Progress = float64(i+1) / float64(len(lines)+1)
	}
	if k == 1 {
		if l, found := s.lineAcross(); found {
			if err := s.cross(ctx, l); err != nil {
				return nil, err
			}
		}
		s.Jams, s.Colliding = s.regions(plane, chart)
	}
	s.Progress = 1
	return &s.Diagram, ctx.Err()
}

// windowIn keeps clear of the bounds that a parameter cannot reach. Waves there take ever longer.
func windowIn(m sim.Model, plane analysis.Plane) (analysis.Plane, error) {
	const clearance = 1.0 / 40
	for _, r := range [...]*analysis.Range{&plane.X, &plane.Y} {
		whole, err := r.Parameter.Range(m)
		switch {
		case err != nil:
			return plane, err
		case r.Parameter == analysis.Spread:
			return plane, fmt.Errorf("%w: scatter makes the drivers unequal", analysis.ErrNotApplicable)
		case r.Parameter == analysis.RingLength:
			r.From = max(r.From, whole.From)
		case whole.From > 0:
			r.From = max(r.From, whole.From, clearance*r.To)
		}
	}
	return plane, nil
}

// A branch that takes more steps than this winds through resonances, and is of no use for the diagram.
const mostSteps = 200

var errWinding = errors.New("it winds on and on")

func (s *survey) branchesAlong(ctx context.Context, l line) (*family.Family, error) {
	f, err := family.NewFamily(ctx, l.fixed.With(s.model, l.at), s.k, l.along)
	for err == nil && f.Extend(ctx) {
		if count := len(f.Branches); count > 0 && len(f.Branches[count-1].Points) > mostSteps {
			f.Abandon(errWinding)
		}
		err = ctx.Err()
	}
	return f, err
}

// cross follows the branches along a line, and then the curves that they cross.
func (s *survey) cross(ctx context.Context, l line) error {
	f, err := s.branchesAlong(ctx, l)
	if err != nil {
		return err
	}
	found, missed := footholds(f)
	for _, err := range [...]error{f.Stopped(), missed} {
		if err != nil {
			s.Stopped = append(s.Stopped, fmt.Sprintf("at %s = %.3g %v", l.fixed.Name(), l.at, err))
		}
	}
	s.slices = append(s.slices, slice{l, f})
	for _, at := range found {
		s.follow(ctx, at)
	}
	return ctx.Err()
}

// follow traces the curve through a foothold, unless it is known.
func (s *survey) follow(ctx context.Context, at foothold) {
	start := analysis.Point{X: s.window.X.Parameter.Of(at.model), Y: s.window.Y.Parameter.Of(at.model)}
	known := func(c Curve) bool { return c.Kind == at.kind && s.passes(c, start) }
	if !s.window.Holds(start) || slices.ContainsFunc(s.Curves, known) {
		return
	}
	curve := Curve{Kind: at.kind}
	for _, part := range at.follow(ctx, s.window) {
		slices.Reverse(curve.Points)
		curve.Points = append(curve.Points, part.points...)
		end := start
		if len(part.points) > 0 {
			end = part.points[len(part.points)-1]
		}
		// A fold curve ends in a degenerate Hopf point, and is too ill-conditioned to follow right into it.
		nearEnd := func(p analysis.Point) bool { return s.distance(p, end) < joiningDistance }
		if i := slices.IndexFunc(s.Degenerate, nearEnd); i >= 0 && curve.Kind == Fold && s.window.Holds(end) {
			curve.Points = append(curve.Points, s.Degenerate[i])
		} else if part.stopped != nil && !s.onEdge(end) {
			s.Stopped = append(s.Stopped, fmt.Sprintf("a %s curve stops at %s = %.4g, %s = %.4g, because %v",
				curve.Kind, s.window.X.Parameter.Name(), end.X, s.window.Y.Parameter.Name(), end.Y, part.stopped))
		}
	}
	if len(curve.Points) > 1 {
		s.Curves = append(s.Curves, curve)
		s.report(&s.Diagram)
	}
}

// These are shares of the window.
const (
	joiningDistance = 0.05
	drawingAccuracy = 0.003
)

// share returns a point in the unit square.
func share(plane analysis.Plane, p analysis.Point) analysis.Point {
	return analysis.Point{X: (p.X - plane.X.From) / (plane.X.To - plane.X.From), Y: (p.Y - plane.Y.From) / (plane.Y.To - plane.Y.From)}
}

func (s *survey) offset(from, to analysis.Point) []float64 {
	a, b := share(s.window, from), share(s.window, to)
	return []float64{b.X - a.X, b.Y - a.Y}
}

func (s *survey) distance(a, b analysis.Point) float64 {
	offset := s.offset(a, b)
	return math.Hypot(offset[0], offset[1])
}

func (s *survey) onEdge(p analysis.Point) bool {
	p = share(s.window, p)
	return min(p.X, p.Y, 1-p.X, 1-p.Y) < drawingAccuracy
}

func (s *survey) passes(c Curve, p analysis.Point) bool {
	for i := 1; i < len(c.Points); i++ {
		if _, distance := solve.Nearest(s.offset(p, c.Points[i-1]), s.offset(p, c.Points[i])); distance < drawingAccuracy {
			return true
		}
	}
	return false
}
