package panes

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"ringroad/internal/numeral"
	"ringroad/internal/recording"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// likenessPane compares the recording with the drivers: a ring by its jam, and a platoon by its swings.
func likenessPane() *Pane {
	ofRing, ofPlatoon := Heading{"Is it the same jam?", "Recorded → simulated"}, Heading{"Does the swing grow?", "From car to car"}
	pane := &Pane{ID: "likeness", Heading: ofRing}
	pane.Draw = func(r Request) Content {
		if r.Recording().Ring() {
			pane.Heading = ofRing
			pane.Name = r.System().Title(ofRing.Name, units.Speed)
			return drawJamFigures(r)
		}
		pane.Heading = ofPlatoon
		return drawSwings(r)
	}
	return pane
}

func drawJamFigures(r Request) Content {
	summary, outcome := r.Summary(), r.Outcome()
	if err := cmp.Or(summary.Err, outcome.Err); err != nil {
		return failure(err)
	}
	recorded, made := unknownFigures, unknownFigures
	if summary.Result != nil {
		recorded = figuresOf(summary.Result.Summary)
	}
	if outcome.Result != nil {
		made = figuresOf(outcome.Result.Summary)
	}
	system := r.System()
	grain := math.Pow(10, math.Floor(math.Log10(r.RecordedFullSpeed()*system.Factor(units.Speed)))-2)
	say := func(speed float64) string {
		if math.IsInf(speed, 0) {
			return "none"
		}
		return sayOrAsk(math.Round(speed*system.Factor(units.Speed)/grain)*grain + 0)
	}
	var pairs []barPair
	for i, name := range [...]string{"Mean speed", "Deviation", "Jam speed"} {
		text := fmt.Sprintf("%s %s → %s", name, say(recorded[i]), say(made[i]))
		pairs = append(pairs, barPair{text, sizeOf(recorded[i]), sizeOf(made[i])})
	}
	content := drawBarPairs(pairs, "recorded", "these drivers")
	content.Busy, content.Stale = summary.Busy || outcome.Busy, outcome.Result != nil && (summary.Stale || outcome.Stale)
	content.Caption = "They start in the recorded jam, and are measured once settled."
	return content
}

var unknownFigures = [3]float64{math.NaN(), math.NaN(), math.NaN()}

// figuresOf gives an infinite jam speed where there is none.
func figuresOf(s recording.Summary) [3]float64 {
	if s.JamSpeed == nil {
		return [...]float64{s.MeanSpeed, s.Deviation, math.Inf(1)}
	}
	return [...]float64{s.MeanSpeed, s.Deviation, *s.JamSpeed}
}

func sizeOf(speed float64) float64 {
	if math.IsInf(speed, 0) {
		return 0
	}
	return math.Abs(speed)
}

func drawSwings(r Request) Content {
	summary, following := r.Summary(), r.Following()
	if summary.Err != nil {
		return failure(summary.Err)
	}
	last := len(r.Recording().Cars) - 1
	f := &figure.Figure{
		X: figure.Axis{Label: "Cars behind the leader", Min: -0.4, Max: float64(last) + 0.4, Whole: true},
		Y: figure.Axis{Label: "Speed deviation", Unit: units.Speed, Max: 1e-3},
	}
	draw := func(line, dot figure.Style, swings []float64) {
		var points []figure.Point
		for car, swing := range swings {
			points = append(points, figure.Point{X: float64(last - car), Y: swing})
			f.Dots = append(f.Dots, figure.Dot{At: points[car], Style: dot, Radius: 3})
		}
		f.Line(line, points...)
		f.Y.Max = max(f.Y.Max, numeral.FineCeil(1.1*slices.Max(swings)+1e-9))
	}
	if summary.Result != nil {
		draw(figure.Limit, figure.Ghost, summary.Result.EachSwing)
	}
	if summary.Result != nil && following.Result != nil {
		draw(figure.Trace, figure.Live, session.ChainedSwings(summary.Result.EachSwing, following.Result.Swings))
	}
	return Content{
		Figure: f, Busy: summary.Busy || following.Busy, Stale: following.Result != nil && (summary.Stale || following.Stale),
		Key:     keyOf(f, []KeyEntry{{figure.Limit, "recorded"}, {figure.Trace, "these drivers"}}),
		Caption: "How much each car's speed varies. A rise is how a jam begins.",
		Summary: "The standard deviation of each car's speed. " + r.Likeness().String(),
	}
}
