package panes

import (
	"math"

	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/sim"
	"ringroad/ui/internal/figure"
)

func optimalVelocityPane() *Pane {
	draw := func(r Request) Content {
		return drawOfHeadway(r, "V(h)", (*sim.Driver).Optimal, units.Speed, r.Scenario.Scales().Speed)
	}
	return &Pane{ID: "optimal", Heading: Heading{"What speed do they want?", "Optimal velocity V(h)"}, Draw: draw}
}

func reactionTimePane() *Pane {
	draw := func(r Request) Content { return drawOfHeadway(r, "T(h)", (*sim.Driver).Reaction, 0, 1) }
	return &Pane{ID: "reaction", Heading: Heading{"How quickly do they adjust?", "Reaction-time factor T(h)"}, Draw: draw}
}

// drawOfHeadway plots one of the driver's functions, and marks the mean headway.
func drawOfHeadway(r Request, name string, function func(*sim.Driver, float64) float64, unit units.Quantity, top float64) Content {
	s := r.Scenario
	driver := s.Plain().Driver(0)
	here := figure.Point{X: s.Headway(), Y: function(&driver, s.Headway())}
	if math.IsNaN(here.Y) {
		return Content{Instead: "At the mean headway this law has no steady speed."}
	}
	headways := figure.Axis{Label: "Headway h", Unit: units.Length, Max: numeral.FineCeil(max(s.FreeHeadway(), here.X))}
	line := graphOfHeadway(s, headways, 150, func(h float64) float64 { return function(&driver, h) })
	if highest := max(here.Y, line[len(line)-1].Y); highest > top { // a law may have no top speed
		top = highest
	}
	f := &figure.Figure{X: headways, Y: figure.Axis{Label: name, Unit: unit, Min: min(-0.04*top, here.Y), Max: 1.06 * top}}
	f.Line(figure.Stable, line...)
	f.Mark(figure.Here, here)
	summary := name + " is " + r.Say(unit, here.Y, 3) + " at the mean headway."
	return Content{Figure: f, Caption: "○ marks the mean headway, L/n.", Summary: summary}
}

// graphOfHeadway samples a function along an axis. It leaves out where cars overlap, as a law of gaps gives nonsense there.
func graphOfHeadway(s scenario.Scenario, headways figure.Axis, count int, function func(float64) float64) []figure.Point {
	if s.Law != nil {
		headways.Min = min(max(headways.Min, s.CarLength), headways.Max)
	}
	return figure.Graph(headways.Samples(count), function)
}
