package scenario

import (
	"cmp"
	"fmt"
	"math"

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

// Shown returns the parameter as its box shows it.
func (p *Param) Shown(s Scenario) string {
	if factor := s.System().Factor(p.Unit); factor != 1 {
		return numeral.Exact(numeral.Round(p.Number(s)*factor, 4))
	}
	return p.Text(s)
}

// Entered returns the change that a box's text asks for. In real units a refusal names the range in those.
func (p *Param) Entered(s Scenario, text string) (Changes, error) {
	system := s.System()
	factor := system.Factor(p.Unit)
	if factor == 1 {
		return Changes{p.Key: Typed(text)}, nil
	}
	number, err := numeral.Parse(text)
	value := numeral.Round(number/factor, 10)
	// The ends of the range are shown rounded, and must be accepted as shown.
	allowed := p.Clamp(s, value)
	if err == nil && math.Abs(allowed-value) > 5e-4*math.Abs(allowed) {
		err = errOutOfRange
	}
	if err != nil {
		return nil, fmt.Errorf("%s (%s): %s %w. Allowed: %s", p.Label, p.Key, quote(Typed(text)), err, p.allowedAsShown(s))
	}
	return Changes{p.Key: allowed}, nil
}

func (p *Param) allowedAsShown(s Scenario) string {
	low, high := p.bounds(s)
	if high == math.MaxFloat64 {
		return p.rule
	}
	return s.System().Number(p.Unit, low, 5) + " to " + s.System().Say(p.Unit, high, 5)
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
