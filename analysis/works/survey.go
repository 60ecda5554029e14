package works

import (
	"context"
	"fmt"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/bifurcation"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
)

// Curves that touch no Hopf point are sought where they cross the paths along L at these ε.
var searchedWorks = [...]float64{0.1, 0.4}

// Those paths end where a lap magnifies a disturbance by exp(violent), far inside the unstable region.
const violent = 6

// StrongestSurveyed is the ε up to which curves are followed. Beyond it cars all but stand, and laps take long.
const StrongestSurveyed = 0.7

// survey finds a plane's curves.
type survey struct {
	Plane
	model sim.Model
	// folds holds points on them, which have been met along an edge or a path.
	folds  []continuation.Solution
	report func(*Plane)
}

// Survey traces the edge of stability from the Hopf points at ε = 0, and the folds where there are any.
// If report is not nil, it is shown the work in progress. The model's own L and ε are ignored.
func Survey(ctx context.Context, m sim.Model, report func(*Plane)) (*Plane, error) {
	if err := applies(m, "the Neimark–Sacker curve is", MostCars); err != nil {
		return nil, err
	}
	m.Eps = 0
	if report == nil {
		report = func(*Plane) {}
	}
	s := &survey{Plane: Plane{Span: SpanOf(m)}, model: m, report: report}
	points, err := analysis.Boundary(ctx, m)
	if err != nil {
		return nil, err
	}
	for _, p := range points {
		s.Hopf, s.Span.To = append(s.Hopf, p.L), max(s.Span.To, 1.1*p.L)
	}
	s.UnstableFirst = len(points) > 0 && !points[0].Destabilising
	edges := &tracer{survey: s, gauge: &instability{ctx: ctx}, edge: true}
	failures := map[float64]error{}
	for _, ring := range slices.Backward(s.Hopf) {
		s.Progress += 0.4 / float64(len(points)+1)
		failures[ring] = edges.fromHopf(ctx, ring)
	}
	for _, ring := range s.Hopf {
		if failures[ring] != nil && !edges.reaches(ring) {
			s.giveUp(Place{L: ring}, failures[ring])
		}
	}
	s.Bounded = len(s.Stopped) == 0
	for _, eps := range searchedWorks {
		s.Progress += 0.4 / float64(len(searchedWorks))
		report(&s.Plane)
		edges.search(ctx, eps)
	}
	s.traceFolds(ctx, edges.trails)
	s.Progress = 1
	return &s.Plane, ctx.Err()
}

// reaches reports whether a trail ends in a Hopf point.
func (t *tracer) reaches(ring float64) bool {
	return slices.ContainsFunc(t.trails, func(known trail) bool {
		return known[0].place() == Place{L: ring} || known[len(known)-1].place() == Place{L: ring}
	})
}

func (t *tracer) fromHopf(ctx context.Context, ring float64) error {
	m := t.model
	m.L = ring
	if ring < t.Span.From || t.reaches(ring) {
		return nil
	}
	surface, x, err := withoutWorks(m, t.Span.lengths(), strengths)
	if err != nil {
		return err
	}
	x[strength] = onAxis / 2
	plane := [][]float64{make([]float64, len(x)), make([]float64, len(x))}
	plane[0][strength], plane[1][length] = 1, -1
	near, err := continuation.Correct(continuation.Solution{System: surface, X: x, Tangents: plane}, periodic.Drawn)
	if err != nil {
		return err
	}
	return t.follow(ctx, near)
}

// search walks along L, follows any edge that is new, and notes the folds.
func (t *tracer) search(ctx context.Context, eps float64) {
	m := t.model
	m.Eps = eps
	var events []judged
	path, err := alongLength(ctx, m, t.Span, true)
	if err == nil {
		err = path.walk(ctx, violent, func(j judged) {
			if j.event != "" {
				events = append(events, j)
			}
		})
	}
	if err == nil {
		err = path.Stopped
	}
	if err != nil {
		t.Stopped = append(t.Stopped, err.Error())
	}
	for _, j := range events {
		stopped := len(t.Stopped)
		near, err := framed(j.Solved)
		if err == nil && j.event == bifurcation.Fold {
			t.folds = append(t.folds, near)
		}
		if err == nil && j.onEdge() && t.isNew(j.Solved) {
			err = t.follow(ctx, near)
		}
		if err != nil {
			t.giveUp(placeOf(j.Solved.X), err)
		}
		t.Bounded = t.Bounded && len(t.Stopped) == stopped
	}
}

func (s *survey) traceFolds(ctx context.Context, edges []trail) {
	folds := &tracer{survey: s, gauge: overhang{}}
	for _, edge := range edges {
		if !slices.ContainsFunc(edge, func(m mark) bool { return m.kind != bifurcation.Fold }) {
			folds.keep(edge)
		}
	}
	for _, near := range s.folds {
		s.Progress += 0.2 / float64(len(s.folds)+1)
		if !folds.isNew(continuation.Point{System: near.System, X: near.X, Tangent: near.Tangents[0]}) {
			continue
		}
		if err := folds.follow(ctx, near); err != nil {
			s.giveUp(placeOf(near.X), err)
		}
	}
}

func (s *survey) holds(p Place) bool {
	return p.Eps <= StrongestSurveyed && p.L >= s.Span.From && p.L <= s.Span.To
}

func (s *survey) giveUp(at Place, why error) {
	s.Stopped = append(s.Stopped, fmt.Sprintf("a curve stops at L = %.4g, ε = %.3g, because %v", at.L, at.Eps, why))
}
