package family

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/orbit"
	"ringroad/analysis/internal/periodic"
	"ringroad/analysis/internal/shooting"
)

const (
	mostPoints = 3000
	// EventPrecision is the share of a step to which events are located.
	EventPrecision = 2e-5
)

func orbitOf(p continuation.Point) Orbit { return OrbitOf(p.System, p.X) }

// Point is a wave on a branch.
type Point struct {
	periodic.Summary
	// Value is that of the parameter along which the branch is followed.
	Value  float64
	Fold   bool
	Solved continuation.Point
}

func (b *Branch) pointOf(p continuation.Point) Point {
	point := Point{Value: p.X[b.unknown()], Solved: p}
	switch {
	case b.Coarse:
		point.Period, point.MeanSpeed = p.X[periodic.Period], p.X[periodic.MeanSpeed]
	case shooting.Poses(p.System):
		point.Summary = orbitOf(p).Summary()
	default:
		point.Summary = orbit.WaveOf(p.System, p.X).Summary()
	}
	return point
}

// Orbit returns the point's wave, at the branch's accuracy.
func (p Point) Orbit() Orbit { return orbitOf(p.Solved) }

// Refined solves the point's wave again, finely.
func (p Point) Refined() (Orbit, error) {
	solved, _, err := continuation.Solve(p.Solved, periodic.Fine)
	if err != nil {
		return Orbit{}, err
	}
	return orbitOf(solved), nil
}

// segment is the part of a step between two neighbouring points.
type segment struct {
	step     continuation.Step
	from, to continuation.Mark
}

func (s segment) locate(test continuation.Test, precision float64, tolerance continuation.Tolerance) (continuation.Mark, error) {
	return s.step.Locate(test, s.from, s.to, precision, tolerance)
}

// at solves the wave on the segment at which an unknown has exactly a value.
func (s segment) at(unknown int, value float64, tolerance continuation.Tolerance) (continuation.Mark, error) {
	// From so near, the tangent reaches the value.
	const nearEnough = 0.02
	near, err := s.locate(func(p continuation.Point) (float64, error) {
		miss := p.X[unknown] - value
		slope := math.Abs(p.Tangent[unknown])
		flatness := slope / p.System.Scales(p.X)[unknown]
		if math.Abs(miss) < nearEnough*s.step.Size*slope*flatness {
			return 0, nil
		}
		return miss, nil
	}, EventPrecision, periodic.Event)
	if err != nil {
		return near, err
	}
	x := continuation.Moved(near.X, (value-near.X[unknown])/near.Tangent[unknown], near.Tangent)
	tangent := make([]float64, len(x))
	x[unknown], tangent[unknown] = value, math.Copysign(1, near.Tangent[unknown])
	near.Point, _, err = continuation.Solve(continuation.Point{System: near.System, X: x, Tangent: tangent}, tolerance)
	return near, err
}

// Branch is a curve of waves along one parameter.
type Branch struct {
	// Free says along which of the free parameters it runs, from 0.
	Free int
	// Coarse means that it is only searched, and need not be accurate. Of their measures, its points have only the period and the mean speed.
	Coarse bool
	Points []Point
	// From is the Hopf point at which it starts, and To the one at which it ends, if it does.
	From, To *analysis.Onset
	// Parent is the period doubling at which a branch of doubled waves starts.
	Parent *Point
	// Stopped says where and why continuation failed, if it did.
	Stopped error

	segments []segment // each lies between the point with its index and the next
}

func (b *Branch) unknown() int { return periodic.FirstFree + b.Free }

// Locate returns where a test function changes sign between a point and the next, to a share of their step.
func (b *Branch) Locate(point int, test continuation.Test, precision float64, tolerance continuation.Tolerance) (Point, error) {
	found, err := b.segments[point].locate(test, precision, tolerance)
	if err != nil {
		return Point{}, err
	}
	return b.pointOf(found.Point), nil
}

// Crossing solves the motion between a point and the next at which the parameter has a value, if there is one.
func (b *Branch) Crossing(point int, value float64, tolerance continuation.Tolerance) (found continuation.Point, exists bool, err error) {
	from, to := b.Points[point].Value, b.Points[point+1].Value
	exists = (from-value)*(to-value) < 0 || to == value || from == value && point == 0
	if !exists {
		return found, false, nil
	}
	mark, err := b.segments[point].at(b.unknown(), value, tolerance)
	return mark.Point, true, err
}

// Begin makes a solved point the branch's first, and returns the path that leads on.
func (b *Branch) Begin(first continuation.Point) *continuation.Path {
	b.Points = []Point{b.pointOf(first)}
	return b.pathFrom(first)
}

func (b *Branch) pathFrom(start continuation.Point) *continuation.Path {
	ofSteps, ofFolds, flatness := periodic.Draft, periodic.Event, 3e-4
	if b.Coarse {
		ofSteps, ofFolds, flatness = periodic.Drawn, periodic.Drawn, 0.02
	}
	path := continuation.NewPath(start, ofSteps)
	path.LocateFolds(b.unknown(), ofFolds, flatness)
	return path
}

// Retract undoes the step after a point, and all later ones. It returns a path that goes on
// from there with shorter steps, or nil if that step was already short.
func (b *Branch) Retract(point int) *continuation.Path {
	const cut, short = 5, 0.01
	size := b.segments[point].step.Size
	if size < short {
		return nil
	}
	b.cutAfter(point)
	path := b.pathFrom(b.Points[point].Solved)
	path.Shorten(size / cut)
	return path
}

func (b *Branch) cutAfter(point int) {
	b.Points, b.segments = b.Points[:point+1], b.segments[:point]
}

// Grow advances a path that leads on from the branch, and adds that step. It reports false if the branch has
// reached the end of the range. If it is cancelled, it returns the context's error, and can be called again.
func (b *Branch) Grow(ctx context.Context, path *continuation.Path, within analysis.Range) (step continuation.Step, inside bool, err error) {
	if step, err = path.Advance(ctx); err == nil {
		inside, err = b.extend(step, within)
	}
	if err == nil && b.circles() {
		err = errCircles
	}
	return step, inside, err
}

// extend adds a step, and any fold on it.
func (b *Branch) extend(step continuation.Step, within analysis.Range) (bool, error) {
	if len(b.Points) >= mostPoints {
		return false, fmt.Errorf("it has %d points and no end", mostPoints)
	}
	rest := segment{step: step}
	rest.from, rest.to = step.Ends()
	if fold := step.Fold; fold != nil {
		if fold.Share > 0 {
			if inside, err := b.add(segment{step, rest.from, *fold}, within); !inside {
				return false, err
			}
		}
		b.Points[len(b.Points)-1].Fold, rest.from = true, *fold
		if fold.Share == 1 {
			return true, nil
		}
	}
	return b.add(rest, within)
}

// add appends a segment's end. If that lies outside the range, the branch ends on the edge instead.
func (b *Branch) add(s segment, within analysis.Range) (inside bool, err error) {
	value := s.to.X[b.unknown()]
	inside = within.Holds(value)
	if edge := min(max(value, within.From), within.To); !inside {
		if s.to, err = s.at(b.unknown(), edge, periodic.Draft); err != nil {
			return false, err
		}
	}
	b.Points, b.segments = append(b.Points, b.pointOf(s.to.Point)), append(b.segments, s)
	return inside, nil
}

// reverse lets the branch grow at its other end.
func (b *Branch) reverse() {
	slices.Reverse(b.Points)
	slices.Reverse(b.segments)
	b.From, b.To = b.To, b.From
}

// passes reports whether the branch has a wave at a value of the parameter.
func (b *Branch) passes(value float64) bool {
	return slices.ContainsFunc(b.segments, func(s segment) bool {
		return isBetween(value, s.from.X[b.unknown()], s.to.X[b.unknown()])
	})
}

// closes reports whether the last step has come back to the first point, which it left with a rising parameter.
func (b *Branch) closes() bool {
	first, before, last := b.Points[0], b.Points[len(b.Points)-2], b.Points[len(b.Points)-1]
	if before.Value >= first.Value || last.Value < first.Value {
		return false
	}
	return math.Abs(last.Amplitude-first.Amplitude) <= math.Abs(last.Amplitude-before.Amplitude)+0.01*first.Amplitude
}
