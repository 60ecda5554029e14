package panes

import (
	"fmt"
	"math"
	"slices"

	"ringroad/analysis/waves"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
)

func (v *wavesView) profilePane() *Pane {
	draw := func(r Request) Content {
		return v.withChosen(r, func(chosen *jobs.Chosen) Content { return v.drawProfile(r, chosen) })
	}
	return &Pane{
		ID: "profile", Heading: Heading{"What is it like to drive in?", "One car in the wave"},
		Draw: v.where(draw),
	}
}

func (v *wavesView) drawProfile(r Request, chosen *jobs.Chosen) Content {
	w, summary := chosen.Wave, chosen.Wave.Summary()
	speeds, headways := profileOf(w, w.Speed), profileOf(w, func(phase float64) float64 { return r.System().LengthAsSpeed(w.Headway(phase)) })
	top := numeral.FineCeil(1.05 * max(extreme(speeds, true).Y, extreme(headways, true).Y))
	f := &figure.Figure{
		X: figure.Axis{Label: "Time, over one period", Unit: units.Time, Max: w.Period()},
		Y: figure.Axis{
			Label: "Speed, headway",
			Unit:  units.SpeedAndLength,
			Min:   min(1.15*min(extreme(headways, false).Y, summary.MinSpeed), -top/30),
			Max:   top,
		},
	}
	f.Line(figure.Guide, figure.Point{}, figure.Point{X: f.X.Max})
	f.Line(figure.Trace, speeds...)
	f.Line(figure.SecondTrace, headways...)

	direction := "forwards"
	if summary.WaveSpeed < 0 {
		direction = "backwards"
	}
	caption := fmt.Sprintf(
		"Period %s. The wave moves %s at speed %s.",
		r.Say(units.Time, summary.Period, 6),
		direction,
		r.Say(units.Speed, math.Abs(summary.WaveSpeed), 3),
	)
	content := Content{
		Figure:  f,
		Caption: caption,
		Key:     []KeyEntry{{figure.Trace, "speed"}, {figure.SecondTrace, "headway"}},
		Summary: fmt.Sprintf(
			"%s Least speed %s, least headway %s.",
			caption,
			r.Say(units.Speed, summary.MinSpeed, 3),
			r.Say(units.Length, summary.MinHeadway, 3),
		),
		Controls: []Control{v.wavesMenu(r, chosen), {Label: "Start on it", Do: func(int) {
			r.Restart(scenario.Changes{"start": scenario.StartWave, "wave": chosen.Rank, "push": 0})
		}}},
	}
	if summary.Colliding() {
		content.Note = "Unphysical: cars collide"
	} else if summary.Unphysical() {
		content.Note = "Unphysical: cars reverse"
	}
	return content
}

// wavesMenu chooses among the waves of one kind, ordinary or doubled. Its last entry may lead to the other kind.
func (v *wavesView) wavesMenu(r Request, chosen *jobs.Chosen) Control {
	kind, others, doubled := "wave", "Waves of doubled period", 0
	if chosen.Doubled {
		kind, others, doubled = "doubled wave", "Waves of single period", 1
	}
	menu := Control{Label: scenario.Lookup("wave").Label, Chosen: chosen.Rank, Options: []string{"The only " + kind + " here"}}
	if chosen.Count > 1 {
		menu.Options = []string{fmt.Sprintf("Largest of %d %ss", chosen.Count, kind)}
		for rank := 2; rank < chosen.Count; rank++ {
			menu.Options = append(menu.Options, fmt.Sprintf("Number %d of %d %ss", rank, chosen.Count, kind))
		}
		menu.Options = append(menu.Options, fmt.Sprintf("Smallest of %d %ss", chosen.Count, kind))
	}
	if d := v.diagram.Result; d != nil && largerWaves(d, d.Along.Of(r.Scenario.Model), 0, !chosen.Doubled) > 0 {
		menu.Options = append(menu.Options, others)
	}
	menu.Do = func(i int) {
		changes := scenario.Changes{"wave": i, "doubled": doubled, "multiplier": 0, "push": 0}
		if i == chosen.Count {
			changes["wave"], changes["doubled"] = 0, 1-doubled
		}
		r.Input(changes)
	}
	return menu
}

// profileOf samples a quantity over a period, timed so that the hardest braking comes early in it.
func profileOf(w *waves.Wave, quantity func(phase float64) float64) []figure.Point {
	phases := w.Phases()
	braking := 0.0
	for _, phase := range phases {
		if w.Acceleration(phase) < w.Acceleration(braking) {
			braking = phase
		}
	}
	origin := braking - 0.15
	for i, phase := range phases {
		phases[i] = math.Mod(phase-origin+1, 1) * w.Period()
	}
	times := slices.Concat(phases, []float64{0, w.Period()})
	slices.Sort(times)
	return figure.Graph(times, func(t float64) float64 { return quantity(origin + t/w.Period()) })
}
