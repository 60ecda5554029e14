// Package modeltest supplies models for tests: the papers' own, and seeded random ones.
package modeltest

import (
	"math"
	"math/rand/v2"

	"ringroad/sim"
)

// Orosz is the model of Orosz et al. 2005.
func Orosz(n int, headway float64) sim.Model {
	return sim.Model{N: n, L: float64(n) * headway, OV: sim.Cubic, V0: 1, Alpha: 1, Delay: 1, TMin: 1, TPower: 2}
}

// Seidel is the model of Seidel et al. 2007, without road works.
func Seidel(n int, length float64) sim.Model {
	return sim.Model{N: n, L: length, OV: sim.Tanh, V0: 1, Alpha: 1, TMin: 1, TPower: 2}
}

// Gasser is the model of Gasser et al. 2007, with constant reaction time.
func Gasser(n int, length float64) sim.Model {
	return sim.Model{N: n, L: length, OV: sim.Rational, V0: 8, Alpha: 1, TMin: 1, TPower: 2}
}

// Must returns a value, and ends the test if there is an error instead.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Source returns a seeded source of chance.
func Source(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0x72696e67)) }

// Mild returns a smooth model with equal drivers, in the range that the sliders cover.
func Mild(r *rand.Rand) sim.Model {
	m := sim.Default()
	m.N = 3 + r.IntN(12)
	m.OV = []sim.Law{sim.Cubic, sim.Tanh, sim.Rational}[r.IntN(3)]
	headway := between(r, 0.5, 2)
	if m.OV == sim.Cubic {
		headway++
	}
	m.L = float64(m.N) * headway
	m.V0, m.Alpha = between(r, 0.5, 3), between(r, 0.4, 3)
	m.Delay, m.Aggression = sometimes(r, between(r, 0.01, 1.5)), sometimes(r, between(r, 0.1, 4))
	m.TMin, m.TPower = 1-sometimes(r, between(r, 0.1, 0.8)), 2+2*r.IntN(3)
	m.Seed = r.Int64N(1000)
	return m
}

// Wild returns a smooth model with equal drivers from anywhere in the allowed ranges.
func Wild(r *rand.Rand) sim.Model {
	m := Mild(r)
	m.N = int(between(r, 2, 2000))
	m.L = float64(m.N) * between(r, sim.MinHeadway, sim.MaxHeadway)
	m.V0, m.Alpha = between(r, 0.1, 20), between(r, 0.02, 20)
	m.Delay, m.Aggression = sometimes(r, between(r, 1e-3, 5)), sometimes(r, between(r, 0.1, 10))
	m.TMin = 1 - sometimes(r, between(r, 0.1, 0.95))
	return m
}

// between draws evenly on a logarithmic scale.
func between(r *rand.Rand, low, high float64) float64 { return low * math.Pow(high/low, r.Float64()) }

func sometimes(r *rand.Rand, value float64) float64 {
	if r.IntN(3) == 0 {
		return 0
	}
	return value
}

// Helbing is the model of Helbing and Moussaid 2009.
func Helbing(n int, density float64) sim.Model {
	return sim.Model{N: n, L: float64(n) / density, OV: sim.Step, V0: 1, Alpha: 1, TMin: 1, TPower: 2}
}
