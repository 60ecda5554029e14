package analysis

import (
	"math"

	"ringroad/sim"
)

// linear holds the coefficients of the model linearised about uniform flow.
type linear struct {
	lag   float64 // T/α
	pull  float64 // g·F
	slope float64 // V'
	delay float64 // τ
}

func linearise(driver *sim.Driver, headway, delay float64) linear {
	speed := driver.Optimal(headway)
	by := driver.Gradient(sim.Situation{Speed: speed, LeaderSpeed: speed, Headway: headway, SeenHeadway: headway})
	lag := -1 / (by.Speed + by.LeaderSpeed)
	return linear{lag: lag, pull: by.LeaderSpeed * lag, slope: by.SeenHeadway * lag, delay: delay}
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
	// This is 1 − exp(2iθ), in a form that keeps its digits on long rings.
	w := complex(2*mode.sin*mode.sin, -2*mode.sin*mode.cos)
	return equation{
		p:     (1 + complex(l.pull, 0)*w) / complex(l.lag, 0),
		q:     -complex(l.slope/l.lag, 0) * w,
		delay: l.delay,
	}
}
