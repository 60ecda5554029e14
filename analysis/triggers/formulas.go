// Package triggers asks how large a disturbance makes a jam, and what that jam is
// like: by the formulas of Helbing and Moussaid 2009, and by simulation for any law.
package triggers

import (
	"math"

	"ringroad/sim"
)

// Jam holds the constants of a wide jam.
type Jam struct {
	// JamHeadway and JamSpeed hold inside it, and FreeHeadway and FreeSpeed in the traffic that leaves it.
	JamHeadway  float64 `json:"jamHeadway"`
	JamSpeed    float64 `json:"jamSpeed"`
	FreeHeadway float64 `json:"freeHeadway"`
	FreeSpeed   float64 `json:"freeSpeed"`
	Outflow     float64 `json:"outflow"`
	// Departure is the time from one car's leaving to the next one's.
	Departure  float64 `json:"departureTime"`
	FrontSpeed float64 `json:"frontSpeed"`
	// Capacity is the most that uniform flow carries, and CapacityDrop what a jam takes off it.
	Capacity     float64 `json:"capacity"`
	CapacityDrop float64 `json:"capacityDrop"`
}

// Line returns the flow on the jam line, which joins the jam to its outflow (eq. 4).
func (j Jam) Line(density float64) float64 {
	return j.Outflow + j.FrontSpeed*(density-1/j.FreeHeadway)
}

// Formulas are the closed forms of the step law, for a long ring.
type Formulas struct {
	// reach is v₀/α, the distance in which a car comes to rest.
	reach, topSpeed float64
}

// FormulasFor reports false unless the model is the paper's: the step law and nothing else.
func FormulasFor(m sim.Model) (Formulas, bool) {
	return Formulas{m.V0 / m.Alpha, m.V0}, m.OV == sim.Step && m.Delay == 0 && m.Aggression == 0 && m.TMin == 1 && m.Eps == 0 && m.EqualDrivers()
}

// Jam evaluates eqs. 5 to 9 and 58.
func (f Formulas) Jam() Jam {
	lags := 2.0 // the departure time in relaxation times; eq. 6 is a contraction
	for range 50 {
		lags = 2 * (1 - math.Exp(-lags))
	}
	swing := f.reach * lags / 2
	j := Jam{JamHeadway: 1 - swing, FreeHeadway: 1 + swing, FreeSpeed: f.topSpeed, Departure: lags * f.reach / f.topSpeed, Capacity: f.topSpeed}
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

// Amplitude is the size of [sim.GapStart] as a disturbance: the difference of its two densities (eq. 12).
func Amplitude(m sim.Model, gap float64) float64 {
	return math.Abs(float64(m.N-1)/(m.L-gap) - 1/gap)
}

// GapFor is the inverse of Amplitude, for a gap that is wider or narrower than the mean headway.
func GapFor(m sim.Model, amplitude float64, wide bool) float64 {
	if wide {
		amplitude = -amplitude
	}
	// The root of amplitude·g² − (amplitude·L + n)·g + L that lies on the ring.
	b := amplitude*m.L + float64(m.N)
	return 2 * m.L / (b + math.Sqrt(b*b-4*amplitude*m.L))
}
