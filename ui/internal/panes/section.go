package panes

import (
	"fmt"
	"math"
	"slices"
	"time"

	"ringroad/analysis/works"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// sectionPane looks at the ring only when a car passes the detector (Seidel et al. 2007, figs. 3.2 and 3.7).
func sectionPane() *Pane {
	draw := func(r Request) Content {
		content := drawSection(r)
		if r.Scenario.Section == scenario.SectionRing {
			content = drawStroboscope(r)
		}
		if len(r.Run.Passages) == 0 {
			content.Caption = "Waiting for a car to pass the detector."
		}
		content.Controls = []Control{r.menu("section")}
		return content
	}
	return &Pane{
		ID: "section", Heading: Heading{"Is every lap alike?", "Poincaré section"}, Needs: session.Marks{Detector: true},
		Refresh: 200 * time.Millisecond, Draw: draw,
	}
}

func drawSection(r Request) Content {
	s, f := r.Scenario, &figure.Figure{}
	r.withRotations(func(found []jobs.TrackedRotation, chosen int) Content {
		for _, track := range found[chosen].Tracks {
			if !r.Rotations().Stale {
				f.Symbol(figure.FixedMark, readingAt(track, s.Detector*s.L))
			}
		}
		return Content{}
	})
	f.Dots = r.passageDots(plots[scenario.Speed])
	shown := slices.DeleteFunc(slices.Concat(f.Dots, f.Symbols), func(dot figure.Dot) bool { return dot.Style == figure.Earlier })
	if len(shown) == 0 {
		shown = []figure.Dot{{At: figure.Point{X: s.Headway(), Y: r.Run.Record.Averages(0).Speed}}}
	}
	f.X = axisRound(plots[scenario.Speed].across, shown, func(p figure.Point) float64 { return p.X }, 0.2*s.Scales().Length)
	f.Y = axisRound(plots[scenario.Speed].up, shown, func(p figure.Point) float64 { return p.Y }, 0.1*s.FullSpeed())
	driver := s.Plain().Driver(0)
	f.Line(figure.Limit, graphOfHeadway(s, f.X, 60, driver.Optimal)...)
	return Content{
		Figure: f, Key: keyOf(f, []KeyEntry{{figure.FixedMark, "computed pattern"}, {figure.Limit, "wanted speed V(h)"}}),
		Caption: "A dot for each car at the detector. They close in on ◇ if it is stable, else form a loop or a cloud.",
		Summary: fmt.Sprintf("Speed against headway of the last %s at the detector. %s.", numeral.Count(len(f.Dots), "car"), r.Status().Headline),
	}
}

// readingAt returns the headway and the speed at which a track passes a position.
func readingAt(track works.Track, position float64) figure.Point {
	i := max(slices.IndexFunc(track.Position, func(x float64) bool { return x >= position }), 1)
	share := (position - track.Position[i-1]) / (track.Position[i] - track.Position[i-1])
	between := func(values []float64) float64 { return values[i-1] + share*(values[i]-values[i-1]) }
	return figure.Point{X: between(track.Headway), Y: between(track.Speed)}
}

// axisRound returns an axis with round ends that holds the dots, and is at least so long.
func axisRound(axis figure.Axis, dots []figure.Dot, coordinate func(figure.Point) float64, shortest float64) figure.Axis {
	low, high := math.Inf(1), math.Inf(-1)
	for _, dot := range dots {
		low, high = min(low, coordinate(dot.At)), max(high, coordinate(dot.At))
	}
	margin := max((shortest-(high-low))/2, (high-low)/20)
	grain := numeral.NiceCeil((high - low + 2*margin) / 10)
	axis.Min, axis.Max = grain*math.Floor((low-margin)/grain), grain*math.Ceil((high+margin)/grain)
	return axis
}

// mostStroboscopeDots keeps a frame short on a long ring.
const mostStroboscopeDots = 1500

// drawStroboscope shows every car at each recent passage.
func drawStroboscope(r Request) Content {
	s, record := r.Scenario, r.Run.Record
	f, full := r.speedAgainstPosition(), s.FullSpeed()
	for _, p := range slices.Backward(r.Run.Passages) {
		if p.Time < max(record.At(0).Time, r.Run.ChangedAt) || len(f.Dots) > mostStroboscopeDots {
			break
		}
		record.EachCarAt(p.Time, func(place, speed float64) {
			place += 1e-4 // a car on the seam stays on one side of it
			dot := carDot(figure.Point{X: s.L * (place - math.Floor(place)), Y: speed}, speed, full)
			dot.Radius = 2.2
			f.Dots, f.Y.Max = append(f.Dots, dot), max(f.Y.Max, numeral.FineCeil(max(speed, full)))
		})
	}
	groupDots(f.Dots)
	f.Line(figure.Detector, figure.Point{X: s.Detector * s.L, Y: f.Y.Min}, figure.Point{X: s.Detector * s.L, Y: f.Y.Max})
	return Content{
		Figure: f, Key: []KeyEntry{{figure.Detector, "detector"}},
		Caption: "All cars, each time one passes the detector: points if steady, loops if jams travel.",
		Summary: "Speed against position of all cars, whenever one passes the detector. " + r.Status().Headline + ".",
	}
}
