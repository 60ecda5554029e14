package shooting

import (
	"context"
	"errors"
	"math"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
	"ringroad/sim/law"
)

// mostSketchWork bounds a search, in car-steps of one disturbance. A step of the true equations counts so many times.
const mostSketchWork, trueWork = 1.1e9, 2.5

var (
	errOtherLaw      = errors.New("only the papers' law is sketched")
	errLongSketch    = errors.New("the way from calmed drivers winds on and on")
	errSketchReturns = errors.New("the way from calmed drivers leads back to them")
)

// sketching is what the meshes of one search share.
type sketching struct {
	model sim.Model
	// dampings holds the rate at which each car, in steady flow, gives up a change of all speeds.
	dampings  []float64
	aimedStep float64

	dominant     subspace
	recurrences  []recurrence
	growth, work float64
}

// steadySketch poses a model's steady flow as the sketch at no progress.
func steadySketch(m sim.Model, flow analysis.SteadyFlow) (*sketch, []float64) {
	const ofUnitStride, ofRelaxation = 0.42, 1.3
	period := m.L / flow.Speed
	p := &sketching{model: m, aimedStep: min(ofUnitStride/max(m.V0, 1), period/fewestSketchSteps)}
	for car, headway := range flow.Headways {
		driver := m.Driver(car)
		by := driver.Derivatives(0, law.Steady(headway, flow.Speed, m.CarLength))
		p.dampings = append(p.dampings, -by.Speed-by.LeaderSpeed)
		p.aimedStep = min(p.aimedStep, ofRelaxation/(p.dampings[car]+math.Abs(by.LeaderSpeed)/2))
	}
	s := p.meshed(fewestSegments, int(math.Ceil(period/p.aimedStep)))
	return s, s.sampled([]float64{sketchPeriod: period, sketchProgress: 0}, steady(flow))
}

// CalmedRotation finds a rotation of a ring that need not settle on any. One parameter is free, and held.
//
// It starts from drivers so calm that nothing resonates with the lap, and lets the calming fade while the road works grow.
// That way still folds many times, and so is followed with a cheap sketch of the ring. Where it ends, the
// true equations take over. If the sketch was too rough for them, it goes on with half its step.
func CalmedRotation(ctx context.Context, m sim.Model, flow analysis.SteadyFlow, free analysis.Range) (continuation.Point, error) {
	if m.Law != nil || m.Auto > 0 {
		return continuation.Point{}, errOtherLaw
	}
	s, x := steadySketch(m, flow)
	if s.tooLong() {
		return continuation.Point{}, errLongPeriod
	}
	homotopy, err := continuation.NewHomotopy(s, x, sketchProgress)
	for err == nil {
		if err = s.follow(ctx, homotopy); err != nil {
			break
		}
		if solved, failure := s.finish(homotopy.Head(), free); failure == nil {
			return solved, nil
		}
		s.aimedStep /= 2
		err = homotopy.Refine()
	}
	return continuation.Point{}, err
}

func (s *sketch) tooLong() bool { return s.model.N*s.steps > mostCarSteps }

// follow leads a homotopy to its end.
func (p *sketching) follow(ctx context.Context, homotopy *continuation.Homotopy) error {
	const beforeStart = 1e-3
	for p.work < mostSketchWork && !homotopy.Head().System.(*sketch).tooLong() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if reached, err := homotopy.Advance(); reached || err != nil {
			return err
		}
		if homotopy.Head().X[sketchProgress] < -beforeStart { // it has strayed onto its own way back
			return errSketchReturns
		}
	}
	return errLongSketch
}

// finish solves the true equations from the end of a sketch.
func (p *sketching) finish(end continuation.Point, free analysis.Range) (continuation.Point, error) {
	problem := newRotating(p.model, free)
	guess := problem.lapAsGuess(end.X[sketchPeriod], end.System.(*sketch).motionOf(end.X))
	solved, _, err := continuation.Solve(guess, periodic.Drawn)
	p.work += trueWork * problem.work
	return solved, err
}
