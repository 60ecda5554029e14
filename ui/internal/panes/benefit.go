package panes

import (
	"fmt"
	"math"
	"time"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/ui/internal/live"
)

func benefitPane() *Pane {
	return &Pane{ID: "benefit", Heading: Heading{"What did it buy?", "Without → with"}, Refresh: 400 * time.Millisecond, Draw: drawBenefit}
}

// figureOfMerit is one row of the comparison.
type figureOfMerit struct {
	name, unit string
	of         func(*live.Ride) float64
	// grain is the last digit worth showing.
	grain float64
}

func (r Request) figuresOfMerit() []figureOfMerit {
	const carMass, joulesPerWattHour, metresPerKilometre = 1500, 3600, 1000 // kg
	system := r.System()
	speed, flow, energy, energyUnit := system.Factor(units.Speed), system.Factor(units.Flow), 1.0, ""
	if system.Real() {
		energy, energyUnit = system.Factor(units.Acceleration)*carMass*metresPerKilometre/joulesPerWattHour, "Wh/km"
	}
	hundredth := func(size float64) float64 { return math.Pow(10, math.Floor(math.Log10(size/50))) }
	full := r.Scenario.FullSpeed()
	return []figureOfMerit{
		{"Mean speed", system.Symbol(units.Speed), func(d *live.Ride) float64 { return speed * d.Speed }, hundredth(speed * full)},
		{"Flow", system.Symbol(units.Flow), func(d *live.Ride) float64 { return flow * d.Flow }, hundredth(flow * full / r.Scenario.Headway())},
		{"Deviation", system.Symbol(units.Speed), func(d *live.Ride) float64 { return speed * d.Variation }, hundredth(speed * full)},
		{"Hard braking", "%", func(d *live.Ride) float64 { return 100 * d.Braking }, 0.1},
		{"Speeding up", energyUnit, func(d *live.Ride) float64 { return energy * d.Energy }, hundredth(energy * r.Run.HardBraking)},
	}
}

// value is rounded, so that what reads as 0 has no bar. It is NaN for no ride.
func (m figureOfMerit) value(ride *live.Ride) float64 {
	if ride == nil {
		return math.NaN()
	}
	return math.Round(m.of(ride)/m.grain)*m.grain + 0
}

func sayOrAsk(value float64) string {
	if math.IsNaN(value) {
		return "?"
	}
	return numeral.Short(value, 3)
}

func drawBenefit(r Request) Content {
	without, with := r.Run.Rides()
	var pairs []barPair
	for _, m := range r.figuresOfMerit() {
		first, second := m.value(without), m.value(with)
		pairs = append(pairs, barPair{fmt.Sprintf("%s %s → %s %s", m.name, sayOrAsk(first), sayOrAsk(second), m.unit), first, second})
	}
	content := drawBarPairs(pairs, "without automation", "with")
	toggle := Control{Label: "Switch on", Do: func(int) { r.Input(r.Scenario.TogglingAutomation()) }}
	now, other := without, with
	if r.Scenario.Auto > 0 {
		toggle.Label, now, other = "Switch off", with, without
	}
	content.Controls = []Control{toggle}
	switch hard := r.Say(units.Acceleration, r.Run.HardBraking, 2); {
	case now == nil:
		content.Caption = "Measuring this ring…"
	case now.Settling:
		content.Caption = "This ring is still settling, so let it run before you compare."
	case other == nil:
		content.Caption = "Press " + toggle.Label + " to measure the other half."
	default:
		content.Caption = "Braking: time spent above " + hard + ". Speeding up: the energy in all gains of ½mv², by distance."
	}
	return content
}
