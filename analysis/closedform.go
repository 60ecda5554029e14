package analysis

import (
	"math"

	"ringroad/internal/numeric/solve"
	"ringroad/sim"
)

// This file solves the characteristic equation of the papers' law at λ = iω. With s = sin θ,
// c = cos θ, a = T/α and γ = g·F it reads
//
//	2s·V'·exp(i(θ − ωτ)) = ω·(1 + 2γs² + i(aω − 2γsc)),
//
// which generalises eq. 13 of Orosz et al. 2005 and eq. 7 of Gasser et al. 2007.
// Each function below frees one coefficient and returns its critical value,
// which is unique for γ < 8; the allowed ranges keep γ ≤ 5. Where a solver fails
// they return NaN, which their callers turn into an error.

// closedForm holds the three coefficients that the papers' law has about uniform flow.
type closedForm struct {
	lag   float64 // T/α
	pull  float64 // g·F
	slope float64 // V'
	delay float64 // τ
}

func closedFormAt(driver *sim.Driver, headway, delay float64) closedForm {
	l := linearise(driver, headway, driver.Optimal(headway), delay, 1)
	lag := -1 / (l.speed + l.leaderSpeed)
	return closedForm{lag: lag, pull: l.leaderSpeed * lag, slope: l.pastHeadway * lag, delay: delay}
}

// inPhase and outOfPhase are the real and imaginary parts of the bracket above.
func (l closedForm) inPhase(mode wave) float64 { return 1 + 2*l.pull*mode.sin*mode.sin }

func (l closedForm) outOfPhase(mode wave, omega float64) float64 {
	return l.lag*omega - 2*l.pull*mode.sin*mode.cos
}

// slopeAt is the V' for which the moduli of both sides agree at ω.
func (l closedForm) slopeAt(mode wave, omega float64) float64 {
	re, im := l.inPhase(mode), l.outOfPhase(mode, omega)
	return omega * math.Sqrt(re*re+im*im) / (2 * mode.sin)
}

// lead is the ωτ for which their phases agree at ω.
func (l closedForm) lead(mode wave, omega float64) float64 {
	return mode.theta - math.Atan(l.outOfPhase(mode, omega)/l.inPhase(mode))
}

// frequency returns the ω at which a root can cross the axis, or +Inf if none
// can. The first root to cross has turns = 0; with delay, more follow.
func (l closedForm) frequency(mode wave, turns int) float64 {
	withoutDelay := math.Inf(1)
	if mode.cos > 0 && turns == 0 {
		withoutDelay = (1 + 2*l.pull) * mode.sin / (mode.cos * l.lag)
	}
	if l.delay == 0 {
		return withoutDelay
	}
	extra := 2 * math.Pi * float64(turns)
	mismatch := func(omega float64) float64 { return omega*l.delay - l.lead(mode, omega) - extra }
	return zeroBelow(mismatch, min(withoutDelay, (l.lead(mode, 0)+extra)/l.delay))
}

// criticalSlope returns the V' above which that root lies right of the axis.
func (l closedForm) criticalSlope(mode wave, turns int) float64 {
	return l.slopeAt(mode, l.frequency(mode, turns))
}

// criticalDelay returns the τ above which the mode grows: 0 or less if it
// grows without delay.
func (l closedForm) criticalDelay(mode wave) float64 {
	if l.slope == 0 {
		return math.Inf(1)
	}
	mismatch := func(omega float64) float64 { return l.slopeAt(mode, omega) - l.slope }
	omega := zeroBelow(mismatch, 2*mode.sin*l.slope/l.inPhase(mode))
	return l.lead(mode, omega) / omega
}

// criticalLag returns the T/α above which the mode grows: 0 or less if it always does.
func (l closedForm) criticalLag(mode wave) float64 {
	drive := 2 * mode.sin * l.slope / l.inPhase(mode)
	// The real part gives ω, for it holds no a. The bracket leaves out the
	// root at 0 that it has for θ = π/2.
	mismatch := func(omega float64) float64 {
		sin, cos := math.Sincos(omega * l.delay)
		return omega - drive*(mode.cos*cos+mode.sin*sin)
	}
	low, high := 1e-12*drive, min(drive, (mode.theta+math.Pi/2)/l.delay)*(1+bracketSlack)
	if drive == 0 || mismatch(low) >= 0 {
		return math.Inf(1)
	}
	omega, err := solve.Root(mismatch, low, high, 0)
	if err != nil {
		return math.NaN()
	}
	return 2 * mode.sin * (l.slope*math.Sin(mode.theta-omega*l.delay)/omega + l.pull*mode.cos) / omega
}

// criticalPull returns the g·F below which the mode grows: 0 or less if it never does.
func (l closedForm) criticalPull(mode wave) float64 {
	if l.slope == 0 {
		return 0
	}
	// Times exp(−iθ), the real part holds no γ.
	mismatch := func(omega float64) float64 {
		return omega*(mode.cos+l.lag*omega*mode.sin) - 2*mode.sin*l.slope*math.Cos(omega*l.delay)
	}
	bound := min(math.Sqrt(2*l.slope/l.lag), 2*mode.sin*l.slope/mode.cos, math.Pi/2/l.delay)
	omega := zeroBelow(mismatch, bound)
	return l.slope*math.Sin(omega*l.delay)/omega + (l.lag*omega*mode.cos-mode.sin)/(2*mode.sin)
}

// A bracket's end can be the root itself, so it is moved out beyond rounding.
const bracketSlack = 1e-6

// zeroBelow returns the zero of a rising function between 0 and bound, or NaN.
func zeroBelow(f func(float64) float64, bound float64) float64 {
	zero, err := solve.Root(f, 0, bound*(1+bracketSlack), 0)
	if err != nil {
		return math.NaN()
	}
	return zero
}
