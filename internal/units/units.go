// Package units converts the model's numbers to metres, seconds, km/h and vehicles an hour.
package units

import "ringroad/internal/numeral"

// Quantity is what a number measures. The zero value is a pure number.
type Quantity int

// The quantities.
const (
	Length Quantity = iota + 1
	Time
	Rate
	Speed
	Density
	Flow
	// SpeedAndLength is an axis of speeds that also carries lengths; see [System.LengthAsSpeed].
	SpeedAndLength
	Acceleration
	RateSquared
)

// Spelt returns the quantity that a unit in metres and seconds measures, or 0.
func Spelt(unit string) Quantity { return spellings[unit] }

var spellings = map[string]Quantity{
	"m": Length, "s": Time, "1/s": Rate, "/s": Rate, "m/s": Speed,
	"m/s²": Acceleration, "m/s^2": Acceleration, "m/s2": Acceleration,
	"1/s²": RateSquared, "1/s^2": RateSquared, "1/s2": RateSquared,
}

// System holds the size of the model's units. Its zero value leaves them as they are.
type System struct{ Metres, Seconds float64 }

// Real reports whether the system converts.
func (s System) Real() bool { return s.Metres > 0 }

// Factor returns what a number in model units is multiplied by.
func (s System) Factor(q Quantity) float64 {
	if !s.Real() {
		return 1
	}
	kmh := 3.6 * s.Metres / s.Seconds
	squared := s.Seconds * s.Seconds
	return [...]float64{
		1, s.Metres, s.Seconds, 1 / s.Seconds, kmh, 1000 / s.Metres, 3600 / s.Seconds, kmh, s.Metres / squared, 1 / squared,
	}[q]
}

// LengthAsSpeed returns the speed that shows as the same number as a length does.
func (s System) LengthAsSpeed(length float64) float64 {
	return length * s.Factor(Length) / s.Factor(Speed)
}

// Symbol returns the unit's short name, which model units lack.
func (s System) Symbol(q Quantity) string {
	if !s.Real() {
		return ""
	}
	return [...]string{"", "m", "s", "1/s", "km/h", "veh/km", "veh/h", "km/h, m", "m/s²", "1/s²"}[q]
}

// Title adds the unit to a name, where there is something to say.
func (s System) Title(name string, q Quantity) string {
	symbol := s.Symbol(q)
	if !s.Real() {
		symbol = map[Quantity]string{Density: "cars per length", Flow: "cars per time"}[q]
	}
	if symbol == "" {
		return name
	}
	return name + " (" + symbol + ")"
}

// Heading is Title for a file, which also names model units.
func (s System) Heading(name string, q Quantity) string {
	if q == 0 || s.Real() {
		return s.Title(name, q)
	}
	return name + " (model units)"
}

// Number writes a value to so many digits, without its unit.
func (s System) Number(q Quantity, value float64, digits int) string {
	return numeral.Short(value*s.Factor(q), digits)
}

// Say writes a value to so many digits, with its unit.
func (s System) Say(q Quantity, value float64, digits int) string {
	return s.With(q, s.Number(q, value, digits))
}

// With adds the unit to a number that is already converted.
func (s System) With(q Quantity, number string) string {
	if symbol := s.Symbol(q); symbol != "" {
		return number + "\u00a0" + symbol
	}
	return number
}
