package orbit

import (
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/sim"
)

const (
	mostPoints = 3000
	// Events are located to this share of a step.
	eventPrecision = 2e-5
)

// Orbit is a wave with the model that it solves.
type Orbit struct {
	*Wave
	Model sim.Model
}

func orbitOf(p continuation.Point) Orbit {
	e := equationsOf(p.System)
	w := e.wave(p.X)
	w.Kinks = e.kinks(p.X)
	return Orbit{w, e.modelAt(p.X)}
}

// Point is a wave on a branch.
type Point struct {
	Summary
	// Value is that of the parameter along which the branch is followed.
	Value  float64
	Fold   bool
	solved continuation.Point
}

func pointOf(p continuation.Point) Point {
	return Point{Summary: waveOf(p).Summary(), Value: p.X[firstFree], solved: p}
}

// Orbit returns the point's wave, at the branch's accuracy.
func (p *Point) Orbit() Orbit { return orbitOf(p.solved) }

// Refined solves the point's wave again, finely.
func (p *Point) Refined() (Orbit, error) {
	solved, _, err := continuation.Solve(p.solved, fine)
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

// at solves the wave on the segment at which the parameter has exactly a value.
func (s segment) at(value float64, tolerance continuation.Tolerance) (continuation.Mark, error) {
	near, err := s.locate(continuation.Passing(firstFree, value), eventPrecision, event)
	if err != nil {
		return near, err
	}
	x, tangent := slices.Clone(near.X), make([]float64, len(near.X))
	x[firstFree], tangent[firstFree] = value, math.Copysign(1, near.Tangent[firstFree])
	near.Point, _, err = continuation.Solve(continuation.Point{System: near.System, X: x, Tangent: tangent}, tolerance)
	return near, err
}

// Branch is a curve of waves along one parameter.
type Branch struct {
	Points []Point
	// From is the Hopf point at which it starts, and To the one at which it ends, if it does.
	From, To *analysis.Onset
	// Stopped says where and why continuation failed, if it did.
	Stopped error

	segments []segment // each lies between the point with its index and the next
}

// Locate returns the wave between a point and the next at which a test function changes sign, and the parameter there.
func (b *Branch) Locate(point int, test func(Orbit) (float64, error)) (Orbit, float64, error) {
	found, err := b.segments[point].locate(func(p continuation.Point) (float64, error) { return test(orbitOf(p)) }, eventPrecision, event)
	if err != nil {
		return Orbit{}, 0, err
	}
	return orbitOf(found.Point), found.X[firstFree], nil
}

// extend adds a step, and any fold on it. It reports false if the branch has reached the end of the range.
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
	value := s.to.X[firstFree]
	inside = within.Holds(value)
	if edge := min(max(value, within.From), within.To); !inside {
		if s.to, err = s.at(edge, draft); err != nil {
			return false, err
		}
	}
	b.Points, b.segments = append(b.Points, pointOf(s.to.Point)), append(b.segments, s)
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
		return (s.from.X[firstFree]-value)*(s.to.X[firstFree]-value) <= 0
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
