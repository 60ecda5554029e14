package rotation

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/bifurcation"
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
	foldsSeen    []node // each looks across its fold
	report       func(*Plane)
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
	for _, fold := range s.foldsSeen {
		s.Progress += 0.2 / float64(len(s.foldsSeen)+1)
		s.follow(ctx, fold, false)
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
	if slices.ContainsFunc(s.edges, func(t trail) bool { return t.passes(start) }) {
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
	m := s.model
	m.Eps = eps
	path, err := alongLength(ctx, m, s.Span)
	var edges []node
	if err == nil {
		err = path.walk(ctx, func(j judged, event bifurcation.Event) {
			if event == bifurcation.Fold {
				s.foldsSeen = append(s.foldsSeen, j.node)
			}
			if event != "" && j.growth() < 0.01 {
				edges = append(edges, j.node)
			}
		})
		err = errors.Join(err, path.Stopped)
	}
	if err != nil {
		s.Stopped = append(s.Stopped, err.Error())
	}
	for _, edge := range edges {
		stopped := len(s.Stopped)
		s.follow(ctx, edge, true)
		s.Bounded = s.Bounded && len(s.Stopped) == stopped
	}
}

// follow traces an edge or a fold both ways from a node that looks across it, unless it is known.
func (s *survey) follow(ctx context.Context, across node, edge bool) {
	known := s.folds
	if edge {
		known = s.edges
	}
	if slices.ContainsFunc(known, func(t trail) bool { return t.passes(across) }) || ctx.Err() != nil {
		return
	}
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

// levelOf returns the function whose zeros are edges or folds, times a sign.
func levelOf(edge bool, sign float64) func(context.Context, node) (judged, float64, error) {
	return func(ctx context.Context, n node) (judged, float64, error) {
		if !edge {
			return judged{node: n, leading: 1}, sign * n.tilt(), nil
		}
		j, err := judge(ctx, n)
		return j, sign * j.growth(), err
	}
}

// trace follows a contour from a node until it leaves the plane or closes. With a
// side of −1 the level is negative on the node's left, and the trail grows backwards from rest.
func (s *survey) trace(ctx context.Context, start node, side float64, edge bool, rest trail) trail {
	c := contour{level: levelOf(edge, side), here: judged{node: start}, radius: 3 * cornerRadius, slope: 1}
	t := slices.Clone(rest)
	if slices.Reverse(t); rest == nil {
		t = trail{{at: start.scalars()}}
	}
	oriented := func() trail {
		whole := slices.Clone(t)
		if side < 0 {
			slices.Reverse(whole)
		}
		return whole
	}
	for steps, ended := 0, false; !ended; steps++ {
		before := c.here.node
		distance, err := c.advance(ctx, steps == 0)
		if err == nil {
			err = t.stuck(steps)
		}
		if err != nil {
			if at := before.place(); at.Eps < 4*onAxis && steps > 2 { // a pair of folds meets the axis in a singular point
				t = t.endingAt(Place{L: at.L})
			} else {
				s.giveUp(at, err)
			}
			break
		}
		last := &t[len(t)-1]
		if last.corner = c.cornered; last.kind == "" {
			last.kind = c.here.event()
		}
		if edge && last.kind == bifurcation.Fold && distance > 0.1 {
			s.foldsSeen = append(s.foldsSeen, c.here.turned(math.Pi/2))
		}
		t = append(t, trailPoint{at: c.at(), kind: c.here.event(), along: last.along + side*distance})
		if ended = rest == nil && steps > 8 && t.closes(start); ended {
			t = t.endingAt(start.place())
		} else {
			t, ended = s.ending(t, &c)
		}
		growing := s.Plane
		growing.Curves = slices.Concat(s.Curves, oriented().curves(edge))
		s.report(&growing)
	}
	return oriented()
}

// ending reports whether a trail has left the plane, and completes it if so. Otherwise it keeps the next step above ε = 0.
func (s *survey) ending(t trail, c *contour) (trail, bool) {
	at, before, sinking := t[len(t)-1].at, t[len(t)-2].at, -c.here.change(c.here.ahead, works)
	if sinking <= 0 || at[works] >= onAxis {
		if sinking > 0 {
			c.radius = min(c.radius, (at[works]-onAxis/2)/sinking)
		}
		return t, at[works] > StrongestSurveyed || at[length] < s.Span.From || at[length] > s.Span.To
	}
	end := Place{L: at[length] + (at[length]-before[length])*min(at[works]/math.Abs(before[works]-at[works]), 3)}
	for _, hopf := range s.Hopf {
		if t[len(t)-1].kind == bifurcation.Torus && math.Abs(hopf-end.L) < 0.05*c.here.scales[length] {
			end.L = hopf
		}
	}
	return t.endingAt(end), true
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
