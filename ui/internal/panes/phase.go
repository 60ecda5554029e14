package panes

import (
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// On a ring with up to this many modes, the phase diagram has the curves of all. Otherwise it has k = 1 and the chosen k.
const mostPhaseModes = 4

// phaseDiagram is the Hopf chart with the curves of the waves. They do not depend on the dot.
type phaseDiagram struct {
	chart   chartCache
	surveys map[int]*session.Task[waves.PhaseDiagram]
}

func (v *wavesView) phasePane() *Pane {
	d := &phaseDiagram{surveys: map[int]*session.Task[waves.PhaseDiagram]{}}
	// The branch comes first, as both share one worker.
	draw := v.where(func(r Request) Content {
		content := d.draw(r, !v.diagram.Busy || !v.diagram.Stale && v.diagram.Result.Traced)
		content.Controls = r.axisMenus()
		return content
	})
	return &Pane{
		ID:      "phase",
		Heading: Heading{"Where can a jam last?", "Phase diagram"},
		Hide:    func() { d.stopAllBut(nil) },
		Draw: func(r Request) Content {
			content := draw(r)
			if content.Figure == nil {
				d.stopAllBut(nil)
			}
			return content
		},
	}
}

func (d *phaseDiagram) stopAllBut(modes []int) {
	for k, task := range d.surveys {
		if !slices.Contains(modes, k) {
			task.Stop()
		}
	}
}

func phaseModes(s scenario.Scenario) []int {
	if s.N/2 <= mostPhaseModes {
		return readableModes(s.N / 2)
	}
	return slices.Compact([]int{1, s.K})
}

var phaseKey = []KeyEntry{
	{figure.UnstableRegion, "unstable"}, {figure.BistableRegion, "bistable"}, {figure.CollidingRegion, "colliding"}, undefinedKey,
	{figure.Boundary, "Hopf"}, {figure.FoldCurve, "fold"}, {figure.StopCurve, "cars stop"}, {figure.DegenerateMark, "Hopf changes type"},
}

// phaseFigure is the Hopf pane's plane. Folds lie beyond its shortest rings, so L starts where the cars touch.
func (r Request) phaseFigure(across, up analysis.Parameter) *figure.Figure {
	s := r.Scenario
	x, y := r.parameterAxis(across), r.parameterAxis(up)
	if across == analysis.RingLength {
		x.Min = min(s.CarLength*float64(s.N), x.Min)
	}
	if hasHopfGraph(s.Model, across, up) {
		y.Min, y.Max = 0, hopfTop(s, up, x)
	}
	f := r.newPlane(x, y)
	f.Mark(figure.Handle, figure.Point{X: across.Of(s.Model), Y: up.Of(s.Model)})
	return f
}

func (d *phaseDiagram) draw(r Request, mayStart bool) Content {
	s, modes := r.Scenario, phaseModes(r.Scenario)
	across, up := s.HorizontalAxis(), s.VerticalAxis()
	if across == analysis.Spread || up == analysis.Spread {
		return Content{Instead: "The phase diagram is for equal drivers, so scatter cannot be one of its axes."}
	}
	f := r.phaseFigure(across, up)
	plane := planeOfFigure(f, across, up)
	chart, err := d.chart.of(s.Plain(), plane, modes)
	if err != nil {
		return failure(err)
	}
	content := Content{
		Figure: f, Drag: r.dragParameters(f, across, up),
		Summary: fmt.Sprintf("What the traffic can do. %s. %s", r.describePlane(across, up), r.Verdict().Headline),
	}
	d.stopAllBut(modes)
	of := scenario.Of(anywhereIn(plane, s.Plain()))
	var stopped []string
	for i, k := range modes {
		of.K = k
		survey, done, err := d.surveyOf(r, of, plane, mayStart && !content.Busy)
		if err != nil {
			return failure(err)
		}
		if !done && !content.Busy {
			content.Busy, content.Progress = true, (float64(i)+survey.Progress)/float64(len(modes))
		}
		if k == 1 {
			shadePhases(f, r.Size, chart, survey, done)
		}
		drawCurves(f, k, survey)
		stopped = append(stopped, survey.Stopped...)
	}
	content.Note, content.Key = stoppedNote(stopped), keyOf(f, slices.Clone(phaseKey))
	switch {
	case !f.Uses(figure.BistableRegion) && content.Busy:
		content.Caption = "Still finding where jams can last…"
	case len(chart.Edge) == 0 && !f.Uses(figure.BistableRegion):
		content.Caption = withoutBoundary(chart, "Uniform flow")
	case len(modes) > 1:
		content.Caption = "Drag the dot. Thin lines are for k > 1."
	default:
		content.Caption = "Drag the dot. Where bistable, a jam can last."
	}
	return content
}

// surveyOf returns what is known of a mode's curves, and never those of other settings.
func (d *phaseDiagram) surveyOf(
	r Request, of scenario.Scenario, plane analysis.Plane, mayStart bool,
) (survey *waves.PhaseDiagram, done bool, err error) {
	task := d.surveys[of.K]
	if task == nil {
		task = &session.Task[waves.PhaseDiagram]{}
		d.surveys[of.K] = task
	}
	if !mayStart && !task.Holds(jobs.PlaneJob, of, plane) {
		task.Stop()
		return &waves.PhaseDiagram{}, false, nil
	}
	task.Want(r.Session, jobs.PlaneJob, of, plane)
	if task.Stale || task.Err != nil {
		return &waves.PhaseDiagram{}, false, task.Err
	}
	return task.Result, !task.Busy, nil
}

// shadePhases fills the regions. Until all curves are known, it shows only where uniform flow is unstable.
func shadePhases(f *figure.Figure, size figure.Size, chart analysis.Chart, survey *waves.PhaseDiagram, done bool) {
	if len(survey.Jams) > 0 {
		f.Area(figure.BistableRegion, joined(survey.Jams)...)
	}
	drawChart(f, chart)
	if len(survey.Colliding) > 0 {
		f.Area(figure.CollidingRegion, joined(survey.Colliding)...)
	}
	stable := func(p figure.Point) bool {
		at := analysis.Point(p)
		return !survey.Jams.Holds(at) && !chart.Unstable.Holds(at) && !chart.Undefined.Holds(at)
	}
	if at, fits := roomiest(f, size, stable, 34, 7); fits && done {
		f.Label(figure.Caption, at, "stable")
	}
}

func drawCurves(f *figure.Figure, k int, survey *waves.PhaseDiagram) {
	styles := map[waves.Kind]figure.Style{
		waves.FoldCurve: figure.FoldCurve, waves.CollisionCurve: figure.CollisionCurve, waves.StopCurve: figure.StopCurve,
	}
	if k > 1 {
		styles[waves.FoldCurve] = figure.InnerFoldCurve
	}
	for _, curve := range survey.Curves {
		f.Line(styles[curve.Kind], joined([][]analysis.Point{curve.Points})...)
	}
	for _, p := range survey.Degenerate {
		f.Symbol(figure.DegenerateMark, figure.Point(p))
	}
}

// hopfTop chooses the top of the vertical axis over such a graph, to show the dot and the tip for average drivers.
func hopfTop(s scenario.Scenario, up analysis.Parameter, lengths figure.Axis) float64 {
	const samples, least, withoutTip = 64, 2, 6
	vertical, top := s.Param(string(up)), float64(least)
	shortest, _ := s.Lengths()
	lengths.Min = max(lengths.Min, shortest)
	graph, err := analysis.HopfCurve(s.Plain(), 1, up, lengths.Samples(samples))
	switch {
	case err != nil: // the chart reports it
	case up.Calms() && slices.Max(graph) <= vertical.Clamp(s, slices.Max(graph)):
		top = max(top, 1.1*slices.Max(graph))
	case up.Calms():
		top = withoutTip
	case !math.IsInf(slices.Min(graph), 0):
		top = max(top, 2*slices.Min(graph))
	}
	return vertical.Clamp(s, numeral.FineCeil(max(top, 1.1*up.Of(s.Model))))
}
