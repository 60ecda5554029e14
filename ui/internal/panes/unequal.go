package panes

import (
	"fmt"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
)

// unlessSteady returns why the steady flow of unequal drivers is not analysed, if it is not.
func (r Request) unlessSteady() (Content, bool) {
	switch {
	case !r.Scenario.Smooth():
		return r.needsSmoothLaw("Under the step law unequal drivers have no common speed, and so no steady flow to analyse."), true
	case r.Scenario.N > analysis.MostUnequalCars:
		return r.needsFewerCars("unequal drivers and automated cars are analysed", analysis.MostUnequalCars), true
	}
	return Content{}, false
}

func unequalRootsPane() *Pane {
	draw := func(r Request) Content {
		if instead, is := r.unlessSteady(); is {
			return instead
		}
		task := r.Steady()
		switch {
		case task.Err != nil:
			return failure(task.Err)
		case task.Result == nil:
			return Content{Instead: "Finding the roots…", Busy: true}
		case task.Result.Speed == 0:
			return Content{Instead: "The cars are too close to move, so any spacing of them is steady.", Busy: task.Busy, Stale: task.Stale}
		}
		content := drawUnequalRoots(r, task.Result)
		content.Busy, content.Stale = task.Busy, task.Stale
		return content
	}
	return &Pane{Heading: Heading{"Which ripples grow?", "Stability: roots of smooth flow"}, Draw: draw}
}

func drawUnequalRoots(r Request, flow *jobs.Steady) Content {
	first := flow.Roots[0]
	depth := numeral.FineCeil(max(-1.05*flow.Floor, first.Re, r.leastRate()))
	f := r.rootPlane(flow.Roots, -depth, first.Re)
	addRoots(f, flow.Roots, rootRadius(len(flow.Roots)))
	var picks []Pick
	for _, root := range flow.Roots {
		picks = append(
			picks,
			Pick{At: figure.Point{X: root.Re, Y: root.Im}, Text: r.spellRoot(root)},
			Pick{At: figure.Point{X: root.Re, Y: -root.Im}, Text: r.spellRoot(root)},
		)
	}
	caption := fmt.Sprintf("Disturbances right of the line grow. Roots left of %s are not shown.", r.Say(units.Rate, flow.Floor, 2))
	summary := fmt.Sprintf("The rightmost root is %s. The longest headway, %s, is that of car %d.",
		r.spellRoot(first), r.Say(units.Length, slices.Max(flow.Headways), 4), slices.Index(flow.Headways, slices.Max(flow.Headways)))
	return Content{Figure: f, Caption: caption, Summary: summary, Pick: pickAmong(picks)}
}
