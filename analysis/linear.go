package analysis

import (
	"math"

	"ringroad/sim"
	"ringroad/sim/law"
)

// linear is a car's law linearised about steady flow: the derivative of its acceleration by each input.
// All of it is measured in the law's time scale, and so are the roots that follow from it.
type linear struct {
	headway, speed, leaderSpeed             float64
	pastHeadway, pastSpeed, pastLeaderSpeed float64
	delay                                   float64
}

func linearise(driver *sim.Driver, headway, speed, delay, timeScale float64) linear {
	return inTimeScale(driver.Derivatives(0, law.Steady(headway, speed, 0)).Inputs, delay, timeScale)
}

func inTimeScale(by law.Inputs, delay, timeScale float64) linear {
	return linear{
		headway: by.Headway * timeScale * timeScale, speed: by.Speed * timeScale, leaderSpeed: by.LeaderSpeed * timeScale,
		pastHeadway: by.PastHeadway * timeScale * timeScale, pastSpeed: by.PastSpeed * timeScale, pastLeaderSpeed: by.PastLeaderSpeed * timeScale,
		delay: delay / timeScale,
	}
}

func (l linear) finite() bool {
	sum := l.headway + l.speed + l.leaderSpeed + l.pastHeadway + l.pastSpeed + l.pastLeaderSpeed
	return !math.IsNaN(sum) && !math.IsInf(sum, 0)
}

// wave is half the phase step from car to car in a mode, θ = πk/n.
type wave struct{ theta, sin, cos float64 }

func waveOf(k, n int) wave {
	if 2*k == n {
		return wave{math.Pi / 2, 1, 0}
	}
	theta := math.Pi * float64(k) / float64(n)
	sin, cos := math.Sincos(theta)
	return wave{theta, sin, cos}
}

// equation returns the characteristic equation of a mode.
func (l linear) equation(mode wave) equation {
	// This is exp(2iθ) − 1, in a form that keeps its digits on long rings.
	ahead := complex(-2*mode.sin*mode.sin, 2*mode.sin*mode.cos)
	return equation{
		p1:    -complex(l.speed+l.leaderSpeed, 0) - complex(l.leaderSpeed, 0)*ahead,
		p0:    -complex(l.headway, 0) * ahead,
		q1:    complex(l.pastSpeed+l.pastLeaderSpeed, 0) + complex(l.pastLeaderSpeed, 0)*ahead,
		q0:    complex(l.pastHeadway, 0) * ahead,
		delay: l.delay,
	}
}

// alone returns the characteristic equation of one car behind a steady leader.
func (l linear) alone() equation {
	return equation{
		p1: complex(-l.speed, 0), p0: complex(l.headway, 0),
		q1: complex(l.pastSpeed, 0), q0: complex(-l.pastHeadway, 0),
		delay: l.delay,
	}
}
