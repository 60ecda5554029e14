package panes

import (
	"fmt"
	"time"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/live"
)

const watchedRefresh = 80 * time.Millisecond

// eachWatched visits the watched car in the samples of the plots' window.
func (r Request) eachWatched(visit func(s *live.Sample, headway, speed float64)) {
	record := r.Run.Record
	for i := record.From(record.Latest().Time - record.Window); i < record.Len(); i++ {
		s := record.At(i)
		car := s.Car(r.Scenario.Watch, r.Scenario.N)
		visit(s, s.Headway(car), float64(s.Speeds[car]))
	}
}

// ridingDots are the watched car's readings at even times, which stay put as time goes on.
func (r Request) ridingDots(p plot) (dots []figure.Dot) {
	const readings = 160
	last, full := -1, r.Scenario.FullSpeed()
	r.eachWatched(func(s *live.Sample, headway, speed float64) {
		tick := int(s.Time * readings / r.Run.Record.Window)
		if tick != last && (last >= 0 || s.Time == 0) {
			dot := carDot(p.point(headway, speed), speed, full)
			if s.Time < r.Run.ChangedAt {
				dot = figure.Dot{At: dot.At, Style: figure.Earlier, Radius: 2}
			}
			dots = append(dots, dot)
		}
		last = tick
	})
	groupDots(dots)
	return dots
}

// drawWatched plots the watched car's speed and headway over time.
func drawWatched(r Request) Content {
	now := r.Run.Record.Latest().Time
	bottom, top := 0.0, max(r.Scenario.FullSpeed(), 1.5*r.System().LengthAsSpeed(r.Scenario.Headway()))
	var speeds, headways []figure.Point
	r.eachWatched(func(s *live.Sample, headway, speed float64) {
		headway = r.System().LengthAsSpeed(headway)
		speeds, headways = append(speeds, figure.Point{X: s.Time - now, Y: speed}), append(headways, figure.Point{X: s.Time - now, Y: headway})
		top, bottom = max(top, speed, headway), min(bottom, speed, headway)
	})
	top = numeral.FineCeil(top)
	f := &figure.Figure{
		X: r.timeAxis(),
		Y: figure.Axis{Label: "Speed and headway", Unit: units.SpeedAndLength, Min: -numeral.FineCeil(max(-bottom, top/40)), Max: 1.025 * top},
	}
	f.Line(figure.SecondTrace, headways...)
	f.Line(figure.Trace, speeds...)
	speed := speeds[len(speeds)-1]
	f.Mark(figure.Here, speed)
	return Content{
		Figure:  f,
		Key:     []KeyEntry{{figure.Trace, "speed"}, {figure.SecondTrace, "headway"}},
		Caption: "The car that is marked blue on the ring.",
		Summary: fmt.Sprintf(
			"Car %d over time. Its speed is now %s, and its headway %s.",
			r.Scenario.Watch,
			r.Say(units.Speed, speed.Y, 2),
			r.Say(units.Length, r.Run.Ring.Headway(r.Scenario.Watch), 2),
		),
	}
}
