package orbit

import (
	"math"

	"ringroad/sim"
	"ringroad/sim/law"
)

// A wave can graze a corner of its law between two Gauss points, unseen by both. The
// branch then bends sharply, or folds, where the equations on that mesh run straight on.
// So the mesh is refined wherever the wave comes near a corner, which a widely rounded law shows.
// The law that is solved is rounded too, but by so little that no reported digit depends on it.
const (
	solvedRounding = 2e-5
	guideRounding  = 4e-3
)

// anticipateCorners raises the error estimate of each interval in which the wave's nearness to a corner changes.
func (e *equations) anticipateCorners(x, estimates []float64, tolerance float64) {
	const allowed = 6e-4 // the change of speed that the wide rounding would cause, as a share of the amplitude
	m := e.model
	m.Law = e.guide
	w, solved, guided := e.wave(x), e.modelAt(x), e.free.With(m, x)
	sharp, round, swing := solved.Driver(0), guided.Driver(0), w.swing()
	var s sample
	for i := range estimates {
		low, high := math.Inf(1), math.Inf(-1)
		for _, place := range [...]float64{0, 0.2, 0.4, 0.6, 0.8, 1} {
			s.take(w, i, place, solved.Delay)
			nearness := round.Respond(s.position, s.inputs) - sharp.Respond(s.position, s.inputs)
			low, high = min(low, nearness), max(high, nearness)
		}
		excess := (high - low) * s.own.width * w.Period / swing / allowed
		// The cube gives it the order of the other estimates.
		estimates[i] = max(estimates[i], tolerance*excess*excess*excess)
	}
}

// rounded returns the model's law with its corners rounded, or nil if it has none.
func rounded(m sim.Model, share float64) law.Cornered {
	cornered, ok := m.Law.(law.Cornered)
	if !ok {
		return nil
	}
	typical := m.Scales().Typical(m.Law, m.CarLength)
	cornered = cornered.Rounded(share, typical)
	if len(cornered.Margins(typical[0])) == 0 {
		return nil
	}
	return cornered
}
