package sim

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

// EqualDrivers reports whether every car follows the law as it is.
func (m Model) EqualDrivers() bool {
	for _, f := range m.Drivers {
		if f.V0 != 1 || f.Alpha != 1 {
			return false
		}
	}
	return m.Spread == 0
}

// PlatoonSpeed returns the top speed of the slowest car, at which all end up on an empty road.
func (m Model) PlatoonSpeed() float64 {
	slowest := m.Factors(0).V0
	for car := 1; car < m.N; car++ {
		slowest = min(slowest, m.Factors(car).V0)
	}
	return slowest * m.Scales().Speed
}

// Plain returns the model without road works and with equal drivers.
func (m Model) Plain() Model {
	m.Eps, m.Spread, m.Drivers = 0, 0, nil
	return m
}
