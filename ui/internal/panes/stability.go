package panes

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// The roots of more cars than this take too long for a frame, and go to the worker.
const mostCarsInAFrame = 100

func stabilityPane() *Pane {
	var task session.Task[jobs.Spectrum]
	draw := func(r Request) Content {
		m := r.Scenario.Model
		if !m.Smooth() {
			task.Stop()
			return r.needsSmoothLaw("Under the step law drivers ignore small changes of headway, so no wave mode grows or fades.")
		}
		if m.N > mostCarsInAFrame {
			task.Want(r.Session, jobs.SpectrumJob, scenario.Of(m), nil)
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
		content.Busy, content.Stale = task.Busy, task.Stale
		return content
	}
	return &Pane{
		ID: "stability", Heading: Heading{"Which ripples grow?", "Stability: roots of smooth flow"},
		Draw: draw, Hide: task.Stop,
	}
}

// leastRate is how far the axes of roots reach in any case.
func (r Request) leastRate() float64 { return jobs.LeastDepth / r.Scenario.Scales().Time }

// rootPlane returns axes that hold some roots, from a growth rate up to the fastest.
func (r Request) rootPlane(roots []jobs.Root, from, fastest float64) *figure.Figure {
	highest := 2 * r.leastRate()
	for _, root := range roots {
		highest = max(highest, root.Im)
	}
	top := numeral.FineCeil(1.06 * highest)
	f := r.newPlane(
		figure.Axis{Label: "Growth rate, Re λ", Unit: units.Rate, Min: from, Max: numeral.FineCeil(max(1.15*fastest, -0.4*from))},
		figure.Axis{Label: "Frequency, Im λ", Unit: units.Rate, Min: -top, Max: top},
	)
	top = f.Y.Max
	f.Rectangle(figure.UnstableRegion, figure.Point{Y: -top}, figure.Point{X: f.X.Max, Y: top})
	f.Line(figure.Boundary, figure.Point{Y: -top}, figure.Point{Y: top})
	return f
}

func rootRadius(count int) float64 { return min(max(16/math.Sqrt(float64(count)), 2), 4.5) }

func drawSpectrum(r Request, spectrum *jobs.Spectrum) Content {
	f := r.rootPlane(slices.Concat(spectrum.Leading, spectrum.Further), spectrum.Floor, spectrum.Fastest.Re)
	content := Content{
		Figure: f, Caption: spectrumCaption(r, spectrum),
		Summary: "The rightmost root is that of " + r.describeRoot(spectrum.Fastest),
	}
	radius := rootRadius(len(spectrum.Leading))
	if r.allAtZero(spectrum) {
		radius = 5
	}
	addRoots(f, spectrum.Further, 0.65*radius)
	addRoots(f, spectrum.Leading, radius)
	if s := r.Scenario; s.Start == scenario.StartMode {
		if i := slices.IndexFunc(spectrum.Leading, func(root jobs.Root) bool { return root.K == s.Mode }); i >= 0 {
			f.Label(
				figure.Tag,
				figure.Point{X: spectrum.Leading[i].Re - 0.14*(f.X.Max-f.X.Min), Y: spectrum.Leading[i].Im},
				fmt.Sprint("k = ", s.Mode),
			)
		}
	}
	content.Pick = func(frame figure.Frame, x, y float64) *Pick {
		var picks []Pick
		for _, root := range slices.Concat(spectrum.Leading, spectrum.Further) {
			restart := func() { r.Restart(scenario.Changes{"start": scenario.StartMode, "mode": root.K}) }
			if root.K == 0 { // no start has all cars swing in unison
				restart = nil
			}
			text := "Root of " + r.describeRoot(root) + "."
			for _, frequency := range [...]float64{root.Im, -root.Im} {
				picks = append(picks, Pick{At: figure.Point{X: root.Re, Y: frequency}, Text: text, Do: restart})
			}
		}
		return nearestPick(picks, frame, x, y, fingertip)
	}
	return content
}

// addRoots draws roots with their conjugates: filled if they grow, hollow if not.
func addRoots(f *figure.Figure, roots []jobs.Root, radius float64) {
	for _, root := range roots {
		dot := figure.Dot{At: figure.Point{X: root.Re, Y: root.Im}, Style: figure.Fading, Radius: radius}
		if root.Re > 0 {
			dot.Style = figure.Growing
		}
		conjugate := dot
		conjugate.At.Y = -root.Im
		f.Dots = append(f.Dots, dot, conjugate)
	}
}

func (r Request) describeRoot(root jobs.Root) string {
	return fmt.Sprintf("mode k = %d: %s", root.K, r.spellRoot(root))
}

func (r Request) spellRoot(root jobs.Root) string {
	system := r.System()
	return system.With(units.Rate, fmt.Sprintf("λ = %s ± %si", system.Number(units.Rate, root.Re, 4), system.Number(units.Rate, root.Im, 4)))
}

func (r Request) allAtZero(spectrum *jobs.Spectrum) bool {
	near := r.leastRate() / 50
	return !slices.ContainsFunc(spectrum.Leading, func(root jobs.Root) bool { return math.Hypot(root.Re, root.Im) > near })
}

func spectrumCaption(r Request, spectrum *jobs.Spectrum) string {
	if r.allAtZero(spectrum) {
		return "At this density drivers hardly heed the headway, so every mode has a root at or very near 0."
	}
	caption := "Ripples right of the line grow. Click one to start it."
	if shown := len(spectrum.Leading); shown < r.Scenario.N/2 {
		caption += fmt.Sprintf(" %d of %d modes shown.", shown, r.Scenario.N/2)
	}
	if spectrum.Capped {
		caption += fmt.Sprintf(" At most %d roots a mode.", jobs.MostRootsPerMode)
	}
	return caption
}
