package panes

import (
	"fmt"

	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// hysteresisPane traces the running ring while L is driven down and up again.
func hysteresisPane() *Pane {
	draw := func(r Request) Content {
		s, h := r.Scenario, r.Hysteresis()
		f := &figure.Figure{
			X: figure.Axis{Label: scenario.Lookup("L").Name(), Unit: units.Length, Min: min(h.Shortest, s.L), Max: max(h.Longest, s.L)},
			Y: figure.Axis{Label: "Variation of speed", Unit: units.Speed, Min: -0.02 * h.FullSpeed, Max: 0.52 * h.FullSpeed},
		}
		for i, stages := range [...][]session.Stage{h.Up, h.Down} {
			var points []figure.Point
			for _, stage := range stages {
				points = append(points, figure.Point{X: stage.L, Y: stage.Variation})
			}
			if points != nil {
				f.Line([...]figure.Style{figure.JamTrace, figure.Trace}[i], points...)
			}
		}
		now := r.Run.Record.Averages(r.Run.Ring.Time() - r.Run.Record.Window/8).Variation
		f.Mark(figure.Live, figure.Point{X: s.L, Y: min(now, f.Y.Max)})
		content := Content{
			Figure:   f,
			Busy:     h.Running,
			Progress: h.Progress(),
			Caption:  "Shorten the ring and lengthen it again. Does the jam go at the length at which it came?",
			Key:      keyOf(f, []KeyEntry{{figure.Trace, "← shortening"}, {figure.JamTrace, "lengthening →"}, {figure.Live, "this ring"}}),
			Controls: []Control{{Label: "Try it", Do: func(int) { r.DriveL(true) }}},
		}
		if h.Running {
			content.Caption, content.Controls = "L is driven down, and up again.", []Control{{Label: "Stop", Do: func(int) { r.DriveL(false) }}}
		} else if len(h.Up) > 0 {
			content.Caption = describeHysteresis(h, s)
		}
		content.Summary = "How much speeds vary, against ring length. " + content.Caption
		return content
	}
	return &Pane{
		ID: "hysteresis", Heading: Heading{"Does the road remember?", "Hysteresis"},
		Refresh: diagramRefresh, Draw: draw,
	}
}

func describeHysteresis(h *session.Hysteresis, s scenario.Scenario) string {
	came, left := h.LongestJammed()
	switch {
	case left == 0:
		return "No jam formed on the way."
	case came == h.Longest:
		return "Speeds varied from the start, so the paths tell little."
	case came == 0:
		return fmt.Sprintf("A jam formed only on the way back, and lasted to L = %s.", s.System().Say(units.Length, left, 3))
	default:
		return fmt.Sprintf(
			"The jam came at L = %s, and lasted to %s.",
			s.System().Say(units.Length, came, 3),
			s.System().Say(units.Length, left, 3),
		)
	}
}
