package triggers

import (
	"math"

	"ringroad/sim"
)

// Formulas are the closed forms of the step law, for a long ring.
type Formulas struct {
	// reach is v₀/α, the distance in which a car comes to rest.
	reach, topSpeed float64
}

// FormulasFor reports false unless the model is the paper's: the step law and nothing else.
func FormulasFor(m sim.Model) (Formulas, bool) {
	stepLaw := m.Law == nil && m.OV == sim.Step && m.Aggression == 0 && m.TMin == 1
	if !stepLaw || m.Delay > 0 || m.Eps > 0 || !m.EqualDrivers() {
		return Formulas{}, false
	}
	return Formulas{reach: m.V0 / m.Alpha, topSpeed: m.V0}, true
}

// Jam evaluates eqs. 5 to 9 and 58.
func (f Formulas) Jam() Jam {
	lags := 2.0 // the departure time in relaxation times; eq. 6 is a contraction
	for range 50 {
		lags = 2 * (1 - math.Exp(-lags))
	}
	swing := f.reach * lags / 2
	j := Jam{
		JamHeadway: 1 - swing, FreeHeadway: 1 + swing, FreeSpeed: f.topSpeed,
		Departure: lags * f.reach / f.topSpeed, Capacity: f.topSpeed,
	}
	j.Outflow, j.FrontSpeed = j.FreeSpeed/j.FreeHeadway, -j.JamHeadway/j.Departure
	j.CapacityDrop = j.Capacity - j.Outflow
	return j
}

// CriticalDensities evaluates eqs. 50, 10 and 33. The last is infinite if cars can brake right up to one another.
func (f Formulas) CriticalDensities() [4]float64 {
	return [4]float64{1 / (1 + f.reach/2), 1, 1, 1 / max(1-f.reach, 0)}
}

// Amplitude returns the critical amplitude at a density (eqs. 48, 49 and 32), or NaN where there is none.
func (f Formulas) Amplitude(density float64) float64 {
	critical := f.CriticalDensities()
	switch {
	case density < critical[0] || density > critical[3]:
		return math.NaN()
	case density >= 1:
		return density - 1
	}
	shift := 1/density - f.reach
	if gap := shift + math.Sqrt(max(shift*shift-1/(density*density)+2*f.reach, 0)); gap > 0 {
		return 1/gap - density
	}
	return math.NaN()
}
