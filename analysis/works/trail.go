package works

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis/internal/bifurcation"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/internal/numeric/hermite"
	"ringroad/internal/numeric/solve"
)

// A trail keeps these unknowns of each point, which tell the surface's sheets apart.
var kept = []int{length, strength, periodic.Period}

// trail is a curve on the surface.
type trail []mark

// mark is a point of a trail.
type mark struct {
	at, scales []float64
	// heading is nil if the trail comes here in a straight line.
	heading []float64
	kind    bifurcation.Event
}

func markOf(p continuation.Point, kind bifurcation.Event) mark {
	m, scales := mark{kind: kind}, p.System.Scales(p.X)
	for _, unknown := range kept {
		m.at, m.scales, m.heading = append(m.at, p.X[unknown]), append(m.scales, scales[unknown]), append(m.heading, p.Tangent[unknown])
	}
	return m
}

func (m mark) place() Place { return Place{m.at[0], m.at[1]} }

// movedTo returns a mark like this one at a place nearby.
func (m mark) movedTo(p Place) mark {
	m.at, m.heading = []float64{p.L, p.Eps, m.at[2]}, nil
	return m
}

func (m mark) scaled(change []float64) []float64 {
	return floats.DivTo(make([]float64, len(kept)), change, m.scales)
}

// wayTo returns the change to another mark, in this one's scales.
func (m mark) wayTo(other mark) []float64 {
	return m.scaled(floats.SubTo(make([]float64, len(kept)), other.at, m.at))
}

func (t trail) reversed() trail {
	back := slices.Clone(t)
	slices.Reverse(back)
	for i, m := range back {
		back[i].heading = slices.Clone(m.heading)
		floats.Scale(-1, back[i].heading)
	}
	return back
}

// passes reports whether the trail runs through a mark, to within its accuracy.
func (t trail) passes(m mark) bool {
	const always, ofStep = 0.004, 0.12
	for i := 1; i < len(t); i++ {
		from, to := m.wayTo(t[i-1]), m.wayTo(t[i])
		if _, distance := solve.Nearest(from, to); distance < always+ofStep*floats.Distance(from, to, 2) {
			return true
		}
	}
	return false
}

// curves cuts the trail where its kind changes, and fills in each step so that straight lines will do.
func (t trail) curves(edge bool) (curves []Curve) {
	for i := 1; i < len(t); i++ {
		if len(curves) == 0 || t[i].kind != curves[len(curves)-1].Kind {
			curves = append(curves, Curve{t[i].kind, edge, []Place{t[i-1].place()}})
		}
		curve := &curves[len(curves)-1]
		curve.Places = append(append(curve.Places, between(t.steadied(i-1), t.steadied(i))...), t[i].place())
	}
	return curves
}

// steadied returns a mark whose heading lies between the chords to its neighbours. Where the
// curve is all but straight, the errors of the multipliers would otherwise draw wiggles.
func (t trail) steadied(i int) mark {
	m := t[i]
	if i == 0 || i == len(t)-1 || m.heading == nil {
		return m
	}
	back, onward, heading := m.wayTo(t[i-1]), m.wayTo(t[i+1]), m.scaled(m.heading)
	side := func(chord []float64) float64 { return heading[0]*chord[1] - heading[1]*chord[0] }
	if side(back)*side(onward) < 0 {
		before, after := floats.Norm(back, 2), floats.Norm(onward, 2)
		floats.AddScaledTo(heading, floats.ScaleTo(onward, before/after, onward), -after/before, back)
		m.heading = floats.MulTo(heading, heading, m.scales)
	}
	return m
}

// between returns places on Hermite's cubic from one mark to the next, or none across a corner.
func between(from, to mark) (places []Place) {
	const spacing, leastCosine = 0.06, 0.7
	chord := from.wayTo(to)
	distance := floats.Norm(chord, 2)
	var slopes [2][]float64
	for i, heading := range [...][]float64{from.heading, to.heading} {
		if heading == nil {
			return nil
		}
		scaled := from.scaled(heading)
		if !(floats.Dot(scaled, chord) > leastCosine*distance*floats.Norm(scaled, 2)) {
			return nil
		}
		slopes[i] = floats.ScaleTo(scaled, 1/floats.Norm(scaled, 2), heading)
	}
	parts := math.Ceil(distance / spacing)
	for part := 1.0; part < parts; part++ {
		weights := hermite.At(part/parts, distance)
		at := func(i int) float64 { return weights.Value(from.at[i], slopes[0][i], to.at[i], slopes[1][i]) }
		places = append(places, Place{at(0), max(at(1), 0)})
	}
	return places
}
