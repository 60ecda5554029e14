package lesson

import (
	"cmp"
	"fmt"
	"strings"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
)

var quantities = map[string]units.Quantity{
	"length": units.Length, "time": units.Time, "rate": units.Rate, "speed": units.Speed, "density": units.Density, "flow": units.Flow,
}

// inUnits rewrites each number such as {length 44}, which is in the model's units. It leaves a faulty one, and reports the first.
func inUnits(text string, system units.System) (said string, fault error) {
	for {
		before, rest, opened := strings.Cut(text, "{")
		braced, after, closed := strings.Cut(rest, "}")
		if !opened || !closed {
			return said + text, fault
		}
		name, digits, _ := strings.Cut(strings.TrimSpace(braced), " ")
		quantity, number := quantities[strings.ToLower(name)], "{"+braced+"}"
		if value, err := numeral.Parse(digits); quantity != 0 && err == nil {
			number = system.Say(quantity, value, 2)
		} else {
			fault = cmp.Or(fault, fmt.Errorf("%s needs length, time, rate, speed, density or flow, and then a number", number))
		}
		said, text = said+before+number, after
	}
}

// Say returns one of the lesson's texts with its numbers in some units. In format 1, braces are only text.
func (l *Lesson) Say(text string, system units.System) string {
	if l.Format > 1 {
		text, _ = inUnits(text, system)
	}
	return text
}
