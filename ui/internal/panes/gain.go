package panes

import (
	"errors"
	"fmt"

	"ringroad/analysis"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

var gainHeading = Heading{"Who passes a ripple on?", "String stability"}

// curveOfGain is one kind of car's.
type curveOfGain struct {
	name  string
	style figure.Style
	*analysis.Response
}

// unlessOpenRoad returns why a ring with automated cars has no steady flow to analyse, if it has none.
func (r Request) unlessOpenRoad() (Content, bool) {
	if r.Scenario.Eps > 0 {
		return Content{
			Instead: "This is about traffic at one steady speed, which road works rule out. The Road works view takes automated cars too.",
			Offer:   &Control{Label: "Remove the road works", Do: func(int) { r.Input(scenario.Changes{"eps": 0}) }},
		}, true
	}
	if !r.Scenario.Fleet().Smooth() {
		return r.needsSmoothLaw("The step law has no slope, so small ripples are neither passed on nor soaked up."), true
	}
	return Content{}, false
}

func (r Request) gainCurves() (curves []curveOfGain, note string, err error) {
	human, automated, err := analysis.StringStability(r.Scenario.Model)
	if err != nil && r.Scenario.Auto > 0 && session.LacksSteadyFlow(err) {
		note = "No line for the automated cars: they have no linearisation here"
		human, _, err = analysis.StringStability(r.Scenario.Manual())
	}
	if human != nil {
		curves = append(curves, curveOfGain{"a driver", figure.Trace, human})
	}
	if automated != nil {
		curves = append(curves, curveOfGain{"an automated car", figure.SecondTrace, automated})
	}
	return curves, note, err
}

func drawGains(r Request) Content {
	const samples, headroom = 120, 1.2
	if instead, is := r.unlessOpenRoad(); is {
		return instead
	}
	curves, note, err := r.gainCurves()
	if errors.Is(err, analysis.ErrStandstill) {
		longer := scenario.Changes{"L": numeral.Round(float64(r.Scenario.N)*r.Scenario.SteepestHeadway(), 2)}
		return Content{Instead: "All cars stand, so none follows another.", Offer: &Control{Label: "Make room", Do: func(int) { r.Input(longer) }}}
	}
	if err != nil {
		return failure(err)
	}
	reach, highest := 0.0, 1.0
	for _, c := range curves {
		reach, highest = max(reach, c.reach(r.Scenario.Scales().Time)), max(highest, c.Gain)
	}
	f := r.newPlane(
		figure.Axis{Label: "Angular frequency ω", Unit: units.Rate, Max: numeral.FineCeil(reach)},
		figure.Axis{Label: "Gain in swing", Max: numeral.FineCeil(headroom * highest)})
	f.Rectangle(figure.UnstableRegion, figure.Point{Y: 1}, figure.Point{X: f.X.Max, Y: f.Y.Max})
	f.Line(figure.Guide, figure.Point{Y: 1}, figure.Point{X: f.X.Max, Y: 1})
	content := Content{Figure: f, Note: note, Caption: "Above 1, a car swings more than the one ahead. Below, it soaks a ripple up."}
	var picks []Pick
	for _, c := range curves {
		f.Line(c.style, figure.Graph(f.X.Samples(samples), c.At)...)
		content.Key = append(content.Key, KeyEntry{c.style, c.name + ": " + c.inBrief()})
		content.Summary += fmt.Sprintf("For %s: %s. ", c.name, c.inBrief())
		if peak := (figure.Point{X: c.Omega, Y: c.Gain}); c.Gain > 1 {
			f.Mark(figure.Live, peak)
			text := fmt.Sprintf("The peak of %s is %s, at ω = %s.", c.name, numeral.Short(c.Gain, 5), r.Say(units.Rate, c.Omega, 4))
			picks = append(picks, Pick{At: peak, Text: text})
		}
	}
	content.Pick = pickAmong(picks)
	return content
}

// reach returns a frequency at which the gain has fallen well below 1.
func (c curveOfGain) reach(timeScale float64) float64 {
	const low, stride, farthest = 0.55, 1.2, 100
	omega := max(c.Omega, 0.05/timeScale)
	for c.At(omega) > low && omega < farthest/timeScale {
		omega *= stride
	}
	return omega
}

func (c curveOfGain) inBrief() string {
	switch {
	case c.Restless:
		return "swings by itself"
	case c.Gain > 1:
		return "up to " + numeral.Short(100*(c.Gain-1), 2) + "\u00a0% more"
	case c.At(1) == 0:
		return "ignores its leader"
	default:
		return "never more"
	}
}
