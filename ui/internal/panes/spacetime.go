package panes

import (
	"time"

	"ringroad/internal/numeral"
	"ringroad/internal/palette"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/live"
)

// colouring says what the colour of a car's path means (Seidel et al. 2007, fig. 3.6).
type colouring struct {
	quantity string
	top      float64 // the value at the end of the scale
}

func colouringOf(s scenario.Scenario) colouring {
	switch s.Colour {
	case scenario.Density:
		return colouring{s.Colour, numeral.FineCeil(standingDensity(s))}
	case scenario.Flow:
		driver, capacity := s.Plain().Driver(0), 0.0
		for _, headway := range (figure.Axis{Min: 0.5, Max: 4}).Samples(35) {
			capacity = max(capacity, driver.Optimal(headway)/headway)
		}
		return colouring{s.Colour, numeral.FineCeil(capacity)}
	default:
		return colouring{s.Colour, s.V0}
	}
}

func (c colouring) scale() *palette.Scale {
	if c.quantity == scenario.Speed {
		return &palette.Speeds
	}
	return &palette.Amounts
}

// share returns where a car lies on the scale.
func (c colouring) share(s *live.Sample, car int) float64 {
	switch c.quantity {
	case scenario.Density:
		return 1 / max(s.Headway(car), 1e-9) / c.top
	case scenario.Flow:
		return float64(s.Speeds[car]) / max(s.Headway(car), 1e-9) / c.top
	default:
		return float64(s.Speeds[car]) / c.top
	}
}

func spaceTimePane() *Pane {
	var picture trajectories
	draw := func(r Request) Content {
		s, box, density, colours := r.Scenario, r.Size.Plot(), min(r.Density, 2), colouringOf(r.Scenario)
		f := &figure.Figure{X: r.timeAxis(), Y: figure.Axis{Label: "Position on the ring", Unit: units.Length, Max: s.L}}
		if s.Eps > 0 {
			f.Line(figure.Guide, figure.Point{X: f.X.Min, Y: s.L / 2}, figure.Point{Y: s.L / 2})
			f.Label(figure.Landmark, figure.Point{X: f.X.Min, Y: s.L / 2}, "road works")
		}
		repainted := picture.update(look{r.Run.Record, r.Run.Record.Window, s.V0, colours, int(box.Width * density), int(box.Height * density), density})
		status := r.Status()
		content := Content{
			Figure: f, Image: picture.image, Repainted: repainted, Controls: []Control{r.menu("colour")},
			Summary: "The cars' paths, coloured by " + s.Colour + ". " + status.Headline + ". " + status.Detail + ".",
			Caption: "Each line is a car. ",
		}
		if tooManyForLines(r.Run.Record.Latest(), box.Height) {
			content.Caption = "The " + s.Colour + " at each place. "
		}
		if s.Colour == scenario.Speed {
			content.Caption += "Red bands are jams; falling ones move backwards."
		} else {
			content.Scale = Scale{s.Colour + " 0", r.System().Say(map[string]units.Quantity{scenario.Density: units.Density, scenario.Flow: units.Flow}[s.Colour], colours.top, 3), colours.scale().Gradient()}
		}
		return content
	}
	return &Pane{ID: "spacetime", Title: "Space and time", Refresh: 30 * time.Millisecond, Draw: draw}
}

func (r Request) timeAxis() figure.Axis {
	return figure.Axis{Label: "Time from now", Unit: units.Time, Min: -r.Run.Record.Window}
}
