package orbit

import (
	"math"
	"math/cmplx"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
)

// SeedAmplitude is small enough for the normal form to hold. On a long ring the
// second harmonic is nearly resonant, and then it is very small.
func (p *Problem) SeedAmplitude(o analysis.Onset) float64 {
	const ofTopSpeed, secondHarmonic, ofScale = 0.004, 0.06, 0.02
	amplitude := min(ofTopSpeed*p.scales.Speed, secondHarmonic*o.Omega/cmplx.Abs(o.SecondHarmonic))
	for math.Abs(o.Shift(amplitude)) > ofScale*periodic.Scale(p.free[0], o.Value, p.cars()) {
		amplitude /= 2
	}
	return amplitude
}

// SmallWave is the normal form's wave, with its highest speed at phase 0, and a tangent along which that grows.
func (p *Problem) SmallWave(o analysis.Onset, amplitude float64) continuation.Point {
	small := o.Predict(amplitude)
	z := complex(0, -amplitude/(2*o.Omega))
	w := &Wave{N: p.model.N, K: p.k, Period: small.Period, MeanSpeed: small.MeanSpeed}
	w.Q = interpolate(evenMesh(1/w.widestInterval()), func(phase float64) (value, slope float64) {
		first := z * cmplx.Rect(1, 2*math.Pi*phase)
		second := o.SecondHarmonic * first * first
		return 2 * real(first+second) / small.Period, -4 * math.Pi * imag(first+2*second) / small.Period
	})
	e, x := p.posed(w, 0.25, o.Value+o.Shift(amplitude))
	return continuation.Point{System: e, X: x, Tangent: continuation.Unit(e.slopeUnknown(0), len(x))}
}

// evenMesh has at least so many intervals.
func evenMesh(intervals float64) []float64 {
	mesh := make([]float64, int(math.Ceil(intervals))+1)
	for i := range mesh {
		mesh[i] = float64(i) / float64(len(mesh)-1)
	}
	return mesh
}

// Simulated returns the guess that a simulation gives, at a value of the free parameter.
func (p *Problem) Simulated(run periodic.Run, value float64) continuation.Point {
	const intervalsPerCar, fewestIntervals = 2, 40
	w := &Wave{N: p.model.N, K: p.k, Period: run.Period, MeanSpeed: run.MeanSpeed}
	mesh := evenMesh(float64(min(fewestIntervals+intervalsPerCar*w.N, mostIntervals/2)))
	w.Q = interpolate(mesh, func(phase float64) (value, slope float64) {
		distance, speed := run.Car(phase)
		return distance/w.Period - w.MeanSpeed*phase, speed - w.MeanSpeed
	})
	e, x := p.posed(w, mesh[w.bestAnchor()], value)
	return continuation.Point{System: e, X: x, Tangent: continuation.Unit(periodic.FirstFree, len(x))}
}
