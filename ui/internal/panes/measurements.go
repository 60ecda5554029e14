package panes

import (
	"fmt"
	"math"
	"slices"
	"time"

	"ringroad/analysis/measured"
	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

const diagramRefresh = 200 * time.Millisecond

// measurements holds what the three ways of measuring share (Seidel et al. 2007, section 4).
type measurements struct {
	steady *steadyLine
	jam    jamLine
	sweep  session.Task[jobs.Sweep]
}

func (v *measurements) hide() {
	v.sweep.Stop()
	v.jam.task.Stop()
	v.steady.works.branch.Stop()
}

// swept returns the sweep as far as it has come, and never that of other settings.
func (v *measurements) swept(r Request) *jobs.Sweep {
	s := r.Scenario
	if s.Sweep == 0 || s.N > measured.MostSweptCars {
		v.sweep.Stop()
		return &jobs.Sweep{}
	}
	of := scenario.OfAnyLength(s.Model)
	of.Detector, of.Watch = s.Detector, s.Watch
	v.sweep.Want(r.Session, jobs.SweepJob, of, nil)
	if v.sweep.Stale || v.sweep.Err != nil {
		return &jobs.Sweep{}
	}
	return v.sweep.Result
}

// measured draws live dots over those of the sweep.
func (v *measurements) measured(r Request, caption string, swept, live []figure.Dot) Content {
	content := v.diagram(r, plots[r.Scenario.Plot], append(swept, live...))
	content.Caption = caption + content.Caption
	switch s := r.Scenario; {
	case s.Sweep == 0:
	case s.N > measured.MostSweptCars:
		content.Note = fmt.Sprintf("No sweep: L is swept for up to %d cars", measured.MostSweptCars)
	case v.sweep.Err != nil:
		content.Note = "No sweep: " + session.Reason(v.sweep.Err)
	case v.sweep.Busy:
		content.Busy, content.Progress = true, v.swept(r).Progress
	}
	return content
}

// scatter gathers readings as dots, and leaves out those that would fall on one another.
type scatter struct {
	plot       plot
	style      figure.Style
	across, up float64
	seen       map[[2]int32]bool
	dots       []figure.Dot
}

func newScatter(r Request, style figure.Style) *scatter {
	p := plots[r.Scenario.Plot]
	return &scatter{
		plot:   p,
		style:  style,
		across: 200 / p.reach(r.Scenario),
		up:     250 / p.height(r.Scenario.Scales()),
		seen:   map[[2]int32]bool{},
	}
}

func (s *scatter) add(headway, speed float64) {
	at := s.plot.point(headway, speed)
	if cell := [2]int32{int32(at.X * s.across), int32(at.Y * s.up)}; !s.seen[cell] {
		s.seen[cell], s.dots = true, append(s.dots, figure.Dot{At: at, Style: s.style, Radius: 1.2})
	}
}

func sweptDots(r Request, readings jobs.Readings) []figure.Dot {
	s := newScatter(r, figure.Swept)
	for reading := range readings.All {
		s.add(reading.Headway(), reading.Speed())
	}
	return s.dots
}

// dotCache keeps the dots of a sweep between frames.
type dotCache struct {
	of   *jobs.Sweep
	plot string
	dots []figure.Dot
}

func (c *dotCache) get(r Request, sweep *jobs.Sweep, readings jobs.Readings) []figure.Dot {
	if c.of != sweep || c.plot != r.Scenario.Plot {
		*c = dotCache{sweep, r.Scenario.Plot, slices.Clip(sweptDots(r, readings))}
	}
	return c.dots
}

func (v *measurements) detectorPane() *Pane {
	var cache dotCache
	draw := func(r Request) Content {
		sweep := v.swept(r)
		content := v.measured(r, "A dot for each passing car.", cache.get(r, sweep, sweep.Detector), r.passageDots(plots[r.Scenario.Plot]))
		content.Controls = []Control{r.menu("plot")}
		return content
	}
	return &Pane{
		ID: "detector", Heading: Heading{"What does a detector see?", "At the detector"}, Needs: session.Marks{Detector: true},
		Refresh: diagramRefresh, Draw: draw, Hide: v.hide,
	}
}

func (v *measurements) ridingPane() *Pane {
	var cache dotCache
	pane := &Pane{
		ID:      "riding",
		Heading: Heading{"What does a driver see?", "Riding in a car"},
		Needs:   session.Marks{Watched: true},
		Refresh: diagramRefresh,
		Hide:    v.hide,
	}
	pane.Draw = func(r Request) Content {
		var content Content
		pane.Name, pane.Refresh = fmt.Sprint("Riding in car ", r.Scenario.Watch), diagramRefresh
		if r.Scenario.Ride == scenario.RideTime {
			content, pane.Refresh = drawWatched(r), watchedRefresh
		} else {
			sweep := v.swept(r)
			content = v.measured(r, "The blue car, read at regular times.", cache.get(r, sweep, sweep.Car), r.ridingDots(plots[r.Scenario.Plot]))
		}
		content.Controls = []Control{r.menu("ride")}
		return content
	}
	return pane
}

func (v *measurements) averagePane() *Pane {
	draw := func(r Request) Content {
		s, p, sweep := r.Scenario, plots[r.Scenario.Plot], v.swept(r)
		var dots []figure.Dot
		var doubtful []figure.Dot
		for _, ring := range sweep.Rings {
			headway := ring.L / float64(s.N)
			dot := figure.Dot{At: p.point(headway, ring.Flow*headway), Style: figure.Swept, Radius: 2.5}
			switch {
			case ring.Collision:
				doubtful = append(doubtful, figure.Dot{At: dot.At, Style: figure.FoldMark})
			case !ring.Settled:
				doubtful = append(doubtful, figure.Dot{At: dot.At, Style: figure.JamMark})
			}
			dots = append(dots, dot)
		}
		now := r.Run.Record.Averages(r.Run.MeasuredFrom())
		content := v.measured(r, "One point for each ring length.", dots, nil)
		f, at := content.Figure, p.point(s.Headway(), now.Speed)
		f.Mark(figure.Live, figure.Point{X: at.X, Y: math.Min(math.Max(at.Y, f.Y.Min), f.Y.Max)})
		content.Key = append(content.Key, KeyEntry{figure.Live, "measured flow " + r.Say(units.Flow, now.Flow, 3)})
		content.Summary += " Measured, it is " + r.Say(units.Flow, now.Flow, 3) + "."
		f.Symbols = doubtful
		content.Key = append(content.Key, keyOf(f, []KeyEntry{{figure.FoldMark, "cars collide"}, {figure.JamMark, "not settled"}})...)
		label := "Clear sweep"
		if s.Sweep == 0 {
			label, content.Caption = "Sweep L", "Press Sweep L to measure rings of every length."
		}
		content.Controls = []Control{{Label: label, Do: func(int) { r.Input(scenario.Changes{"sweep": 1 - s.Sweep}) }}}
		return content
	}
	return &Pane{
		ID: "average", Heading: Heading{"What flows on average?", "Averaged over time"},
		Refresh: diagramRefresh, Draw: draw, Hide: v.hide,
	}
}
