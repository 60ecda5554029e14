package continuation

import (
	"context"
	"errors"
	"math"
)

// ErrVanished means that an outline ends, as a fold does in a cusp.
var ErrVanished = errors.New("the fold vanishes")

// Outline follows the edge of a surface as seen in the plane of two coordinates: a curve of folds, smooth or sharp.
//
// Where a surface turns round slowly, its fold is hard to find on it, and may even jump. Yet its place in the
// plane is well defined, as the furthest that a section reaches. So each step goes sideways, and then climbs a section.
type Outline struct {
	// Head is on the outline. Its tangent leads across the fold.
	Head Point
	// Across returns the coordinate that tells the two sides of a fold apart, or −1 if any will do.
	Across func(fold Point) int

	plane     [2]int
	heading   [2]float64 // in the plane, without scales
	side      float64    // 1 if the surface lies to the right of the heading, and −1 if to its left
	stepSize  float64
	ceiling   float64 // of the step size, since one has failed
	tolerance Tolerance
}

const (
	// The outline is found to this share of the plane's scales.
	outlineAccuracy = 2e-5
	// A step may miss it by this share of its length, and by a jump to a fold that has overtaken it.
	largestMiss, largestJump = 0.15, 0.03
	// The first and the shortest step sideways, and the first up a section.
	firstSidestep, shortestSidestep, firstClimb = 0.1, 4e-3, 0.03
	// A failed climb is costly. So steps then stay below this share of that one, and that limit rises only slowly.
	belowFailure, recovery = 0.65, 1.06
	mostClimbs             = 8
)

// NewOutline starts at a fold of a section, on which the coordinate plane[1] is
// greatest if outward is 1, and least if it is −1. It heads towards a plane[0] of the sign onward.
func NewOutline(fold Point, plane [2]int, outward, onward float64, tolerance Tolerance) *Outline {
	return &Outline{
		Head: fold, plane: plane, heading: [2]float64{onward, 0}, side: outward * onward,
		stepSize: firstSidestep, ceiling: longestStep, tolerance: tolerance,
	}
}

// Advance moves the head on.
func (o *Outline) Advance(ctx context.Context) error {
	sideways, err := o.sideways()
	if err != nil {
		return err
	}
	predict, longest := predictorOf(sideways)
	err = ErrVanished
	for o.stepSize = min(o.stepSize, max(longest, shortestSidestep)); o.stepSize >= shortestSidestep; o.stepSize /= stepCut {
		var miss float64
		if miss, err = o.try(ctx, predict(o.stepSize)); err == nil {
			o.stepSize = min(o.stepSize*min(max(0.4*largestMiss/miss, leastChange), mostChange), o.ceiling)
			o.ceiling = min(recovery*o.ceiling, longestStep)
			return nil
		}
		o.ceiling = belowFailure * o.stepSize
	}
	return err
}

// leading returns which of the plane's two coordinates a direction changes more.
func (o *Outline) leading(direction [2]float64, scales []float64) int {
	if math.Abs(direction[1])/scales[o.plane[1]] > math.Abs(direction[0])/scales[o.plane[0]] {
		return 1
	}
	return 0
}

// sideways returns the head with the surface's tangent that runs along the outline.
func (o *Outline) sideways() (Point, error) {
	surface := SurfaceOf(o.Head.System)
	scales := surface.Scales(o.Head.X)
	lead, across := o.leading(o.heading, scales), -1
	if o.Across != nil {
		across = o.Across(o.Head)
	}
	if across < 0 {
		others := surface.Scales(o.Head.X)
		others[o.plane[0]], others[o.plane[1]] = math.Inf(1), math.Inf(1)
		across = largest(o.Head.Tangent, others)
	}
	_, tangents, err := surface.Linearise(o.Head.X, []int{o.plane[lead], across})
	if err != nil {
		return Point{}, err
	}
	size := math.Copysign(Size(tangents[0], scales), o.heading[lead])
	return Point{surface, o.Head.X, scaled(1/size, tangents[0])}, nil
}

// try climbs from a guess, and returns by which share of the step that missed the outline.
func (o *Outline) try(ctx context.Context, guess Point) (miss float64, err error) {
	scales := guess.System.Scales(guess.X)
	heading := [2]float64{guess.Tangent[o.plane[0]], guess.Tangent[o.plane[1]]}
	lead := o.leading(heading, scales)
	frozen, height := o.plane[lead], o.plane[1-lead]
	outward := math.Copysign(1, o.side*heading[lead]*float64(1-2*lead))
	start, _, err := Solve(Point{Section{guess.System, frozen}, guess.X, o.Head.Tangent}, o.tolerance)
	if err != nil {
		return 0, err
	}
	length := math.Abs(guess.X[frozen]-o.Head.X[frozen]) / scales[frozen]
	allowed := largestMiss*length + largestJump
	missOf := func(p Point) float64 { return math.Abs(p.X[height]-guess.X[height]) / scales[height] }
	top, err := o.climb(ctx, start, height, outward, func(p Point) bool { return missOf(p) > 3*allowed })
	if err != nil {
		return 0, err
	}
	if missOf(top) > allowed {
		return 0, ErrVanished
	}
	o.Head, o.heading = top, heading
	return largestMiss * missOf(top) / allowed, nil
}

// climb follows a section to where a coordinate, times a sign, is greatest.
func (o *Outline) climb(ctx context.Context, start Point, height int, outward float64, astray func(Point) bool) (Point, error) {
	scale := start.System.Scales(start.X)[height]
	slope := func(p Point) float64 { return outward * p.Tangent[height] / scale }
	if slope(start) < 0 {
		start = start.Reversed()
	}
	path := &Path{Head: start, Longest: longestStep, tolerance: o.tolerance, stepSize: firstClimb}
	for range mostClimbs {
		step, err := path.Advance(ctx)
		if err != nil {
			return Point{}, err
		}
		if slope(step.To) > 0 {
			if astray(step.To) {
				break
			}
			continue
		}
		gain := max(slope(step.From), -slope(step.To)) * step.Size
		from, to := step.Ends()
		top, err := step.Locate(func(p Point) (float64, error) {
			// On a parabola, this is about what is left to gain.
			if left := math.Pow(slope(p)*step.Size, 2) / gain; left < outlineAccuracy {
				return 0, nil
			}
			return slope(p), nil
		}, from, to, max(outlineAccuracy/gain, sharpPrecision), o.tolerance)
		return top.Point, err
	}
	return Point{}, ErrVanished
}

// A sharp fold is located to this share of a step.
const sharpPrecision = 0.26
