package analysis

import (
	"fmt"
	"math"
	"math/cmplx"

	"ringroad/sim"
)

// Onset describes the small travelling waves that are born at a Hopf point.
//
// Each car's position is c·t + 2·Re(z·exp(iωt)) + …, and the amplitude obeys the
// normal form z' = λ(L)·z + Cubic·z·|z|², as in Orosz et al. 2006.
type Onset struct {
	HopfPoint
	// Cubic is the normal form's coefficient. Its real part over ω is the first Lyapunov coefficient.
	Cubic complex128
	// RootSlope is dλ/dL.
	RootSlope complex128
	// SecondHarmonic times z² is the coefficient of exp(2iωt) in the position.
	SecondHarmonic complex128

	speed, speedSlope float64 // of uniform flow, and its derivative by L
	drift             float64 // times |z|² is the change of the mean speed
}

// Subcritical reports whether the small waves are unstable, and exist on the
// side on which the mode fades.
func (o Onset) Subcritical() bool { return real(o.Cubic) > 0 }

// SmallWave is a travelling wave as the normal form predicts it.
type SmallWave struct {
	L, Period, MeanSpeed float64
	// WaveSpeed is how fast the pattern moves along the road, negative against the cars.
	WaveSpeed float64
}

// Predict returns the wave in which each car's speed swings by the amplitude
// either way. Its errors are of fourth order in the amplitude.
func (o Onset) Predict(amplitude float64) SmallWave {
	square := amplitude * amplitude / (4 * o.Omega * o.Omega)
	shift := -real(o.Cubic) * square / real(o.RootSlope)
	w := SmallWave{L: o.L + shift, MeanSpeed: o.speed + o.speedSlope*shift + o.drift*square}
	w.Period = 2 * math.Pi / (o.Omega + imag(o.RootSlope)*shift + imag(o.Cubic)*square)
	w.WaveSpeed = w.MeanSpeed - w.L/(float64(o.K)*w.Period)
	return w
}

// OnsetAt expands about a point from [HopfPoints], by harmonic balance to third
// order of the one equation that all cars of a travelling wave share.
func OnsetAt(m sim.Model, p HopfPoint) (Onset, error) {
	if err := requireMode(m, p.K); err != nil {
		return Onset{}, err
	}
	driver, cars := m.Driver(0), float64(m.N)
	e := expansion{driver: &driver, headway: p.L / cars}
	harmonic := func(number float64) (deviation, complex128) {
		rate, lead := complex(0, number*p.Omega), cmplx.Rect(1, 2*math.Pi*number*float64(p.K)/cars)
		return deviation{rate, rate * lead, lead - 1, (lead - 1) * cmplx.Exp(-rate*complex(m.Delay, 0))}, rate
	}
	first, rate := harmonic(1)
	second, doubleRate := harmonic(2)
	uniformGain := deviation{1, 1}
	gradient := e.gradient(deviation{}, 0)

	secondHarmonic := e.bilinear(first, first) / 2 / (doubleRate*doubleRate - gradient.dot(second))
	drift := -e.bilinear(first, first.conjugate()) / gradient.dot(uniformGain)
	forcing := drift*e.bilinear(first, uniformGain) + secondHarmonic*e.bilinear(first.conjugate(), second) + e.trilinear(first)/2
	byRoot := 2*rate - gradient.dot(deviation{1, first[1] / rate, 0, -complex(m.Delay, 0) * first[3]})

	slope := linearise(&driver, e.headway, m.Delay).slope
	alongL := deviation{complex(slope, 0), complex(slope, 0), 1, 1}
	o := Onset{
		HopfPoint: p, Cubic: forcing / byRoot, RootSlope: e.bilinear(first, alongL) / byRoot / complex(cars, 0), SecondHarmonic: secondHarmonic,
		speed: driver.Optimal(e.headway), speedSlope: slope / cars, drift: real(drift),
	}
	if cmplx.IsNaN(o.Cubic) || cmplx.IsInf(o.Cubic) {
		return Onset{}, fmt.Errorf("%w: the Hopf point at L = %g is degenerate", ErrNoConvergence, p.L)
	}
	return o, nil
}

// deviation is a change of speed, leader's speed, headway and seen headway.
type deviation [4]complex128

func (d deviation) dot(other deviation) complex128 {
	return d[0]*other[0] + d[1]*other[1] + d[2]*other[2] + d[3]*other[3]
}

func (d deviation) conjugate() deviation {
	return deviation{cmplx.Conj(d[0]), cmplx.Conj(d[1]), cmplx.Conj(d[2]), cmplx.Conj(d[3])}
}

// imaginary has d's imaginary parts as its real parts.
func (d deviation) imaginary() deviation {
	return deviation{-1i * d[0], -1i * d[1], -1i * d[2], -1i * d[3]}
}

// expansion gives the second and third derivatives of the acceleration at uniform
// flow, by fourth-order differences of its exact gradient.
type expansion struct {
	driver  *sim.Driver
	headway float64
}

// gradient is taken a distance along the real part of a direction.
func (e expansion) gradient(d deviation, distance float64) deviation {
	speed := e.driver.Optimal(e.headway)
	by := e.driver.Gradient(sim.Situation{
		Speed: speed + distance*real(d[0]), LeaderSpeed: speed + distance*real(d[1]),
		Headway: e.headway + distance*real(d[2]), SeenHeadway: e.headway + distance*real(d[3]),
	})
	return deviation{complex(by.Speed, 0), complex(by.LeaderSpeed, 0), complex(by.Headway, 0), complex(by.SeenHeadway, 0)}
}

// differentiate returns the first and second derivatives of gradient·a along the real part of d.
func (e expansion) differentiate(a, d deviation) (first, second complex128) {
	// The acceleration is linear in the speeds, so only the headways limit the step.
	step := 1e-3 / max(size(d[2]), size(d[3]), 1e-3*size(d[0]))
	at := func(steps float64) complex128 { return e.gradient(d, steps*step).dot(a) }
	farLeft, left, middle, right, farRight := at(-2), at(-1), at(0), at(1), at(2)
	return (8*(right-left) - (farRight - farLeft)) / complex(12*step, 0),
		(16*(right+left) - (farRight + farLeft) - 30*middle) / complex(12*step*step, 0)
}

func (e expansion) bilinear(a, b deviation) complex128 {
	alongReal, _ := e.differentiate(a, b)
	alongImaginary, _ := e.differentiate(a, b.imaginary())
	return alongReal + 1i*alongImaginary
}

// trilinear is the third derivative applied to a, a and a's conjugate.
func (e expansion) trilinear(a deviation) complex128 {
	_, alongReal := e.differentiate(a, a)
	_, alongImaginary := e.differentiate(a, a.imaginary())
	return alongReal + alongImaginary
}
