package orbit

import (
	"context"
	"errors"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
)

// folds returns those of the family that are worth drawing: a branch's outermost, and any that is no mere wrinkle.
func (f *Family) folds() (found []Foothold) {
	const smallestAmplitude = 0.01 // of the top speed
	const leastProminence = 0.2    // of the parameter's scale
	for _, b := range f.Branches {
		for i, p := range b.Points {
			if !p.Fold || i == 0 || p.Amplitude < smallestAmplitude*f.problem.scales.Speed {
				continue
			}
			outward := math.Copysign(1, p.Value-b.Points[i-1].Value)
			further := func(other Point) bool { return outward*(other.Value-p.Value) > 0 }
			if !slices.ContainsFunc(b.Points, further) || b.prominence(i) > leastProminence*f.problem.parameterScale(f.Along(), p.Value) {
				found = append(found, Foothold{Fold, f.problem.freed(f.model, p.solved.X), p.solved, outward})
			}
		}
	}
	return found
}

// prominence returns how far the parameter is from a fold to the nearer of the next folds or ends.
func (b *Branch) prominence(fold int) float64 {
	nearest := math.Inf(1)
	for _, way := range [...]int{-1, 1} {
		i := min(fold+way, len(b.Points)-1)
		for i > 0 && i < len(b.Points)-1 && !b.Points[i].Fold {
			i += way
		}
		nearest = min(nearest, math.Abs(b.Points[i].Value-b.Points[fold].Value))
	}
	return nearest
}

// followFold traces a fold towards greater values of the plane's other parameter if onward is 1, and smaller if it is −1.
func (at Foothold) followFold(ctx context.Context, plane analysis.Plane, onward float64) (half Half) {
	start, other := at.inPlane(plane)
	own := bothFree[0] + bothFree[1] - other
	outline := continuation.NewOutline(start, [2]int{other, own}, at.outward, onward, drawn)
	outline.Across = touchedMargin
	half.Points = []analysis.Point{placeOf(start)}
	for ctx.Err() == nil {
		if err := outline.Advance(); err != nil {
			if !errors.Is(err, continuation.ErrVanished) {
				half.Stopped = err
			}
			break
		}
		place := placeOf(outline.Head)
		half.Points = append(half.Points, place)
		switch {
		case !plane.Holds(place) || vanishes(outline.Head) || half.closes():
			return half
		case len(half.Points) == mostCurvePoints:
			half.Stopped = errEndless
			return half
		}
	}
	return half
}

// closes reports whether the points have gone all the way round.
func (h Half) closes() bool {
	const fewestPoints, withinSteps = 8, 1.5
	last := len(h.Points) - 1
	if last < fewestPoints {
		return false
	}
	first, before, end := h.Points[0], h.Points[last-1], h.Points[last]
	near := func(first, before, end float64) bool { return math.Abs(end-first) <= withinSteps*math.Abs(end-before) }
	return near(first.X, before.X, end.X) && near(first.Y, before.Y, end.Y)
}
