package orbit

import (
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/band"
	"ringroad/sim"
)

// With road works, uniform flow of equal drivers becomes a rotation in which each
// car repeats its leader P/n later (a POM; Seidel et al. 2007). That is a wave
// with k = 1 whose period is one lap, so the same collocation solves it. The road
// now has an origin, so holding q at one phase, the anchor, stops the shift in time,
// and c·P = L is the further condition. The free parameter is ε instead of α.
const works = alpha

// position returns car 0's position from q at a phase.
func (w *Wave) position(phase, q float64) float64 {
	if !w.Rotating {
		return 0 // nothing depends on it
	}
	return w.Length()*(0.5+phase) + w.Period()*q
}

// Model returns a model with the wave's own L, and its own α or ε.
func (w *Wave) Model(m sim.Model) sim.Model {
	if m.L = w.Length(); w.Rotating {
		m.Eps = w.Scalars[works]
	} else {
		m.Alpha = w.Scalars[alpha]
	}
	return m
}

// addAnchor adds the row that holds q at a phase.
func (c *collocation) addAnchor(w *Wave, phase float64) {
	var at stencil
	w.Q.locate(&at, phase)
	c.entries = c.entries[:0]
	c.include(w, &at, 1, 0)
	c.system.Add(c.entries, make([]float64, tailSize))
}

// addLap adds the row for c·P = L.
func (c *collocation) addLap(w *Wave) {
	c.system.Add([]band.Entry{}, []float64{
		meanSpeed: w.Period(), period: w.Scalars[meanSpeed], headway: -float64(w.N),
		correctionSide: w.Length() - w.Scalars[meanSpeed]*w.Period(), acrossSide: 0,
	})
}

// uniformRotation is uniform flow, on a mesh that is ready for the works.
func uniformRotation(m sim.Model) (*Wave, error) {
	driver := m.Driver(0)
	speed := driver.Optimal(m.Headway())
	if speed == 0 {
		return nil, fmt.Errorf("%w: all cars stand, so none goes round", analysis.ErrNotApplicable)
	}
	w := &Wave{N: m.N, K: 1, Rotating: true, Scalars: [scalars]float64{speed, m.L / speed, m.Headway(), 0}}
	var half []float64
	for phase := 0.0; phase < 0.48; phase += min(0.5/m.L+grading*phase, w.widestInterval()) {
		half = append(half, phase)
	}
	mesh := append(slices.Clone(half), 0.5)
	for _, phase := range slices.Backward(half) {
		mesh = append(mesh, 1-phase)
	}
	w.Q = Spline{mesh, make([]float64, (len(mesh)-1)*perInterval)}
	return w, nil
}

// worksSlopes returns how the distance from the middle of the works changes with q, P and L/n.
func (w *Wave) worksSlopes(phase, position float64) (byQ, byPeriod, byHeadway float64) {
	laps := math.Floor(position / w.Length())
	return w.Period(), (position - w.Length()*(0.5+phase)) / w.Period(), float64(w.N) * (phase - laps)
}
