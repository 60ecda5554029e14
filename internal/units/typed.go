package units

import (
	"strings"

	"ringroad/internal/numeral"
)

// Unit is one that people type after a number.
type Unit struct {
	Quantity Quantity
	// Size is in metres and seconds.
	Size      float64
	spellings []string
}

const mile, foot, hour = 1609.344, 0.3048, 3600

var typedUnits = []Unit{
	{0, 0.01, []string{"%"}},
	{Length, 1, []string{"m", "metre", "metres", "meter", "meters"}},
	{Length, 1000, []string{"km"}},
	{Length, 0.01, []string{"cm"}},
	{Length, foot, []string{"ft", "feet"}},
	{Length, mile, []string{"mi", "mile", "miles"}},
	{Time, 1, []string{"s", "sec", "secs", "second", "seconds"}},
	{Time, 0.001, []string{"ms"}},
	{Time, 60, []string{"min", "minute", "minutes"}},
	{Time, hour, []string{"h"}},
	{Speed, 1, []string{"m/s"}},
	{Speed, 1000.0 / hour, []string{"km/h", "km/hr", "kmh", "kph", "kmph"}},
	{Speed, mile / hour, []string{"mph"}},
	{Rate, 1, []string{" 1/s", "/s", "s^-1", "s⁻¹", "hz"}},
	{Acceleration, 1, []string{"m/s²", "m/s^2", "m/s2"}},
	{RateSquared, 1, []string{" 1/s²", " 1/s^2", " 1/s2", "/s²", "/s^2", "/s2"}},
}

// CutUnit splits text such as "0,3 km" into its number and its unit. It reports false if no unit follows a number.
func CutUnit(text string) (number string, unit Unit, found bool) {
	plain := strings.Join(strings.Fields(strings.ToLower(numeral.Narrow(text))), " ")
	plain = strings.ReplaceAll(strings.ReplaceAll(plain, " /", "/"), "/ ", "/")
	shortest := len(plain)
	for _, candidate := range typedUnits {
		for _, spelling := range candidate.spellings {
			before, ends := strings.CutSuffix(plain, spelling)
			if ends && len(before) < shortest && endsInADigit(before) {
				number, unit, found, shortest = strings.TrimSpace(before), candidate, true, len(before)
			}
		}
	}
	return number, unit, found
}

func endsInADigit(text string) bool {
	text = strings.TrimRight(text, " .,")
	return strings.TrimRight(text, "0123456789") != text
}

// Name says what a quantity is, with an article.
func (q Quantity) Name() string {
	names := map[Quantity]string{
		0: "a plain number", Length: "a length", Time: "a time", Speed: "a speed",
		Rate: "a rate", Acceleration: "an acceleration", RateSquared: "a rate squared",
	}
	return names[q]
}

// FromSI turns metres and seconds into the model's units. The system must be real.
func (s System) FromSI(q Quantity, value float64) float64 {
	return value * System{Metres: 1, Seconds: 1}.Factor(q) / s.Factor(q)
}
