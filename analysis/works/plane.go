package works

import (
	"math"
	"slices"

	"ringroad/analysis/internal/bifurcation"
)

// Curve is a curve of bifurcations in the plane.
type Curve struct {
	Kind bifurcation.Event
	// Edge means that stability changes across it. The unstable rotations are then on its left.
	Edge   bool
	Places []Place
}

// Plane holds the curves over L and ε.
type Plane struct {
	Span   Span
	Curves []Curve
	// Finished counts the first curves, which grow no more.
	Finished int
	// Hopf lists the lengths at which flow without works gains or loses stability, in order.
	Hopf []float64
	// UnstableFirst tells whether that flow is unstable below all of them.
	UnstableFirst bool
	// Stopped says where and why curves were given up.
	Stopped []string
	// Bounded is true while the finished edges of stability have no gap.
	Bounded bool
	// Progress runs from 0 to 1.
	Progress float64
}

// Band is a range of ε with the same number of stable rotations.
type Band struct {
	From, To float64
	Stable   int
}

// Column divides ε from 0 to 1 at one length. It needs a plane that is Bounded.
//
// Sheets of the surface that face down are always unstable, and those that face
// up outnumber them by one. So the edge's winding number counts the stable ones.
func (p *Plane) Column(ring float64) []Band {
	var changes []Band
	for _, curve := range p.Curves[:p.Finished] {
		for i := 1; curve.Edge && i < len(curve.Places); i++ {
			if a, b := curve.Places[i-1], curve.Places[i]; (a.L < ring) != (b.L < ring) {
				changes = append(changes, Band{From: a.Eps + (b.Eps-a.Eps)*(ring-a.L)/(b.L-a.L), Stable: int(math.Copysign(1, a.L-b.L))})
			}
		}
	}
	slices.SortFunc(changes, func(a, b Band) int { return int(math.Copysign(1, a.From-b.From)) })
	bands := []Band{{To: 1}}
	if passed, _ := slices.BinarySearch(p.Hopf, ring); (passed%2 == 1) == p.UnstableFirst {
		bands[0].Stable = 1
	}
	for _, change := range changes {
		last := &bands[len(bands)-1]
		last.To = change.From
		bands = append(bands, Band{change.From, 1, last.Stable + change.Stable})
	}
	return bands
}
