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
		linear := r.linearRange()
		window := scanWindow(r.Scenario, linear)
		v.scan.Want(r.Session, jobs.ScanJob, scenario.OfAnyLength(r.Scenario.Model), window)
		if v.scan.Err != nil {
			return failure(v.scan.Err)
		}
		scan := &jobs.Scan{}
		if !v.scan.Stale {
			scan = v.scan.Result
		}
		content := v.drawCritical(r, window, scan.Samples, linear)
		content.Busy, content.Progress = v.scan.Busy, scan.Progress
		return content
	}
	return &Pane{ID: "critical", Title: "How large a disturbance", Draw: v.where(draw), Hide: v.stop}
}

// linearRange holds the densities between which uniform flow is unstable, where that is known exactly.
type linearRange struct{ from, to float64 }

func (r Request) linearRange() linearRange {
	s := r.Scenario
	switch {
	case !s.EqualDrivers():
		return linearRange{}
	case !s.Smooth():
		return linearRange{0.995, 1.005} // a single density, made wide enough to see
	}
	points, _ := r.UniformBoundary() // without one range, the measurements must tell
	if len(points) != 2 || !points[0].Destabilising {
		return linearRange{}
	}
	return linearRange{float64(s.N) / points[1].L, float64(s.N) / points[0].L}
}

// scanWindow spans the densities round the steepest and the unstable ones, as far as the cars fit.
func scanWindow(s scenario.Scenario, linear linearRange) jobs.ScanWindow {
	const clearance = 0.05 // of the law's length scale
	steepest := 1 / s.SteepestHeadway()
	window := jobs.ScanWindow{From: 0.3 * steepest, To: 2 * steepest}
	if linear.from > 0 {
		window.From = min(window.From, 0.6*linear.from)
		window.To = min(max(window.To, 1.3*linear.to), 2*window.To)
	}
	if s.CarLength > 0 {
		window.To = min(window.To, 1/(s.CarLength+clearance*s.Scales().Length))
		window.From = min(window.From, window.To/2)
	}
	return window
}

func (v *triggersView) drawCritical(r Request, window jobs.ScanWindow, samples []triggers.Sample, linear linearRange) Content {
	s, cars := r.Scenario, float64(r.Scenario.N)
	top := numeral.FineCeil(0.8 * window.To)
	f := &figure.Figure{
		X: figure.Axis{Label: "Density", Unit: units.Density, Min: window.From, Max: window.To},
		Y: figure.Axis{Label: "Disturbance", Unit: units.Density, Min: -0.04 * top, Max: top},
	}
	shadeRanges(f, r.Size, samples, linear)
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
		picks = append(picks, Pick{At: at, Text: fmt.Sprintf("Measured at density %s: a gap of %s, of size %s, %s. Click to run it.",
			r.System().Say(units.Density, sample.Density, 3), r.System().Say(units.Length, sample.Threshold.Gap, 3), r.System().Say(units.Density, sample.Threshold.Amplitude, 3), effect),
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
	return Content{
		Figure: f, Caption: caption, Summary: summariseScan(s, samples),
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
		Text: fmt.Sprintf("Click to start with L = %s, all cars standing and one gap of %s.", r.System().Say(units.Length, m.L, 5), r.System().Say(units.Length, gap*m.Headway(), 3)),
		Do:   func() { r.runGap(m.L, gap) },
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
	for i, name := range [...]string{"first critical density, below which every jam fades", "second and third, where the least disturbance grows", "", "fourth critical density, above which every jam fades"} {
		if at := (figure.Point{X: critical[i]}); name != "" && at.X <= f.X.Max {
			f.Symbol(figure.FixedMark, at)
			picks = append(picks, Pick{At: at, Text: "By the formula, " + s.System().Say(units.Density, at.X, 4) + " is the " + name + "."})
		}
	}
	return picks
}

var rangeNames = map[triggers.Regime]string{triggers.Stable: "stable", triggers.Metastable: "metastable", triggers.Unstable: "unstable"}

// band is a stretch of densities in one range.
type band struct {
	from, to float64
	kind     triggers.Regime
}

// bandsOf parts the ranges halfway between samples.
func bandsOf(samples []triggers.Sample) (bands []band) {
	for i, sample := range samples {
		if i == 0 {
			bands = []band{{sample.Density, sample.Density, sample.Regime()}}
		}
		if last := &bands[len(bands)-1]; sample.Regime() == last.kind {
			last.to = sample.Density
		} else {
			last.to = (last.to + sample.Density) / 2
			bands = append(bands, band{last.to, sample.Density, sample.Regime()})
		}
	}
	return bands
}

func shadeRanges(f *figure.Figure, size figure.Size, samples []triggers.Sample, linear linearRange) {
	bands := bandsOf(samples)
	if linear.from > 0 { // it is exact, and so covers what the samples suggest
		var beside []band
		for _, b := range bands {
			if b.kind == triggers.Unstable {
				b.kind = triggers.Metastable
			}
			beside = append(beside, band{b.from, min(b.to, linear.from), b.kind}, band{max(b.from, linear.to), b.to, b.kind})
		}
		bands = slices.Concat(beside, []band{{linear.from, min(linear.to, f.X.Max), triggers.Unstable}})
	}
	styles := map[triggers.Regime]figure.Style{triggers.Metastable: figure.BistableRegion, triggers.Unstable: figure.UnstableRegion}
	for _, b := range slices.DeleteFunc(bands, func(b band) bool { return b.from >= b.to }) {
		if style, shaded := styles[b.kind]; shaded {
			f.Area(style, figure.Point{X: b.from, Y: f.Y.Min}, figure.Point{X: b.to, Y: f.Y.Min}, figure.Point{X: b.to, Y: f.Y.Max}, figure.Point{X: b.from, Y: f.Y.Max})
		}
		if name := rangeNames[b.kind]; (f.X.Share(b.to)-f.X.Share(b.from))*size.Plot().Width > 6.8*float64(len(name)) {
			f.Label(figure.Caption, figure.Point{X: (b.from + b.to) / 2, Y: f.Y.At(0.86)}, name)
		}
	}
}

func summariseScan(s scenario.Scenario, samples []triggers.Sample) string {
	summary := "The least disturbance that leaves a jam, against density."
	sorted := slices.SortedFunc(slices.Values(samples), func(a, b triggers.Sample) int { return int(math.Copysign(1, a.Density-b.Density)) })
	for _, b := range bandsOf(sorted) {
		summary += fmt.Sprintf(" From %s to %s: %s.", s.System().Say(units.Density, b.from, 2), s.System().Say(units.Density, b.to, 2), rangeNames[b.kind])
	}
	return summary
}
