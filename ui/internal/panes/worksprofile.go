package panes

import (
	"fmt"
	"math"
	"slices"
	"time"

	"ringroad/analysis/waves"
	"ringroad/analysis/works"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// Of more cars than this, a selection gets a dot.
const mostCarDots = 250

// profilePane is speed against position (Seidel et al. 2007, fig. 3.5).
func (v *worksView) profilePane() *Pane {
	draw := func(r Request) Content {
		s := r.Scenario
		f, full := r.speedAgainstPosition(), s.FullSpeed()
		f.X.Min = -0.015 * s.L
		limit, limitName := limitOfWorks(s)
		f.Line(figure.Limit, limit...)
		content := r.withRotations(func(found []jobs.TrackedRotation, chosen int) Content { return drawRotations(r, f, found, chosen) })
		if content.Instead != "" { // the cars and the limit can be shown all the same
			content = Content{Note: content.Instead, Busy: content.Busy, Summary: "The cars' speeds round the ring."}
		}
		f.Line(figure.Detector, figure.Point{X: s.Detector * s.L, Y: f.Y.Min}, figure.Point{X: s.Detector * s.L, Y: 5 * f.Y.Max})
		for car := 0; car < s.N; car += 1 + s.N/mostCarDots {
			place, speed := r.Run.Place(car), r.Run.Ring.Speeds()[car]
			f.Dots = append(f.Dots, carDot(figure.Point{X: s.L * (place - math.Floor(place)), Y: speed}, speed, full))
			f.Y.Max = max(f.Y.Max, numeral.FineCeil(max(speed, full)))
		}
		groupDots(f.Dots)
		content.Figure, content.Caption = f, "Dots are the cars now."
		content.Drag = func(p figure.Point) { r.Input(scenario.Changes{"detector": max(math.Round(200*p.X/s.L), 0) / 200}) }
		content.Key = keyOf(f, []KeyEntry{
			{figure.Stable, "stable pattern"},
			{figure.Unstable, "unstable pattern"},
			{figure.Neutral, "neutral pattern"},
			{figure.ThinStable, "others"},
			{figure.Limit, limitName},
			{figure.Detector, "detector"},
		})
		return content
	}
	return &Pane{
		ID: "rotation", Heading: Heading{"Where do cars slow down?", "Speed round the ring"}, Needs: session.Marks{Detector: true},
		Refresh: 40 * time.Millisecond, Draw: draw,
	}
}

// speedAgainstPosition returns an empty figure of the whole ring.
func (r Request) speedAgainstPosition() *figure.Figure {
	full := r.Scenario.FullSpeed()
	return &figure.Figure{
		X: figure.Axis{Label: "Position on the ring", Unit: units.Length, Max: r.Scenario.L},
		Y: figure.Axis{Label: "Speed", Unit: units.Speed, Min: -0.04 * full, Max: 1.08 * full},
	}
}

// limitOfWorks shows how the road works lower the top speed. Where that lies far
// above the plot, it shows how they lower the speed wanted at the mean headway.
func limitOfWorks(s scenario.Scenario) (line []figure.Point, name string) {
	const reach, samples = 3, 40 // in widths
	road := s.Plain()
	road.Eps = s.Eps
	driver := road.Driver(0)
	speed, name := s.Scales().Speed, "top speed there"
	if speed > 1.08*s.FullSpeed() {
		speed, name = driver.Optimal(s.Headway()), "wanted at mean headway"
	}
	middle := figure.Axis{Min: max(s.L/2-reach*s.Width(), 0), Max: min(s.L/2+reach*s.Width(), s.L)}
	positions := slices.Concat([]float64{0}, middle.Samples(samples), []float64{s.L})
	return figure.Graph(positions, func(x float64) float64 { return speed * driver.Works(x) }), name
}

func drawRotations(r Request, f *figure.Figure, found []jobs.TrackedRotation, chosen int) Content {
	for i, each := range found {
		if i != chosen {
			style := figure.ThinStable
			if each.Unstable > 0 {
				style = figure.ThinUnstable
			}
			f.Line(style, speedsOf(each.Tracks[0])...)
		}
	}
	shown := found[chosen]
	for i, track := range shown.Tracks {
		if i == 0 {
			f.Line(styleOfWave(waves.Point{Unstable: shown.Unstable, Neutral: shown.Neutral}), speedsOf(track)...)
		} else {
			f.Line(figure.Sibling, speedsOf(track)...)
		}
	}
	content := Content{
		Summary: fmt.Sprintf(
			"In the computed pattern cars slow to %s, and a lap takes %s.",
			r.Say(units.Speed, shown.MinSpeed, 3),
			r.Say(units.Time, shown.Period, 6),
		),
		Controls: []Control{{Label: "Start on it", Do: func(int) {
			r.Restart(scenario.Changes{"start": scenario.StartRotation, "rotation": chosen})
		}}},
	}
	if len(found) > 1 {
		content.Controls = append(content.Controls, r.rotationsMenu(found, chosen))
	}
	if shown.MinHeadway < r.Scenario.CarLength {
		content.Note = "Unphysical: cars collide in this pattern"
	} else if stopped := r.Rotations().Result.Stopped; stopped != "" {
		content.Note = "Other patterns may be missing"
	} else if len(shown.Tracks) > 1 {
		content.Note = fmt.Sprintf("Bold: car %d. Thin: %d others", shown.Tracks[0].Car, len(shown.Tracks)-1)
	}
	return content
}

func speedsOf(track works.Track) []figure.Point {
	points := make([]figure.Point, len(track.Position))
	for i, position := range track.Position {
		points[i] = figure.Point{X: position, Y: track.Speed[i]}
	}
	return points
}
