package panes

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ringroad/analysis"
	"ringroad/internal/numeral"
	"ringroad/internal/numeric/order"
	"ringroad/internal/palette"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/sim/law"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// A plot is one of the two ways to draw a fundamental diagram.
type plot struct {
	across, up    figure.Axis
	point         func(headway, speed float64) figure.Point
	throughOrigin bool
	// reach is how far the horizontal axis goes in any case.
	reach func(scenario.Scenario) float64
	// height is the size of what the vertical axis has.
	height func(law.Scales) float64
}

var plots = map[string]plot{
	scenario.Flow: {
		across: figure.Axis{Label: "Density", Unit: units.Density}, up: figure.Axis{Label: "Flow", Unit: units.Flow},
		throughOrigin: true, reach: standingDensity,
		height: func(scales law.Scales) float64 { return scales.Speed / scales.Length },
		point:  func(headway, speed float64) figure.Point { return figure.Point{X: 1 / headway, Y: speed / headway} },
	},
	scenario.Speed: {
		across: figure.Axis{Label: "Headway", Unit: units.Length}, up: figure.Axis{Label: "Speed", Unit: units.Speed},
		reach:  scenario.Scenario.FreeHeadway,
		height: func(scales law.Scales) float64 { return scales.Speed },
		point:  func(headway, speed float64) figure.Point { return figure.Point{X: headway, Y: speed} },
	},
}

func standingDensity(s scenario.Scenario) float64 { return analysis.QueueDensity(s.Model) }

// diagram draws dots over the line of steady traffic, on axes that hold both. A near-collision may lie far beyond.
func (v *measurements) diagram(r Request, p plot, dots []figure.Dot) Content {
	s := r.Scenario
	reach, height := max(p.reach(s), 1.1*p.point(s.Headway(), 0).X), p.height(s.Scales())
	most := 0.05 * height
	widest := reach
	for _, dot := range dots {
		if dot.At.X > 0 && dot.At.X < 2*reach {
			widest, most = max(widest, dot.At.X), max(most, min(dot.At.Y, 2*height))
		}
	}
	f := &figure.Figure{X: p.across, Y: p.up}
	f.X.Max = numeral.FineCeil(widest)
	densest := f.X.Max
	if !p.throughOrigin {
		densest = 2 * standingDensity(s)
	}
	if s.Law != nil && s.CarLength > 0 { // a law of gaps gives nonsense for cars that overlap
		densest = min(densest, 1/s.CarLength)
	}
	line := v.steady.of(r, densest)
	line.draw(f, p)
	for _, path := range f.Lines {
		for _, point := range path.Points {
			if point.X <= f.X.Max && point.Y > most {
				most = point.Y
			}
		}
	}
	least := 0.0
	for _, marker := range f.Markers {
		least, most = min(least, marker.At.Y), max(most, marker.At.Y)
	}
	top := numeral.FineCeil(1.08 * most)
	f.Y.Min, f.Y.Max = min(-0.04*top, 1.08*least), top
	f.Dots = slices.DeleteFunc(slices.Clone(dots), func(dot figure.Dot) bool {
		return !(dot.At.X > 0 && dot.At.X <= f.X.Max && dot.At.Y >= f.Y.Min && dot.At.Y <= f.Y.Max)
	})
	content := Content{Figure: f, Busy: line.busy, Note: line.note, Summary: p.up.Label + " against " + strings.ToLower(p.across.Label) + "."}
	if line.here != nil {
		content.Summary += fmt.Sprintf(
			" At this ring's density, %s, %s is %s.",
			r.Say(units.Density, line.here.Density, 3),
			line.name,
			r.Say(units.Flow, line.here.Flow, 3),
		)
	}
	if outside := len(dots) - len(f.Dots); outside > 0 {
		content.Caption = fmt.Sprintf(" Beyond the axes: %d.", outside)
	}
	if line.busy {
		content.Caption += " The line is still being computed."
	}
	content.Key = keyOf(f, []KeyEntry{
		{figure.Stable, line.name}, {figure.Unstable, "unstable"}, {figure.Pending, "stability unknown"},
		{figure.Here, "at this L"}, {figure.Swept, "swept"},
	})
	return content
}

func (v *measurements) fundamentalPane() *Pane {
	draw := func(r Request) Content {
		p := plots[scenario.Flow]
		formula, measured := v.jam.of(r)
		if formula != nil { // the axis holds the jam, unless that is all but a collision
			p.reach = func(s scenario.Scenario) float64 { return max(standingDensity(s), min(1/formula.JamHeadway, 6)) }
		}
		content := v.diagram(r, p, r.passageDots(p))
		drawJamLine(&content, r.Scenario, formula, measured, v.jam.task.Busy)
		content.Caption = "Dots: cars at the detector." + content.Caption
		return content
	}
	return &Pane{
		ID: "fundamental", Heading: Heading{"How many cars get through?", "Fundamental diagram"}, Needs: session.Marks{Detector: true},
		Refresh: diagramRefresh, Draw: draw, Hide: v.hide,
	}
}

// carDot is a measurement of a car, coloured by its speed.
func carDot(at figure.Point, speed, fullSpeed float64) figure.Dot {
	const shades = 8
	fill := palette.Speed(math.Round(shades*speed/fullSpeed) / shades)
	return figure.Dot{At: at, Style: figure.Measured, Radius: 3.2, Fill: fill}
}

// groupDots sorts like dots together, which makes them cheaper to draw.
func groupDots(dots []figure.Dot) {
	order.By(dots, func(dot *figure.Dot) float64 { return float64(dot.Fill.G) })
}

// passageDots returns the detector's points, faint if they are from before the last change.
func (r Request) passageDots(p plot) []figure.Dot {
	dots, full := make([]figure.Dot, len(r.Run.Passages)), r.Scenario.FullSpeed()
	for i, passage := range r.Run.Passages {
		dots[i] = carDot(p.point(passage.Headway, passage.Speed), passage.Speed, full)
		if passage.Time < r.Run.ChangedAt {
			dots[i] = figure.Dot{At: dots[i].At, Style: figure.Earlier, Radius: 2}
		}
	}
	groupDots(dots)
	return dots
}
