package panes

import (
	"fmt"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/live"
	"ringroad/ui/internal/session"
)

// loopPane is the watched car's speed against its headway (Helbing and Moussaid 2009, fig. 4).
func (v *triggersView) loopPane() *Pane {
	draw := func(r Request) Content {
		s := r.Scenario
		driver := s.Driver(s.Watch)
		var loop []figure.Point
		narrowest, widest := 0.0, max(s.SteepestHeadway()*2, 1.1*s.Headway())
		fastest := s.FullSpeed() * s.Factors(s.Watch).V0
		r.eachWatched(func(_ *live.Sample, headway, speed float64) {
			loop = append(loop, figure.Point{X: headway, Y: speed})
			narrowest, widest, fastest = min(narrowest, headway), max(widest, headway), max(fastest, speed)
		})
		f := &figure.Figure{
			X: figure.Axis{Label: "Headway", Unit: units.Length, Max: numeral.FineCeil(widest)},
			Y: figure.Axis{Label: "Speed", Unit: units.Speed, Min: -0.05 * fastest, Max: 1.05 * fastest},
		}
		if narrowest < 0 {
			f.X.Min = -numeral.FineCeil(max(-narrowest, f.X.Max/20))
		}
		f.Line(figure.Limit, graphOfHeadway(s, f.X, 160, driver.Optimal)...)
		if dividing := v.dividingWave(r); dividing != nil {
			var points []figure.Point
			for _, phase := range dividing.Phases() {
				points = append(points, figure.Point{X: dividing.Headway(phase), Y: dividing.Speed(phase)})
			}
			f.Line(figure.Unstable, points...)
		}
		f.Line(figure.Trace, loop...)
		now := loop[len(loop)-1]
		f.Mark(figure.Here, figure.Point{X: now.X, Y: max(now.Y, f.Y.Min)})
		return Content{
			Figure:  f,
			Caption: "In a jam it brakes late and starts late, and so goes round a loop.",
			Key: keyOf(
				f,
				[]KeyEntry{{figure.Trace, fmt.Sprint("car ", s.Watch)}, {figure.Limit, "wanted speed"}, {figure.Unstable, "unstable wave"}},
			),
			Summary: fmt.Sprintf("Car %d has speed %s at headway %s.", s.Watch, r.Say(units.Speed, now.Y, 2), r.Say(units.Length, now.X, 2)),
		}
	}
	return &Pane{
		ID: "loop", Heading: Heading{"What does one driver do?", "The watched car's loop"}, Needs: session.Marks{Watched: true},
		Refresh: watchedRefresh, Draw: draw, Hide: v.waves.Stop,
	}
}
