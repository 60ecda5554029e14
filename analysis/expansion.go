package analysis

import (
	"math/cmplx"

	"ringroad/sim"
	"ringroad/sim/law"
)

// deviation is a change of a law's six inputs, in the order of [law.Inputs].
type deviation [6]complex128

func (d deviation) dot(other deviation) (sum complex128) {
	for i, value := range d {
		sum += value * other[i]
	}
	return sum
}

func (d deviation) conjugate() deviation {
	for i, value := range d {
		d[i] = cmplx.Conj(value)
	}
	return d
}

// imaginary has d's imaginary parts as its real parts.
func (d deviation) imaginary() deviation {
	for i := range d {
		d[i] *= -1i
	}
	return d
}

// byRoot is the derivative of a [harmonic] by its rate.
func (d deviation) byRoot(rate complex128, delay float64) deviation {
	back := complex(delay, 0)
	return deviation{0, d[1] / rate, d[2] / rate, -back * d[3], d[4] * (1/rate - back), d[5] * (1/rate - back)}
}

// expansion gives the second and third derivatives of the acceleration at uniform
// flow, by fourth-order differences of its exact gradient.
type expansion struct {
	driver         sim.Driver
	scales         law.Scales
	headway, speed float64
}

func expansionOf(m sim.Model, scales law.Scales) *expansion {
	e := &expansion{driver: m.Driver(0), scales: scales, headway: m.Headway()}
	e.speed = e.driver.Optimal(e.headway)
	return e
}

// gradient is taken a distance along the real part of a direction.
func (e *expansion) gradient(d deviation, distance float64) deviation {
	by := e.driver.Derivatives(0, law.Inputs{
		Headway:         e.headway + distance*real(d[0]),
		Speed:           e.speed + distance*real(d[1]),
		LeaderSpeed:     e.speed + distance*real(d[2]),
		PastHeadway:     e.headway + distance*real(d[3]),
		PastSpeed:       e.speed + distance*real(d[4]),
		PastLeaderSpeed: e.speed + distance*real(d[5]),
	})
	var gradient deviation
	for i, value := range [...]float64{by.Headway, by.Speed, by.LeaderSpeed, by.PastHeadway, by.PastSpeed, by.PastLeaderSpeed} {
		gradient[i] = complex(value, 0)
	}
	return gradient
}

// differentiate returns the first and second derivatives of gradient·a along the real part of d.
func (e *expansion) differentiate(a, d deviation) (first, second complex128) {
	step := 1e-3 / max(size(d[0])/e.scales.Length, size(d[1])/e.scales.Speed)
	var values [5]complex128
	for i := range values {
		values[i] = e.gradient(d, float64(i-2)*step).dot(a)
	}
	return firstDifference(values, step), secondDifference(values, step)
}

func firstDifference(f [5]complex128, step float64) complex128 {
	return (8*(f[3]-f[1]) - (f[4] - f[0])) / complex(12*step, 0)
}

func secondDifference(f [5]complex128, step float64) complex128 {
	return (16*(f[3]+f[1]) - (f[4] + f[0]) - 30*f[2]) / complex(12*step*step, 0)
}

func (e *expansion) bilinear(a, b deviation) complex128 {
	alongReal, _ := e.differentiate(a, b)
	alongImaginary, _ := e.differentiate(a, b.imaginary())
	return alongReal + 1i*alongImaginary
}

// trilinear is the third derivative applied to a, a and a's conjugate.
func (e *expansion) trilinear(a deviation) complex128 {
	_, alongReal := e.differentiate(a, a)
	_, alongImaginary := e.differentiate(a, a.imaginary())
	return alongReal + alongImaginary
}
