package orbit

import (
	"math"
	"math/cmplx"

	"ringroad/analysis"
)

// seedAmplitude is small enough for the normal form to hold. On a long ring the
// second harmonic is nearly resonant, and then it is very small.
func (c *collocation) seedAmplitude(o analysis.Onset) float64 {
	amplitude := min(0.004*c.model.V0, 0.06*o.Omega/cmplx.Abs(o.SecondHarmonic))
	for math.Abs(o.Predict(amplitude).L/o.L-1) > 0.002 {
		amplitude /= 2
	}
	return amplitude
}

// seedPins hold the phase and the amplitude of a small wave.
var seedPins = pins{pin{atPhase, 0.25}, pin{atPhase, 0}, pin{scalar: alpha}}

// seed solves the first wave beside a Hopf point, with a tangent that leads away from it.
func (c *collocation) seed(o analysis.Onset) (node, error) {
	guess := c.smallWave(o, c.seedAmplitude(o))
	at, _, err := c.solve(guess, seedPins, draftTolerance)
	if err != nil {
		return node{}, err
	}
	return nodeOf(at.Wave, at.along, 1), nil
}

// smallWave is the normal form's wave, with its highest speed at phase 0.
func (c *collocation) smallWave(o analysis.Onset, amplitude float64) *Wave {
	small := o.Predict(amplitude)
	z := complex(0, -amplitude/(2*o.Omega))
	w := &Wave{N: c.model.N, K: o.K, Scalars: [scalars]float64{small.MeanSpeed, small.Period, small.L / float64(c.model.N), c.model.Alpha}}
	mesh := make([]float64, int(math.Ceil(1/w.widestInterval()))+1)
	for i := range mesh {
		mesh[i] = float64(i) / float64(len(mesh)-1)
	}
	w.Q = interpolate(mesh, func(phase float64) (value, slope float64) {
		first := z * cmplx.Rect(1, 2*math.Pi*phase)
		second := o.SecondHarmonic * first * first
		return 2 * real(first+second) / small.Period, -4 * math.Pi * imag(first+2*second) / small.Period
	})
	return w
}
