package panes

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"ringroad/internal/ui/figure"
	"ringroad/internal/ui/jobs"
	"ringroad/internal/ui/numeral"
	"ringroad/internal/ui/scenario"
)

// Larger multipliers are drawn at this modulus, with their value beside them.
const furthestMultiplier = 1.25

func (v *wavesView) multipliersPane() *Pane {
	draw := func(r Request) Content {
		return v.withChosen(r, func(chosen *jobs.Chosen) Content { return drawMultipliers(r, chosen) })
	}
	return &Pane{ID: "multipliers", Title: "Its Floquet multipliers", Draw: v.where(draw)}
}

func drawMultipliers(r Request, chosen *jobs.Chosen) Content {
	if chosen.Failure != "" {
		return Content{Instead: "No result: " + chosen.Failure + "."}
	}
	f := unitCircle(r.Size.Plot())
	stability := chosen.Stability
	if stability == nil {
		return Content{Figure: f, Busy: true, Caption: "Finding the multipliers…", Summary: "The multipliers are being computed."}
	}
	push := func(multiplier, way int) {
		r.Restart(scenario.Changes{"start": scenario.StartWave, "wave": chosen.Rank, "multiplier": multiplier, "push": way})
	}
	var picks []Pick
	var pushable []int // one of each conjugate pair
	for i, parts := range stability.Multipliers {
		value := complex(parts[0], parts[1])
		drawn := cmplx.Rect(min(cmplx.Abs(value), furthestMultiplier), cmplx.Phase(value))
		dot := figure.Dot{At: figure.Point{X: real(drawn), Y: imag(drawn)}, Style: figure.Fading, Radius: 2.5 + 2*min(cmplx.Abs(value), 1)}
		pick := Pick{At: dot.At, Text: "μ = " + spellMultiplier(value, 6) + "."}
		if i < stability.Unstable {
			dot.Style = figure.Growing
			pick.Text, pick.Do = pick.Text+" Click to push the ring along it, and again for the other way.", func() { push(i, r.nextWay(i)) }
			if imag(value) >= 0 {
				pushable = append(pushable, i)
			}
		}
		if i == 0 && cmplx.Abs(value) > furthestMultiplier {
			f.Label(figure.Tag, figure.Point{X: dot.At.X, Y: dot.At.Y + 0.25}, spellMultiplier(value, 3)+", off scale")
		}
		f.Dots, picks = append(f.Dots, dot), append(picks, pick)
	}
	caption := describeMultipliers(stability)
	content := Content{Figure: f, Caption: caption, Summary: caption, Pick: pickAmong(picks)}
	if len(pushable) > 0 {
		menu := Control{Label: scenario.Lookup("multiplier").Label, Chosen: max(slices.Index(pushable, r.Scenario.Multiplier), 0)}
		for _, i := range pushable {
			menu.Options = append(menu.Options, "μ = "+spellMultiplier(complex(stability.Multipliers[i][0], stability.Multipliers[i][1]), 5))
		}
		menu.Do = func(i int) { r.Input(scenario.Changes{"multiplier": pushable[i]}) }
		content.Controls = []Control{
			menu,
			{Label: "Push +", Do: func(int) { push(pushable[menu.Chosen], 1) }},
			{Label: "Push −", Do: func(int) { push(pushable[menu.Chosen], -1) }},
		}
	}
	return content
}

// nextWay reverses a push that has just been made.
func (r Request) nextWay(multiplier int) int {
	if s := r.Scenario; s.Multiplier == multiplier && s.Push == 1 {
		return -1
	}
	return 1
}

// unitCircle returns a figure with equal scales on both axes, so that the circle is round.
func unitCircle(box figure.Box) *figure.Figure {
	perPixel := 1.12 * furthestMultiplier / min(box.Width, box.Height)
	f := &figure.Figure{
		X: figure.Axis{Label: "Real part", Min: -perPixel * box.Width, Max: perPixel * box.Width},
		Y: figure.Axis{Label: "Imaginary part", Min: -perPixel * box.Height, Max: perPixel * box.Height},
	}
	var circle []figure.Point
	for _, angle := range (figure.Axis{Max: 2 * math.Pi}).Samples(72) {
		circle = append(circle, figure.Point{X: math.Cos(angle), Y: math.Sin(angle)})
	}
	f.Area(figure.UnstableRegion, figure.Point{X: f.X.Min, Y: f.Y.Min}, figure.Point{X: f.X.Max, Y: f.Y.Min}, figure.Point{X: f.X.Max, Y: f.Y.Max}, figure.Point{X: f.X.Min, Y: f.Y.Max})
	f.Area(figure.StableRegion, circle...)
	f.Line(figure.Boundary, circle...)
	return f
}

func describeMultipliers(s *jobs.Stability) string {
	largest := numeral.Short(math.Hypot(s.Multipliers[0][0], s.Multipliers[0][1]), 3)
	switch {
	case s.Unstable > 0:
		return fmt.Sprintf("Unstable: %d outside the circle. Push the ring along one, then fast-forward.", s.Unstable)
	case s.Neutral:
		return fmt.Sprintf("Neutral within accuracy: the largest is on the circle, to ±%.0e.", s.Error)
	default:
		return "Stable: all inside the circle. Each period shrinks a disturbance to " + largest + " of its size."
	}
}

func spellMultiplier(value complex128, digits int) string {
	spell := func(part float64) string {
		if math.Abs(part) >= 1e6 {
			return fmt.Sprintf("%.*g", min(digits, 3), part)
		}
		return numeral.Short(part, digits)
	}
	if imag(value) == 0 {
		return spell(real(value))
	}
	digits = min(digits, 4)
	return spell(real(value)) + " ± " + spell(math.Abs(imag(value))) + "i"
}
