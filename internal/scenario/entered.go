package scenario

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
)

var errNoUnits = errors.New("has a unit, but the formula has none. Under Units, say that it is in metres and seconds")

// Entered returns the change that a box's text asks for. A unit after the number overrules that of the box,
// and switches the page to real units. In those a refusal also names the range.
func (p *Param) Entered(s Scenario, text string) (Changes, error) {
	if p.OwnUnit != "" {
		return Changes{p.Key: Typed(strings.TrimSuffix(strings.TrimSpace(text), p.OwnUnit))}, nil
	}
	digits, unit, hasUnit := units.CutUnit(text)
	if _, numeric := p.Value(s).(float64); !numeric || p.bounds == nil || !hasUnit && s.System().Factor(p.Unit) == 1 {
		return Changes{p.Key: Typed(text)}, nil
	}
	changes := Changes{}
	if unit.Quantity != 0 && !s.System().Real() && scalable(s) {
		s.Units, changes["units"] = UnitsReal, UnitsReal
	}
	value, err := numeral.Parse(text)
	value /= s.System().Factor(p.Unit)
	if hasUnit {
		value, err = p.converted(s, digits, unit)
	}
	value = numeral.Round(value, 10)
	// The ends of the range are shown rounded, and must be accepted as shown.
	const rounding = 5e-3
	allowed := p.Clamp(s, value)
	if err == nil && math.Abs(allowed-value) > rounding*math.Abs(allowed) {
		err = errOutOfRange
	}
	if err != nil {
		return nil, fmt.Errorf("%s (%s): %s %w. Allowed: %s", p.Label, p.Key, quote(Typed(text)), err, p.allowedAsShown(s))
	}
	changes[p.Key] = allowed
	return changes, nil
}

// converted returns the parameter's value for a number in a unit.
func (p *Param) converted(s Scenario, digits string, unit units.Unit) (float64, error) {
	number, err := numeral.Parse(digits)
	ofTopSpeed := unit.Quantity == units.Speed && (p.Key == "limit" || p.Key == "pace")
	switch {
	case err != nil:
		return 0, err
	case unit.Quantity != p.Unit && !ofTopSpeed:
		return 0, fmt.Errorf("is %s, and not %s", unit.Quantity.Name(), p.Unit.Name())
	case unit.Quantity == 0:
		return number * unit.Size, nil
	case !s.System().Real():
		return 0, errNoUnits
	case ofTopSpeed:
		return s.System().FromSI(units.Speed, number*unit.Size) / s.Scales().Speed, nil
	default:
		return s.System().FromSI(p.Unit, number*unit.Size), nil
	}
}

func (p *Param) allowedAsShown(s Scenario) string {
	low, high := p.bounds(s)
	if high == math.MaxFloat64 {
		return p.rule
	}
	return s.System().Number(p.Unit, low, 4) + " to " + s.System().Say(p.Unit, high, 4)
}
