package phase

import (
	"cmp"
	"context"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
)

// onset is a point of a Hopf curve, with the real part of its normal form's coefficient.
type onset struct {
	analysis.Point
	cubic float64
}

// hopfCurve finds the points of a Hopf curve exactly, near those of a chart.
type hopfCurve struct {
	model  sim.Model
	k      int
	window analysis.Plane
}

// degeneratePoints finds the zeros of the Lyapunov coefficient along a mode's Hopf curves.
func degeneratePoints(ctx context.Context, m sim.Model, k int, window analysis.Plane, lines [][]analysis.Point) ([]analysis.Point, error) {
	var points []analysis.Point
	curve := hopfCurve{m, k, window}
	for _, line := range lines {
		var before onset
		for i := 1; i < len(line); i++ {
			here, found := curve.between(ctx, line[i-1], line[i])
			if !found || !window.Holds(here.Point) {
				continue
			}
			if before.cubic*here.cubic < 0 {
				points = append(points, curve.bisect(ctx, before, here)...)
			}
			before = here
		}
	}
	return points, ctx.Err()
}

// between returns the Hopf point that lies across the middle of a chord. There is none on a corner of the law.
func (c hopfCurve) between(ctx context.Context, a, b analysis.Point) (onset, bool) {
	const reach = 0.02 // of the window
	middle := analysis.Point{X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2}
	across, value := c.window.X, &middle.X
	if from, to := share(c.window, a), share(c.window, b); math.Abs(to.X-from.X) > math.Abs(to.Y-from.Y) {
		across, value = c.window.Y, &middle.Y
	}
	width := reach * (across.To - across.From)
	across.From, across.To = max(across.From, *value-width), min(across.To, *value+width)
	m := c.window.With(c.model, middle)
	crossings, _ := analysis.Crossings(ctx, m, across, c.k) // the chart has shown what is wrong, if anything is
	crossings = slices.DeleteFunc(crossings, func(c analysis.Crossing) bool { return c.Further })
	if len(crossings) == 0 {
		return onset{}, false
	}
	nearest := slices.MinFunc(crossings, func(a, b analysis.Crossing) int {
		return cmp.Compare(math.Abs(a.Value-*value), math.Abs(b.Value-*value))
	})
	o, err := analysis.OnsetOf(m, nearest)
	*value = nearest.Value
	return onset{middle, real(o.Cubic)}, err == nil
}

// bisect returns the zero between two points, or nothing if the coefficient has a jump or a pole there instead.
func (c hopfCurve) bisect(ctx context.Context, a, b onset) []analysis.Point {
	const halvings, fallen = 14, 0.01
	change := math.Abs(a.cubic - b.cubic)
	for range halvings {
		middle, found := c.between(ctx, a.Point, b.Point)
		if !found {
			return nil
		}
		if middle.cubic*a.cubic > 0 {
			a = middle
		} else {
			b = middle
		}
	}
	if math.Abs(a.cubic-b.cubic) > fallen*change {
		return nil
	}
	return []analysis.Point{a.Point}
}
