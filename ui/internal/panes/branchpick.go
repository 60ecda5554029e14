package panes

import (
	"fmt"

	"ringroad/analysis/waves"
	"ringroad/internal/numeral"
	"ringroad/internal/numeric/solve"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
)

// pickWave returns the place on a branch that is nearest to a pixel. A marked point there lends it its text.
func (r Request) pickWave(diagram *waves.Diagram, marks []Pick, frame figure.Frame, x, y float64) *Pick {
	s, m := r.Scenario, measures[r.Scenario.Measure]
	var from, to waves.Point
	nearest, share := 0.6*fingertip, 0.0
	for _, points := range diagram.Branches {
		for i := 1; i < len(points); i++ {
			ax, ay := frame.Pixel(m.point(points[i-1], s.N))
			bx, by := frame.Pixel(m.point(points[i], s.N))
			if along, distance := solve.Nearest([]float64{ax - x, ay - y}, []float64{bx - x, by - y}); distance < nearest {
				// Just inside the segment, as at a fold itself two waves are one.
				from, to, nearest, share = points[i-1], points[i], distance, min(max(along, 0.05), 0.95)
			}
		}
	}
	mark := nearestPick(marks, frame, x, y, 0.5*fingertip)
	if from.Period == 0 {
		return mark
	}
	value := roundBetween(from.Value+share*(to.Value-from.Value), from.Value, to.Value)
	amplitude := amplitudeAt(from, to, value)
	pick := &Pick{
		Text: fmt.Sprintf("%s, amplitude %s: %s.",
			sayValue(s, diagram.Along, value, 5), r.Say(units.Speed, amplitude, 3), describeStability(typical(from, to))),
		Do: func() {
			r.Restart(scenario.Changes{
				string(diagram.Along): value, "start": scenario.StartWave, "multiplier": 0, "push": 0,
				"wave": largerWaves(diagram, value, amplitude, from.Doubled > 0), "doubled": min(from.Doubled, 1),
			})
		},
	}
	if from.Doubled > 0 {
		pick.Text = "Doubled period. " + pick.Text
	}
	if mark != nil {
		pick.Text = mark.Text
	}
	return pick
}

func describeStability(p waves.Point) string {
	switch styleOfWave(p) {
	case figure.Unstable:
		return numeral.Count(p.Unstable, "unstable multiplier")
	case figure.Neutral:
		return "neutral within accuracy"
	case figure.Stable:
		return "stable"
	default:
		return "stability not yet known"
	}
}

// roundBetween returns a short number near a value that still lies strictly between a and b.
func roundBetween(value, a, b float64) float64 {
	for digits := 4; digits < 15; digits++ {
		if rounded := numeral.Round(value, digits); (rounded-a)*(rounded-b) < 0 {
			return rounded
		}
	}
	return value
}

func amplitudeAt(a, b waves.Point, value float64) float64 {
	return a.Amplitude + (b.Amplitude-a.Amplitude)*(value-a.Value)/(b.Value-a.Value)
}

// largerWaves counts the doubled or the other waves at a value of the parameter that exceed an amplitude, which is that wave's rank.
func largerWaves(diagram *waves.Diagram, value, amplitude float64, doubled bool) int {
	count := 0
	for _, points := range diagram.Branches {
		for i := 1; i < len(points); i++ {
			if a, b := points[i-1], points[i]; (a.Doubled > 0) == doubled && (a.Value-value)*(b.Value-value) < 0 &&
				amplitudeAt(a, b, value) > amplitude {
				count++
			}
		}
	}
	return count
}
