package works

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis/internal/bifurcation"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
)

const (
	// Below this ε a curve has reached the axis.
	onAxis = 0.003
	// The multipliers' errors move a point by up to this share of the scales.
	roughness   = 0.005
	longestStep = 1
	mostSteps   = 1500
)

var forCurves = continuation.Tolerance{Mesh: periodic.Draft.Mesh, Newton: periodic.Drawn.Newton}

// tracer follows the zeros of one gauge.
type tracer struct {
	*survey
	gauge gauge
	edge  bool
	// trails are those that are finished.
	trails []trail
}

// isNew reports whether a point lies in the plane, and on no trail that is known.
func (t *tracer) isNew(p continuation.Point) bool {
	return t.holds(placeOf(p.X)) && !slices.ContainsFunc(t.trails, func(known trail) bool { return known.passes(markOf(p, "")) })
}

// follow traces the curve through a point of the surface near it, both ways, unless that is known.
func (t *tracer) follow(ctx context.Context, near continuation.Solution) error {
	level := &continuation.Level{Surface: near.System, Gauge: t.gauge, Frame: near.Tangents}
	start, _, err := continuation.Solve(continuation.Point{System: level, X: near.X, Tangent: continuation.Unit(strength, len(near.X))}, forCurves)
	if err != nil || !t.isNew(start) {
		return err
	}
	start = continuation.Oriented(start)
	whole, closed := t.extend(ctx, trail{markOf(start, t.gauge.event())}, start, slices.Clone)
	if !closed {
		whole, _ = t.extend(ctx, whole.reversed(), start.Reversed(), trail.reversed)
		whole = whole.reversed()
	}
	// Beside a standing wave the edge can rise and return within less than is resolved.
	if slices.ContainsFunc(whole, func(m mark) bool { return m.place().Eps > onAxis }) {
		t.keep(whole)
	}
	return nil
}

func (t *tracer) keep(whole trail) {
	t.trails, t.Curves = append(t.trails, whole), append(t.Curves, whole.curves(t.edge)...)
	t.Finished = len(t.Curves)
}

// extend follows a trail from its last point until it leaves the plane or closes. oriented turns it the way in which it is reported.
func (t *tracer) extend(ctx context.Context, sofar trail, start continuation.Point, oriented func(trail) trail) (whole trail, closed bool) {
	const fewestToClose = 8
	path := continuation.NewPath(start, forCurves)
	path.Roughness, path.Longest = roughness, longestStep
	path.Allowed = func(x []float64) bool { return x[strength] > onAxis/4 }
	for steps := 0; t.holds(placeOf(path.Head.X)); steps++ {
		last := sofar[len(sofar)-1]
		if last.place().Eps < onAxis && path.Head.Tangent[strength] < 0 {
			return append(sofar, t.landing(last)), false
		}
		step, err := path.Advance(ctx)
		switch {
		case err != nil && last.place().Eps < 4*onAxis && steps > 3: // a pair of folds meets the axis in a singular point
			return append(sofar, t.snapped(last, last.place().L)), false
		case err != nil:
			t.giveUp(last.place(), err)
			return sofar, false
		case steps == mostSteps:
			t.giveUp(last.place(), fmt.Errorf("it has %d points and no end", mostSteps))
			return sofar, false
		case steps > fewestToClose && step.Passes(start, kept):
			return append(sofar, markOf(start, last.kind)), true
		}
		sofar = append(sofar, markOf(step.To, t.gauge.event()))
		if t.edge && t.gauge.event() == bifurcation.Fold {
			t.folds = append(t.folds, continuation.OnSurface(step.To))
		}
		growing := t.Plane
		growing.Curves = slices.Concat(t.Curves, oriented(sofar).curves(t.edge))
		t.report(&growing)
	}
	return sofar, false
}

// landing returns where a trail meets ε = 0 just after a mark.
func (t *tracer) landing(last mark) mark {
	const flattest = 0.1
	at, furthest := last.place(), flattest*last.scales[0]
	return t.snapped(last, at.L+min(max(-at.Eps*last.heading[0]/last.heading[1], -furthest), furthest))
}

// snapped ends a trail on the axis at a length, or in a Hopf point beside it.
func (t *tracer) snapped(last mark, ring float64) mark {
	const nearHopf = 0.05
	for _, hopf := range t.Hopf {
		if t.edge && math.Abs(hopf-ring) < nearHopf*last.scales[0] {
			ring = hopf
		}
	}
	return last.movedTo(Place{L: ring})
}
