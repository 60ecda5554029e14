package sim

import (
	"math"

	"ringroad/sim/law"
)

// Factors multiply the top speed and the sensitivity of one car, counted from 0.
type Factors struct {
	Car   int     `json:"car"`
	V0    float64 `json:"v0"`
	Alpha float64 `json:"alpha"`
}

// Factors returns a car's own factors: its share of the seeded scatter times
// its entries in Drivers. They do not depend on N, so a car keeps them when
// others come and go.
func (m Model) Factors(car int) Factors {
	own := Factors{Car: car, V0: 1, Alpha: 1}
	if m.Spread > 0 {
		own.V0 += m.Spread * noise(m.Seed, topSpeedStream, car)
		own.Alpha += m.Spread * noise(m.Seed, sensitivityStream, car)
	}
	for _, f := range m.Drivers {
		if f.Car == car {
			own.V0 *= f.V0
			own.Alpha *= f.Alpha
		}
	}
	return own
}

// EqualDrivers reports whether no car is automated, and every car follows the law as it is.
func (m Model) EqualDrivers() bool {
	for _, f := range m.Drivers {
		if f.V0 != 1 || f.Alpha != 1 {
			return false
		}
	}
	return m.Spread == 0 && m.Auto == 0
}

// PlatoonSpeed returns the top speed of the slowest car, at which all end up on an empty road.
func (m Model) PlatoonSpeed() float64 {
	human, automated := m.Scales().Speed, math.Inf(1)
	if m.Auto > 0 {
		if speed, err := law.SteadySpeed(m.Controller(), m.L, m.CarLength); err == nil {
			automated = speed
		}
	}
	slowest := math.Inf(1)
	for car := range m.N {
		top := human
		if m.Automated(car) {
			top = automated
		}
		slowest = min(slowest, m.Factors(car).V0*top)
	}
	return slowest
}

// Plain returns the model without road works or automated cars, and with equal drivers.
func (m Model) Plain() Model {
	m.Eps, m.Spread, m.Drivers = 0, 0, nil
	return m.Manual()
}
