package panes

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
)

func (v *wavesView) bifurcationPane() *Pane {
	draw := func(r Request) Content {
		v.diagram.Want(r.Session, jobs.DiagramJob, branchesOf(r.Scenario), jobs.BranchRange(r.Scenario))
		content := v.drawBifurcation(r)
		content.Controls = []Control{r.jamsMenu(), r.menu("measure"), r.menu("along")}
		return content
	}
	return &Pane{
		ID: "bifurcation", Heading: Heading{"Which jams can last?", "Bifurcation diagram"},
		Refresh: 200 * time.Millisecond, Draw: v.where(draw), Hide: v.stop,
	}
}

func (r Request) jamsMenu() Control {
	menu := Control{Label: scenario.Lookup("k").Label, Chosen: r.Scenario.K - 1}
	for k := 1; k <= r.Scenario.N/2; k++ {
		menu.Options = append(menu.Options, numeral.Count(k, "jam"))
	}
	menu.Do = func(i int) {
		r.Input(scenario.Changes{"k": i + 1, "wave": 0, "doubled": 0, "multiplier": 0, "push": 0})
	}
	return menu
}

// branchAxis spans a parameter's slider, or the lengths on show and those that the branches reach.
func (r Request) branchAxis(along analysis.Parameter, diagram *waves.Diagram) figure.Axis {
	axis, cars := r.parameterAxis(along), float64(r.Scenario.N)
	if along != analysis.RingLength {
		return axis
	}
	for _, p := range slices.Concat(diagram.Branches...) {
		if p.L < axis.Min {
			axis.Min = r.Scenario.CarLength * cars
		}
		if p.L > axis.Max {
			axis.Max = numeral.FineCeil(p.L/cars) * cars
		}
	}
	return axis
}

func (v *wavesView) drawBifurcation(r Request) Content {
	s, measure, origins := r.Scenario, measures[r.Scenario.Measure], &v.origins
	along, diagram := jobs.BranchRange(s), v.diagram.Result
	if diagram == nil || diagram.Along != along.Parameter {
		diagram = &waves.Diagram{Along: along.Parameter}
	}
	f := r.newPlane(r.branchAxis(along.Parameter, diagram), figure.Axis{})
	along.From, along.To = max(along.From, f.X.Min), min(along.To, f.X.Max)
	if err := cmp.Or(origins.update(r, along), v.diagram.Err); err != nil {
		return failure(err)
	}
	content := Content{
		Figure:   f,
		Busy:     v.diagram.Busy || origins.task.Busy,
		Stale:    v.diagram.Stale,
		Progress: diagram.Progress,
		Note:     stoppedNote(diagram.Stopped),
		Caption:  "Click a branch to start on that wave.",
		Summary:  summariseDiagram(s, diagram),
		Drag:     r.dragParameters(f, along.Parameter, ""),
	}
	origins.drawUniformFlow(f, s, measure)
	for _, points := range diagram.Branches {
		drawBranch(f, points, s.N, measure)
	}
	_, f.Y = r.steadied(f.X, measure.axis(f.Lines, s))
	marks := append(origins.drawHopfPoints(f, s, measure), markEvents(f, diagram, s, measure)...)
	v.markThisRing(f, r, along.Parameter.Of(s.Model))
	if len(origins.Hopf) == 0 && len(diagram.Branches) == 0 && !origins.task.Busy {
		content.Caption = fmt.Sprintf("Mode %d has no Hopf point here, so no branch starts. The line is uniform flow.", s.K)
	}
	content.Key = keyOf(f, branchKey())
	if !v.diagram.Stale {
		content.Pick = func(frame figure.Frame, x, y float64) *Pick { return r.pickWave(diagram, marks, frame, x, y) }
	}
	return content
}

// markThisRing marks the parameter's value, the chosen wave, and what the running ring does.
func (v *wavesView) markThisRing(f *figure.Figure, r Request, value float64) {
	cars, measure := r.Scenario.N, measures[r.Scenario.Measure]
	f.Line(figure.Guide, figure.Point{X: value, Y: f.Y.Min}, figure.Point{X: value, Y: f.Y.Max})
	if chosen := v.chosen.Result; chosen != nil && chosen.Wave != nil && !v.chosen.Stale {
		f.Mark(figure.Here, measure.point(waves.Point{Value: value, Summary: chosen.Wave.Summary()}, cars))
	}
	if live := measure.point(waves.Point{Value: value, Summary: r.Run.Summary()}, cars); !math.IsNaN(live.Y) {
		f.Mark(figure.Live, figure.Point{X: live.X, Y: min(max(live.Y, f.Y.Min), f.Y.Max)})
	}
}

func branchKey() []KeyEntry {
	return []KeyEntry{
		{figure.Stable, "stable"},
		{figure.Unstable, "unstable"},
		{figure.Neutral, "neutral within accuracy"},
		{figure.Pending, "not yet known"},
		{figure.Predicted, "predicted"},
		{figure.Unphysical, "unphysical"},
		{figure.Live, "this ring"},
		{figure.Here, "chosen"},
		{figure.HopfMark, "Hopf"},
		{figure.FoldMark, "fold"},
		{figure.DoublingMark, "period doubling"},
		{figure.TorusMark, "torus (Neimark–Sacker)"},
	}
}

func summariseDiagram(s scenario.Scenario, diagram *waves.Diagram) string {
	summary := fmt.Sprintf("Travelling waves with %s, against %s.", numeral.Count(s.K, "jam"), inASentence(s.Param(string(diagram.Along))))
	for _, p := range slices.Concat(diagram.Branches...) {
		if p.Event != "" {
			summary += " " + describeEvent(s, diagram.Along, p) + "."
		}
	}
	return summary
}

// drawBranch draws runs of like stability, over a band where the wave is unphysical.
func drawBranch(f *figure.Figure, points []waves.Point, cars int, m measure) {
	runs := func(styleOf func(a, b waves.Point) figure.Style) {
		var current figure.Style
		for i := 1; i < len(points); i++ {
			style := styleOf(points[i-1], points[i])
			if style != current && style != "" {
				f.Line(style, m.point(points[i-1], cars))
			}
			current = style
			if style != "" {
				line := &f.Lines[len(f.Lines)-1]
				line.Points = append(line.Points, m.point(points[i], cars))
			}
		}
	}
	runs(func(a, b waves.Point) figure.Style {
		if a.Unphysical() && b.Unphysical() {
			return figure.Unphysical
		}
		return ""
	})
	runs(func(a, b waves.Point) figure.Style { return styleOfWave(typical(a, b)) })
}

// typical returns the end of a segment whose stability holds along it: not one that is a bifurcation.
func typical(a, b waves.Point) waves.Point {
	if b.Event != "" || a.Event == "" && b.Neutral {
		return a
	}
	return b
}

func styleOfWave(p waves.Point) figure.Style {
	switch {
	case p.Unstable == waves.Unknown:
		return figure.Pending
	case p.Unstable > 0:
		return figure.Unstable
	case p.Neutral:
		return figure.Neutral
	default:
		return figure.Stable
	}
}

var eventLooks = map[waves.Event]struct {
	style figure.Style
	name  string
}{
	waves.Fold:           {figure.FoldMark, "Fold"},
	waves.PeriodDoubling: {figure.DoublingMark, "Period doubling"},
	waves.Torus:          {figure.TorusMark, "Torus point"},
}

func describeEvent(s scenario.Scenario, along analysis.Parameter, p waves.Point) string {
	return eventLooks[p.Event].name + " at " + sayValue(s, along, p.Value, 6)
}

func markEvents(f *figure.Figure, diagram *waves.Diagram, s scenario.Scenario, m measure) (marks []Pick) {
	for _, p := range slices.Concat(diagram.Branches...) {
		if p.Event != "" {
			at := m.point(p, s.N)
			f.Symbol(eventLooks[p.Event].style, at)
			marks = append(marks, Pick{At: at, Text: describeEvent(s, diagram.Along, p) + "."})
		}
	}
	return marks
}
