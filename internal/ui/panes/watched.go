package panes

import (
	"fmt"
	"time"

	"ringroad/internal/ui/figure"
	"ringroad/internal/ui/live"
	"ringroad/internal/ui/numeral"
)

const watchedRefresh = 80 * time.Millisecond

func watchedSpeedPane() *Pane {
	draw := func(r Request) Content {
		driver := r.Scenario.Plain().Driver(0)
		speed := func(s *live.Sample, car int) float64 { return float64(s.Speeds[car]) }
		content := drawWatched(r, "Speed", speed, driver.Optimal(r.Scenario.Headway()), r.Scenario.V0)
		content.Caption = fmt.Sprintf("Car %d, marked blue. The thin line is the speed of uniform flow.", r.Scenario.Watch)
		if note := r.leftOutNote(); note != "" {
			content.Note = "Thin line: w" + note[1:]
		}
		return content
	}
	return &Pane{ID: "speed", Title: "Watched car: speed", Refresh: watchedRefresh, Draw: draw}
}

func watchedHeadwayPane() *Pane {
	draw := func(r Request) Content {
		content := drawWatched(r, "Headway", (*live.Sample).Headway, r.Scenario.Headway(), 1.5*r.Scenario.Headway())
		content.Caption = "Its distance to the car ahead. The thin line is the mean, L/n."
		return content
	}
	return &Pane{ID: "headway", Title: "Watched car: headway", Refresh: watchedRefresh, Draw: draw}
}

// drawWatched plots a quantity of the watched car over time, on an axis that reaches at least to top.
func drawWatched(r Request, name string, quantity func(*live.Sample, int) float64, uniform, top float64) Content {
	record := r.Run.Record
	now, bottom := record.Latest().Time, 0.0
	var trace []figure.Point
	for i := record.From(now - record.Window); i < record.Len(); i++ {
		s := record.At(i)
		value := quantity(s, s.Car(r.Scenario.Watch, r.Scenario.N))
		trace = append(trace, figure.Point{X: s.Time - now, Y: value})
		top, bottom = max(top, value), min(bottom, value)
	}
	top = numeral.FineCeil(top)
	f := &figure.Figure{X: r.timeAxis(), Y: figure.Axis{Label: name, Min: -numeral.FineCeil(max(-bottom, top/40)), Max: 1.025 * top}}
	f.Line(figure.Guide, figure.Point{X: f.X.Min, Y: uniform}, figure.Point{Y: uniform})
	f.Line(figure.Trace, trace...)
	latest := trace[len(trace)-1]
	f.Mark(figure.Here, latest)
	return Content{Figure: f, Summary: fmt.Sprintf("%s of car %d over time. It is now %s.", name, r.Scenario.Watch, numeral.Short(latest.Y, 2))}
}
