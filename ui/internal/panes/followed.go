package panes

import (
	"slices"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
)

func followedPane() *Pane {
	return &Pane{ID: "followed", Heading: Heading{"Do they follow alike?", "One car's headway"}, Draw: drawFollowed}
}

func drawFollowed(r Request) Content {
	const mostPoints = 800
	task, car := r.Following(), r.Data.Car
	if task.Err != nil {
		return failure(task.Err)
	}
	rec := r.Recording().During(r.Stretch())
	f := &figure.Figure{X: r.stretchAxis(), Y: figure.Axis{Label: "Headway", Unit: units.Length}}
	longest := 0.0
	draw := func(style figure.Style, count int, step float64, headway func(i int) float64) {
		var points []figure.Point
		for i := 0; i < count; i += 1 + count/mostPoints {
			// The headways of a recording of gaps are those of the law's own cars.
			at := figure.Point{X: f.X.Min + float64(i)*step, Y: headway(i) + rec.Lengthening(r.Scenario.Model)}
			points, longest = append(points, at), max(longest, at.Y)
		}
		f.Line(style, points...)
	}
	draw(figure.Limit, rec.Samples(), rec.Step, func(i int) float64 { return rec.Headway(car, i) })
	tallest := 3 * longest
	content := Content{
		Figure: f, Controls: []Control{r.carMenu()}, Busy: task.Busy, Stale: task.Stale && task.Result != nil,
		Key: []KeyEntry{{figure.Limit, "recorded"}, {figure.Trace, "these drivers"}}, Caption: "Simulating…",
	}
	if got := task.Result; got != nil {
		draw(figure.Trace, len(got.Headways), got.Step, func(i int) float64 { return got.Headways[i] })
		say := func(length float64) string { return r.Say(units.Length, length, 2) }
		content.Caption = "Error (root mean square): " + say(got.Errors[car]) + " for car " + rec.Cars[car].Name + ", and " + say(got.Error) + " for all."
	}
	f.Y.Max = numeral.FineCeil(1.05 * max(min(longest, tallest), 1e-9))
	content.Summary = "The headway of car " + rec.Cars[car].Name + ", as recorded and as simulated behind the recorded leader. " + content.Caption
	return content
}

// carMenu lists the followers from the front.
func (r Request) carMenu() Control {
	rec := r.Recording()
	last := rec.Followers() - 1
	menu := Control{Label: "Car on show", Chosen: last - r.Data.Car, Do: func(i int) { r.ShowCar(last - i) }}
	for _, car := range slices.Backward(rec.Cars[:last+1]) {
		menu.Options = append(menu.Options, "Car "+car.Name)
	}
	return menu
}
