package panes

import (
	"fmt"
	"math"

	"ringroad/analysis/triggers"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// twinsPane shows two runs from nearly the same start (Helbing and Moussaid 2009, figs. 1 and 3).
func (v *triggersView) twinsPane() *Pane {
	draw := func(r Request) Content {
		task := v.twinsOf(r)
		var content Content
		switch {
		case r.Hysteresis().Running:
			return Content{Instead: "This waits until L stands still again."}
		case task.Err != nil:
			return failure(task.Err)
		case task.Result == nil:
			content = Content{Instead: "Measuring this ring's threshold…"}
		case task.Result.Threshold != nil && task.Result.Threshold.RunsThrough:
			content = Content{
				Instead: "At this density a disturbance that does not fade makes the cars drive through each other, so no jam is left to compare.",
			}
		case task.Result.Runs != nil:
			content = v.drawTwins(r, task.Result.Runs)
		case task.Result.Regime() == triggers.Unstable:
			content = Content{
				Instead: "At this density the least disturbance makes a jam, so there is no threshold to cross.",
				Offer:   v.offerMetastable(r),
			}
		case r.Verdict().Tone == session.Alarm:
			least := r.Say(units.Speed, triggers.JamSpread*r.Scenario.Scales().Speed, 2)
			mild := "At this density disturbances grow, but no gap that was tried left more than mild waves. In a jam, speeds differ by more than " + least + "."
			content = Content{Instead: mild, Offer: v.offerMetastable(r)}
		default:
			content = Content{
				Instead: "At this density no gap that was tried leaves a jam, so there is no threshold to cross.",
				Offer:   v.offerMetastable(r),
			}
		}
		content.Busy, content.Stale = task.Busy, task.Stale
		return content
	}
	return &Pane{ID: "twins", Heading: Heading{"What tips it over?", "Just below, just above"}, Draw: v.where(draw)}
}

// offerMetastable offers the measured ring whose threshold is nearest to a moderate size.
func (v *triggersView) offerMetastable(r Request) *Control {
	const moderateGap = 0.6 // of the mean headway
	if v.scan.Result == nil || v.scan.Stale {
		return nil
	}
	density, least, unstable := 0.0, math.Inf(1), r.bands(nil)
	for _, sample := range v.scan.Result.Samples {
		if sample.Regime() != triggers.Metastable {
			continue
		}
		off := math.Abs(sample.Threshold.Above - moderateGap)
		if growsMildly(sample, unstable) { // any ring on which a disturbance truly fades comes first
			off += float64(r.Scenario.N)
		}
		if off < least {
			density, least = sample.Density, off
		}
	}
	if density == 0 {
		return nil
	}
	length := scenario.Lookup("L").Clamp(r.Scenario, numeral.Round(float64(r.Scenario.N)/density, 3))
	return &Control{Label: "Go to L = " + r.Say(units.Length, length, 5), Do: func(int) { r.Input(scenario.Changes{"L": length}) }}
}

func (v *triggersView) drawTwins(r Request, twins *triggers.Twins) Content {
	s, times := r.Scenario, figure.Axis{Label: "Time", Unit: units.Time, Max: twins.Duration}
	f := &figure.Figure{X: times, Y: figure.Axis{Label: "Position on the ring", Unit: units.Length, Max: s.L}}
	caption := "Cars' paths. Flat stretches are stops."
	moments := times.Samples(len(twins.Below.Amplitude) - 1)
	for i, run := range [...]triggers.Trial{twins.Above, twins.Below} {
		style := [...]figure.Style{figure.JamTrace, figure.Trace}[i]
		if s.Twin == scenario.TwinPaths {
			for _, path := range run.Paths {
				f.Line(style, wrapped(moments, path, s.L)...)
			}
			continue
		}
		f.Line(style)
		for moment, amplitude := range run.Amplitude {
			f.Lines[i].Points = append(f.Lines[i].Points, figure.Point{X: moments[moment], Y: float64(amplitude)})
		}
	}
	dividing := v.dividingWave(r)
	if s.Twin != scenario.TwinPaths {
		f.Y = figure.Axis{Label: "Amplitude of speed", Unit: units.Speed, Max: numeral.FineCeil(1.05 * extreme(f.Lines[0].Points, true).Y)}
		caption = "Half the range of the cars' speeds."
		if dividing != nil {
			level := dividing.Summary().Amplitude
			f.Line(figure.Unstable, figure.Point{Y: level}, figure.Point{X: times.Max, Y: level})
		}
	} else if dividing != nil {
		caption = "Cars' paths. Amplitude shows the unstable wave between them."
	}
	fate := "fades"
	if r.Verdict().Tone == session.Alarm {
		fate = "stays mild"
	}
	gapOf := func(run triggers.Trial) string { return r.Say(units.Length, run.Gap*s.Headway(), 4) }
	return Content{
		Figure:  f,
		Caption: caption,
		Key: keyOf(
			f,
			[]KeyEntry{
				{figure.Trace, "gap " + gapOf(twins.Below) + " " + fate},
				{figure.JamTrace, gapOf(twins.Above) + " jams"},
				{figure.Unstable, "unstable wave"},
			},
		),
		Summary: fmt.Sprintf(
			"All cars start standing. A first gap of %s %s, and one of %s leaves a jam.",
			gapOf(twins.Below),
			fate,
			gapOf(twins.Above),
		),
		Controls: []Control{
			r.menu("twin"),
			{
				Label: "Run below",
				Do:    func(int) { r.runGap(s.L, twins.Below.Gap) },
			},
			{Label: "Run above", Do: func(int) { r.runGap(s.L, twins.Above.Gap) }},
		},
	}
}

// wrapped returns a path on the ring, broken where it passes position 0.
func wrapped(times []float64, positions []float32, length float64) (points []figure.Point) {
	lap := math.Floor(float64(positions[0]) / length)
	for i, t := range times {
		x := float64(positions[i])
		points = append(points, figure.Point{X: t, Y: x - lap*length})
		if now := math.Floor(x / length); now != lap {
			lap = now
			points = append(
				points,
				figure.Point{X: math.NaN()},
				figure.Point{X: times[i-1], Y: float64(positions[i-1]) - lap*length},
				figure.Point{X: t, Y: x - lap*length},
			)
		}
	}
	return points
}
