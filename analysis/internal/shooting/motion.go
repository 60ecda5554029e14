package shooting

import (
	"cmp"
	"math"
	"slices"

	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/periodic"
	"ringroad/internal/numeric/solve"
	"ringroad/sim"
)

// Motion is a periodic motion of the whole ring. It can be sent as JSON.
type Motion struct {
	Kind
	Measures periodic.Summary
	// Nodes are evenly spaced over the period.
	Nodes []floquet.History
	// Speeds and Headways are car 0's, at evenly spaced phases.
	Speeds, Headways []float64

	// Fine means that it is as accurate as the ring's stepper.
	Fine bool

	dominant *subspace
}

// A motion is sampled so often in a step of its mesh, within bounds.
const samplesPerStep, fewestSamples, mostSamples = 2, 128, 8000

// Of returns the motion of a solution, and its model.
func Of(system continuation.System, x []float64) (*Motion, sim.Model) {
	e := continuation.SurfaceOf(system).(*equations)
	w, m := &Motion{Kind: e.kind, Fine: e.fine, dominant: e.dominant}, e.modelAt(x)
	for i := range e.segments {
		w.Nodes = append(w.Nodes, e.history(x, i))
	}
	w.Measures = periodic.Summary{L: m.L, CarLength: m.CarLength, Period: x[periodic.Period], MeanSpeed: x[periodic.MeanSpeed]}
	w.measure(m, e.states(x))
	return w, m
}

// measure takes a wave's amplitude from car 0, and everything else from all cars.
func (w *Motion) measure(m sim.Model, state stateAt) {
	s, cars, row := &w.Measures, float64(m.N), make([]float64, 2*m.N)
	samples := min(max(int(samplesPerStep*s.Period/w.Nodes[0].Step), fewestSamples), mostSamples)
	s.MinSpeed, s.MinHeadway = math.Inf(1), math.Inf(1)
	fastest := 0.0
	for i := range samples {
		state(s.Period*float64(i)/float64(samples), row)
		for car := range m.N {
			in := floquet.InputsOf(car, row, row, m.L)
			s.MinSpeed, s.MinHeadway, fastest = min(s.MinSpeed, in.Speed), min(s.MinHeadway, in.Headway), max(fastest, in.Speed)
			s.Norm += in.Headway*in.Headway*(cars-1)/cars + in.Speed*in.Speed
			if car == 0 {
				w.Speeds, w.Headways = append(w.Speeds, in.Speed), append(w.Headways, in.Headway)
			}
		}
	}
	s.Norm = math.Sqrt(s.Norm / float64(samples))
	if w.Rotating {
		s.Amplitude = (fastest - s.MinSpeed) / 2
		return
	}
	s.Amplitude = (w.extreme(1) + w.extreme(-1)) / 2
	s.WaveSpeed = s.MeanSpeed - s.L*float64(w.Cycles)/(float64(w.Jams)*s.Period)
}

// extreme returns the greatest of car 0's speeds times a sign.
func (w *Motion) extreme(sign float64) float64 {
	signed := func(phase float64) float64 { return sign * w.Speed(phase) }
	best := slices.MaxFunc(w.Speeds, func(a, b float64) int { return cmp.Compare(sign*a, sign*b) })
	spacing := 1 / float64(len(w.Speeds))
	near := float64(slices.Index(w.Speeds, best)) * spacing
	return signed(solve.Peak(signed, near-spacing, near+spacing, 1e-3*spacing))
}

// Summary returns the motion's measures.
func (w *Motion) Summary() periodic.Summary { return w.Measures }

// Speed returns car 0's at a phase.
func (w *Motion) Speed(phase float64) float64 { return interpolate(w.Speeds, phase) }

// Headway returns car 0's at a phase.
func (w *Motion) Headway(phase float64) float64 { return interpolate(w.Headways, phase) }

// Acceleration returns car 0's at a phase.
func (w *Motion) Acceleration(phase float64) float64 {
	nudge := 0.1 / float64(len(w.Speeds))
	return (w.Speed(phase+nudge) - w.Speed(phase-nudge)) / (2 * nudge * w.Measures.Period)
}

func interpolate(samples []float64, phase float64) (value float64) {
	place := (phase - math.Floor(phase)) * float64(len(samples))
	for i, weight := range lagrange(place - math.Floor(place) + 1) {
		value += weight * samples[(int(place)+i-1+len(samples))%len(samples)]
	}
	return value
}

// Phases returns phases from 0 to 1 that resolve the motion, the more the greater the density.
func (w *Motion) Phases(density int) []float64 {
	phases := make([]float64, max(len(w.Speeds)*density/(8*samplesPerStep), fewestSamples)+1)
	for i := range phases {
		phases[i] = float64(i) / float64(len(phases)-1)
	}
	return phases
}

// Start puts a ring on the motion, with its past as far back as the delay.
func (w *Motion) Start() sim.Start { return w.Nodes[0].Start() }

// States returns a function that writes all positions and then all speeds at any time, given the model that the motion solves.
func (w *Motion) States(m sim.Model) func(t float64, row []float64) {
	e, x := w.posed(m)
	return e.motionOf(x)
}

// posed returns the motion as unknowns, with no parameter free.
func (w *Motion) posed(m sim.Model) (*equations, []float64) {
	e := &equations{newProblem(m, w.Kind, nil), mesh{len(w.Nodes), w.Nodes[0].Step, len(w.Nodes[0].Rows), w.Fine}}
	if w.dominant != nil {
		*e.dominant = *w.dominant
	}
	x := []float64{periodic.MeanSpeed: w.Measures.MeanSpeed, periodic.Period: w.Measures.Period}
	for i, node := range w.Nodes {
		rows := func(t float64, row []float64) { copy(row, node.Rows[int(math.Round(-t/e.step))]) }
		x = append(x, e.nodeAt(rows, 0, e.evenAt(x, i))...)
	}
	return e, x
}
