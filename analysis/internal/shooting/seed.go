package shooting

import (
	"math"
	"math/cmplx"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
)

// steady returns the states of a steady flow.
func steady(flow analysis.SteadyFlow) stateAt {
	return func(t float64, row []float64) {
		position := flow.Speed * t
		for car, headway := range flow.Headways {
			row[car], row[len(flow.Headways)+car] = position, flow.Speed
			position += headway
		}
	}
}

// SteadyRotation poses a model's steady flow as the rotation at ε = 0, with one or two free parameters.
func SteadyRotation(m sim.Model, flow analysis.SteadyFlow, free ...analysis.Range) (periodic.Equations, []float64) {
	p := newRotating(m, free...)
	return p.posed(append([]float64{flow.Speed, m.L / flow.Speed}, p.free.Of(m)...), steady(flow))
}

func newRotating(m sim.Model, free ...analysis.Range) *Problem {
	return newProblem(m, Kind{Rotating: true, Jams: 1, Cycles: 1}, free)
}

// lapAsGuess poses a lap of a period as a rotation, with the one free parameter held at the model's value.
func (p *Problem) lapAsGuess(period float64, lap stateAt) continuation.Point {
	e, x := p.posed(append([]float64{p.model.L / period, period}, p.free.Of(p.model)...), lap)
	return continuation.Point{System: e, X: x, Tangent: continuation.Unit(periodic.FirstFree, len(x))}
}

// SeedAmplitude is small enough for the linear wave to hold. On a long ring its second harmonic is nearly resonant.
func (p *Problem) SeedAmplitude(analysis.Onset) float64 {
	const ofTopSpeed, shortWave = 0.008, 15 // cars
	return ofTopSpeed * p.scales.Speed * min(math.Pow(shortWave*float64(p.kind.Jams)/float64(p.model.N), 2), 1)
}

// SmallWave is the linear wave at a Hopf point, with a tangent along which it grows.
func (p *Problem) SmallWave(o analysis.Onset, amplitude float64) continuation.Point {
	m := o.Along.With(p.model, o.Value)
	flow, _ := analysis.Steady(m) // the Hopf point is one of this flow
	gains, _ := analysis.Gains(m, o.Omega)
	swings, largest := make([]complex128, m.N+1), 0.0
	swings[m.N] = 1
	for car, gain := range slices.Backward(gains) {
		swings[car] = gain * swings[car+1]
		largest = max(largest, cmplx.Abs(swings[car]))
	}
	waveOf := func(amplitude float64) stateAt {
		return func(t float64, row []float64) {
			steady(flow)(t, row)
			for car := range m.N {
				speed := swings[car] * cmplx.Rect(amplitude/largest, o.Omega*t)
				row[car] += imag(speed) / o.Omega
				row[m.N+car] += real(speed)
			}
		}
	}
	e, x := p.posed([]float64{flow.Speed, 2 * math.Pi / o.Omega, o.Value}, waveOf(amplitude))
	return continuation.Point{System: e, X: x, Tangent: difference(e.sampled(x, waveOf(2*amplitude)), x, 1)}
}

// Simulated returns the guess that a simulation gives, at a value of the free parameter. It runs that on.
func (p *Problem) Simulated(run periodic.Run, value float64) continuation.Point {
	var way trajectory
	lead := 2*p.model.LongestDelay() + p.scales.Time + 2*p.free.With(p.model, []float64{periodic.FirstFree: value}).LongestDelay()
	way.follow(run.Ring, lead+run.Period)
	e, x := p.posed([]float64{run.MeanSpeed, run.Period, value}, func(t float64, row []float64) { way.at(lead+t, row) })
	return continuation.Point{System: e, X: x, Tangent: continuation.Unit(periodic.FirstFree, len(x))}
}
