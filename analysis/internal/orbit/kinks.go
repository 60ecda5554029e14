package orbit

import (
	"math"
	"slices"

	"ringroad/internal/numeric/solve"
)

// Where a wave crosses a corner of its law, its acceleration has a kink. Inside an
// interval that spoils the order of the method and the tangent, so each kink gets a node.

const (
	// A crossing counts once the margin is this many widths of the rounding on both sides. Less may be noise.
	clearMargin = 5
	// A kink is on a node if it is this share of its interval away, which is half the way to a Gauss point.
	onNode = 0.025
)

// kinks returns the phases at which a wave crosses a corner of its law or of the road, in order.
func (e *equations) kinks(x []float64) []float64 {
	phases := e.kinksOfLaw(x)
	if seam, matters := e.seam(x); matters {
		phases = append(phases, seam)
	}
	slices.Sort(phases)
	return phases
}

func (e *equations) kinksOfLaw(x []float64) (phases []float64) {
	if e.guide == nil {
		return nil
	}
	type sighting struct{ phase, margin float64 }
	g := e.gaugeOf(x)
	last := make([]sighting, len(g.at(gaussPoint{})))
	first := slices.Clone(last)
	pass := func(corner int, here sighting) {
		if before := last[corner]; before.margin*here.margin < 0 {
			margin := func(phase float64) float64 { return g.atPhase(phase)[corner] }
			if phase, err := solve.Root(margin, before.phase, here.phase, 1e-4*(here.phase-before.phase)); err == nil {
				phases = append(phases, phase-math.Floor(phase))
			}
		} else if before.margin == 0 {
			first[corner] = here
		}
		last[corner] = here
	}
	for _, phase := range e.samplePhases(x) {
		for corner, margin := range g.atPhase(phase) {
			if math.Abs(margin) > clearMargin {
				pass(corner, sighting{phase, margin})
			}
		}
	}
	for corner, again := range first {
		pass(corner, sighting{again.phase + 1, again.margin})
	}
	return phases
}

// samplePhases returns the Gauss points, and between them those at which the wave may graze a corner unseen.
func (e *equations) samplePhases(x []float64) (phases []float64) {
	g := e.gaugeOf(x)
	q := &g.wave.Q
	for interval := range q.intervals() {
		for _, share := range gaussNodes {
			phases = append(phases, q.Mesh[interval]+share*q.width(interval))
		}
	}
	margins, places := e.extremeMargins(x)
	for i, p := range places {
		side := float64(2*(i%2) - 1)
		if untouched := side*margins[i] < clearMargin; untouched {
			middle, reach := q.Mesh[p.interval]+p.share*q.width(p.interval), 0.3*q.width(p.interval)
			nearest := solve.Peak(func(phase float64) float64 { return side * g.atPhase(phase)[i/2] }, middle-reach, middle+reach, 1e-3*reach)
			phases = append(phases, nearest-math.Floor(nearest))
		}
	}
	slices.Sort(phases)
	return phases
}

// placeIn returns the interval of a mesh that holds a phase, and the share of it.
func placeIn(mesh []float64, phase float64) gaussPoint {
	after, _ := slices.BinarySearch(mesh, phase)
	i := min(max(after-1, 0), len(mesh)-2)
	return gaussPoint{i, (phase - mesh[i]) / (mesh[i+1] - mesh[i])}
}

func (p gaussPoint) isOnNode() bool { return min(p.share, 1-p.share) <= onNode }

// withNodesAt moves the nearest node onto each kink, or adds one where that is taken.
func withNodesAt(mesh, kinks []float64) []float64 {
	mesh = slices.Clone(mesh)
	taken := []float64{0, 1}
	for _, kink := range kinks {
		p := placeIn(mesh, kink)
		switch nearest := p.interval + int(math.Round(p.share)); {
		case !slices.Contains(taken, mesh[nearest]):
			mesh[nearest] = kink
		case !p.isOnNode():
			mesh = slices.Insert(mesh, p.interval+1, kink)
		}
		taken = append(taken, kink)
	}
	return mesh
}
