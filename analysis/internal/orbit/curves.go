package orbit

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/sim"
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
func vanishes(p continuation.Point) bool {
	const smooth, cornered = 0.003, 0.025 // of the top speed
	e := equationsOf(p.System)
	if e.guide != nil {
		return waveOf(p).swing() < cornered*e.scales.Speed
	}
	return waveOf(p).swing() < smooth*e.scales.Speed
}

var errEndless = fmt.Errorf("it has %d points and no end", mostCurvePoints)

// Curves are only drawn.
var drawn = continuation.Tolerance{Mesh: 5 * draft.Mesh, Newton: 2e-3}

var bothFree = [2]int{firstFree, firstFree + 1}

// excess is zero on a collision or a stop curve.
func (p *problem) excess(kind Kind, w *Wave) float64 {
	if kind == Collision {
		return (w.least(w.Headway) - w.CarLength) / p.scales.Length
	}
	return w.least(w.Speed)/p.scales.Speed - StoppingShare
}

// Foothold is a wave at which a branch crosses a curve.
type Foothold struct {
	Kind   Kind
	Model  sim.Model
	solved continuation.Point
	// outward is 1 at a fold at which the branch's parameter is greatest, and −1 where it is least.
	outward float64
}

// Footholds returns the family's folds, and for a single jam the places where cars first collide or stop.
func (f *Family) Footholds() (found []Foothold, err error) {
	found = f.folds()
	main, first, last := f.mainStretch()
	for i := first; i < last && f.problem.k == 1; i++ {
		for _, kind := range [...]Kind{Collision, Stop} {
			test := func(p continuation.Point) (float64, error) { return f.problem.excess(kind, waveOf(p)), nil }
			if f.problem.excess(kind, waveOf(main.Points[i].solved))*f.problem.excess(kind, waveOf(main.Points[i+1].solved)) >= 0 {
				continue
			}
			mark, failure := main.segments[i].locate(test, 1e-3, draft)
			if failure != nil {
				err = fmt.Errorf("a %s curve was not located: %w", kind, failure)
				continue
			}
			found = append(found, Foothold{Kind: kind, Model: f.problem.freed(f.model, mark.X), solved: mark.Point})
		}
	}
	return found, err
}

// inPlane poses a foothold's wave on the surface over a plane, one of whose parameters is
// that of its branch. It keeps the branch's tangent, and also returns the plane's other unknown.
func (at Foothold) inPlane(plane analysis.Plane) (onSurface continuation.Point, other int) {
	single := equationsOf(at.solved.System)
	p := newProblem(at.Model, single.k, plane.X, plane.Y)
	e, x := p.posed(single.wave(at.solved.X), single.anchor, plane.X.Parameter.Of(at.Model), plane.Y.Parameter.Of(at.Model))
	other = firstFree
	if single.free[0].Parameter == plane.X.Parameter {
		other++
	}
	return continuation.Point{System: e, X: x, Tangent: slices.Insert(slices.Clone(at.solved.Tangent), other, 0)}, other
}

// levelIn solves the first point of a collision or a stop curve.
func (at Foothold) levelIn(plane analysis.Plane) (continuation.Point, error) {
	p, other := at.inPlane(plane)
	along := continuation.Unit(other, len(p.X))
	level := &continuation.Level{Surface: p.System, Parameters: bothFree, Frame: [][]float64{along, p.Tangent}}
	level.Test = func(s continuation.Solution) (float64, error) {
		e := equationsOf(s.System)
		return e.excess(at.Kind, e.wave(s.X)), nil
	}
	start, _, err := continuation.Solve(continuation.Point{System: level, X: p.X, Tangent: along}, drawn)
	return start, err
}

func placeOf(p continuation.Point) analysis.Point {
	return analysis.Point{X: p.X[firstFree], Y: p.X[firstFree+1]}
}

// side changes sign where a curve passes a fold of the surface of waves.
func side(p continuation.Point) float64 {
	return continuation.Area(bothFree, p.Tangent, p.System.(*continuation.Level).Frame[1])
}

// Half is the part of a curve on one side of its foothold.
type Half struct {
	Points []analysis.Point
	// Stopped says why it was given up, if it was.
	Stopped error
}

// Follow traces a foothold's curve both ways, until it leaves the plane, closes or ends.
func (at Foothold) Follow(ctx context.Context, plane analysis.Plane) (halves [2]Half) {
	if at.Kind == Fold {
		return [2]Half{at.followFold(ctx, plane, 1), at.followFold(ctx, plane, -1)}
	}
	start, err := at.levelIn(plane)
	if err != nil {
		halves[0].Stopped = err
		return halves
	}
	var closed bool
	if halves[0], closed = followLevel(ctx, start, plane); !closed {
		halves[1], _ = followLevel(ctx, start.Reversed(), plane)
	}
	return halves
}

func followLevel(ctx context.Context, start continuation.Point, plane analysis.Plane) (half Half, closed bool) {
	path := continuation.NewPath(start, drawn)
	half.Points = []analysis.Point{placeOf(start)}
	for ctx.Err() == nil {
		step, err := path.Advance()
		if err == nil && len(half.Points) == mostCurvePoints {
			err = errEndless
		}
		if err != nil {
			half.Stopped = err
			break
		}
		half.Points = append(half.Points, placeOf(step.To))
		if returnsTo(start, step, len(half.Points)) {
			half.Points[len(half.Points)-1] = placeOf(start)
			return half, true
		}
		pastAFold := side(step.To)*side(start) < 0
		if pastAFold || !plane.Holds(placeOf(step.To)) || vanishes(step.To) {
			break
		}
	}
	return half, false
}

// returnsTo reports whether a step passes the first point of its curve again, in the same direction.
func returnsTo(start continuation.Point, step continuation.Step, points int) bool {
	const fewestPoints, nearSwing = 8, 0.1
	if points < fewestPoints || math.Abs(waveOf(step.To).swing()/waveOf(start).swing()-1) > nearSwing {
		return false
	}
	return step.Passes(start, []int{period, firstFree, firstFree + 1})
}
