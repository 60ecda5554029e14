package scenario

import (
	"slices"
	"strings"

	"ringroad/analysis"
)

const (
	anyBranchAxis = "L, delay, length, params.NAME, autoparams.NAME, autodelay, alpha, v0, aggression or tmin"
	anyAxis       = "L, delay, length, spread, params.NAME, autoparams.NAME, autodelay, alpha, v0, aggression or tmin"
)

// keyedAxes are those that are not parameters of a law's text.
var keyedAxes = []analysis.Parameter{
	analysis.RingLength, analysis.Delay, analysis.CarLength, analysis.Spread, analysis.AutoDelay,
	analysis.Sensitivity, analysis.TopSpeed, analysis.Aggression, analysis.TimeFactor,
}

// VerticalAxis returns what the Hopf boundary and the phase diagram have upwards.
// Where the key axis does not suit the law, that is its first parameter, or else the delay.
func (s Scenario) VerticalAxis() analysis.Parameter {
	all := analysis.Parameters(s.Model)
	if slices.Contains(all, s.Axis) {
		return s.Axis
	}
	if all[1] == s.Across {
		return all[2]
	}
	return all[1]
}

// HorizontalAxis returns what they have across. It is never the vertical axis.
func (s Scenario) HorizontalAxis() analysis.Parameter {
	all, vertical := analysis.Parameters(s.Model), s.VerticalAxis()
	switch {
	case s.Across != vertical && slices.Contains(all, s.Across):
		return s.Across
	case vertical != analysis.RingLength:
		return analysis.RingLength
	default:
		return all[1]
	}
}

// BranchAxis returns what the bifurcation diagram has across.
func (s Scenario) BranchAxis() analysis.Parameter {
	if slices.Contains(analysis.Parameters(s.Model), s.Along) {
		return s.Along
	}
	return analysis.RingLength
}

// axisParam returns the row for an axis with the present law's choices, or nil for
// another key. It is for a menu, so its value is the axis that is in force.
func (s Scenario) axisParam(key string) *Param {
	inForce := map[string]func(Scenario) analysis.Parameter{
		"axis": Scenario.VerticalAxis, "across": Scenario.HorizontalAxis, "along": Scenario.BranchAxis,
	}[key]
	if inForce == nil {
		return nil
	}
	p := *Lookup(key)
	p.field = func(s *Scenario) any { return new(string(inForce(*s))) }
	p.Choices = nil
	for _, choice := range analysis.Parameters(s.Model) {
		if key != "along" || choice != analysis.Spread {
			p.Choices = append(p.Choices, Choice{string(choice), s.Param(string(choice)).Label})
		}
	}
	return &p
}

// axisChoice is the value of axis, across or along.
type axisChoice struct {
	*Scenario
	chosen *analysis.Parameter
}

func (a axisChoice) value() any   { return a.text() }
func (a axisChoice) text() string { return string(*a.chosen) }

func (a axisChoice) set(value any) error {
	text, _ := value.(string)
	if typed, ok := value.(Typed); ok {
		text = keyLike(strings.TrimSpace(string(typed)))
	}
	axis := analysis.Parameter(text)
	if axis != *a.chosen && !a.knowsAxis(axis) || axis == analysis.Spread && (a.chosen == &a.Along || a.chosen == &a.AutoAxis) {
		return errNotAChoice
	}
	*a.chosen = axis
	return nil
}

func (s Scenario) knowsAxis(axis analysis.Parameter) bool {
	role, name, ofLaw := cutLawValue(string(axis))
	return slices.Contains(keyedAxes, axis) || ofLaw && s.LawIn(role).someLawHas(name)
}

// forgetUnknownAxes resets an axis whose parameter has gone from the formula.
func (s *Scenario) forgetUnknownAxes() {
	if !s.knowsAxis(s.Axis) {
		s.Axis = Default().Axis
	}
	if !s.knowsAxis(s.Across) {
		s.Across = Default().Across
	}
	if !s.knowsAxis(s.Along) {
		s.Along = Default().Along
	}
	if !s.knowsAxis(s.AutoAxis) {
		s.AutoAxis = Default().AutoAxis
	}
}
