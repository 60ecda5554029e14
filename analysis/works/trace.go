package works

import (
	"context"
	"math"
	"slices"

	"ringroad/analysis/internal/bifurcation"
)

// A setback undoes so many steps after a failure, and takes them again with a shorter stride.
type setback struct {
	steps   int
	longest float64
}

// The cause of a failure mostly lies some steps before it: a jump to a nearby sheet, or across a narrow tongue.
var setbacks = [...]setback{{3, 0.1}, {10, 0.04}, {45, 0.07}, {6, 0.25}}

// tracer follows one contour of a survey.
type tracer struct {
	*survey
	contour
	trail
	// With a side of −1 the level is negative on the left, and the trail grows backwards.
	side float64
	edge bool
	// earlier holds the contour before each step.
	earlier []contour
	// failures counts those since the trail was last longer than it had ever been at one.
	failures int
	furthest float64
}

// trace follows a contour from a node until it leaves the plane or closes. It extends rest, if there is one.
func (s *survey) trace(ctx context.Context, start node, side float64, edge bool, rest trail) trail {
	t := &tracer{survey: s, side: side, edge: edge, trail: slices.Clone(rest)}
	t.contour = contour{level: levelOf(edge, side), here: judged{node: start}, radius: 3 * cornerRadius, slope: 1, longest: longestStep}
	if slices.Reverse(t.trail); rest == nil {
		t.trail = trail{{at: start.scalars()}}
	}
	for ended := false; !ended; {
		before := t.here.place()
		switch err := t.extend(ctx); {
		case err == nil && rest == nil && t.closes(t.here.node):
			t.trail, ended = t.endingAt(start.place()), true
		case err == nil:
			ended = t.leaves()
		case before.Eps < 4*onAxis && len(t.earlier) > 3: // a pair of folds meets the axis in a singular point
			t.trail, ended = t.endingAt(Place{L: before.L}), true
		case ctx.Err() != nil || !t.retreat():
			s.giveUp(before, err)
			ended = true
		}
		growing := s.Plane
		growing.Curves = slices.Concat(s.Curves, t.oriented().curves(edge))
		s.report(&growing)
	}
	return t.oriented()
}

func (t *tracer) oriented() trail {
	whole := slices.Clone(t.trail)
	if t.side < 0 {
		slices.Reverse(whole)
	}
	return whole
}

func (t *tracer) covered() float64 { return t.side * t.trail[len(t.trail)-1].along }

// extend adds a point to the trail.
func (t *tracer) extend(ctx context.Context) error {
	if t.failures > 0 && t.covered() > t.furthest+0.5 {
		t.failures, t.longest = 0, longestStep
	}
	steps := len(t.earlier)
	t.earlier = append(t.earlier, t.contour)
	distance, err := t.advance(ctx, steps == 0)
	if err == nil {
		err = t.stuck(steps)
	}
	if err != nil {
		return err
	}
	last := &t.trail[len(t.trail)-1]
	if last.corner = t.cornered; last.kind == "" {
		last.kind = t.here.event()
	}
	if t.edge && last.kind == bifurcation.Fold && distance > 0.1 {
		t.foldsSeen = append(t.foldsSeen, t.here.turned(math.Pi/2))
	}
	t.trail = append(t.trail, trailPoint{at: t.at(), kind: t.here.event(), along: last.along + t.side*distance})
	return nil
}

// retreat goes back after a step has failed, and reports false if that has been tried often enough.
func (t *tracer) retreat() bool {
	if t.failures == len(setbacks) || len(t.earlier) > mostSteps {
		return false
	}
	if t.failures == 0 {
		t.furthest = t.covered()
	}
	setback := setbacks[t.failures]
	undone := min(setback.steps, len(t.earlier)-1)
	kept := len(t.earlier) - 1 - undone
	t.contour, t.earlier, t.trail = t.earlier[kept], t.earlier[:kept], t.trail[:len(t.trail)-undone]
	t.radius, t.longest, t.turn, t.measured = min(0.7*t.radius, setback.longest), setback.longest, 0, false
	t.failures++
	return true
}

// leaves reports whether the trail has left the plane, and completes it if so. Otherwise it keeps the next step above ε = 0.
func (t *tracer) leaves() bool {
	last := t.trail[len(t.trail)-1]
	at, before, sinking := last.at, t.trail[len(t.trail)-2].at, -t.here.change(t.here.ahead, works)
	if sinking <= 0 || at[works] >= onAxis {
		if sinking > 0 {
			t.radius = min(t.radius, (at[works]-onAxis/2)/sinking)
		}
		return !t.holds(Place{at[length], at[works]})
	}
	end := Place{L: at[length] + (at[length]-before[length])*min(at[works]/math.Abs(before[works]-at[works]), 3)}
	for _, hopf := range t.Hopf {
		if last.kind == bifurcation.Torus && math.Abs(hopf-end.L) < 0.05*t.here.scales[length] {
			end.L = hopf
		}
	}
	t.trail = t.endingAt(end)
	return true
}
