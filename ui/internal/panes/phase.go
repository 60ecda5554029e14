package panes

import (
	"cmp"
	"fmt"

	"slices"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/sim"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// On a ring with up to this many modes, the phase diagram has the curves of all. Otherwise it has k = 1 and the chosen k.
const mostPhaseModes = 4

// phaseDiagram is the plane of L and α. Its curves do not depend on the dot.
type phaseDiagram struct {
	key    string
	hopf   map[int][]figure.Point
	planes map[int]*session.Task[waves.Plane]
}

func (v *wavesView) phasePane() *Pane {
	d := &phaseDiagram{planes: map[int]*session.Task[waves.Plane]{}}
	// The branch comes first, as both share one worker.
	draw := v.where(func(r Request) Content {
		return d.draw(r, !v.diagram.Busy || !v.diagram.Stale && v.diagram.Result.Traced)
	})
	return &Pane{ID: "phase", Title: "Phase diagram", Hide: func() { d.stopAllBut(nil) }, Draw: func(r Request) Content {
		content := draw(r)
		if content.Figure == nil {
			d.stopAllBut(nil)
		}
		return content
	}}
}

func (d *phaseDiagram) stopAllBut(modes []int) {
	for k, task := range d.planes {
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

// hopfOf returns a mode's Hopf curve.
func (d *phaseDiagram) hopfOf(m sim.Model, k int, lengths figure.Axis) (line []figure.Point, err error) {
	if key := fmt.Sprint(scenario.Fingerprint(m), lengths); key != d.key {
		d.key, d.hopf = key, map[int][]figure.Point{}
	}
	if line = d.hopf[k]; line == nil {
		lengths.Min = max(lengths.Min, sim.MinHeadway*float64(m.N))
		line, err = hopfLine(m, k, analysis.Sensitivity, lengths)
		d.hopf[k] = line
	}
	return line, err
}

func (d *phaseDiagram) draw(r Request, mayStart bool) Content {
	s, vertical := r.Scenario, scenario.Lookup("alpha")
	of := branchesOf(s)
	of.Alpha = 1
	lengths := r.lengthAxis()
	lengths.Min = 0
	f := r.newPlane(lengths, figure.Axis{})
	boundary, err := d.hopfOf(of.Model, 1, f.X)
	if err != nil {
		return failure(err)
	}
	if r.Held == nil {
		top := 3.0
		if tip := extreme(boundary, true).Y; tip < 20 {
			top = max(1.1*tip, 1)
		}
		f.Y = figure.Axis{Label: vertical.Name(), Unit: vertical.Unit, Max: vertical.Clamp(s, numeral.FineCeil(max(top, 1.05*s.Alpha)))}
	}
	f.Mark(figure.Handle, figure.Point{X: s.L, Y: s.Alpha})
	window := waves.Window{
		From: waves.Place{L: sim.MinHeadway * float64(s.N), Alpha: vertical.Clamp(s, f.Y.Max/40)},
		To:   waves.Place{L: f.X.Max, Alpha: f.Y.Max},
	}

	verdict := r.Verdict()
	content := Content{Figure: f, Drag: r.dragTo(f, vertical), Summary: "What the traffic can do, against ring length and sensitivity. " + verdict.Headline}
	modes := phaseModes(s)
	d.stopAllBut(modes)
	var stopped []string
	for i, k := range modes {
		of.K = k
		plane, done, err := d.planeOf(r, of, window, mayStart && !content.Busy)
		hopf, hopfErr := d.hopfOf(of.Model, k, f.X)
		if err = cmp.Or(err, hopfErr); err != nil {
			return failure(err)
		}
		if !done && !content.Busy {
			content.Busy, content.Progress = true, (float64(i)+plane.Progress)/float64(len(modes))
		}
		if k == 1 {
			shadeRegions(f, r.Size, boundary, plane, window, done)
		}
		drawPlane(f, k, hopf, plane)
		stopped = append(stopped, plane.Stopped...)
	}
	content.Note, content.Caption = stoppedNote(stopped), "Drag the dot. Where bistable, a jam can last."
	content.Key = keyOf(f, []KeyEntry{
		{figure.UnstableRegion, "unstable"}, {figure.BistableRegion, "bistable"}, {figure.CollidingRegion, "colliding"},
		{figure.Boundary, "Hopf"}, {figure.FoldCurve, "fold"}, {figure.StopCurve, "cars stop"}, {figure.DegenerateMark, "Hopf changes type"},
	})
	switch {
	case extreme(boundary, true).Y <= 0:
		content.Key, content.Caption = nil, "Uniform flow is stable everywhere in this plot."
	case !f.Uses(figure.BistableRegion) && content.Busy:
		content.Caption = "Still finding where jams can last…"
	case len(modes) > 1:
		content.Caption = "Drag the dot. Thin lines are for k > 1."
	}
	return content
}

// planeOf returns what is known of a mode's curves, and never those of other settings.
func (d *phaseDiagram) planeOf(r Request, of scenario.Scenario, window waves.Window, mayStart bool) (plane *waves.Plane, done bool, err error) {
	task := d.planes[of.K]
	if task == nil {
		task = &session.Task[waves.Plane]{}
		d.planes[of.K] = task
	}
	if !mayStart && !task.Holds(jobs.PlaneJob, of, window) {
		task.Stop()
		return &waves.Plane{}, false, nil
	}
	if task.Want(r.Session, jobs.PlaneJob, of, window); task.Stale || task.Err != nil {
		return &waves.Plane{}, false, task.Err
	}
	return task.Result, !task.Busy, nil
}

func drawPlane(f *figure.Figure, k int, hopf []figure.Point, plane *waves.Plane) {
	styles := map[waves.Kind]figure.Style{waves.FoldCurve: figure.FoldCurve, waves.Collision: figure.CollisionCurve, waves.Stop: figure.StopCurve}
	hopfStyle := figure.Boundary
	if k > 1 {
		hopfStyle, styles[waves.FoldCurve] = figure.InnerBoundary, figure.InnerFoldCurve
	}
	f.Line(hopfStyle, offTheAxis(hopf)...)
	for _, curve := range plane.Curves {
		f.Line(styles[curve.Kind], pointsOf(curve.Places)...)
	}
	for _, p := range pointsOf(plane.Degenerate) {
		f.Symbol(figure.DegenerateMark, p)
	}
}

func pointsOf(places []waves.Place) []figure.Point {
	points := make([]figure.Point, len(places))
	for i, p := range places {
		points[i] = figure.Point{X: p.L, Y: p.Alpha}
	}
	return points
}
