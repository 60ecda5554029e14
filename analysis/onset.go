package analysis

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"

	"ringroad/sim"
)

// Onset describes the small travelling waves that are born at a Hopf point.
//
// Each car's position is c·t + 2·Re(z·exp(iωt)) + …, and the amplitude obeys the
// normal form z' = λ·z + Cubic·z·|z|², as in Orosz et al. 2006.
type Onset struct {
	HopfPoint
	// The point was found along this parameter, at this value.
	Along Parameter
	Value float64
	// Cubic is the normal form's coefficient.
	Cubic complex128
	// RootSlope is the derivative of λ by that parameter.
	RootSlope complex128
	// SecondHarmonic times z² is the coefficient of exp(2iωt) in the position.
	SecondHarmonic complex128

	speed, speedSlope float64 // of uniform flow, and its derivative by the parameter
	drift             float64 // times |z|² is the change of the mean speed
}

// Subcritical reports whether the small waves are unstable, and exist on the
// side on which the mode fades.
func (o Onset) Subcritical() bool { return real(o.Cubic) > 0 }

// Lyapunov returns the first Lyapunov coefficient.
func (o Onset) Lyapunov() float64 { return real(o.Cubic) / o.Omega }

// AmplitudeSlope returns how the square of the small waves' amplitude grows with the parameter.
func (o Onset) AmplitudeSlope() float64 { return 1 / o.Shift(1) }

// SmallWave is a travelling wave as the normal form predicts it.
type SmallWave struct {
	L, Period, MeanSpeed float64
	// WaveSpeed is how fast the pattern moves along the road, negative against the cars.
	WaveSpeed float64
}

// Predict returns the wave in which each car's speed swings by the amplitude
// either way. Its errors are of fourth order in the amplitude.
func (o Onset) Predict(amplitude float64) SmallWave {
	square, shift := o.square(amplitude), o.Shift(amplitude)
	w := SmallWave{L: o.L, MeanSpeed: o.speed + o.speedSlope*shift + o.drift*square}
	if o.Along == RingLength {
		w.L += shift
	}
	w.Period = 2 * math.Pi / (o.Omega + imag(o.RootSlope)*shift + imag(o.Cubic)*square)
	w.WaveSpeed = w.MeanSpeed - w.L/(float64(o.K)*w.Period)
	return w
}

// square is |z|² in a wave with an amplitude of speed.
func (o Onset) square(amplitude float64) float64 {
	return amplitude * amplitude / (4 * o.Omega * o.Omega)
}

// Shift returns how far from the Hopf point the parameter is in the wave with an amplitude of speed.
func (o Onset) Shift(amplitude float64) float64 {
	return -real(o.Cubic) * o.square(amplitude) / real(o.RootSlope)
}

// OnsetAt expands about a point from [HopfPoints]; see [OnsetOf].
func OnsetAt(m sim.Model, p HopfPoint) (Onset, error) {
	return OnsetOf(m, Crossing{HopfPoint: p, Along: RingLength, Value: p.L})
}

// OnsetOf expands about a Hopf point, by harmonic balance to third order of the
// one equation that all cars of a travelling wave share.
func OnsetOf(m sim.Model, c Crossing) (Onset, error) {
	if err := requireMode(m, c.K); err != nil {
		return Onset{}, err
	}
	m = c.Along.With(m, c.Value)
	scales := m.Scales()
	e, rate := expansionOf(m, scales), complex(0, c.Omega)
	first, second := harmonic(m, c.HopfPoint, 1), harmonic(m, c.HopfPoint, 2)
	faster := deviation{0, 1, 1, 0, 1, 1}
	gradient := e.gradient(deviation{}, 0)

	secondHarmonic := e.bilinear(first, first) / 2 / (4*rate*rate - gradient.dot(second))
	drift := -e.bilinear(first, first.conjugate()) / gradient.dot(faster)
	forcing := drift*e.bilinear(first, faster) + secondHarmonic*e.bilinear(first.conjugate(), second) + e.trilinear(first)/2
	byRoot := 2*rate - gradient.dot(first.byRoot(rate, m.Delay))

	// The step is a thousandth of the value, but of the length scale where the law heeds only the gap.
	step := 1e-3 * cmp.Or(math.Abs(c.Value), 1e-2)
	if c.Along == RingLength {
		step = 1e-3 * float64(m.N) * min(scales.Length, m.Headway())
	}
	var response, speeds [5]complex128
	for i := range response {
		beside := c.Along.With(m, c.Value+float64(i-2)*step)
		there := expansionOf(beside, scales)
		response[i] = there.gradient(deviation{}, 0).dot(harmonic(beside, c.HopfPoint, 1))
		speeds[i] = complex(there.speed, 0)
	}
	o := Onset{
		HopfPoint: c.HopfPoint, Along: c.Along, Value: c.Value,
		Cubic: forcing / byRoot, RootSlope: firstDifference(response, step) / byRoot, SecondHarmonic: secondHarmonic,
		speed: e.speed, speedSlope: real(firstDifference(speeds, step)), drift: real(drift),
	}
	if cmplx.IsNaN(o.Cubic+o.RootSlope) || cmplx.IsInf(o.Cubic) {
		return Onset{}, fmt.Errorf("%w: the Hopf point at %s = %g is degenerate", ErrNoConvergence, c.Along.Name(), c.Value)
	}
	return o, nil
}

// harmonic returns how the inputs swing if the position does at a multiple of a Hopf point's frequency.
func harmonic(m sim.Model, p HopfPoint, multiple float64) deviation {
	rate, lead := complex(0, multiple*p.Omega), cmplx.Rect(1, multiple*phaseOf(p.K, m.N))
	past := cmplx.Exp(-rate * complex(m.Delay, 0))
	return deviation{lead - 1, rate, rate * lead, past * (lead - 1), past * rate, past * rate * lead}
}
