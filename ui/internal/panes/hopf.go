package panes

import (
	"context"
	"fmt"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/sim"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

const mostHopfCurves = 12

// hopfView holds the chart of the Hopf pane, for equal drivers or for unequal ones.
type hopfView struct {
	equal   chartCache
	unequal session.Task[analysis.Chart]
}

func hopfPane() *Pane {
	v := &hopfView{}
	return &Pane{ID: "hopf", Heading: Heading{"When do jams form?", "Hopf boundary"}, Draw: v.draw, Hide: v.unequal.Stop}
}

func (v *hopfView) draw(r Request) Content {
	s := r.Scenario
	if !s.Smooth() {
		v.unequal.Stop()
		if instead, is := r.unlessSteady(); is && !s.EqualDrivers() {
			return instead
		}
		return r.leadsToTriggers(
			"The step law has no Hopf boundary. Its drivers either go or stop, so small disturbances never grow.")
	}
	across, up := s.HorizontalAxis(), s.VerticalAxis()
	heights := r.parameterAxis(up) // the same for all other settings, so that the region's size can be judged
	if hasHopfGraph(s.Model, across, up) {
		heights.Min = 0
	}
	f := r.newPlane(r.parameterAxis(across), heights)
	f.Mark(figure.Handle, figure.Point{X: across.Of(s.Model), Y: up.Of(s.Model)})

	var content Content
	plane := planeOfFigure(f, across, up)
	if s.EqualDrivers() && across != analysis.Spread && up != analysis.Spread {
		content = v.drawEqual(r, f, plane)
	} else {
		content = v.drawUnequal(r, f, plane)
	}
	content.Controls = r.axisMenus()
	if content.Figure != nil {
		content.Drag = r.dragParameters(f, across, up)
		content.Key = keyOf(f, []KeyEntry{undefinedKey})
		content.Summary = fmt.Sprintf("%s. %s", r.describePlane(across, up), r.Verdict())
	}
	return content
}

func (v *hopfView) drawEqual(r Request, f *figure.Figure, plane analysis.Plane) Content {
	v.unequal.Stop()
	modes := readableModes(r.Scenario.N / 2)
	chart, err := v.equal.of(r.Scenario.Model, plane, modes)
	if err != nil {
		return failure(err)
	}
	drawChart(f, chart)
	nameRegions(f, r.Size, chart)
	tagModes(f, r.Size, chart, modes)
	caption := "Drag the dot across the bold line. Past a thin one, k waves can grow."
	switch {
	case len(chart.Edge) == 0:
		caption = withoutBoundary(chart, "Uniform flow")
	case len(modes) < r.Scenario.N/2:
		caption = fmt.Sprintf(
			"Drag the dot across the bold line. Thin lines: modes k = %d, %d, … start to grow.", modes[1], modes[2])
	}
	return Content{Figure: f, Caption: caption}
}

func (v *hopfView) drawUnequal(r Request, f *figure.Figure, plane analysis.Plane) Content {
	if instead, is := r.unlessSteady(); is {
		v.unequal.Stop()
		return instead
	}
	task := &v.unequal
	task.Want(r.Session, jobs.ChartJob, scenario.Of(anywhereIn(plane, r.Scenario.Model)), plane)
	switch {
	case task.Err != nil:
		return failure(task.Err)
	case task.Stale:
		return Content{Figure: f, Busy: true, Caption: "Finding the boundary for these drivers…"}
	}
	chart := *task.Result
	drawChart(f, chart)
	nameRegions(f, r.Size, chart)
	if len(chart.Edge) == 0 {
		return Content{Figure: f, Caption: withoutBoundary(chart, "Steady flow")}
	}
	return Content{Figure: f, Caption: "Drag the dot across the bold line. It is computed for this mix of cars."}
}

func withoutBoundary(chart analysis.Chart, flow string) string {
	state, where := "stable", "everywhere in this plot"
	if len(chart.Unstable) > 0 {
		state = "unstable"
	}
	if len(chart.Undefined) > 0 {
		where = "wherever it exists in this plot"
	}
	return fmt.Sprintf("%s is %s %s, so it has no boundary.", flow, state, where)
}

// chartCache keeps a chart of equal drivers. It does not depend on the dot, so dragging that reuses it.
type chartCache struct {
	key   string
	chart analysis.Chart
	err   error
}

func (c *chartCache) of(m sim.Model, plane analysis.Plane, modes []int) (analysis.Chart, error) {
	m = anywhereIn(plane, m)
	key := fmt.Sprint(scenario.Fingerprint(m), plane, modes)
	if key != c.key {
		c.key = key
		c.chart, c.err = analysis.HopfChart(context.Background(), m, plane, modes)
	}
	return c.chart, c.err
}

// readableModes returns every mode of a short ring, and of a long one the first and evenly spaced others.
func readableModes(count int) []int {
	stride := 1
	if count > mostHopfCurves {
		stride = int(numeral.NiceCeil(float64(count) / mostHopfCurves))
	}
	modes := []int{1}
	for k := max(stride, 2); k <= count; k += stride {
		modes = append(modes, k)
	}
	return modes
}

// hasHopfGraph reports whether the boundary is a graph over L, as it is for most of the papers' parameters.
func hasHopfGraph(m sim.Model, across, up analysis.Parameter) bool {
	graphs := []analysis.Parameter{analysis.Sensitivity, analysis.Delay, analysis.TopSpeed, analysis.Aggression}
	return m.Law == nil && across == analysis.RingLength && slices.Contains(graphs, up)
}
