package panes

import (
	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/sim"
	"ringroad/ui/internal/figure"
)

func optimalVelocityPane() *Pane {
	draw := func(r Request) Content {
		return drawOfHeadway(r, "V(h)", (*sim.Driver).Optimal, units.Speed, r.Scenario.V0)
	}
	return &Pane{ID: "optimal", Title: "Wanted speed V(h)", Draw: draw}
}

func reactionTimePane() *Pane {
	draw := func(r Request) Content { return drawOfHeadway(r, "T(h)", (*sim.Driver).Reaction, 0, 1) }
	return &Pane{ID: "reaction", Title: "Reaction-time factor T(h)", Draw: draw}
}

// drawOfHeadway plots one of the driver's functions, and marks the mean headway.
func drawOfHeadway(r Request, name string, function func(*sim.Driver, float64) float64, unit units.Quantity, top float64) Content {
	s := r.Scenario
	driver := s.Plain().Driver(0)
	f := &figure.Figure{
		X: figure.Axis{Label: "Headway h", Unit: units.Length, Max: numeral.FineCeil(max(s.FreeHeadway(), s.Headway()))},
		Y: figure.Axis{Label: name, Unit: unit, Min: -0.04 * top, Max: 1.06 * top},
	}
	f.Line(figure.Stable, figure.Graph(f.X.Samples(150), func(h float64) float64 { return function(&driver, h) })...)
	here := figure.Point{X: s.Headway(), Y: function(&driver, s.Headway())}
	f.Mark(figure.Here, here)
	return Content{Figure: f, Caption: "○ marks the mean headway, L/n.", Summary: name + " is " + r.System().Say(unit, here.Y, 3) + " at the mean headway."}
}
