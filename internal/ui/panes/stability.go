package panes

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/internal/ui/figure"
	"ringroad/internal/ui/jobs"
	"ringroad/internal/ui/numeral"
	"ringroad/internal/ui/scenario"
	"ringroad/internal/ui/session"
)

// The roots of more cars than this take too long for a frame, and go to the worker.
const mostCarsInAFrame = 120

func stabilityPane() *Pane {
	var task session.Task[jobs.Spectrum]
	draw := func(r Request) Content {
		m := r.Scenario.Plain()
		if !m.OV.Smooth() {
			task.Stop()
			return r.needsSmoothLaw("Under the step law drivers ignore small changes of headway, so no wave mode grows or fades.")
		}
		if m.N > mostCarsInAFrame {
			task.Want(r.Session, jobs.SpectrumJob, m)
		} else {
			task.Stop()
			spectrum, err := jobs.SpectrumOf(context.Background(), m)
			task = session.Task[jobs.Spectrum]{Result: &spectrum, Err: err}
		}
		switch {
		case task.Err != nil:
			return failure(task.Err)
		case task.Result == nil:
			return Content{Instead: "Finding the roots…", Busy: true}
		}
		content := drawSpectrum(r, task.Result)
		content.Busy = task.Busy
		return content
	}
	return &Pane{ID: "stability", Title: "Stability", Draw: draw, Hide: task.Stop}
}

func drawSpectrum(r Request, spectrum *jobs.Spectrum) Content {
	highest := 0.1
	for _, root := range slices.Concat(spectrum.Leading, spectrum.Further) {
		highest = max(highest, root.Im)
	}
	top := numeral.FineCeil(1.06 * highest)
	f := &figure.Figure{
		X: figure.Axis{Label: "Growth rate (Re λ)", Min: spectrum.Floor, Max: numeral.FineCeil(max(1.15*spectrum.Fastest.Re, -0.4*spectrum.Floor))},
		Y: figure.Axis{Label: "Frequency (Im λ)", Min: -top, Max: top},
	}
	f.Area(figure.UnstableRegion, figure.Point{Y: -top}, figure.Point{X: f.X.Max, Y: -top}, figure.Point{X: f.X.Max, Y: top}, figure.Point{Y: top})
	f.Line(figure.Boundary, figure.Point{Y: -top}, figure.Point{Y: top})

	content := Content{
		Figure: f, Note: r.leftOutNote(), Caption: spectrumCaption(r, spectrum),
		Summary: "The rightmost root is that of " + describeRoot(spectrum.Fastest),
	}
	radius := min(max(16/math.Sqrt(float64(len(spectrum.Leading))), 2), 4.5)
	content.addRoots(r, spectrum.Further, 0.65*radius)
	content.addRoots(r, spectrum.Leading, radius)
	return content
}

// addRoots draws roots with their conjugates: filled if they grow, hollow if not.
func (c *Content) addRoots(r Request, roots []jobs.Root, radius float64) {
	for _, root := range roots {
		style := figure.Fading
		if root.Re > 0 {
			style = figure.Growing
		}
		tooltip := func() string { return describeRoot(root) }
		restart := func() { r.Restart(scenario.Changes{"start": scenario.StartMode, "mode": root.K}) }
		for _, at := range [...]figure.Point{{X: root.Re, Y: root.Im}, {X: root.Re, Y: -root.Im}} {
			c.Figure.Dots = append(c.Figure.Dots, figure.Dot{At: at, Style: style, Radius: radius})
			c.Picks = append(c.Picks, Pick{at, tooltip, restart})
		}
	}
}

func describeRoot(root jobs.Root) string {
	return fmt.Sprintf("mode k = %d: λ = %s ± %si", root.K, numeral.Short(root.Re, 4), numeral.Short(root.Im, 4))
}

func spectrumCaption(r Request, spectrum *jobs.Spectrum) string {
	if spectrum.Fastest.Re == 0 && spectrum.Fastest.Im == 0 {
		return "Standing drivers ignore the headway, so every mode has a root at 0."
	}
	caption := "Wave modes right of the line grow. Click a root λ to start its mode."
	if shown := len(spectrum.Leading); shown < r.Scenario.N/2 {
		caption += fmt.Sprintf(" %d of %d shown.", shown, r.Scenario.N/2)
	}
	if spectrum.Capped {
		caption += fmt.Sprintf(" At most %d roots a mode.", jobs.MostRootsPerMode)
	}
	return caption
}
