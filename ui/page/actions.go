//go:build js

package main

import (
	"strconv"
	"time"

	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/dom"
)

// actions is the row of things to do to the traffic, the speed limit's sign, and the readout of what they did.
type actions struct {
	*app
	brake, lorry, pace, limit *dom.Element
	sign, speed, left         *dom.Element
	automation, automationKey *dom.Element
	comparison                *dom.Element
	ticks                     throttle
}

func newActions(a *app) *actions {
	return &actions{
		app: a, brake: onClick("brake", a.Tap), pace: onClick("pace", a.TogglePaceCar), limit: onClick("limit", a.ToggleLimit),
		lorry:      onClick("lorry", func() { a.Input(a.Scenario.TogglingLorry(a.Scenario.Watch)) }),
		automation: onClick("automation", func() { a.Input(a.Scenario.TogglingAutomation()) }), automationKey: dom.ByID("auto-key"),
		sign: dom.ByID("limit-sign"), speed: dom.ByID("limit-speed"), left: dom.ByID("limit-left"), comparison: dom.ByID("comparison"),
	}
}

func (v *actions) update(f frame) {
	if !v.ticks.due(f, 300*time.Millisecond) {
		return
	}
	s, left := v.Scenario, v.Run.LimitLeft()
	watched := "car " + strconv.Itoa(s.Watch)
	v.brake.Attr("title", "Make "+watched+" brake for a moment")
	v.lorry.Text("Lorry").Attr("aria-pressed", s.IsLorry(s.Watch)).Attr("title", "Make "+watched+" a lorry: slower and more sluggish")
	v.pace.Text("Pace car").Attr("aria-pressed", s.Pacer != scenario.NoCar).Attr("title", "Make "+watched+" hold the others to a steady pace")
	v.limit.Attr("aria-pressed", left > 0)
	v.automation.Show(s.Automation.Cars > 0 || s.View == scenario.ViewAutomation).Attr("aria-pressed", s.Auto > 0)
	v.automationKey.Show(s.Auto > 0)
	v.sign.Show(left > 0)
	v.speed.Text(s.System().Number(units.Speed, s.Caps().Limit, 2))
	v.left.Text("for " + s.System().With(units.Time, strconv.Itoa(int(left*s.System().Factor(units.Time)+0.99))) + " more")
	v.comparison.Text(v.Comparison())
}
