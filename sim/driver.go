package sim

import (
	"math"

	"ringroad/sim/law"
)

// Driver is the law of one car on the ring's road. Get one from [Model.Driver].
//
// With the law f, the car's speed factor p and its sensitivity factor q, and with
// r = p·(what the road works leave at its position), the acceleration is
//
//	q·r·f(h, v/r, vl/r, and the same one delay ago).
type Driver struct {
	law         law.Law
	carLength   float64
	speed       float64 // p
	sensitivity float64 // q
	works       works
}

// Driver returns the law of a car, with its own factors applied. The model must be valid.
func (m Model) Driver(car int) Driver {
	own := m.Factors(car)
	following, _ := m.LawOf(car)
	return Driver{law: following, carLength: m.CarLength, speed: own.V0, sensitivity: own.Alpha, works: m.works()}
}

// Optimal returns V(h), the speed that the driver keeps at a headway, or NaN if there is none.
func (d *Driver) Optimal(h float64) float64 {
	speed, err := law.SteadySpeed(d.law, h, d.carLength)
	if err != nil {
		return math.NaN()
	}
	return d.speed * speed
}

// Works returns r(x), the share of its speed that the road works leave a car.
func (d *Driver) Works(x float64) float64 { return d.works.share(x) }

// felt returns the inputs as the law gets them, given the factor r.
func (d *Driver) felt(in law.Inputs, factor float64) law.Inputs {
	in.CarLength = d.carLength
	if factor != 1 {
		in.Speed /= factor
		in.LeaderSpeed /= factor
		in.PastSpeed /= factor
		in.PastLeaderSpeed /= factor
	}
	return in
}

// Respond returns the acceleration at a position. The inputs need no car length.
func (d *Driver) Respond(position float64, in law.Inputs) float64 {
	factor := d.speed * d.works.share(position)
	return d.sensitivity * factor * d.law.Acceleration(d.felt(in, factor))
}

// Derivatives holds those of [Driver.Respond].
type Derivatives struct {
	law.Inputs
	Position float64
}

// Derivatives returns the exact derivatives of [Driver.Respond].
func (d *Driver) Derivatives(position float64, in law.Inputs) Derivatives {
	share := d.works.share(position)
	factor := d.speed * share
	in = d.felt(in, factor)
	by := Derivatives{Inputs: d.law.Gradient(in)}
	if share != 1 {
		by.Position = d.byShare(in, by.Inputs) * (1 - share) * 2 * d.works.offset(position) / d.works.width
	}
	by.Headway *= d.sensitivity * factor
	by.PastHeadway *= d.sensitivity * factor
	by.CarLength *= d.sensitivity * factor
	by.Speed *= d.sensitivity
	by.LeaderSpeed *= d.sensitivity
	by.PastSpeed *= d.sensitivity
	by.PastLeaderSpeed *= d.sensitivity
	return by
}

// byShare is the derivative by what the road works leave, given the law's own inputs and gradient.
func (d *Driver) byShare(felt, by law.Inputs) float64 {
	speeds := by.Speed*felt.Speed + by.LeaderSpeed*felt.LeaderSpeed + by.PastSpeed*felt.PastSpeed + by.PastLeaderSpeed*felt.PastLeaderSpeed
	return d.sensitivity * d.speed * (d.law.Acceleration(felt) - speeds)
}

// ByWorks returns the derivative of [Driver.Respond] by the strength ε of the road works.
func (d *Driver) ByWorks(position float64, in law.Inputs) float64 {
	depth := bump(d.works.offset(position))
	if depth == 0 {
		return 0
	}
	in = d.felt(in, d.speed*(1-d.works.strength*depth))
	return -depth * d.byShare(in, d.law.Gradient(in))
}

// ByParameter returns the derivative of [Driver.Respond] by a parameter of the law.
func (d *Driver) ByParameter(position float64, in law.Inputs, name string) float64 {
	factor := d.speed * d.works.share(position)
	return d.sensitivity * factor * d.law.ByParameter(d.felt(in, factor), name)
}
