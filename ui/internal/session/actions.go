package session

import (
	"fmt"

	"ringroad/internal/scenario"
	"ringroad/internal/units"
)

// Hold watches a car, and brakes it until Release.
func (s *Session) Hold(car int) {
	if s.Replaying() { // a recording cannot be disturbed
		s.ShowCar(car)
		return
	}
	s.Input(scenario.Changes{"watch": car})
	if s.Problem == nil {
		s.Brakes++
		s.Run.Hold(car, s.Scenario.Brake, s.Scenario.Tap)
	}
}

// Release lets the held car go.
func (s *Session) Release() {
	s.Run.Release()
	s.onChange()
}

// ToggleLimit puts up the speed limit for its time, or takes it down early.
func (s *Session) ToggleLimit() {
	if s.Run.LimitLeft() > 0 {
		s.Run.LimitFor(0)
	} else {
		s.Limits++
		s.Run.LimitFor(s.Scenario.LimitFor)
	}
	s.touch()
}

// TogglePaceCar makes the watched car the pace car, or lets the pace car go.
func (s *Session) TogglePaceCar() { s.Input(s.Scenario.TogglingPaceCar()) }

// Tap brakes the watched car briefly.
func (s *Session) Tap() {
	s.Hold(s.Scenario.Watch)
	s.Release()
}

// LeftOut names the caps that are on, which no analysis knows of.
func (s *Session) LeftOut() string {
	switch caps := s.Run.Ring.Caps(); {
	case caps.Limit > 0 && caps.Pace > 0:
		return "Without the speed limit and the pace car"
	case caps.Limit > 0:
		return "Without the speed limit"
	case caps.Pace > 0:
		return "Without the pace car"
	}
	return ""
}

// Comparison says what the visitor's last action has changed, if there was one.
func (s *Session) Comparison() string {
	if s.Pinned != nil && s.Pinned.Unlike(s.Scenario) == nil {
		return "Now change a setting. The charts keep the present curves in grey."
	}
	before, now, acted := s.Run.Comparison()
	if !acted {
		return ""
	}
	const words = "Before: mean speed %s, varying by %s; flow %s.\nNow: mean speed %s, varying by %s; flow %s."
	say := func(q units.Quantity, value float64) string { return s.Scenario.System().With(q, s.steadily(q, value)) }
	return fmt.Sprintf(words,
		say(units.Speed, before.Speed), say(units.Speed, before.Variation), say(units.Flow, before.Flow),
		say(units.Speed, now.Speed), say(units.Speed, now.Variation), say(units.Flow, now.Flow))
}
