package sim

import "ringroad/sim/law"

// Situation is all that a driver's acceleration depends on under the papers' law.
// Under any other, the speeds count as unchanged over the delay; [Driver.Respond] takes them all.
type Situation struct {
	Position    float64 // own position, wrapped or not
	Speed       float64 // own speed
	LeaderSpeed float64 // speed of the car ahead
	Headway     float64 // distance to the car ahead now
	SeenHeadway float64 // that distance one delay ago
}

func (s Situation) inputs() law.Inputs {
	return law.Inputs{
		Headway: s.Headway, Speed: s.Speed, LeaderSpeed: s.LeaderSpeed,
		PastHeadway: s.SeenHeadway, PastSpeed: s.Speed, PastLeaderSpeed: s.LeaderSpeed,
	}
}

// Acceleration returns v'.
func (d *Driver) Acceleration(s Situation) float64 { return d.Respond(s.Position, s.inputs()) }

// Gradient returns the derivative of [Driver.Acceleration] by each field of the situation.
func (d *Driver) Gradient(s Situation) Situation {
	by := d.Derivatives(s.Position, s.inputs())
	return Situation{
		Position:    by.Position,
		Speed:       by.Speed + by.PastSpeed,
		LeaderSpeed: by.LeaderSpeed + by.PastLeaderSpeed,
		Headway:     by.Headway,
		SeenHeadway: by.PastHeadway,
	}
}

// Reaction returns T(h), the factor on the relaxation time in the papers' law. Under any other it is 1.
func (d *Driver) Reaction(h float64) float64 {
	if closed, ok := d.law.(law.OptimalVelocity); ok {
		return closed.Reaction(h)
	}
	return 1
}
