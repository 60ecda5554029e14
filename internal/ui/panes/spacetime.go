package panes

import (
	"time"

	"ringroad/internal/ui/figure"
	"ringroad/internal/ui/live"
)

func spaceTimePane() *Pane {
	var picture trajectories
	draw := func(r Request) Content {
		s, box, density := r.Scenario, r.Size.Plot(), min(r.Density, 2)
		f := &figure.Figure{X: r.timeAxis(), Y: figure.Axis{Label: "Position on the ring", Max: s.L}}
		if s.Eps > 0 {
			f.Line(figure.Guide, figure.Point{X: f.X.Min, Y: s.L / 2}, figure.Point{Y: s.L / 2})
			f.Label(figure.Landmark, figure.Point{X: f.X.Min, Y: s.L / 2}, "road works")
		}
		repainted := picture.update(look{r.Run.Record, r.Run.Record.Window, s.V0, int(box.Width * density), int(box.Height * density), density})
		status := r.Status()
		return Content{
			Figure: f, Image: picture.image, Repainted: repainted,
			Summary: "The cars' paths, coloured by speed. " + status.Headline + ". " + status.Detail + ".",
			Caption: spaceTimeCaption(r.Run.Record.Latest(), box),
		}
	}
	return &Pane{ID: "spacetime", Title: "Space and time", Refresh: 30 * time.Millisecond, Draw: draw}
}

func spaceTimeCaption(latest *live.Sample, box figure.Box) string {
	if tooManyForLines(latest, box.Height) {
		return "The cars' speed at each place. Red bands are jams; falling ones move backwards."
	}
	return "Each line is a car. Red bands are jams; falling ones move backwards."
}

func (r Request) timeAxis() figure.Axis {
	return figure.Axis{Label: "Time (0 is now)", Min: -r.Run.Record.Window}
}
