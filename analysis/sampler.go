package analysis

import (
	"math"

	"ringroad/sim"
	"ringroad/sim/law"
)

// sampler linearises the uniform flow of equal drivers at settings that lie near one another.
type sampler struct {
	timeScale float64
	// precision ends the search for a speed, at a step of this share of it. The error is then far less.
	precision float64
	// slope is that of the acceleration by a common speed at the last settings.
	slope float64
	err   error // why the last settings that were undefined are
}

// linearise also returns the steady speed, for which it takes a guess, or 0.
func (s *sampler) linearise(m *sim.Model, guess float64) (l linear, speed float64, defined bool) {
	following, headway := m.Following(), m.Headway()
	near := false
	if m.Law != nil && guess > 0 {
		speed, near = s.speedNear(following, law.Steady(headway, guess, m.CarLength))
	}
	if !near {
		var err error
		speed, err = law.SteadySpeed(following, headway, m.CarLength)
		if err != nil {
			s.err = err
			return linear{}, 0, false
		}
	}
	by := following.Gradient(law.Steady(headway, speed, m.CarLength))
	s.slope = by.Speed + by.LeaderSpeed + by.PastSpeed + by.PastLeaderSpeed
	l = inTimeScale(by, m.Delay, s.timeScale)
	if !l.finite() {
		s.err = law.ErrOnACorner
	}
	return l, speed, l.finite()
}

// speedNear tries the secant method from a guess, which takes a fraction of the work of a search.
func (s *sampler) speedNear(following law.Law, guess law.Inputs) (float64, bool) {
	// The first slope is that of other settings, so a first step must be this much smaller to be trusted.
	const mostSteps, firstStepShare = 7, 0.01
	speed, slope, precision := guess.Speed, s.slope, firstStepShare*s.precision
	gain := following.Acceleration(guess)
	for range mostSteps {
		step := -gain / slope
		speed += step
		if !(slope < 0 && speed > guess.Speed/2) {
			break
		}
		if math.Abs(step) < precision*speed {
			return speed, true
		}
		before := gain
		gain = following.Acceleration(law.Steady(guess.Headway, speed, guess.CarLength))
		slope, precision = (gain-before)/step, s.precision
	}
	return 0, false
}
