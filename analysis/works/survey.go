package works

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
)

// Curves that touch no Hopf point are sought where they cross the paths along L at these ε.
var searchedWorks = [...]float64{0.1, 0.4}

const (
	// StrongestSurveyed is the ε up to which curves are followed. Beyond it cars all but stand, and laps take long.
	StrongestSurveyed = 0.7
	// Below this ε a curve has reached the axis.
	onAxis = 0.003
)

// survey finds a plane's curves.
type survey struct {
	Plane
	model        sim.Model
	edges, folds []trail
	// Each of these looks across a fold. Those that were seen along an edge may lie just beyond a cusp, on none.
	foldsFound, foldsSeen []node
	report                func(*Plane)
}

// Survey traces the edge of stability from the Hopf points at ε = 0, and the folds
// where there are any. It reports as it goes. The model's own L and ε are ignored.
func Survey(ctx context.Context, m sim.Model, report func(*Plane)) (*Plane, error) {
	if err := applies(m, "the Neimark–Sacker curve is", MostCars); err != nil {
		return nil, err
	}
	m.Eps = 0
	s := &survey{Plane: Plane{Span: SpanOf(m)}, model: m, report: report}
	points, err := analysis.Boundary(ctx, m)
	if err != nil {
		return nil, err
	}
	for _, p := range points {
		s.Hopf, s.Span.To = append(s.Hopf, p.L), max(s.Span.To, 1.1*p.L)
	}
	s.UnstableFirst = len(points) > 0 && !points[0].Destabilising
	for _, p := range slices.Backward(points) {
		s.Progress += 0.4 / float64(len(points)+1)
		s.fromHopf(ctx, p)
	}
	s.Bounded = len(s.Stopped) == 0
	for _, eps := range searchedWorks {
		s.Progress += 0.4 / float64(len(searchedWorks))
		report(&s.Plane)
		s.search(ctx, eps)
	}
	folds := slices.Concat(s.foldsFound, s.foldsSeen)
	for i, fold := range folds {
		s.Progress += 0.2 / float64(len(folds)+1)
		if s.isNew(fold, false) && (i < len(s.foldsFound) || straddlesAFold(ctx, fold)) {
			s.follow(ctx, fold, false)
		}
	}
	s.Progress = 1
	return &s.Plane, ctx.Err()
}

func (s *survey) fromHopf(ctx context.Context, p analysis.HopfPoint) {
	m := s.model
	if m.L = p.L; p.L < s.Span.From {
		return
	}
	start, err := uniformNode(ctx, m)
	if err != nil {
		s.giveUp(Place{L: p.L}, err)
		return
	}
	if !s.isNew(start, true) {
		return
	}
	side := 1.0
	if p.Destabilising { // the node has shorter rings on its left
		side = -1
	}
	s.keep(s.trace(ctx, start, side, true, nil), true)
}

// search walks along L, follows any edge that is new, and notes the folds.
func (s *survey) search(ctx context.Context, eps float64) {
	path, err := s.pathAt(ctx, eps, longestStep)
	if err == nil && path.Stopped != nil { // a long step may have jumped to another branch
		path, err = s.pathAt(ctx, eps, longestStep/6)
	}
	var edges, folds []node
	if err == nil {
		var errFolds error
		edges, err = path.zeros(ctx, levelOf(true, 1))
		folds, errFolds = path.zeros(ctx, levelOf(false, 1))
		err = errors.Join(err, errFolds, path.Stopped)
	}
	if err != nil {
		s.Stopped = append(s.Stopped, err.Error())
	}
	s.foldsFound = append(s.foldsFound, folds...)
	for _, edge := range edges {
		if stopped := len(s.Stopped); s.isNew(edge, true) {
			s.follow(ctx, edge, true)
			s.Bounded = s.Bounded && len(s.Stopped) == stopped
		}
	}
}

// pathAt returns the whole path along L at an ε.
func (s *survey) pathAt(ctx context.Context, eps, longest float64) (*Path, error) {
	m := s.model
	m.Eps = eps
	path, err := alongLength(ctx, m, s.Span)
	for more := err == nil; more; {
		path.longest = longest
		more, err = path.Extend(ctx)
	}
	return path, err
}

// isNew reports whether a node lies in the plane, and on no edge or fold that is known.
func (s *survey) isNew(n node, edge bool) bool {
	known := s.folds
	if edge {
		known = s.edges
	}
	return s.holds(n.place()) && !slices.ContainsFunc(known, func(t trail) bool { return t.passes(n) })
}

func straddlesAFold(ctx context.Context, across node) bool {
	const reach = 0.05
	before, _, errBefore := across.step(ctx, pair{-reach, 0}, across.liveliest(across.ahead))
	after, _, errAfter := across.step(ctx, pair{reach, 0}, across.liveliest(across.ahead))
	return errBefore == nil && errAfter == nil && before.tilt()*after.tilt() < 0
}

// follow traces an edge or a fold both ways from a node that looks across it.
func (s *survey) follow(ctx context.Context, across node, edge bool) {
	c := contour{level: levelOf(edge, 1), here: judged{node: across}, radius: cornerRadius / 2}
	var ahead probe
	_, here, err := c.level(ctx, across)
	if err == nil {
		ahead, err = c.probe(ctx, 0)
	}
	if err != nil {
		s.giveUp(across.place(), err)
		return
	}
	start := across.turned(math.Copysign(math.Pi/2, here-ahead.value))
	t := s.trace(ctx, start, 1, edge, nil)
	if closed := len(t) > 2 && t[len(t)-1].at[length] == t[0].at[length]; !closed {
		t = s.trace(ctx, start.turned(math.Pi), -1, edge, t)
	}
	s.keep(t, edge)
}

func (s *survey) holds(p Place) bool {
	return p.Eps <= StrongestSurveyed && p.L >= s.Span.From && p.L <= s.Span.To
}

func (s *survey) keep(t trail, edge bool) {
	// Beside a standing wave the edge can rise and return within less than is resolved.
	if !slices.ContainsFunc(t, func(p trailPoint) bool { return p.at[works] > onAxis }) {
		return
	}
	if edge {
		s.edges = append(s.edges, t)
	} else {
		s.folds = append(s.folds, t)
	}
	s.Curves = append(s.Curves, t.curves(edge)...)
	s.Finished = len(s.Curves)
}

func (s *survey) giveUp(at Place, why error) {
	s.Stopped = append(s.Stopped, fmt.Sprintf("a curve stops at L = %.4g, ε = %.3g, because %v", at.L, at.Eps, why))
}
