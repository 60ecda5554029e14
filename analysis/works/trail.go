package works

import (
	"errors"
	"fmt"
	"math"

	"ringroad/analysis/internal/bifurcation"
	"ringroad/internal/numeric/solve"
)

// trail is a contour's points, with the kind of bifurcation at each.
type trail []trailPoint

type trailPoint struct {
	at     [firstSpeed]float64
	kind   bifurcation.Event
	along  float64 // distance on the surface from the trail's start
	corner bool
}

// passes reports whether the trail runs through a node, to within its accuracy.
func (t trail) passes(n node) bool { return t.passesAt(n.scalars(), n.scales) }

func (t trail) passesAt(at [firstSpeed]float64, scales []float64) bool {
	offset := func(p trailPoint) []float64 {
		for k := range at {
			p.at[k] = (p.at[k] - at[k]) / scales[k]
		}
		return p.at[:]
	}
	for i := 1; i < len(t); i++ {
		if _, distance := solve.Nearest(offset(t[i-1]), offset(t[i])); distance < 0.004+0.08*math.Abs(t[i].along-t[i-1].along) {
			return true
		}
	}
	return false
}

// curves cuts the trail where its kind changes, and fills in each step so that straight lines will do.
func (t trail) curves(edge bool) []Curve {
	var curves []Curve
	for i := 1; i < len(t); i++ {
		if len(curves) == 0 || t[i].kind != curves[len(curves)-1].Kind {
			curves = append(curves, Curve{t[i].kind, edge, []Place{t.between(i, 0)}})
		}
		curve := &curves[len(curves)-1]
		parts := 1 + int(math.Abs(t[i].along-t[i-1].along)/0.1)
		for part := 1; part <= parts; part++ {
			curve.Places = append(curve.Places, t.between(i, float64(part)/float64(parts)))
		}
	}
	return curves
}

// between interpolates on the step to point i, through its neighbours too unless a corner intervenes.
func (t trail) between(i int, share float64) (p Place) {
	first, last := i-1, i
	if first > 0 && !t[first].corner {
		first--
	}
	if last+1 < len(t) && !t[last].corner {
		last++
	}
	along := t[i-1].along + share*(t[i].along-t[i-1].along)
	for j := first; j <= last; j++ {
		weight := 1.0
		for k := first; k <= last; k++ {
			if k != j {
				weight *= (along - t[k].along) / (t[j].along - t[k].along)
			}
		}
		p.L, p.Eps = p.L+weight*t[j].at[length], p.Eps+weight*t[j].at[works]
	}
	return Place{p.L, max(p.Eps, 0)}
}

// closes reports whether the last step has come back to one of the first, and in the
// same direction: beside a cusp the other arm lies just as near.
func (t trail) closes(head node) bool {
	last := len(t) - 1
	for i := 1; i < last-8 && math.Abs(t[i-1].along-t[0].along) < 1.5*longestStep; i++ {
		agreement := 0.0
		for k := range firstSpeed {
			agreement += (t[last].at[k] - t[last-1].at[k]) * (t[i].at[k] - t[i-1].at[k]) / (head.scales[k] * head.scales[k])
		}
		if agreement > 0 && t[last-1:].passesAt(t[i-1].at, head.scales) {
			return true
		}
	}
	return false
}

// endingAt joins the trail to a place nearby with a straight line.
func (t trail) endingAt(p Place) trail {
	last := &t[len(t)-1]
	last.corner = true
	end := *last
	end.at[length], end.at[works], end.along = p.L, p.Eps, last.along+0.01*(last.along-t[len(t)-2].along)
	return append(t, end)
}

const mostSteps = 1500

// stuck says why a trail is not worth following further, if it is not.
func (t trail) stuck(steps int) error {
	const recent = 40
	switch {
	case steps == mostSteps:
		return fmt.Errorf("it has %d points and no end", mostSteps)
	case steps > recent && math.Abs(t[len(t)-1].along-t[len(t)-recent].along) < recent*cornerRadius:
		return errors.New("it is too rough to follow")
	}
	return nil
}
