package modeltest

import (
	"fmt"
	"math/rand/v2"

	"ringroad/sim"
	"ringroad/sim/law"
)

// Builtin is a ring under a built-in law, with its usual car length and delay.
func Builtin(name string, n int, length float64) sim.Model {
	m := sim.Model{N: n, L: length, Law: Must(law.Builtin(name)), CarLength: 5, WorksWidth: 10, Seed: 1}
	switch name {
	case "bando":
		m.CarLength, m.WorksWidth = 0, 1
	case "human":
		m.CarLength, m.Delay = 0, 0.6
	}
	return m
}

// AnyBuiltin returns a ring under a built-in law for people, with its parameters near their own values and cars that move.
func AnyBuiltin(r *rand.Rand) sim.Model {
	m := Builtin([]string{"idm", "fvd", "bando", "human"}[r.IntN(4)], 5+r.IntN(20), 1)
	for _, p := range m.Law.Parameters() {
		m.Law = m.Law.With(p.Name, p.Value*between(r, 0.7, 1.3))
	}
	scales := m.Scales()
	m.L = float64(m.N) * (scales.Standing + scales.Length*between(r, 0.3, 1.7))
	m.Delay = sometimes(r, between(r, 0.1, 0.7))
	return m
}

// SixInputs returns a ring under a smooth law that heeds all six inputs.
func SixInputs(r *rand.Rand) sim.Model {
	text := fmt.Sprintf(`accel = k*((1 - m)*V + m*past(V) - (1 - w)*v - w*past(v)) + c*(vl - v) + d*past(vl - v)
		V = tanh(h - 2) + tanh(2)
		k = %v; m = %v; w = %v; c = %v; d = %v`,
		between(r, 0.4, 2.5), r.Float64(), r.Float64(), sometimes(r, 0.5*r.Float64()), sometimes(r, 0.8*r.Float64()))
	m := sim.Model{N: 3 + r.IntN(12), Law: Must(law.Parse(text)), Delay: sometimes(r, between(r, 0.05, 1.2)), Seed: 1}
	m.L = float64(m.N) * between(r, 1.2, 3.2)
	return m
}

// InOtherUnits types the papers' law of a smooth model as a formula, with all lengths and all times multiplied.
func InOtherUnits(m sim.Model, lengths, times float64) (typed sim.Model, text string) {
	shape := map[sim.Law]string{
		sim.Cubic:    "max(x - 1, 0)^3/(1 + max(x - 1, 0)^3)",
		sim.Tanh:     "(tanh(2*(x - 1)) + tanh(2))/(1 + tanh(2))",
		sim.Rational: "x^2/(1 + x^2)",
	}[m.OV]
	text = fmt.Sprintf(`accel = alpha/T*(past(v0*%s) - v + g*0.5/(1 + max(x, 0))*(vl - v))
		T = (%v + x^%d)/(1 + x^%[3]d)
		x = h/%v
		alpha = %v; v0 = %v; g = %v`, shape, m.TMin, m.TPower, lengths, m.Alpha/times, m.V0*lengths/times, m.Aggression)
	m.Law = Must(law.Parse(text))
	m.L, m.CarLength, m.WorksWidth, m.Delay = m.L*lengths, m.CarLength*lengths, m.Width()*lengths, m.Delay*times
	return m, text
}

// Mixed returns a ring in which some cars follow a cruise control, with gains and a delay of their own.
func Mixed(r *rand.Rand) sim.Model {
	m, controller := Mild(r), "cruise"
	if r.IntN(3) > 0 {
		m, controller = AnyBuiltin(r), "acc"
	}
	if m.Scales().Length < 4 {
		controller = "cruise"
	}
	m.Auto, m.AutoLaw, m.AutoDelay = 1+r.IntN(m.N), Must(law.Builtin(controller)), sometimes(r, between(r, 0.05, 0.6))
	for _, name := range []string{"k1", "k2", "T"} {
		for _, p := range m.AutoLaw.Parameters() {
			if p.Name == name {
				m.AutoLaw = m.AutoLaw.With(name, p.Value*between(r, 0.4, 1.6))
			}
		}
	}
	m.Spread = sometimes(r, sometimes(r, 0.1))
	return m
}

// Stern is the ring of Stern et al. 2018 with IDM drivers, and one FollowerStopper at a set speed.
func Stern(setSpeed float64) sim.Model {
	m := Builtin("idm", 22, 260)
	m.Auto, m.AutoLaw = 1, Must(law.Builtin("followerstopper")).With("U", setSpeed)
	return m
}
