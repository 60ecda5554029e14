package scenario

import (
	"cmp"
	"strings"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/sim/law"
)

// The choices of units.
const (
	UnitsModel = "model"
	UnitsReal  = "real"
)

// System returns the units that the page shows. Links and scripts always use the model's.
func (s Scenario) System() units.System {
	if s.InMetres() {
		return units.System{Metres: 1, Seconds: 1}
	}
	if s.Units != UnitsReal {
		return units.System{}
	}
	return units.System{Metres: s.Metres, Seconds: s.Seconds}
}

// Shown returns the parameter as its box shows it. A converted value is rounded, unless it is as short as one that was typed.
func (p *Param) Shown(s Scenario) string {
	const typedDigits, spokenDigits = 4, 3
	factor := s.System().Factor(p.Unit)
	if factor == 1 {
		return p.Text(s)
	}
	value := p.Number(s) * factor
	if short := numeral.Round(value, typedDigits); short == numeral.Round(value, 8) {
		return numeral.Exact(short)
	}
	return strings.ReplaceAll(numeral.Short(value, spokenDigits), "−", "-")
}

// Said returns the parameter's value with its unit, or the name of its choice.
func (p *Param) Said(s Scenario) string {
	for _, choice := range p.Choices {
		if choice.Value == p.Text(s) {
			return choice.Label
		}
	}
	if unit := p.UnitShown(s); unit != "" {
		return p.Shown(s) + "\u00a0" + unit
	}
	return p.Shown(s)
}

// UnitShown returns the unit of what the parameter's box shows, if it has one.
func (p *Param) UnitShown(s Scenario) string { return cmp.Or(p.OwnUnit, s.System().Symbol(p.Unit)) }

// PanesOnShow returns the numbers of the view's panes that are shown, as digits from 1. Presenting leaves room for two.
func (s Scenario) PanesOnShow() string {
	switch {
	case s.Show != ShowAll:
		return s.Show
	case s.Present == 1 && s.View == ViewOnset:
		return "14"
	case s.Present == 1:
		return "12"
	default:
		return "1234"
	}
}

// FullSpeed is the speed at which the scale of colours ends. That is the top speed, unless the law
// keeps this ring far below it: at 12 of 108 km/h, moving and standing cars would look alike.
func (s Scenario) FullSpeed() float64 {
	const overSteady, leastShare, roundedUpFrom = 2, 0.1, 0.8
	top := s.Scales().Speed
	if s.Law == nil {
		return top
	}
	steady, err := law.SteadySpeed(s.Law, s.Headway(), s.CarLength)
	if err != nil || overSteady*steady > roundedUpFrom*top {
		return top
	}
	return max(overSteady*steady, leastShare*top)
}

// LeisurelySpeed is a playback at which the eye can follow a car: it takes some seconds for a lap, and is no faster than the law's usual one.
func (s Scenario) LeisurelySpeed() float64 {
	const secondsForALap = 4
	return min(s.usual().play, s.L/s.FullSpeed()/secondsForALap)
}

// UsualSpeed is the playback that the law opens with.
func (s Scenario) UsualSpeed() float64 { return s.usual().play }

// FullSpeedInWords names the end of the scale of colours. Only under the papers' law is that always the top speed.
func (s Scenario) FullSpeedInWords() string {
	switch {
	case s.System().Real():
		return s.System().Say(units.Speed, s.FullSpeed(), 2)
	case s.Law == nil:
		return "top speed"
	default:
		return "speed " + s.System().Number(units.Speed, s.FullSpeed(), 2)
	}
}
