package panes

import (
	"math"
	"time"

	"ringroad/analysis"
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
		scales := s.Scales()
		capacity := max(analysis.Capacity(s.Model).Flow, 0.01*scales.Speed/scales.Length) // a law may have no steady flow
		return colouring{s.Colour, numeral.FineCeil(capacity)}
	default:
		return colouring{s.Colour, paintedSpeed(s)}
	}
}

// paintedSpeed is the end of the scale of speeds, to within what the eye can tell. Under most
// laws that moves with every slider, and each change of it repaints the whole picture.
func paintedSpeed(s scenario.Scenario) float64 {
	const rungsPerDoubling = 6
	if s.Law == nil {
		return s.FullSpeed()
	}
	return math.Exp2(math.Round(rungsPerDoubling*math.Log2(s.FullSpeed())) / rungsPerDoubling)
}

func (c colouring) scale() *palette.Scale {
	if c.quantity == scenario.Speed {
		return &palette.Speeds
	}
	return &palette.Amounts
}

func (c colouring) legend(s scenario.Scenario) Scale {
	if c.quantity == scenario.Speed {
		return Scale{"stopped", s.FullSpeedInWords(), c.scale().Gradient()}
	}
	quantity := map[string]units.Quantity{scenario.Density: units.Density, scenario.Flow: units.Flow}[c.quantity]
	return Scale{c.quantity + " 0", s.System().Say(quantity, c.top, 2), c.scale().Gradient()}
}

// share returns where a car lies on the scale.
func (c colouring) share(s *live.Sample, car int) float64 {
	switch c.quantity {
	case scenario.Density:
		return 1 / max(s.Headway(car), 1e-12*s.Length) / c.top
	case scenario.Flow:
		return float64(s.Speeds[car]) / max(s.Headway(car), 1e-12*s.Length) / c.top
	default:
		return float64(s.Speeds[car]) / c.top
	}
}

func spaceTimePane() *Pane {
	var picture trajectories
	var ruler Ruler
	draw := func(r Request) Content {
		s, box, density, colours := r.Scenario, r.Size.Plot(), min(r.Density, 2), colouringOf(r.Scenario)
		f := &figure.Figure{X: r.timeAxis(), Y: figure.Axis{Label: "Position on the ring", Unit: units.Length, Max: s.L}}
		if s.Eps > 0 {
			f.Line(figure.Guide, figure.Point{X: f.X.Min, Y: s.L / 2}, figure.Point{Y: s.L / 2})
			f.Label(figure.Landmark, figure.Point{X: f.X.Min, Y: s.L / 2}, "road works")
		}
		repainted := picture.update(look{
			record: r.Run.Record, window: r.Run.Record.Window, topSpeed: paintedSpeed(s), colours: colours,
			width: int(box.Width * density), height: int(box.Height * density), density: density,
		})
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
			content.Caption += "Red bands are jams. "
		}
		content.Caption += "Drag a ruler to read a speed."
		content.Scale = colours.legend(s)
		if s.Auto > 0 {
			content.Key = []KeyEntry{{figure.AutomatedPath, "automated"}}
		}
		ruler.addTo(&content, r)
		return content
	}
	return &Pane{
		ID: "spacetime", Heading: Heading{"Where is the jam going?", "Space and time"},
		Refresh: 30 * time.Millisecond, Draw: draw,
	}
}

func (r Request) timeAxis() figure.Axis {
	return figure.Axis{Label: "Time from now", Unit: units.Time, Min: -r.Run.Record.Window}
}
