package shooting

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func sketchedModels() []sim.Model {
	plain := sim.Default()
	plain.N, plain.L, plain.Eps, plain.Drivers = 7, 15, 0.3, []sim.Factors{{V0: 0.8, Alpha: 0.6}}
	prompt, keen := plain, plain
	prompt.Delay, prompt.OV = 0, sim.Tanh
	keen.Delay, keen.Aggression, keen.TMin = 0.9, 2, 0.5
	return []sim.Model{plain, prompt, keen}
}

func TestTheRecurrenceIsTheDerivativeOfTheLeapfrog(t *testing.T) {
	const steps, nudge = 40, 1e-6
	for _, m := range sketchedModels() {
		s, x := steadySketch(m, modeltest.Must(analysis.Steady(analysis.Works.With(m, 0))))
		x[sketchProgress] = 0.8
		f, node, direction := s.stepperAt(x), s.node(x, 0), floquet.Noise(s.nodeSize(), 1)
		var r recurrence
		f.linearise(node, steps, &r)
		runFrom := func(distance float64) []float64 {
			return f.run(continuation.Moved(node, distance, direction), steps, nil)
		}
		want := difference(runFrom(nudge), runFrom(-nudge), 2*nudge)
		if off := floats.Distance(r.Advance(direction), want, 2) / floats.Norm(want, 2); !(off < 1e-5) {
			t.Errorf("%+v: off by %v", m, off)
		}
	}
}

// leapfrogError returns how far the leapfrog strays from the ring's own stepper in a while.
func leapfrogError(m sim.Model, step float64) float64 {
	const duration = 20
	flow := modeltest.Must(analysis.Steady(analysis.Works.With(m, 0)))
	row := make([]float64, 2*m.N)
	steady(flow)(0, row)
	ring := modeltest.Must(sim.New(m, sim.Start{X: row[:m.N], V: row[m.N:]}))
	ring.AdvanceTo(5) // past the jolt of the start
	var way trajectory
	way.follow(ring, 2+duration)
	var node []float64
	for back := range 2 + int(m.Delay/step) {
		way.at(2-float64(back)*step, row)
		node = append(node, row[:m.N]...)
	}
	way.at(2+duration, row)
	s, _ := steadySketch(m, flow)
	end := newLeapfrog(m, s.dampings, calming{}, step).run(node, int(math.Round(duration/step)), nil)
	return floats.Distance(end[:m.N], row[:m.N], 2)
}

func TestTheLeapfrogNearsTheRingWithTheSquareOfItsStep(t *testing.T) {
	m := sketchedModels()[0]
	if coarse, fine := leapfrogError(m, 0.2), leapfrogError(m, 0.1); math.Abs(coarse/fine-4) > 0.5 {
		t.Errorf("errors %v and %v", coarse, fine)
	}
}

// The last car's pull is only of first order, but the error stays as small.
func TestAggressionCostsTheLeapfrogNoAccuracy(t *testing.T) {
	plain, keen := sketchedModels()[0], sketchedModels()[0]
	keen.Aggression = 2
	if with, without := leapfrogError(keen, 0.2), leapfrogError(plain, 0.2); with > without {
		t.Errorf("errors %v and %v", with, without)
	}
}
