package panes

import (
	"fmt"
	"math"
	"slices"

	"ringroad/analysis/triggers"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
)

// criticalPane is the critical amplitude against density (Helbing and Moussaid 2009, fig. 7).
func (v *triggersView) criticalPane() *Pane {
	draw := func(r Request) Content {
		window := scanWindow(r.Scenario, r.bands(nil))
		v.scan.Want(r.Session, jobs.ScanJob, scenario.OfAnyLength(r.Scenario.Model), window)
		if v.scan.Err != nil {
			return failure(v.scan.Err)
		}
		scan := &jobs.Scan{}
		if !v.scan.Stale {
			scan = v.scan.Result
		}
		content := v.drawCritical(r, window, scan.Samples)
		content.Busy, content.Progress = v.scan.Busy, scan.Progress
		return content
	}
	return &Pane{
		ID: "critical", Heading: Heading{"How hard a shove makes a jam?", "Thresholds"},
		Draw: v.where(draw), Hide: v.stop,
	}
}

// bands returns the regimes along the density. Without samples, that is at most the exact unstable one.
func (r Request) bands(samples []triggers.Sample) []triggers.Band {
	boundary, _ := r.UniformBoundary() // without one, the measurements must tell
	return triggers.Bands(r.Scenario.Model, boundary, samples)
}

// scanWindow spans the densities round the steepest and the unstable ones, as far as the cars fit.
func scanWindow(s scenario.Scenario, unstable []triggers.Band) jobs.ScanWindow {
	const clearance = 0.05 // of the law's length scale
	steepest := 1 / s.SteepestHeadway()
	window := jobs.ScanWindow{From: 0.3 * steepest, To: 2 * steepest}
	for _, band := range unstable {
		window.From = min(window.From, 0.6*band.From)
		window.To = min(max(window.To, 1.3*band.To), 2*window.To)
	}
	if s.CarLength > 0 {
		window.To = min(window.To, 1/(s.CarLength+clearance*s.Scales().Length))
		window.From = min(window.From, window.To/2)
	}
	return window
}

func (v *triggersView) drawCritical(r Request, window jobs.ScanWindow, samples []triggers.Sample) Content {
	s, cars := r.Scenario, float64(r.Scenario.N)
	top := numeral.FineCeil(0.8 * window.To)
	f := &figure.Figure{
		X: figure.Axis{Label: "Density", Unit: units.Density, Min: window.From, Max: window.To},
		Y: figure.Axis{Label: "Disturbance", Unit: units.Density, Min: -0.04 * top, Max: top},
	}
	bands := r.bands(samples)
	shadeBands(f, r.Size, bands)
	picks := drawFormulas(f, s)
	if twins := v.twinsOf(r); twins.Result != nil && !twins.Stale {
		samples = append(slices.Clip(samples), twins.Result.Sample)
	}
	for _, sample := range samples {
		if sample.Threshold == nil {
			continue
		}
		at := figure.Point{X: sample.Density, Y: min(sample.Threshold.Amplitude, 0.96*top)}
		if at.Y < sample.Threshold.Amplitude {
			f.Symbol(figure.BeyondMark, at)
		} else {
			f.Dots = append(f.Dots, figure.Dot{At: at, Style: figure.Growing, Radius: 3})
		}
		effect := "leaves a jam"
		if sample.Threshold.RunsThrough {
			effect = "makes cars drive through each other"
		}
		picks = append(picks, Pick{At: at, Text: fmt.Sprintf(
			"Measured at density %s: a gap of %s, of size %s, %s. Click to run it.",
			r.Say(units.Density, sample.Density, 3),
			r.Say(units.Length, sample.Threshold.Gap, 3),
			r.Say(units.Density, sample.Threshold.Amplitude, 3),
			effect,
		),
			Do: func() { r.runGap(numeral.Round(cars/sample.Density, 12), sample.Threshold.Above) }})
	}
	f.Line(figure.Guide, figure.Point{X: 1 / s.Headway(), Y: f.Y.Min}, figure.Point{X: 1 / s.Headway(), Y: top})
	if s.Start == scenario.StartGap && f.X.Min <= 1/s.Headway() && 1/s.Headway() <= f.X.Max {
		f.Mark(figure.Here, figure.Point{X: 1 / s.Headway(), Y: min(triggers.Amplitude(s.Model, s.Gap*s.Headway()), top)})
	}
	caption := "Above the dots a jam stays. Click to try."
	if f.Uses(figure.FixedMark) {
		caption += " ◇: critical densities by formula."
	}
	if slices.ContainsFunc(samples, func(sample triggers.Sample) bool { return growsMildly(sample, bands) }) {
		caption += " Below them, even unstable flow stays mild for long."
	}
	return Content{
		Figure: f, Caption: caption, Summary: summariseScan(s, bands),
		Key: keyOf(f, []KeyEntry{
			{figure.Growing, "measured"}, {figure.BeyondMark, "higher"}, {figure.Predicted, "formula"},
			{figure.BistableRegion, "metastable"}, {figure.UnstableRegion, "unstable"}, {figure.Guide, "this L"}, {figure.Here, "this start"},
		}),
		Pick: func(frame figure.Frame, x, y float64) *Pick {
			if near := nearestPick(picks, frame, x, y, fingertip/2); near != nil || !frame.Holds(x, y) {
				return near
			}
			return r.experimentAt(frame.Point(x, y), samples)
		},
	}
}

// experimentAt offers the start at a point of the plot. Its gap lies on the same side as the nearest threshold's.
func (r Request) experimentAt(at figure.Point, samples []triggers.Sample) *Pick {
	m, nearest := r.Scenario.Model, math.Inf(1)
	m.L = scenario.Lookup("L").Clamp(r.Scenario, numeral.Round(float64(m.N)/at.X, 3))
	wide := m.Headway() < r.Scenario.SteepestHeadway()
	for _, sample := range samples {
		if distance := math.Abs(sample.Density - at.X); sample.Regime() == triggers.Metastable && distance < nearest {
			wide, nearest = sample.Threshold.Above > 1, distance
		}
	}
	gap := numeral.Round(triggers.GapFor(m, max(at.Y, 0), wide)/m.Headway(), 3)
	return &Pick{
		Text: fmt.Sprintf(
			"Click to start with L = %s, all cars standing and one gap of %s.",
			r.Say(units.Length, m.L, 5),
			r.Say(units.Length, gap*m.Headway(), 3),
		),
		Do: func() { r.runGap(m.L, gap) },
	}
}

func drawFormulas(f *figure.Figure, s scenario.Scenario) (picks []Pick) {
	formulas, apply := triggers.FormulasFor(s.Model)
	if !apply {
		return nil
	}
	critical := formulas.CriticalDensities()
	densities := slices.Concat(figure.Axis{Min: critical[0], Max: 1}.Samples(60), []float64{min(critical[3], f.X.Max)})
	f.Line(figure.Predicted, figure.Graph(densities, formulas.Amplitude)...)
	names := [...]string{
		0: "first critical density, below which every jam fades",
		1: "second and third, where the least disturbance grows",
		3: "fourth critical density, above which every jam fades",
	}
	for i, name := range names {
		if at := (figure.Point{X: critical[i]}); name != "" && at.X <= f.X.Max {
			f.Symbol(figure.FixedMark, at)
			picks = append(picks, Pick{At: at, Text: "By the formula, " + s.System().Say(units.Density, at.X, 4) + " is the " + name + "."})
		}
	}
	return picks
}

var rangeNames = map[triggers.Regime]string{triggers.Stable: "stable", triggers.Metastable: "metastable", triggers.Unstable: "unstable"}

// growsMildly reports whether a sample has a threshold although uniform flow is unstable.
// Small disturbances then grow slowly, or only into waves too mild to count as a jam.
func growsMildly(sample triggers.Sample, bands []triggers.Band) bool {
	return sample.Regime() == triggers.Metastable && slices.ContainsFunc(bands, func(b triggers.Band) bool {
		return b.Regime == triggers.Unstable && b.From < sample.Density && sample.Density < b.To
	})
}

func shadeBands(f *figure.Figure, size figure.Size, bands []triggers.Band) {
	const letterWidth = 6.8 // pixels
	styles := map[triggers.Regime]figure.Style{triggers.Metastable: figure.BistableRegion, triggers.Unstable: figure.UnstableRegion}
	for _, b := range bands {
		from, to, name := b.From, min(b.To, f.X.Max), rangeNames[b.Regime]
		if style, shaded := styles[b.Regime]; shaded && from < to {
			f.Rectangle(style, figure.Point{X: from, Y: f.Y.Min}, figure.Point{X: to, Y: f.Y.Max})
		}
		width := (f.X.Share(to) - f.X.Share(from)) * size.Plot().Width
		if width > letterWidth*float64(len(name)) {
			f.Label(figure.Caption, figure.Point{X: (from + to) / 2, Y: f.Y.At(0.86)}, name)
		}
	}
}

func summariseScan(s scenario.Scenario, bands []triggers.Band) string {
	summary := "The least disturbance that leaves a jam, against density."
	for _, b := range bands {
		from, to := s.System().Say(units.Density, b.From, 2), s.System().Say(units.Density, b.To, 2)
		summary += fmt.Sprintf(" From %s to %s: %s.", from, to, rangeNames[b.Regime])
	}
	return summary
}
