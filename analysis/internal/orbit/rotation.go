package orbit

import (
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
)

// With road works, uniform flow of equal drivers becomes a rotation in which each
// car repeats its leader P/n later (a POM; Seidel et al. 2007). That is a wave
// with k = 1 whose period is one lap, so the same collocation solves it.

// UniformRotation poses uniform flow at a speed as the rotation at ε = 0, with one or two free parameters.
func UniformRotation(m sim.Model, speed float64, free ...analysis.Range) (periodic.Equations, []float64) {
	p := NewProblem(m, 1, free...)
	p.rotating = true
	w := &Wave{N: m.N, K: 1, Rotating: true, L: m.L, Period: m.L / speed, MeanSpeed: speed}
	w.Q.Mesh = w.meshForWorks(m.Width())
	w.Q.Coefficients = make([]float64, w.Q.intervals()*perInterval)
	return p.posed(w, 0, p.free.Of(m)...)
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
