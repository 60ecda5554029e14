package phase

import (
	"context"
	"fmt"
	"math"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/orbit"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
	"ringroad/sim/law"
)

// Kind says what happens on a curve of waves in a plane of two parameters.
type Kind string

// The kinds of curve.
const (
	Fold      Kind = "fold"      // a pair of waves is born
	Collision Kind = "collision" // the largest wave's least headway is the length of a car
	Stop      Kind = "stop"      // its least speed is StoppingShare of the top speed
)

// StoppingShare is the share of the top speed below which a car counts as stopped (Orosz et al. 2005).
const StoppingShare = 0.01

const mostCurvePoints = 600

// vanishes reports whether a curve's waves have become too small to follow. Beside a corner they also get ever longer.
func (at foothold) vanishes(p continuation.Point) bool {
	const smooth, cornered = 0.003, 0.025 // of the top speed
	if _, has := at.model.Law.(law.Cornered); has {
		return periodic.Swing(p) < cornered*at.scales.Speed
	}
	return periodic.Swing(p) < smooth*at.scales.Speed
}

var errEndless = fmt.Errorf("it has %d points and no end", mostCurvePoints)

// excess is zero on a collision or a stop curve.
func excess(kind Kind, s periodic.Summary, scales law.Scales) float64 {
	if kind == Collision {
		return (s.MinHeadway - s.CarLength) / scales.Length
	}
	return s.MinSpeed/scales.Speed - StoppingShare
}

// foothold is a wave at which a branch crosses a curve.
type foothold struct {
	kind   Kind
	model  sim.Model
	scales law.Scales
	solved continuation.Point
	// outward is 1 at a fold at which the branch's parameter is greatest, and −1 where it is least.
	outward float64
}

func footholdAt(f *family.Family, kind Kind, p family.Point) foothold {
	m := f.Along().Parameter.With(f.Model(), p.Value)
	return foothold{kind: kind, model: m, scales: m.Scales(), solved: p.Solved}
}

// footholds returns a family's folds, and for a single jam the places where cars first collide or stop.
func footholds(f *family.Family) (found []foothold, err error) {
	found, scales := folds(f), f.Model().Scales()
	main, first, last := f.MainStretch()
	for i := first; i < last && f.Jams() == 1; i++ {
		for _, kind := range [...]Kind{Collision, Stop} {
			if excess(kind, main.Points[i].Summary, scales)*excess(kind, main.Points[i+1].Summary, scales) >= 0 {
				continue
			}
			p, failure := main.Locate(i, func(p continuation.Point) (float64, error) {
				return excess(kind, orbit.WaveOf(p.System, p.X).Summary(), scales), nil
			}, 1e-3, periodic.Draft)
			if failure != nil {
				err = fmt.Errorf("a %s curve was not located: %w", kind, failure)
				continue
			}
			found = append(found, footholdAt(f, kind, p))
		}
	}
	return found, err
}

// Reach implements [continuation.Gauge]. It is long because corners of a law make the measures rough.
func (foothold) Reach() float64 { return 0.01 }

// Measure implements [continuation.Gauge].
func (at foothold) Measure(s continuation.Solution) (float64, continuation.Nearby, error) {
	nearby := func(s continuation.Solution) (float64, error) {
		return excess(at.kind, orbit.WaveOf(s.System, s.X).Summary(), at.scales), nil
	}
	value, err := nearby(s)
	return value, nearby, err
}

// levelIn solves the first point of a collision or a stop curve.
func (at foothold) levelIn(plane analysis.Plane) (continuation.Point, error) {
	p, other := orbit.InPlane(at.solved, at.model, plane)
	along := continuation.Unit(other, len(p.X))
	level := &continuation.Level{Surface: p.System, Gauge: at, Frame: [][]float64{along, p.Tangent}}
	start, _, err := continuation.Solve(continuation.Point{System: level, X: p.X, Tangent: along}, periodic.Drawn)
	return start, err
}

func placeOf(p continuation.Point) analysis.Point {
	return analysis.Point{X: p.X[periodic.FirstFree], Y: p.X[periodic.FirstFree+1]}
}

// tilt changes sign where a curve passes a fold of the surface of waves.
func tilt(p continuation.Point) float64 {
	return continuation.Tilt(continuation.OnSurface(p), periodic.BothFree)
}

// arm is the part of a curve on one side of its foothold.
type arm struct {
	points []analysis.Point
	// stopped says why it was given up, if it was.
	stopped error
}

// follow traces a foothold's curve both ways, until it leaves the plane, closes or ends.
func (at foothold) follow(ctx context.Context, plane analysis.Plane) (arms [2]arm) {
	if at.kind == Fold {
		return [2]arm{at.followFold(ctx, plane, 1), at.followFold(ctx, plane, -1)}
	}
	start, err := at.levelIn(plane)
	if err != nil {
		arms[0].stopped = err
		return arms
	}
	var closed bool
	arms[0], closed = at.followLevel(ctx, start, plane)
	if !closed {
		arms[1], _ = at.followLevel(ctx, start.Reversed(), plane)
	}
	return arms
}

func (at foothold) followLevel(ctx context.Context, start continuation.Point, plane analysis.Plane) (part arm, closed bool) {
	path := continuation.NewPath(start, periodic.Drawn)
	part.points = []analysis.Point{placeOf(start)}
	for ctx.Err() == nil {
		step, err := path.Advance(ctx)
		if err == nil && len(part.points) == mostCurvePoints {
			err = errEndless
		}
		if err != nil {
			part.stopped = err
			break
		}
		part.points = append(part.points, placeOf(step.To))
		if returnsTo(start, step, len(part.points)) {
			part.points[len(part.points)-1] = placeOf(start)
			return part, true
		}
		pastAFold := tilt(step.To)*tilt(start) < 0
		if pastAFold || !plane.Holds(placeOf(step.To)) || at.vanishes(step.To) {
			break
		}
	}
	return part, false
}

// returnsTo reports whether a step passes the first point of its curve again, in the same direction.
func returnsTo(start continuation.Point, step continuation.Step, points int) bool {
	const fewestPoints, nearSwing = 8, 0.1
	if points < fewestPoints || math.Abs(periodic.Swing(step.To)/periodic.Swing(start)-1) > nearSwing {
		return false
	}
	return step.Passes(start, []int{periodic.Period, periodic.FirstFree, periodic.FirstFree + 1})
}
