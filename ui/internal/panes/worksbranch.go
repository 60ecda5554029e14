package panes

import (
	"math"
	"slices"
	"time"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/analysis/works"
	"ringroad/internal/numeral"
	"ringroad/ui/internal/figure"
)

// branchPane is the bifurcation diagram of a road with works: its rotations against L.
func (v *worksView) branchPane() *Pane {
	draw := func(r Request) Content {
		if instead, is := r.unlessRotating("the patterns are followed along L", works.MostCars); is {
			v.branch.Stop()
			return instead
		}
		diagram, busy, err := v.branchOf(r)
		if err != nil {
			return failure(err)
		}
		content := drawWorksBranch(r, diagram)
		content.Busy, content.Controls = busy, []Control{r.menu("measure")}
		return content
	}
	return &Pane{
		ID: "rotations", Heading: Heading{"Which patterns are there?", "Patterns along L"},
		Refresh: 200 * time.Millisecond, Draw: draw, Hide: v.branch.Stop,
	}
}

func drawWorksBranch(r Request, diagram *waves.Diagram) Content {
	s, measure := r.Scenario, measures[r.Scenario.Measure]
	f := r.newPlane(r.spanAxis(works.SpanOf(s.Model)), figure.Axis{})
	for _, points := range diagram.Branches {
		drawBranch(f, points, s.N, measure)
	}
	_, f.Y = r.steadied(f.X, measure.axis(f.Lines, s))
	marks := markEvents(f, diagram, s, measure)
	f.Line(figure.Guide, figure.Point{X: s.L, Y: f.Y.Min}, figure.Point{X: s.L, Y: f.Y.Max})
	live := r.Run.Summary()
	live.Period = s.L / live.MeanSpeed
	if at := measure.point(waves.Point{Value: s.L, Summary: live}, s.N); !math.IsNaN(at.Y) {
		f.Mark(figure.Live, figure.Point{X: at.X, Y: min(max(at.Y, f.Y.Min), f.Y.Max)})
	}
	summary := "The patterns at road works of strength " + numeral.Exact(s.Eps) + ", against the ring length."
	for _, p := range slices.Concat(diagram.Branches...) {
		if p.Event != "" {
			summary += " " + describeEvent(s, analysis.RingLength, p) + "."
		}
	}
	return Content{
		Figure:   f,
		Progress: diagram.Progress,
		Note:     stoppedNote(diagram.Stopped),
		Summary:  summary,
		Drag:     r.dragParameters(f, analysis.RingLength, ""),
		Pick:     pickAmong(marks),
		Caption:  "With road works no wave travels unchanged. These patterns stand still.",
		Key:      keyOf(f, branchKey()),
	}
}
