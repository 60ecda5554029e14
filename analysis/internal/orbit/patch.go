package orbit

import (
	"fmt"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/sim"
)

// With road works, uniform flow of equal drivers becomes a rotation in which each
// car repeats its leader P/n later (a POM; Seidel et al. 2007). That is a wave
// with k = 1 whose period is one lap, so the same collocation solves it.

// Patch is a rotation with two tangents of the surface that rotations form over L and ε.
//
// Its coordinates are L, ε, the period, and then q' at each node of its mesh.
// Patches that stem from one another are not safe for concurrent use.
type Patch struct {
	Orbit
	solution continuation.Solution
}

var scalarCoordinates = [...]int{firstFree, firstFree + 1, period}

func patchOf(s continuation.Solution) Patch {
	return Patch{orbitOf(continuation.Point{System: s.System, X: s.X}), s}
}

// UniformPatch is uniform flow at the model's L, with the tangents along L and ε.
func UniformPatch(m sim.Model) (Patch, error) {
	m.Eps = 0
	flow, err := analysis.Steady(m)
	if err != nil {
		return Patch{}, err
	}
	if flow.Speed <= 0 {
		return Patch{}, fmt.Errorf("%w: all cars stand, so none goes round", analysis.ErrNotApplicable)
	}
	p := newProblem(m, 1, analysis.Range{Parameter: analysis.RingLength}, analysis.Range{Parameter: analysis.Works})
	p.rotating = true
	w := &Wave{N: m.N, K: 1, Rotating: true, L: m.L, Period: m.L / flow.Speed, MeanSpeed: flow.Speed}
	w.Q.Mesh = w.meshForWorks(m.Width())
	w.Q.Coefficients = make([]float64, w.Q.intervals()*perInterval)
	e, x := p.posed(w, 0, m.L, 0)
	_, tangents, err := e.Linearise(x, []int{firstFree, firstFree + 1})
	if err != nil {
		return Patch{}, err
	}
	return patchOf(continuation.Solution{System: e, X: x, Tangents: tangents}), nil
}

// meshForWorks gathers at phase 0, where the car passes them.
func (w *Wave) meshForWorks(width float64) []float64 {
	var half []float64
	for phase := 0.0; phase < 0.48; phase += min(0.5*width/w.L+grading*phase, w.widestInterval()) {
		half = append(half, phase)
	}
	mesh := append(slices.Clone(half), 0.5)
	for _, phase := range slices.Backward(half) {
		mesh = append(mesh, 1-phase)
	}
	return mesh
}

func (p Patch) unknown(coordinate int) int {
	if coordinate < len(scalarCoordinates) {
		return scalarCoordinates[coordinate]
	}
	return equationsOf(p.solution.System).slopeUnknown(coordinate - len(scalarCoordinates))
}

// Tangents returns how both tangents change each coordinate, and the size of the rotation's speeds.
func (p Patch) Tangents() (tangents [2][]float64, speedScale float64) {
	for i, tangent := range p.solution.Tangents {
		tangents[i] = make([]float64, len(scalarCoordinates)+p.Q.intervals())
		for coordinate := range tangents[i] {
			tangents[i][coordinate] = tangent[p.unknown(coordinate)]
		}
	}
	return tangents, p.swing()
}

// Move goes so far along each tangent, and solves there while two coordinates are held. Each
// new tangent changes one of those by 1. It also returns the relative size of the correction.
func (p Patch) Move(by [2]float64, coordinates [2]int, finely bool) (Patch, float64, error) {
	guess, tolerance := p.solution, draft
	if finely {
		tolerance = fine
	}
	guess.X = continuation.Moved(continuation.Moved(guess.X, by[0], guess.Tangents[0]), by[1], guess.Tangents[1])
	guess.Tangents = [][]float64{
		continuation.Unit(p.unknown(coordinates[0]), len(guess.X)),
		continuation.Unit(p.unknown(coordinates[1]), len(guess.X)),
	}
	solved, err := continuation.Correct(guess, tolerance)
	if err != nil {
		return Patch{}, 0, err
	}
	return patchOf(solved), solved.Correction, nil
}
