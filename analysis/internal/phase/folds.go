package phase

import (
	"context"
	"errors"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/orbit"
	"ringroad/analysis/internal/periodic"
)

// folds returns those of the family that are worth drawing: a branch's outermost, and any that is no mere wrinkle.
func folds(f *family.Family) (found []foothold) {
	const smallestAmplitude = 0.01 // of the top speed
	const leastProminence = 0.2    // of the parameter's scale
	for _, b := range f.Branches {
		for i, p := range b.Points {
			if !p.Fold || i == 0 || p.Amplitude < smallestAmplitude*f.Model().Scales().Speed {
				continue
			}
			outward := math.Copysign(1, p.Value-b.Points[i-1].Value)
			further := func(other family.Point) bool { return outward*(other.Value-p.Value) > 0 }
			if !slices.ContainsFunc(b.Points, further) || prominence(b, i) > leastProminence*f.Scale(p.Value) {
				fold := footholdAt(f, Fold, p)
				fold.outward = outward
				found = append(found, fold)
			}
		}
	}
	return found
}

// prominence returns how far the parameter is from a fold to the nearer of the next folds or ends.
func prominence(b *family.Branch, fold int) float64 {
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
func (at foothold) followFold(ctx context.Context, plane analysis.Plane, onward float64) (part arm) {
	start, other := orbit.InPlane(at.solved, at.model, plane)
	own := periodic.BothFree[0] + periodic.BothFree[1] - other
	outline := continuation.NewOutline(start, [2]int{other, own}, at.outward, onward, periodic.Drawn)
	outline.Across = orbit.TouchedMargin
	part.points = []analysis.Point{placeOf(start)}
	for ctx.Err() == nil {
		if err := outline.Advance(ctx); err != nil {
			if !errors.Is(err, continuation.ErrVanished) {
				part.stopped = err
			}
			break
		}
		place := placeOf(outline.Head)
		part.points = append(part.points, place)
		switch {
		case !plane.Holds(place) || at.vanishes(outline.Head) || part.closes():
			return part
		case len(part.points) == mostCurvePoints:
			part.stopped = errEndless
			return part
		}
	}
	return part
}

// closes reports whether the points have gone all the way round.
func (a arm) closes() bool {
	const fewestPoints, withinSteps = 8, 1.5
	last := len(a.points) - 1
	if last < fewestPoints {
		return false
	}
	first, before, end := a.points[0], a.points[last-1], a.points[last]
	near := func(first, before, end float64) bool { return math.Abs(end-first) <= withinSteps*math.Abs(end-before) }
	return near(first.X, before.X, end.X) && near(first.Y, before.Y, end.Y)
}
