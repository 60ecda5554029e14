package sim

import "math"

// Situation is all that one driver's acceleration depends on.
type Situation struct {
	Position    float64 // own position, wrapped or not
	Speed       float64 // own speed
	LeaderSpeed float64 // speed of the car ahead
	Headway     float64 // distance to the car ahead now
	SeenHeadway float64 // that distance one delay ago
}

// Driver is the acceleration law of one car. Get one from [Model.Driver].
type Driver struct {
	shape      shape
	v0, alpha  float64
	aggression float64
	tMin       float64
	tPower     int
	eps        float64
	length     float64
}

// Driver returns the law of a car, with its own factors applied. The model must be valid.
func (m Model) Driver(car int) Driver {
	own := m.Factors(car)
	return Driver{
		shape: m.OV.shape(), v0: m.V0 * own.V0, alpha: m.Alpha * own.Alpha,
		aggression: m.Aggression, tMin: m.TMin, tPower: m.TPower, eps: m.Eps, length: m.L,
	}
}

// Optimal returns V(h), the speed that the driver wants at a headway.
func (d *Driver) Optimal(h float64) float64 { return d.v0 * d.shape.value(h) }

// Reaction returns T(h), the factor on the driver's relaxation time.
func (d *Driver) Reaction(h float64) float64 {
	power := evenPower(h, d.tPower)
	return (d.tMin + power) / (1 + power)
}

// Works returns r(x), the share of the wanted speed that the road works leave.
func (d *Driver) Works(x float64) float64 {
	if d.eps == 0 {
		return 1
	}
	offset := d.fromWorks(x)
	if offset*offset > worksReach*worksReach {
		return 1
	}
	return 1 - d.eps*math.Exp(-offset*offset)
}

// Acceleration returns v'.
func (d *Driver) Acceleration(s Situation) float64 {
	target := d.Works(s.Position) * d.Optimal(s.SeenHeadway)
	return accelerate(d.alpha/d.Reaction(s.Headway), target, d.pull(s.Headway), s.Speed, s.LeaderSpeed)
}

// Gradient returns the derivative of [Driver.Acceleration] by each field of the situation.
func (d *Driver) Gradient(s Situation) Situation {
	reaction, works, optimal, pull := d.Reaction(s.Headway), d.Works(s.Position), d.Optimal(s.SeenHeadway), d.pull(s.Headway)
	rate := d.alpha / reaction
	acceleration := accelerate(rate, works*optimal, pull, s.Speed, s.LeaderSpeed)
	return Situation{
		Position:    rate * optimal * 2 * d.fromWorks(s.Position) * (1 - works),
		Speed:       -rate * (1 + pull),
		LeaderSpeed: rate * pull,
		Headway:     rate*d.pullSlope(s.Headway)*(s.LeaderSpeed-s.Speed) - acceleration*d.reactionSlope(s.Headway)/reaction,
		SeenHeadway: rate * works * d.v0 * d.shape.slope(s.SeenHeadway),
	}
}

// accelerate is the acceleration law itself, for rate α/T, target r·V and pull g·F.
func accelerate(rate, target, pull, speed, leaderSpeed float64) float64 {
	return relax(rate, target+pull*(leaderSpeed-speed), speed)
}

// relax is that law without the pull.
func relax(rate, target, speed float64) float64 { return rate * (target - speed) }

// pull is g·F(h).
func (d *Driver) pull(h float64) float64 {
	if h < 0 {
		h = 0
	}
	return d.aggression * 0.5 / (1 + h)
}

func (d *Driver) pullSlope(h float64) float64 {
	if h < 0 {
		return 0
	}
	return -d.pull(h) / (1 + h)
}

func (d *Driver) reactionSlope(h float64) float64 {
	below := 1 + evenPower(h, d.tPower)
	return (1 - d.tMin) * float64(d.tPower) * h * evenPower(h, d.tPower-2) / (below * below)
}

// Beyond worksReach the road works change no digit of a float64.
const worksReach = 6.2

// fromWorks is the signed distance from the middle of the road works.
func (d *Driver) fromWorks(x float64) float64 {
	return x - d.length*(math.Floor(x/d.length)+0.5)
}

func evenPower(h float64, p int) float64 {
	power := 1.0
	for ; p > 0; p -= 2 {
		power *= h * h
	}
	return power
}
