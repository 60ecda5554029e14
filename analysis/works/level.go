package works

import "context"

// A level is a function on the surface, whose zeros are sought.
type level func(context.Context, node) (judged, float64, error)

// levelOf returns the level whose zeros are edges or folds, times a sign.
// Beyond a fold all rotations are unstable, and the tilt tells so more sharply than a multiplier.
func levelOf(edge bool, sign float64) level {
	return func(ctx context.Context, n node) (judged, float64, error) {
		if !edge {
			return judged{node: n, leading: 1}, -sign * n.tilt(), nil
		}
		j, err := judge(ctx, n)
		return j, sign * max(j.growth(), -n.tilt()), err
	}
}

// zeros returns the nodes at which a level changes sign along the path so far.
func (p *Path) zeros(ctx context.Context, of level) (found []node, err error) {
	value := func(n node) (float64, error) {
		_, value, err := of(ctx, n)
		return value, err
	}
	var before float64
	for i, point := range p.points {
		here, err := value(point.node)
		if err == nil && before*here < 0 {
			var zero node
			if zero, _, err = p.locate(ctx, p.points[i-1], point.node, 1e-3, value); err == nil {
				found = append(found, zero)
			}
		}
		if before = here; err != nil {
			return found, err
		}
	}
	return found, nil
}
